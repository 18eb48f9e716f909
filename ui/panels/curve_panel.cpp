#include "ui/panels/curve_panel.h"

#include <QHBoxLayout>

#include "ui/common/text.h"
#include "ui/common/widgets.h"

namespace switchplan::ui {

CurvePanel::CurvePanel(Workspace& workspace)
    : workspace_(workspace),
      view_(new ChartView),
      relative_(new QCheckBox(tr("Relative"))),
      keep_(new QPushButton(tr("Keep Curve"))),
      kept_list_(new NameList),
      remove_(new QPushButton(tr("Remove"))) {
    view_->setObjectName("curve_chart");
    nameWidget(relative_, "relative", tr("Show each curve in per cent of its value without new switches"));
    nameWidget(keep_, "keep_curve_button", tr("Keep this curve on the chart, to compare with after an edit"));
    nameWidget(kept_list_, "kept_curves", tr("Double-click a curve to rename it"));
    remove_->setToolTip(tr("Take the chosen curve off the chart"));

    auto* const side = new QVBoxLayout;
    side->setContentsMargins(0, 6, 6, 6);
    side->addWidget(relative_);
    side->addWidget(keep_);
    side->addWidget(kept_list_, 100);
    side->addWidget(remove_);
    side->addStretch(1);
    auto* const layout = layoutWithoutMargins<QHBoxLayout>(this);
    layout->addWidget(view_, 1);
    layout->addLayout(side);

    connect(&workspace.study, &LiveStudy::changed, this, &LazyPanel::invalidate);
    connect(view_, &ChartView::picked, &workspace.study, &LiveStudy::pickP);
    connect(relative_, &QCheckBox::toggled, this, &LazyPanel::invalidate);
    connect(keep_, &QPushButton::clicked, this, &CurvePanel::keepCurve);
    connect(remove_, &QPushButton::clicked, this, &CurvePanel::removeKept);
    connect(&workspace.document, &Document::planningChanged, this, &LazyPanel::invalidate);
    connect(kept_list_, &NameList::renamed, this, [this](std::size_t row, const std::string& name) {
        workspace_.document.changeWork(tr("Rename the Curve"),
                                       [&](Work& work) { work.planning.curves.at(row).name = name; });
    });
}

ChartData CurvePanel::chart() const {
    const LiveStudy& study = workspace_.study;
    if (study.result() == nullptr) {
        return {.message = (study.isRunning() ? tr("Searching…")
                                              : tr("The chart appears when the network is solved."))
                               .toStdString()};
    }
    ChartData shown = curveChart(*study.result()->optimization, study.shownP(), relative_->isChecked(),
                                 workspace_.document.planning().curves);
    if (!study.isCurrent()) {
        shown.is_out_of_date = true;
        shown.series.front().name = tr("Out of date").toStdString();
    }
    return shown;
}

void CurvePanel::keepCurve() {
    if (!workspace_.study.isCurrent()) {
        return;
    }
    const LiveStudy::Found& result = *workspace_.study.result();
    const std::size_t ties = result.snapshot->tree->ties().size();
    const QString name = (ties == 1 ? tr("%1: %2 tie, %3") : tr("%1: %2 ties, %3"))
                             .arg(workspace_.document.planning().curves.size() + 1)
                             .arg(ties)
                             .arg(displayName(result.asked.device).toLower());
    workspace_.document.changeWork(tr("Keep Curve"), [&](Work& work) {
        work.planning.curves.push_back(
            {(result.asked.method == Method::Es4 ? tr("%1, not proven").arg(name) : name).toStdString(),
             result.asked.index, valuesOf(*result.optimization)});
    });
}

void CurvePanel::removeKept() {
    if (const int row = kept_list_->currentRow(); row >= 0) {
        workspace_.document.changeWork(tr("Remove the Curve"), [&](Work& work) {
            work.planning.curves.erase(work.planning.curves.begin() + row);
        });
    }
}

void CurvePanel::refresh() {
    const std::vector<KeptCurve>& kept = workspace_.document.planning().curves;
    view_->setChart(chart());
    keep_->setEnabled(workspace_.study.isCurrent());
    kept_list_->showNamesOf(kept);
    kept_list_->setVisible(!kept.empty());
    remove_->setVisible(!kept.empty());
}

}  // namespace switchplan::ui
