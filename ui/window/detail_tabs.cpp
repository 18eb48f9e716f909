#include "ui/window/detail_tabs.h"

#include <QTabBar>

#include "ui/common/icons.h"
#include "ui/panels/curve_panel.h"
#include "ui/panels/element_panel.h"
#include "ui/panels/problems_panel.h"
#include "ui/panels/result_panels.h"
#include "ui/studies/study_page.h"

namespace switchplan::ui {

DetailTabs::DetailTabs(Workspace& workspace) : workspace_(workspace), curve_(new CurvePanel(workspace)) {
    setObjectName("details");
    setDocumentMode(true);
    setTabsClosable(true);
    connect(this, &QTabWidget::tabCloseRequested, this, &QTabWidget::removeTab);

    addFixedTab(curve_, tr("Chart"));
    addFixedTab(new ResultsPanel(workspace), tr("Results"));
    auto* const switches = new SwitchesPanel(workspace);
    connect(switches, &SwitchesPanel::pointedAt, this, &DetailTabs::pointedAt);
    addFixedTab(switches, tr("Switches"));
    for (const ElementKind kind : {ElementKind::Node, ElementKind::Line}) {
        auto* const elements = new ElementPanel(workspace.document, kind);
        connect(elements, &ElementPanel::pointedAt, this, &DetailTabs::pointedAt);
        addFixedTab(elements, kind == ElementKind::Node ? tr("Nodes") : tr("Lines"));
    }
    auto* const problems = new ProblemsPanel(workspace.document);
    problems_ = problems;
    addFixedTab(problems, tr("Problems"));
    connect(problems, &ProblemsPanel::pointedAt, this, &DetailTabs::pointedAt);
    connect(problems, &ProblemsPanel::counted, this, [this](int count, bool has_errors) {
        setTabText(indexOf(problems_), count == 0 ? tr("Problems") : tr("Problems (%1)").arg(count));
        setTabIcon(indexOf(problems_), has_errors ? icon("error") : QIcon());
    });
}

void DetailTabs::addFixedTab(QWidget* page, const QString& title) {
    const int tab = addTab(page, title);
    for (const QTabBar::ButtonPosition side : {QTabBar::LeftSide, QTabBar::RightSide}) {
        tabBar()->setTabButton(tab, side, nullptr);
    }
}

void DetailTabs::bringUp(QWidget* page) {
    setCurrentWidget(page);
    emit wanted();
}

void DetailTabs::showStudy(const QString& title, StudyPage* (*make_page)(Workspace&)) {
    StudyPage*& page = pages_[title];
    if (page == nullptr) {
        page = make_page(workspace_);
        connect(page, &StudyPage::pointedAt, this, &DetailTabs::pointedAt);
    }
    if (indexOf(page) < 0) {
        addTab(page, title);
    }
    bringUp(page);
}

void DetailTabs::keepCurve() {
    curve_->keepCurve();
    bringUp(curve_);
}

ChartData DetailTabs::currentChart() const {
    const auto* const page = qobject_cast<StudyPage*>(currentWidget());
    return page != nullptr ? page->chart() : curve_->chart();
}

}  // namespace switchplan::ui
