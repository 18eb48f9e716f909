#pragma once

#include <QCheckBox>

#include "ui/document/document.h"
#include "ui/panels/figure_dialog.h"

namespace switchplan::ui {

/// Edits the prices of all types as purchases. Those that the user has not given start as examples.
class PurchaseDialog : public FigureDialog {
    Q_OBJECT

public:
    PurchaseDialog(const Pricing& given, QWidget* parent);

    /// With yearly prices again if the user has turned the purchases off.
    Pricing pricing() const;

private:
    void take() override;

    Pricing given_;
    Pricing pricing_;
    std::map<Operation, std::optional<double>> upgrades_;
    double discount_percent_;
    QCheckBox* is_used_;
};

}  // namespace switchplan::ui
