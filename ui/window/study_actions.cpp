#include <QInputDialog>

#include "ui/common/pending_edit.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/panels/rules_dialog.h"
#include "ui/studies/pages.h"
#include "ui/window/menus.h"

namespace switchplan::ui {
namespace {

class StudyMenu {
    Q_DECLARE_TR_FUNCTIONS(StudyMenu)
};

void addPage(QMenu* menu, DetailTabs* tabs, const ActionSpec& spec, const QString& tab,
             StudyPage* (*make)(Workspace&)) {
    const std::string name = spec.name.toStdString();
    tabs->offerStudy(name, tab, make);
    addMenuAction(menu, spec, [=] { tabs->showStudy(name); });
}

void addTieQuestions(QMenu* menu, DetailTabs* tabs) {
    addPage(menu, tabs,
            {"choose_ties", StudyMenu::tr("Which Ties to &Build?"),
             StudyMenu::tr("The best candidate ties together with the switches")},
            StudyMenu::tr("New Ties"), makeNewTiesPage);
    addPage(menu, tabs,
            {"back_feeds", StudyMenu::tr("How Far Can Each Tie Fee&d?"),
             StudyMenu::tr("What stops each back-feed, with its voltage profile")},
            StudyMenu::tr("Back-feeds"), makeBackFeedsPage);
    addPage(menu, tabs,
            {"rank_ties", StudyMenu::tr("What Is Each &Tie Worth?"),
             StudyMenu::tr("What is lost without each tie, for the chosen p"), Qt::Key_F7},
            StudyMenu::tr("Ties"), [](Workspace& workspace) {
                return makePlainPage(
                    workspace,
                    [](const PreparedStudy& study, const Resources& resources) {
                        return resultOf(*study.snapshot,
                                        rankTies(study.tree(), settingsOf(study.request), resources),
                                        Audience::People);
                    },
                    true);
            });
    addPage(menu, tabs,
            {"compare", StudyMenu::tr("What Do the Ties &Add, One by One?"),
             StudyMenu::tr("The index against p, as alternative supplies are added"), Qt::SHIFT | Qt::Key_F7},
            StudyMenu::tr("Tie Curves"), [](Workspace& workspace) {
                return makePlainPage(workspace, [](const PreparedStudy& study, const Resources& resources) {
                    return resultOf(
                        *study.snapshot,
                        compareSupplies(study.network(), study.tree(), settingsOf(study.request), resources),
                        Audience::People);
                });
            });
}

void saveShownStudy(const WindowParts& parts) {
    Document& document = parts.workspace->document;
    Request study = shownStudy(document.study(), document.planning()).request;
    study.name = QInputDialog::getText(parts.window, StudyMenu::tr("Save the Study"),
                                       StudyMenu::tr("Name. A saved study of the same name is replaced."))
                     .trimmed()
                     .toStdString();
    if (!study.name.empty()) {
        document.changeWork(StudyMenu::tr("Save the Study"),
                            [&](Work& work) { saveStudy(work.planning, study); });
    }
}

void fillSavedStudies(QMenu* menu, const WindowParts& parts) {
    Document& document = parts.workspace->document;
    menu->clear();
    menu->addAction(StudyMenu::tr("Save the Shown Study As…"), menu, [=] { saveShownStudy(parts); });
    menu->addAction(StudyMenu::tr("Remove the Shown Study"), menu,
                    [&document] {
                        document.changeWork(StudyMenu::tr("Remove the Study"), [](Work& work) {
                            std::erase_if(work.planning.studies,
                                          [name = std::exchange(work.planning.shown, {}).study](
                                              const Request& study) { return study.name == name; });
                        });
                    })
        ->setEnabled(!document.planning().shown.study.empty());
    menu->addSeparator();
    for (const Request& study : document.planning().studies) {
        if (!pageStudy(study.name, {})) {
            menu->addAction(toQt(study.name).left(60).replace('&', "&&"), menu,
                            [=] { parts.tabs->showStudy(study.name); });
        }
    }
}

void addQuestions(QMenu* menu, const WindowParts& parts) {
    DetailTabs* const tabs = parts.tabs;
    LiveStudy* const study = &parts.workspace->study;
    addPage(menu, tabs,
            {"invest", StudyMenu::tr("&How Many, of Which Type?"),
             StudyMenu::tr("The least yearly cost, or the best within a budget"), Qt::Key_F9},
            StudyMenu::tr("Invest"), makeInvestPage);
    addPage(menu, tabs,
            {"reach_target", StudyMenu::tr("How Many to Reach a Tar&get?"),
             StudyMenu::tr("The fewest switches that bring the index down to a value"), Qt::Key_F11},
            StudyMenu::tr("Target"), makeTargetPage);
    addPage(menu, tabs,
            {"tradeoff", StudyMenu::tr("SAIDI or &Energy?"), StudyMenu::tr("The Pareto front of two indices"),
             Qt::Key_F8},
            StudyMenu::tr("Trade-off"), makeTradeoffPage);
    addMenuAction(menu,
                  {"upgrade", StudyMenu::tr("Which to Make Rem&ote?"),
                   StudyMenu::tr("Choose among the existing manual switches")},
                  [=] {
                      StudySettings settings = study->settings();
                      settings.device = Operation::Remote;
                      settings.upgrade_only = true;
                      study->setSettings(settings);
                  });
    addTieQuestions(menu->addMenu(StudyMenu::tr("&Ties")), tabs);
    addMenuAction(menu,
                  {"rules", StudyMenu::tr("Limits on &New Switches…"),
                   StudyMenu::tr("The most reclosers in series, and new switches on a feeder")},
                  [=] { editRules(parts.window, *study); });
}

}  // namespace

void addStudyActions(QMenu* menu, const WindowParts& parts) {
    LiveStudy* const study = &parts.workspace->study;
    ShownPlan* const shown = &parts.workspace->shown;
    DetailTabs* const tabs = parts.tabs;
    addMenuAction(menu, {"run", StudyMenu::tr("&Run"), StudyMenu::tr("Search for the optimum"), Qt::Key_F5},
                  [=] {
                      if (takePendingEdit(parts.window)) {
                          study->run();
                      }
                  });
    QAction* const stop =
        addMenuAction(menu,
                      {"stop", StudyMenu::tr("&Stop"),
                       StudyMenu::tr("Stop the search, and keep what is proven"), Qt::SHIFT | Qt::Key_F5},
                      [=] { study->stop(); });
    QAction* const live = addMenuAction(
        menu, {"toggle_live", StudyMenu::tr("&Live"), StudyMenu::tr("Search again after every edit")},
        [=] { study->setLive(!study->isLive()); });
    live->setCheckable(true);
    menu->addSection(StudyMenu::tr("Question"));
    addQuestions(menu, parts);
    QMenu* const saved = menu->addMenu(StudyMenu::tr("S&aved Studies"));
    saved->setObjectName("saved_studies");
    QObject::connect(saved, &QMenu::aboutToShow, saved, [=] { fillSavedStudies(saved, parts); });
    menu->addSection(StudyMenu::tr("Answer"));
    addMenuAction(menu,
                  {"more_switches", StudyMenu::tr("One Switch &More"),
                   StudyMenu::tr("Show the optimum for the next p"), Qt::Key_BracketRight},
                  [=] { study->pickP(study->shownP() + 1); });
    addMenuAction(menu,
                  {"fewer_switches", StudyMenu::tr("One Switch &Fewer"),
                   StudyMenu::tr("Show the optimum for the previous p"), Qt::Key_BracketLeft},
                  [=] { study->pickP(std::max<std::size_t>(study->shownP(), 1) - 1); });
    addPage(menu, tabs,
            {"explain", StudyMenu::tr("&Why There?"),
             StudyMenu::tr("What each switch gains, and who is served worst"), Qt::Key_F6},
            StudyMenu::tr("Why"), makeExplainPage);
    addPage(menu, tabs,
            {"risk", StudyMenu::tr("How S&ure Is the Plan?"),
             StudyMenu::tr("A bad year, wrong rates, and the next best positions"), Qt::SHIFT | Qt::Key_F6},
            StudyMenu::tr("Risk"), makeRiskPage);
    QAction* const keep =
        addMenuAction(menu,
                      {"keep_curve", StudyMenu::tr("&Keep Curve"),
                       StudyMenu::tr("Keep this curve on the chart, to compare with"), Qt::CTRL | Qt::Key_K},
                      [=] {
                          if (parts.settle()) {
                              tabs->keepCurve();
                          }
                      });
    QAction* const keep_plan =
        addMenuAction(menu,
                      {"keep_plan", StudyMenu::tr("Keep &Plan"),
                       StudyMenu::tr("Keep the shown switches under a name, to compare with"),
                       Qt::CTRL | Qt::SHIFT | Qt::Key_K},
                      [=] {
                          if (parts.settle()) {
                              tabs->keepPlan();
                          }
                      });
    QAction* const install =
        addMenuAction(menu,
                      {"install", StudyMenu::tr("&Install the Shown Switches"),
                       StudyMenu::tr("Turn them into existing devices"), Qt::CTRL | Qt::Key_I},
                      [=] {
                          if (parts.settle()) {
                              shown->installPlan();
                          }
                      });
    QAction* const clear_trials = addMenuAction(menu,
                                                {"clear_trials", StudyMenu::tr("Clear the Trial Switches"),
                                                 StudyMenu::tr("Remove all trial switches")},
                                                [=] { shown->clearTrials(); });
    QObject::connect(shown, &ShownPlan::changed, menu, [=] {
        stop->setEnabled(study->isRunning());
        live->setChecked(study->isLive());
        keep->setEnabled(study->isCurrent());
        install->setEnabled(shown->canInstallPlan());
        keep_plan->setEnabled(shown->state() == ShownPlan::State::Current);
        clear_trials->setEnabled(!parts.workspace->document.planning().trials.empty());
    });
}

}  // namespace switchplan::ui
