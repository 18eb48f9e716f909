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

    /// The same for a study that hands over better results while it runs.
    using Interim = std::function<void(const StudyResult&)>;
    using StreamingStudy = std::function<StudyResult(const PreparedStudy&, const Resources&, const Interim&)>;

signals:
    void pointedAt(const switchplan::ElementSet& elements);
    /// Another table or the chart is shown, or other rows are chosen.
    void viewChanged();

protected:
    explicit StudyPage(Workspace& workspace);

    /// By default that of the Study panel, for all its p.
    virtual Request request() const;
    /// Empty while there is nothing to study.
    virtual Study study() = 0;
    virtual StreamingStudy streamingStudy();
    /// For the plan that is shown, while it is this page's.
    virtual ChartData chartFor(const Result& result) const;
    /// The user has clicked this point of the chart.
    virtual void pick(std::size_t point);
    /// The saved study whose plan it offers, or empty.
    virtual std::string savedName() const { return {}; }

    Workspace& workspace() const { return workspace_; }
    Document& document() const { return workspace_.document; }
    QFormLayout* inputs() const { return inputs_; }
    /// Adds a choice between the chart, which gets this name, and the result's tables.
    void offerTables(const QString& chart_name, bool starts_with_table = false);

    /// The same with the choice in a bar above the chart, which is returned for further widgets.
    QHBoxLayout* offerTablesAbove(const QString& chart_name);
    /// Null while the chart is shown.
    const Table* shownTable() const;
    std::vector<std::size_t> chosenRows() const {
        return is_current_ || has_interim_ ? table_view_->chosenRows() : std::vector<std::size_t>();
    }
    const StudyResult& latest() const { return result_; }
    void showChart();
    bool isChosen() const { return !savedName().empty() && savedName() == document().planning().shown.study; }

    /// For a page whose inputs leave no room below them. The widths are in heights of the font.
    void showAnswerBesideInputs(int width = 16, int width_of_inputs = 18);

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
    void present(StudyResult result, bool is_interim = false);
    void showState();
    void showView();
    void showShading(bool shows);

    Workspace& workspace_;
    QFormLayout* inputs_;
    QLabel* answer_;
    QPushButton* run_;
    ChartView* chart_view_;
    QVBoxLayout* views_;
    QComboBox* view_choice_;
    ResultView* table_view_;
    StudyResult result_;
    /// What the last study was asked about.
    std::shared_ptr<const Tree> tree_;
    Request request_;
    Catalogue prices_;
    std::vector<std::function<void()>> input_views_;
    /// Whether the result answers the network as it is, so that its plans may be shown.
    bool is_current_ = false;
    /// The result is the best so far of a study that still runs.
    bool has_interim_ = false;

    bool starts_with_table_ = false;
    JobRunner runner_{this};
};

}  // namespace switchplan::ui
