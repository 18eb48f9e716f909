#include <QInputDialog>

#include "ui/common/pending_edit.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/panels/rules_dialog.h"
#include "ui/studies/pages.h"
#include "ui/window/menus.h"

namespace switchplan::ui {
namespace {

StudyResult rankedTies(const PreparedStudy& study, const Resources& resources) {
    return resultOf(*study.snapshot, rankTies(study.tree(), settingsOf(study.request), resources),
                    Audience::People);
}

StudyResult comparedTies(const PreparedStudy& study, const Resources& resources) {
    const Comparison found =
        compareSupplies(study.network(), study.tree(), settingsOf(study.request), resources);
    return resultOf(*study.snapshot, found, Audience::People);
}

class StudyMenu {
    Q_DECLARE_TR_FUNCTIONS(StudyMenu)

public:
    static void addActions(QMenu* menu, const WindowParts& parts) {
        LiveStudy* const study = &parts.workspace->study;
        ShownPlan* const shown = &parts.workspace->shown;
        DetailTabs* const tabs = parts.tabs;
        addMenuAction(menu, {"run", tr("&Run"), tr("Search for the optimum"), Qt::Key_F5}, [=] {
            if (takePendingEdit(parts.window)) {
                study->run();
            }
        });
        addMenuAction(menu,
                      {"stop", tr("&Stop"), tr("Stop the search, and keep the best plan so far"),
                       Qt::SHIFT | Qt::Key_F5},
                      [=] {
                          study->stop();
                          std::ranges::for_each(tabs->findChildren<StudyPage*>(), &StudyPage::stop);
                      });
        QAction* const live =
            addMenuAction(menu, {"toggle_live", tr("&Live"), tr("Search again after every edit")},
                          [=] { study->setLive(!study->isLive()); });
        live->setCheckable(true);
        menu->addSection(tr("Question"));
        addQuestions(menu, parts);
        QMenu* const saved = menu->addMenu(tr("S&aved Studies"));
        saved->setObjectName("saved_studies");
        QObject::connect(saved, &QMenu::aboutToShow, saved, [=] { fillSavedStudies(saved, parts); });
        const auto settled = [=](auto work) { return [=] { parts.settle() ? work() : void(); }; };
        menu->addSection(tr("Answer"));
        addMenuAction(menu,
                      {"more_switches", tr("One Switch &More"), tr("Show the optimum for the next p"),
                       Qt::Key_BracketRight},
                      [=] { study->pickP(study->shownP() + 1); });
        addMenuAction(menu,
                      {"fewer_switches", tr("One Switch &Fewer"), tr("Show the optimum for the previous p"),
                       Qt::Key_BracketLeft},
                      [=] { study->pickP(std::max<std::size_t>(study->shownP(), 1) - 1); });
        addPage(
            menu, tabs,
            {"explain", tr("&Why There?"), tr("What each switch gains, and who is served worst"), Qt::Key_F6},
            tr("Why"), makeExplainPage);
        addPage(menu, tabs,
                {"risk", tr("How S&ure Is the Plan?"),
                 tr("A bad year, uncertain rates, and the next best positions"), Qt::SHIFT | Qt::Key_F6},
                tr("Risk"), makeRiskPage);
        QAction* const keep =
            addMenuAction(menu,
                          {"keep_curve", tr("&Keep Curve"),
                           tr("Keep this curve on the chart, to compare with"), Qt::CTRL | Qt::Key_K},
                          settled([=] { tabs->keepCurve(); }));
        QAction* const keep_plan = addMenuAction(
            menu,
            {"keep_plan", tr("Keep &Plan"), tr("Keep the shown switches under a name, to compare with"),
             Qt::CTRL | Qt::SHIFT | Qt::Key_K},
            settled([=] { tabs->keepPlan(); }));
        QAction* const install = addMenuAction(menu,
                                               {"install", tr("&Install the Shown Switches"),
                                                tr("Turn them into existing devices"), Qt::CTRL | Qt::Key_I},
                                               settled([=] { shown->installPlan(); }));
        QAction* const clear_trials = addMenuAction(
            menu, {"clear_trials", tr("Clear the Trial Switches"), tr("Remove all trial switches")},
            [=] { shown->clearTrials(); });
        QObject::connect(shown, &ShownPlan::changed, menu, [=] {
            live->setChecked(study->isLive());
            keep->setEnabled(study->isCurrent());
            install->setEnabled(shown->canInstallPlan());
            keep_plan->setEnabled(shown->state() == ShownPlan::State::Current);
            clear_trials->setEnabled(!parts.workspace->document.planning().trials.empty());
        });
    }

private:
    static void addPage(QMenu* menu, DetailTabs* tabs, const ActionSpec& spec, const QString& tab,
                        StudyPage* (*make)(Workspace&)) {
        const std::string name = spec.name.toStdString();
        tabs->offerStudy(name, tab, make);
        addMenuAction(menu, spec, [=] { tabs->showStudy(name); });
    }

    static void addTieQuestions(QMenu* menu, DetailTabs* tabs) {
        addPage(menu, tabs,
                {"choose_ties", tr("Which Ties to &Build?"),
                 tr("The best candidate ties together with the switches")},
                tr("New Ties"), makeNewTiesPage);
        addPage(menu, tabs,
                {"back_feeds", tr("How Far Can Each Tie Fee&d?"),
                 tr("What stops each back-feed, with its voltage profile")},
                tr("Back-feeds"), makeBackFeedsPage);
        addPage(menu, tabs,
                {"rank_ties", tr("What Is Each &Tie Worth?"),
                 tr("What is lost without each tie, for the chosen p"), Qt::Key_F7},
                tr("Ties"), [](Workspace& workspace) { return makePlainPage(workspace, rankedTies, true); });
        addPage(menu, tabs,
                {"compare", tr("What Do the Ties &Add, One by One?"),
                 tr("The index against p, as alternative supplies are added"), Qt::SHIFT | Qt::Key_F7},
                tr("Tie Curves"),
                [](Workspace& workspace) { return makePlainPage(workspace, comparedTies); });
    }

    static void saveShownStudy(const WindowParts& parts) {
        Document& document = parts.workspace->document;
        Request study = shownStudy(document.study(), document.planning()).request;
        study.name = QInputDialog::getText(parts.window, tr("Save the Study"),
                                           tr("Name. A saved study of the same name is replaced."))
                         .trimmed()
                         .toStdString();
        // The pages have their own names.
        study.name += pageStudy(study.name, {}) ? " 2" : "";
        if (!study.name.empty()) {
            document.changeWork(tr("Save the Study"), [&](Work& work) { saveStudy(work.planning, study); });
            parts.tabs->showStudy(study.name);
        }
    }

    static void fillSavedStudies(QMenu* menu, const WindowParts& parts) {
        Document& document = parts.workspace->document;
        menu->clear();
        menu->addAction(tr("Save the Shown Study As…"), menu, [=] { saveShownStudy(parts); });
        const std::string shown = document.planning().shown.study;
        const auto remove = [shown](Work& work) {
            std::erase_if(work.planning.studies, [&](const Request& study) { return study.name == shown; });
            work.planning.shown = {};
        };
        menu->addAction(tr("Remove the Shown Study"), menu,
                        [=, &document] { document.changeWork(tr("Remove the Study"), remove); })
            ->setEnabled(!shown.empty());
        menu->addSeparator();
        for (const Request& study : document.planning().studies) {
            if (!pageStudy(study.name, {})) {
                menu->addAction(toQt(study.name).left(60).replace('&', "&&"), menu,
                                [=] { parts.tabs->showStudy(study.name); });
            }
        }
    }

    static void addQuestions(QMenu* menu, const WindowParts& parts) {
        DetailTabs* const tabs = parts.tabs;
        LiveStudy* const study = &parts.workspace->study;
        addPage(menu, tabs,
                {kProgrammeStudy, tr("What to &Build, in Which Year?"),
                 tr("A capital programme within budgets and limits"), Qt::SHIFT | Qt::Key_F9},
                tr("Programme"),
                [](Workspace& workspace) { return makeProgrammePage(workspace, kProgrammeStudy); });
        addPage(menu, tabs,
                {"invest", tr("&How Many, of Which Type?"),
                 tr("The least yearly cost, or the best within a budget"), Qt::Key_F9},
                tr("Invest"), makeInvestPage);
        addPage(menu, tabs,
                {"reach_target", tr("How Many to Reach a Tar&get?"),
                 tr("The fewest switches that bring the index down to a value"), Qt::Key_F11},
                tr("Target"), makeTargetPage);
        addPage(menu, tabs,
                {"tradeoff", tr("SAIDI or &Energy?"), tr("The Pareto front of two indices"), Qt::Key_F8},
                tr("Trade-off"), makeTradeoffPage);
        addMenuAction(
            menu, {"upgrade", tr("Which to Make Rem&ote?"), tr("Choose among the existing manual switches")},
            [=] {
                StudySettings settings = study->settings();
                settings.device = Operation::Remote;
                settings.upgrade_only = true;
                study->setSettings(settings);
            });
        addTieQuestions(menu->addMenu(tr("&Ties")), tabs);
        addMenuAction(menu,
                      {"rules", tr("Limits on &New Switches…"),
                       tr("The most reclosers in series, and new switches on a feeder")},
                      [=] { editRules(parts.window, *study); });
    }
};

}  // namespace

void addStudyActions(QMenu* menu, const WindowParts& parts) {
    StudyMenu::addActions(menu, parts);
}

}  // namespace switchplan::ui
