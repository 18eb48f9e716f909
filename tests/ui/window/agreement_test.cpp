#include <QAction>
#include <QDoubleSpinBox>
#include <QInputDialog>
#include <QMenu>

#include <gmock/gmock.h>

#include "core/io/json/request_json.h"
#include "core/io/request_file.h"
#include "core/study/run.h"
#include "tests/app/program.h"
#include "tests/support/brute_force.h"
#include "tests/support/random_network.h"
#include "tests/support/random_request.h"
#include "tests/ui/support/window_fixture.h"

namespace switchplan::test::agreement {
namespace {

class Agreement : public Window {
protected:
    void act(const QString& action) {
        find<QAction>(action)->trigger();
        waitUntilIdle();
    }

    /// The command line and the library must give the plan on the screen for this file, with its diagnostics.
    void expectAgreementOn(const std::filesystem::path& file) {
        ASSERT_EQ(shown().state(), ui::ShownPlan::State::Current);
        const Result& on_screen = shown().plan();
        const Network opened = openNetwork(file).network;
        const Result of_library = runShown(opened);
        EXPECT_EQ(of_library.plan, on_screen.plan);
        EXPECT_EQ(of_library.status, on_screen.status);
        EXPECT_EQ(sentencesOf(of_library.diagnostics), sentencesOf(on_screen.diagnostics));

        const nlohmann::json printed = runForJson({"run", file});
        const Plan plan = readPlan(folder.write("plan.json", printed.dump()));
        EXPECT_EQ(plan.switches, on_screen.plan.switches);
        EXPECT_EQ(plan.ties, on_screen.plan.ties);
        EXPECT_EQ(printed["value"], on_screen.value);
        EXPECT_EQ(printed["status"], nameOf(on_screen.status));
        ASSERT_EQ(printed["diagnostics"].size(), on_screen.diagnostics.size());
        for (std::size_t i = 0; i < on_screen.diagnostics.size(); ++i) {
            EXPECT_EQ(printed["diagnostics"][i]["code"], on_screen.diagnostics[i].code);
        }
        EXPECT_NEAR(assess(opened, on_screen.study.request, plan).value, on_screen.value,
                    roundingOf(on_screen.value));
    }

    /// And so must the window that opens the saved file.
    void expectAgreementOnceSaved() {
        waitUntilIdle();
        const Plan before = shown().plan().plan;
        document().saveAs(ui::fromPath(folder / "saved.swplan"));
        expectAgreementOn(folder / "saved.swplan");
        start(folder / "saved.swplan");
        EXPECT_EQ(shown().plan().plan, before);
        EXPECT_FALSE(document().isModified());
    }
};

TEST_F(Agreement, OnRequestsThatMixAllFeatures) {
    std::size_t with_ties = 0;
    for (unsigned seed = 0; seed < 40; ++seed) {
        Network drawn = networkForRequests(seed, 20, 4);
        Planning& planning = drawn.settings.planning;
        planning.studies = {randomRequest(seed, drawn, std::nullopt)};
        planning.shown = {PlanChoice::Source::Study, planning.studies.front().name};
        SCOPED_TRACE(std::to_string(seed) + ' ' + requestJson(planning.studies.front()));
        startOn(drawn);
        ASSERT_EQ(shown().source(), PlanChoice::Source::Study) << textOf("remarks");
        expectAgreementOn(folder / "network.swplan");
        with_ties += shown().plan().plan.ties.empty() ? 0 : 1;
    }
    EXPECT_GT(with_ties, 5);
}

TEST_F(Agreement, OnAnImportWithElectricalData) {
    const std::filesystem::path file = folder / "valleys.xlsx";
    Network unchecked = sampleNetwork("two-valleys");
    unchecked.settings.flow = {};
    writeNetwork(unchecked, file);
    start(file);
    ASSERT_TRUE(network().settings.flow.is_on);
    EXPECT_EQ(runForJson({"run", file})["value"], shown().plan().value);
    EXPECT_EQ(runShown(openNetwork(file).network).plan, shown().plan().plan);
}

TEST_F(Agreement, OnWhateverPlanWasShownWhenTheFileWasSaved) {
    startOnSample("two-valleys");
    study().pickP(2);
    expectAgreementOnceSaved();
    for (const char* const page : {"invest", "reach_target", "choose_ties", "tradeoff"}) {
        SCOPED_TRACE(page);
        act(page);
        EXPECT_EQ(shown().plan().study.request.name, page);
        expectAgreementOnceSaved();
    }
    document().showPlan({PlanChoice::Source::Study, "invest", 1});
    expectAgreementOnceSaved();
    act("keep_plan");
    click("show_plan_button");
    EXPECT_EQ(shown().source(), PlanChoice::Source::Kept);
    expectAgreementOnceSaved();
    shown().toggleTrial(canvas().scene().admissible.at(3));
    document().limitTo({network().lines.front().id});
    expectAgreementOnceSaved();
}

TEST_F(Agreement, AllThatIsSavedIsUndoneAndRedone) {
    startOnSample("two-valleys");
    std::vector<std::pair<Network, Plan>> states;
    const auto now = [this] {
        waitUntilIdle();
        Network saved = document().networkToSave();
        saved.settings.view = {};
        return std::pair(saved, shown().plan().plan);
    };
    for (const std::function<void()>& step : std::vector<std::function<void()>>{
             [&] { choose("index", "SAIDI"); }, [&] { study().pickP(2); }, [&] { act("keep_curve"); },
             [&] { act("invest"); }, [&] { type("price_manual", "123"); },
             [&] { choose("invest_goal", "Budget"); }, [&] { type("amount", "20000"); },
             [&] { act("keep_plan"); }, [&] { click("show_plan_button"); },
             [&] { click("remove_plan_button"); },
             [&] { document().limitTo({network().lines.front().id}); }}) {
        states.push_back(now());
        step();
        ASSERT_NE(now().first, states.back().first) << states.size();
    }
    states.push_back(now());
    for (std::size_t i = states.size() - 1; i-- > 0;) {
        document().undoStack().undo();
        EXPECT_TRUE(now() == states[i]) << i;
    }
    EXPECT_FALSE(document().isModified());
    EXPECT_EQ(find<QDoubleSpinBox>("invest_new_ties")->value(), 3);
    for (std::size_t i = 1; i < states.size(); ++i) {
        document().undoStack().redo();
        EXPECT_TRUE(now() == states[i]) << i;
    }
    EXPECT_EQ(find<QDoubleSpinBox>("price_manual")->value(), 123);
}

TEST_F(Agreement, ACapitalBudgetBuysTiesAndTheirPlanFollowsANewName) {
    startOnSample("two-valleys");
    act("invest");
    onDialog([this](QWidget* dialog) { clickButton("OK", dialog); });
    click("purchases_button");
    choose("invest_goal", "Capital");
    type("amount", "400000");
    waitUntilIdle();
    const Plan plan = shown().plan().plan;
    const double value = shown().plan().indices.aens;
    ASSERT_FALSE(plan.ties.empty());
    EXPECT_THAT(reportText(), testing::HasSubstr("with any choice of ties"));
    act("keep_plan");
    click("show_plan_button");
    document().edit("Rename", [&](Network& edited) {
        std::ranges::find(edited.settings.candidate_ties, plan.ties.front(), &CandidateTie::id)->line.id =
            "Renamed";
    });
    EXPECT_THAT(shown().plan().plan.ties, testing::Contains("Renamed"));
    EXPECT_NEAR(shown().plan().indices.aens, value, 1e-9);
}

TEST_F(Agreement, AStudyIsSavedUnderANameAndRunFromTheMenuAndTheCommandLine) {
    startOnSample("two-valleys");
    act("choose_ties");
    const Result asked = shown().plan();
    auto* const menu = find<QMenu>("saved_studies");
    emit menu->aboutToShow();
    onDialog([this](QWidget* dialog) {
        qobject_cast<QInputDialog*>(dialog)->setTextValue("<b>R&D");
        clickButton("OK", dialog);
    });
    menu->actions().front()->trigger();
    choose("index", "SAIFI");
    emit menu->aboutToShow();
    menu->actions().back()->trigger();
    waitUntilIdle();
    EXPECT_EQ(shown().plan().plan, asked.plan);
    document().saveAs(ui::fromPath(folder / "saved.swplan"));
    EXPECT_EQ(runForJson({"run", folder / "saved.swplan", "--study", "<b>R&D"})["value"], asked.value);
    emit menu->aboutToShow();
    menu->actions().at(1)->trigger();
    waitUntilIdle();
    EXPECT_EQ(findStudy(document().planning(), "<b>R&D"), nullptr);
    EXPECT_EQ(shown().source(), PlanChoice::Source::Optimum);
}

TEST(UndoMemory, CountsThePathsOfLines) {
    ui::Document document(200'000);
    document.replace({Snapshot::of(chainNetwork(2))});
    for (int step = 0; step < 30; ++step) {
        document.edit("Bend", [&](Network& network) {
            network.lines.front().path.assign(2000, {1.0 * step, 0});
        });
    }
    EXPECT_THAT(document.undoStack().count(), testing::AnyOf(2, 3));
}

}  // namespace
}  // namespace switchplan::test::agreement
