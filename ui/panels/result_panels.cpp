#include "ui/panels/result_panels.h"

#include <QVBoxLayout>

#include "core/results/plans.h"
#include "core/results/tables.h"
#include "ui/common/widgets.h"

namespace switchplan::ui {
namespace {

ResultView* fillWithResultView(QWidget* panel, const QString& name) {
    auto* const view = new ResultView;
    view->setObjectName(name);
    auto* const layout = layoutWithoutMargins<QVBoxLayout>(panel);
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

PlanTablePanel::PlanTablePanel(Workspace& workspace, Kind kind)
    : workspace_(workspace),
      kind_(kind),
      view_(fillWithResultView(this, kind == Kind::Devices ? "devices" : "switches")) {
    if (kind == Kind::Devices) {
        view_->allowSorting();
    }
    connect(&workspace.shown, &ShownPlan::changed, this, &LazyPanel::invalidate);
    connect(view_, &ResultView::picked, this, [this](std::size_t row) {
        if (row < subjects_.size()) {
            emit pointedAt(ElementSet::of(subjects_[row]));
        }
    });
}

void PlanTablePanel::refresh() {
    const ShownPlan& shown = workspace_.shown;
    const auto make = [kind = kind_, plan = shown.plan(),
                       snapshot = shown.snapshot()](const Control& control) {
        if (kind == Kind::Devices) {
            return deviceTable(*snapshot, plan.switches, plan.study.request.index, control);
        }
        return plan.built ? switchTable(plan, control)
                          : switchTable(snapshot->network, plan.switches, plan.study.request.index, {});
    };
    subjects_.clear();
    runner_.fetch(make, [this](const Table& table) {
        subjects_ = table.subjects;
        view_->setTable(table, workspace_.shown.state() == ShownPlan::State::OutOfDate);
    });
}

}  // namespace switchplan::ui
