#include "ui/panels/plans_panel.h"

#include <QBoxLayout>

#include "core/results/answer.h"
#include "core/results/plans.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"

namespace switchplan::ui {

PlansPanel::PlansPanel(Workspace& workspace)
    : workspace_(workspace),
      view_(new ResultView),
      hint_(plainLabel(tr("Keep the plan on the screen to compare it with others here. Kept plans are saved "
                          "with the network."))),
      list_(new NameList),
      keep_(new QPushButton(tr("Keep Plan"))),
      show_(new QPushButton(tr("Show"))),
      remove_(new QPushButton(tr("Remove"))) {
    view_->setObjectName("plans");
    hint_->setAlignment(Qt::AlignCenter);
    hint_->setForegroundRole(QPalette::PlaceholderText);
    nameWidget(list_, "kept_plans", tr("Double-click a plan to rename it"));
    nameWidget(keep_, "keep_plan_button", tr("Keep the plan that is on the screen"));
    nameWidget(show_, "show_plan_button", tr("Put the chosen plan on the screen, to report or install it"));
    nameWidget(remove_, "remove_plan_button", tr("Forget the chosen plan"));

    auto* const side = new QVBoxLayout;
    side->setContentsMargins(0, 6, 6, 6);
    for (QPushButton* const button : {keep_, show_, remove_}) {
        side->addWidget(button);
    }
    side->addStretch();
    auto* const layout = layoutWithoutMargins<QHBoxLayout>(this);
    layout->addWidget(view_, 1);
    layout->addWidget(hint_, 1);
    layout->addWidget(list_);
    layout->addLayout(side);

    connect(&workspace.shown, &ShownPlan::changed, this,
            [this] { keep_->setEnabled(workspace_.shown.state() == ShownPlan::State::Current); });
    connect(&workspace.document, &Document::replaced, this, &LazyPanel::invalidate);
    connect(&workspace.document, &Document::edited, this, &LazyPanel::invalidate);
    connect(&runner_, &JobRunner::failed, this, [this](const Diagnostics& errors) {
        view_->setTable({"", {{"", "", Table::Format::Text}}, {{errors.front().text}}});
    });
    connect(&workspace.document, &Document::planningChanged, this, &LazyPanel::invalidate);
    connect(keep_, &QPushButton::clicked, this, &PlansPanel::keepPlan);
    connect(show_, &QPushButton::clicked, this, &PlansPanel::showChosen);
    connect(remove_, &QPushButton::clicked, this, &PlansPanel::removeChosen);
    connect(list_, &NameList::renamed, this, [this](std::size_t row, const std::string& name) {
        workspace_.document.changeWork(tr("Rename the Plan"),
                                       [&](Work& work) { work.planning.plans.at(row).name = name; });
    });
}

void PlansPanel::keepPlan() {
    if (workspace_.shown.state() != ShownPlan::State::Current) {
        return;
    }
    workspace_.document.changeWork(tr("Keep Plan"), [this](Work& work) {
        std::vector<Plan>& plans = work.planning.plans;
        const Result& shown = workspace_.shown.whole();
        plans.push_back(shown.plan);
        plans.back().name = tr("Plan %1: %2").arg(plans.size()).arg(toQt(meritOf(shown))).toStdString();
    });
    list_->setFocus();
    list_->editItem(list_->currentItem());
}

void PlansPanel::showChosen() {
    if (const int row = list_->currentRow(); row >= 0) {
        workspace_.document.showPlan({PlanChoice::Source::Kept, {}, row});
    }
}

void PlansPanel::removeChosen() {
    if (const int row = list_->currentRow(); row >= 0) {
        workspace_.document.changeWork(tr("Remove the Plan"), [row](Work& work) {
            work.planning.plans.erase(work.planning.plans.begin() + row);
            if (PlanChoice& shown = work.planning.shown;
                shown.source == PlanChoice::Source::Kept && shown.item >= static_cast<std::size_t>(row)) {
                shown = shown.item == static_cast<std::size_t>(row)
                            ? PlanChoice()
                            : PlanChoice{shown.source, {}, *shown.item - 1};
            }
        });
    }
}

void PlansPanel::refresh() {
    const Document& document = workspace_.document;
    const std::vector<Plan>& kept = document.planning().plans;
    list_->showNamesOf(kept);
    runner_.fetch(
        [kept, prepare = document.preparation(document.mainRequest())](const Control& control) {
            const PreparedStudy study = prepare(control);
            std::vector plans{assess(study, {tr("As it stands").toStdString()})};
            for (const Plan& plan : kept) {
                control.throwIfStopped();
                plans.push_back(assess(study, plan));
            }
            return sideBySideTable(plans);
        },
        [this](const Table& table) { view_->setTable(table); });
    for (QWidget* const widget : std::initializer_list<QWidget*>{view_, list_, show_, remove_}) {
        widget->setVisible(!kept.empty());
    }
    hint_->setVisible(kept.empty());
}

}  // namespace switchplan::ui
