#pragma once

#include <QSpinBox>
#include <QTableWidget>

#include "core/study/prepare/tie_proposals.h"
#include "ui/panels/figure_dialog.h"

namespace switchplan::ui {

/// Edits the ties that could be built, and adds more from a table or by proposal.
class CandidatesDialog : public FigureDialog {
    Q_OBJECT

public:
    CandidatesDialog(Network network, const ProposalRequest& request, QWidget* parent);

    const std::vector<CandidateTie>& candidates() const { return network_.settings.candidate_ties; }
    double pricePerKm() const { return request_.price_per_km; }
    void import(const QString& path);

private:
    void take() override;
    QLayout* makeButtons();
    /// Takes in the table, makes the change, and shows the result or why there is none.
    void change(const std::function<void()>& work);
    void showCandidates();
    /// Throws Error for a cell that is no usable figure.
    void readTable();
    void propose();
    void addUpgrades();

    Network network_;
    ProposalRequest request_;
    QTableWidget* table_;
    QSpinBox* count_;
    QLineEdit* price_;
};

}  // namespace switchplan::ui
