#pragma once

#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QPushButton>

#include "core/study/status.h"
#include "ui/chart/chart_view.h"
#include "ui/common/widgets.h"
#include "ui/panels/lazy_panel.h"
#include "ui/worker/workspace.h"

namespace switchplan::ui {

/// A tab for one of the further studies: its few inputs, a sentence of answer, and a chart.
/// While it is in view it studies again, on a worker, whenever its inputs, the settings or the network
/// change.
class StudyPage : public LazyPanel {
    Q_OBJECT

public:
    const ChartData& chart() const { return chart_view_->chart(); }
    bool isRunning() const { return runner_.isBusy(); }

signals:
    void pointedAt(const switchplan::ElementSet& elements);

protected:
    /// What a study needs on the worker.
    struct Question {
        SnapshotPtr snapshot;
        StudySettings settings;
        Resources resources;

        const Tree& tree() const { return *snapshot->tree; }
    };
    /// Runs on the worker, so it must not touch the page. It returns what to do with the answer on the GUI
    /// thread.
    using Study = std::function<std::function<void()>(const Question&)>;

    explicit StudyPage(Workspace& workspace);

    /// Reads the page's inputs into a study.
    virtual Study prepare() = 0;

    Workspace& workspace() const { return workspace_; }
    QFormLayout* inputs() const { return inputs_; }
    ChartView* chartView() const { return chart_view_; }
    /// Whether the chart answers the network as it is, so that its placements may be shown.
    bool isCurrent() const { return is_current_; }
    void present(ChartData chart, const QString& answer, const StudyStatus& status = {});

    /// Puts a plan on the canvas, for as long as the page's question stays the same.
    void showPlan(std::vector<Switch> switches, const Indices& indices, const QString& origin);

    /// An input that starts the study again when it changes.
    QDoubleSpinBox* numberInput(const QString& name, const QString& tooltip, double value,
                                int decimals) const;
    template <typename Enum>
    EnumBox<Enum>* choiceInput(const QString& name, const QString& tooltip, Enum value) {
        auto* const box = new EnumBox<Enum>(name, tooltip);
        box->setValue(value);
        connect(box, &QComboBox::currentIndexChanged, this, &StudyPage::inputsChanged);
        return box;
    }
    void inputsChanged();

    void hideEvent(QHideEvent* event) override;

private:
    void followWorkspace();
    void refresh() override;
    void run();
    void showState();

    Workspace& workspace_;
    QFormLayout* inputs_;
    QLabel* answer_;
    QPushButton* run_;
    ChartView* chart_view_;
    /// What the last study was asked about.
    std::shared_ptr<const Tree> tree_;
    StudySettings settings_;
    bool is_current_ = false;
    bool is_complete_ = false;
    QString shown_origin_;
    JobRunner runner_;
};

}  // namespace switchplan::ui
