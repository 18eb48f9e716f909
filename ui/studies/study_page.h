#pragma once

#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QPushButton>

#include "core/results/studies.h"
#include "ui/chart/chart_view.h"
#include "ui/common/widgets.h"
#include "ui/document/workspace.h"
#include "ui/panels/lazy_panel.h"
#include "ui/panels/result_view.h"

namespace switchplan::ui {

/// A tab for one of the further studies: its few inputs, and any StudyResult.
/// While it is in view or its plan is shown, it studies again on a worker whenever its request or the network
/// changes.
class StudyPage : public LazyPanel {
    Q_OBJECT

public:
    const ChartData& chart() const { return chart_view_->chart(); }
    /// Null unless it is whole, and answers the question as it stands.
    const StudyResult* result() const {
        return is_current_ && result_.status.isComplete() ? &result_ : nullptr;
    }
    bool isRunning() const { return runner_.isBusy(); }
    void stop() { runner_.stop(); }

    /// Shows the inputs as the document has them, and studies again if they have changed.
    void followWorkspace();
    /// The user has brought the page into view.
    virtual void choose() {}

    /// Runs on the worker, so it must not touch the page.
    using Study = std::function<StudyResult(const PreparedStudy&, const Resources&)>;

signals:
    void pointedAt(const switchplan::ElementSet& elements);

protected:
    explicit StudyPage(Workspace& workspace);

    /// By default that of the Study panel, for all its p.
    virtual Request request() const;
    /// Empty while there is nothing to study.
    virtual Study study() = 0;
    /// The saved study whose plan it offers, or empty.
    virtual std::string savedName() const { return {}; }

    Workspace& workspace() const { return workspace_; }
    Document& document() const { return workspace_.document; }
    QFormLayout* inputs() const { return inputs_; }
    /// Adds a choice between the chart, which gets this name, and the result's tables.
    void offerTables(const QString& chart_name, bool starts_with_table = false);

    /// For a page whose inputs leave no room below them. The width is in heights of the font.
    void showAnswerBesideInputs(int width = 16);

    /// The inputs hold nothing of their own. The function shows what the document has, after each change of
    /// it.
    void onShowingInputs(std::function<void()> show) { input_views_.push_back(std::move(show)); }
    QDoubleSpinBox* numberInput(const QString& name, const QString& tooltip, int decimals,
                                const std::function<double()>& get, const std::function<void(double)>& set);

    void inputsChanged();

    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void refresh() override;
    void run();
    void present(StudyResult result);
    void showState();
    void showView();
    void showShading(bool shows);
    void showChart();
    bool isChosen() const { return !savedName().empty() && savedName() == document().planning().shown.study; }

    Workspace& workspace_;
    QFormLayout* inputs_;
    QLabel* answer_;
    QPushButton* run_;
    ChartView* chart_view_;
    QComboBox* view_choice_;
    ResultView* table_view_;
    StudyResult result_;
    /// What the last study was asked about.
    std::shared_ptr<const Tree> tree_;
    Request request_;
    Pricing prices_;
    std::vector<std::function<void()>> input_views_;
    /// Whether the result answers the network as it is, so that its plans may be shown.
    bool is_current_ = false;

    bool starts_with_table_ = false;
    JobRunner runner_{this};
};

}  // namespace switchplan::ui
