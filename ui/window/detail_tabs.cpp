#include "ui/window/detail_tabs.h"

#include <QScopedValueRollback>
#include <QTabBar>

#include "ui/common/icons.h"
#include "ui/common/text.h"
#include "ui/panels/curve_panel.h"
#include "ui/panels/element_panel.h"
#include "ui/panels/feeders_panel.h"
#include "ui/panels/plans_panel.h"
#include "ui/panels/problems_panel.h"
#include "ui/panels/result_panels.h"
#include "ui/studies/pages.h"

namespace switchplan::ui {

DetailTabs::DetailTabs(Workspace& workspace)
    : workspace_(workspace),
      curve_(new CurvePanel(workspace)),
      plans_(new PlansPanel(workspace)),
      feeders_(new FeedersPanel(workspace)) {
    setObjectName("details");
    setDocumentMode(true);
    setTabsClosable(true);
    connect(this, &QTabWidget::tabCloseRequested, this, [this](int tab) {
        if (const auto shown = studies_.find(workspace_.document.planning().shown.study);
            shown != studies_.end() && shown->second.page == widget(tab)) {
            workspace_.document.showPlan({});
        }
        const QScopedValueRollback closing(is_closing_, true);
        removeTab(tab);
        noteStudies();
    });
    connect(this, &QTabWidget::currentChanged, this, [this] {
        noteStudies();
        if (auto* const page = qobject_cast<StudyPage*>(currentWidget());
            page != nullptr && !is_replacing_ && !is_closing_) {
            page->choose();
        }
    });
    connect(&workspace.document, &Document::planningChanged, this, &DetailTabs::followSavedStudies);
    connect(&workspace.document, &Document::leaving, this, &DetailTabs::dropStudies);
    connect(&workspace.document, &Document::replaced, this, &DetailTabs::restoreStudies);

    addFixedTab(curve_, tr("Chart"));
    addFixedTab(new ResultsPanel(workspace), tr("Results"));
    auto* const switches = new PlanTablePanel(workspace, PlanTablePanel::Kind::Switches);
    connect(switches, &PlanTablePanel::pointedAt, this, &DetailTabs::pointedAt);
    addFixedTab(switches, tr("Switches"));
    addFixedTab(plans_, tr("Plans"));
    addFixedTab(feeders_, tr("Feeders"));
    auto* const devices = new PlanTablePanel(workspace, PlanTablePanel::Kind::Devices);
    connect(devices, &PlanTablePanel::pointedAt, this, &DetailTabs::pointedAt);
    addFixedTab(devices, tr("Devices"));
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

    // These three come once there is something to list.
    const auto offer_tabs = [this, devices] {
        const Document& document = workspace_.document;
        const Tree* const tree = document.snapshot()->whole_tree.get();
        for (const auto& [page, is_useful] :
             {std::pair<QWidget*, bool>{plans_, !document.planning().plans.empty()},
              {feeders_, tree != nullptr && tree->feeders().size() > 1},
              {devices, !document.network().devices.empty()}}) {
            setTabVisible(indexOf(page), is_useful || page == currentWidget());
        }
    };
    connect(&workspace.document, &Document::replaced, this, offer_tabs);
    connect(&workspace.document, &Document::edited, this, offer_tabs);
    connect(&workspace.document, &Document::planningChanged, this, offer_tabs);
    offer_tabs();
}

void DetailTabs::addFixedTab(QWidget* page, const QString& title) {
    const int tab = addTab(page, title);
    for (const QTabBar::ButtonPosition side : {QTabBar::LeftSide, QTabBar::RightSide}) {
        tabBar()->setTabButton(tab, side, nullptr);
    }
}

void DetailTabs::bringUp(QWidget* page) {
    setTabVisible(indexOf(page), true);
    setCurrentWidget(page);
    emit wanted();
}

void DetailTabs::offerStudy(const std::string& name, const QString& title,
                            StudyPage* (*make_page)(Workspace&)) {
    studies_[name] = {title, make_page};
}

StudyPage* DetailTabs::openStudy(const std::string& name) {
    const bool has_page = studies_.contains(name) && studies_[name].make_page != nullptr;
    if (!has_page && findStudy(workspace_.document.planning(), name) == nullptr) {
        return nullptr;
    }
    Study& study = studies_[name];
    if (study.page == nullptr) {
        study.page = has_page ? study.make_page(workspace_) : makeSavedStudyPage(workspace_, name);
        connect(study.page, &StudyPage::pointedAt, this, &DetailTabs::pointedAt);
    }
    if (indexOf(study.page) < 0) {
        addTab(study.page, has_page ? study.title : toQt(name).left(30).replace('&', "&&"));
        study.page->followWorkspace();
    }
    return study.page;
}

void DetailTabs::showStudy(const std::string& name) {
    StudyPage* const page = openStudy(name);
    page->choose();
    bringUp(page);
}

/// The plan of a study needs its page, and a study that is gone loses it.
void DetailTabs::followSavedStudies() {
    const Planning& planning = workspace_.document.planning();
    for (auto& [name, study] : studies_) {
        if (study.make_page == nullptr && findStudy(planning, name) == nullptr) {
            const QScopedValueRollback closing(is_closing_, true);
            delete std::exchange(study.page, nullptr);
        }
    }
    openStudy(planning.shown.study);
}

/// Their inputs and answers belong to the network that is leaving.
void DetailTabs::dropStudies() {
    is_replacing_ = true;
    if (qobject_cast<StudyPage*>(currentWidget()) != nullptr) {
        setCurrentWidget(curve_);
    }
    for (auto& [name, study] : studies_) {
        delete std::exchange(study.page, nullptr);
    }
}

void DetailTabs::restoreStudies() {
    const SavedView& view = workspace_.document.view();
    for (const std::string& name : view.open_studies) {
        if (StudyPage* const page = openStudy(name)) {
            setCurrentWidget(name == view.study ? page : currentWidget());
        }
    }
    followSavedStudies();
    is_replacing_ = false;
}

void DetailTabs::noteStudies() {
    if (is_replacing_) {
        return;
    }
    workspace_.document.changeView([this](SavedView& view) {
        view.open_studies.clear();
        view.study.clear();
        for (int tab = 0; tab < count(); ++tab) {
            const auto found = std::ranges::find(
                studies_, widget(tab), [](const auto& entry) -> QWidget* { return entry.second.page; });
            if (found != studies_.end()) {
                view.open_studies.push_back(found->first);
                view.study = tab == currentIndex() ? found->first : view.study;
            }
        }
    });
}

bool DetailTabs::isStudying() const {
    return std::ranges::any_of(findChildren<StudyPage*>(), &StudyPage::isRunning);
}

void DetailTabs::step(int tabs) {
    int tab = currentIndex();
    do {
        tab = (tab + count() + tabs) % count();
    } while (!isTabVisible(tab));
    bringUp(widget(tab));
}

void DetailTabs::keepPlan() {
    bringUp(plans_);
    plans_->keepPlan();
}

void DetailTabs::keepCurve() {
    curve_->keepCurve();
    bringUp(curve_);
}

const StudyResult* DetailTabs::resultOf(const std::string& name) const {
    StudyPage* const page = studies_.at(name).page;
    return page != nullptr && indexOf(page) >= 0 ? page->result() : nullptr;
}

ChartData DetailTabs::currentChart() const {
    const auto* const page = qobject_cast<StudyPage*>(currentWidget());
    return page != nullptr ? page->chart() : curve_->chart();
}

}  // namespace switchplan::ui
