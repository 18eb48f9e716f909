#include "ui/panels/result_panels.h"

#include <QVBoxLayout>

#include "core/results/plans.h"
#include "core/results/tables.h"

namespace switchplan::ui {
namespace {

ResultView* fillWithResultView(QWidget* panel, const QString& name) {
    auto* const view = new ResultView;
    view->setObjectName(name);
    auto* const layout = new QVBoxLayout(panel);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(view);
    return view;
}

}  // namespace

ResultsPanel::ResultsPanel(Workspace& workspace)
    : workspace_(workspace), view_(fillWithResultView(this, "results")) {
    connect(&workspace.study, &LiveStudy::changed, this, &LazyPanel::invalidate);
    connect(view_, &ResultView::picked, &workspace.study, &LiveStudy::pickP);
}

void ResultsPanel::refresh() {
    const LiveStudy::Found* const result = workspace_.study.result();
    if (result == nullptr) {
        view_->setTable({});
        return;
    }
    // The columns stand before their figures arrive, so that the table keeps its shape through an edit.
    std::map<Index, std::vector<double>> own_best = result->own_best;
    for (const Index index : allValues<Index>()) {
        if (index != result->asked.index) {
            own_best.try_emplace(index);
        }
    }
    view_->setTable(optimaTable(result->snapshot->network, *result->optimization, own_best, 0),
                    !workspace_.study.isCurrent());
    view_->markRow(workspace_.study.shownP());
}

SwitchesPanel::SwitchesPanel(Workspace& workspace)
    : workspace_(workspace), view_(fillWithResultView(this, "switches")) {
    connect(&workspace.shown, &ShownPlan::changed, this, &LazyPanel::invalidate);
    connect(view_, &ResultView::picked, this, [this](std::size_t row) {
        if (const std::vector<Switch>& switches = workspace_.shown.plan().switches; row < switches.size()) {
            emit pointedAt({.lines = {switches[row].position.line}});
        }
    });
}

void SwitchesPanel::refresh() {
    const ShownPlan& shown = workspace_.shown;
    const bool is_current = shown.state() == ShownPlan::State::Current;
    const Index index = is_current ? shown.plan().study.request.index : workspace_.study.settings().index;
    view_->setTable(switchTable(shown.snapshot()->network, shown.plan().switches, index, {}),
                    shown.state() == ShownPlan::State::OutOfDate);
    runner_.cancel();
    if (is_current) {
        runner_.fetch([plan = shown.plan()](const Control& control) { return switchTable(plan, control); },
                      [this](const Table& table) { view_->setTable(table); });
    }
}

DevicesPanel::DevicesPanel(Workspace& workspace)
    : workspace_(workspace), view_(fillWithResultView(this, "devices")) {
    view_->allowSorting();
    connect(&workspace.shown, &ShownPlan::changed, this, &LazyPanel::invalidate);
    connect(view_, &ResultView::picked, this, [this](std::size_t row) {
        if (row < subjects_.size()) {
            emit pointedAt(ElementSet::of(subjects_[row]));
        }
    });
}

void DevicesPanel::refresh() {
    subjects_.clear();
    runner_.fetch([snapshot = workspace_.shown.snapshot(), switches = workspace_.shown.plan().switches](
                      const Control&) { return deviceTable(*snapshot, switches); },
                  [this](const Table& table) {
                      subjects_ = table.subjects;
                      view_->setTable(table);
                  });
}

}  // namespace switchplan::ui
