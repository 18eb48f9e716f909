#include <QDialog>
#include <QLineEdit>
#include <QListWidget>
#include <QTableWidget>

#include <nlohmann/json.hpp>

#include "core/base/text.h"
#include "core/released/optimize.h"
#include "core/reliability/evaluation.h"
#include "tests/support/simulation.h"
#include "tests/ui/support/window_fixture.h"

namespace switchplan::test {
namespace {

using testing::HasSubstr;

TEST_F(Window, DrawsThePapersFigureOneAndReopensItTheSame) {
    start();
    press(Qt::Key_N, Qt::ControlModifier);
    const auto at = [](int column, int row) { return QPoint(120 + 70 * column, 170 + 65 * row); };
    click(&canvas(), at(0, 0));
    press(Qt::Key_J);
    for (const auto& [from, to] : {std::pair{at(0, 0), at(2, 0)},
                                   {at(2, 0), at(4, 0)},
                                   {at(4, 0), at(6, 0)},
                                   {at(4, 0), at(4, -1)},
                                   {at(2, 0), at(2, 1)}}) {
        drag(from, to);
    }
    press(Qt::Key_A);
    drag(at(6, 0), at(8, 0));
    press(Qt::Key_D);
    int load_kw = 0;
    for (const auto& [from, to] : {std::pair{at(6, 0), at(6, 1)},
                                   {at(4, -1), at(3, -2)},
                                   {at(4, -1), at(5, -2)},
                                   {at(2, 1), at(1, 2)},
                                   {at(2, 1), at(3, 2)}}) {
        drag(from, to);
        type("node_load_kw", QString::number(load_kw += 40));
        type("node_customers", QString::number(300 - load_kw));
    }
    choose("index", "SAIDI");
    type("max_switches", "4");
    waitUntilIdle();
    EXPECT_THAT(textOf("status"), HasSubstr("11 lines · 13 admissible positions"));
    EXPECT_EQ(textOf("answer_caption"), "4 switches, optimal");
    EXPECT_EQ(document().tree()->loadKw(), 600);
    const std::string value = textOf("answer_value");
    EXPECT_EQ(value, readableNumber(*simulate(network(), shown().plan().switches).indices.saidi) + " h/yr");

    document().select({});
    canvas().setFocus();
    press(Qt::Key_V);
    press(Qt::Key_F);
    const Network drawn = network();
    const QPointF heading = pixelOf("12") - pixelOf("1");
    onFileDialog(folder / "drawn");
    press(Qt::Key_S, Qt::ControlModifier);
    EXPECT_FALSE(window->isWindowModified());

    start(folder / "drawn.swplan");
    EXPECT_EQ(network().nodes, drawn.nodes);
    EXPECT_EQ(network().lines, drawn.lines);
    EXPECT_NEAR(QLineF({}, pixelOf("12") - pixelOf("1")).angle(), QLineF({}, heading).angle(), 0.5);
    EXPECT_EQ(study().settings(), (StudySettings{.index = Index::Saidi, .max_switches = 4}));
    EXPECT_EQ(textOf("answer_value"), value);
}

TEST_F(Window, ShowsTwoCurvesOfTableTwoAfterOneClickOnANode) {
    SKIP_WITHOUT_REFERENCE_DATA();
    start(referencePath("paper/two-supplies.swplan"));
    const nlohmann::json table =
        nlohmann::json::parse(contentOf(referencePath("paper/expected.json")))["table_2_optimum_over_p0"];
    const auto expect_curve = [&](std::size_t series, const char* column) {
        waitUntilIdle();
        for (int p = 0; p <= 6; ++p) {
            EXPECT_NEAR(chartView()->chart().series.at(series).points[p].y / 100, table[column]["aens"][p],
                        1e-4)
                << column;
        }
    };
    click("relative");
    click("keep_curve_button");
    click(&canvas(), pixelOf("69"), Qt::RightButton);
    pick("Alternative supply");
    expect_curve(0, "three-supplies");
    expect_curve(1, "two-supplies");

    onFileDialog(folder / "both.svg");
    press(Qt::Key_E, Qt::ControlModifier);
    EXPECT_THAT(contentOf(folder / "both.svg"),
                testing::AllOf(HasSubstr(">Optimum<"), HasSubstr("1 tie, automatic")));
    press(Qt::Key_Z, Qt::ControlModifier);
    expect_curve(0, "two-supplies");
}

TEST_F(Window, TriesBarsAndInstallsSwitches) {
    startOnSample("paper-figure-1");
    press(Qt::Key_T);
    for (const char* const position : {"c2@3", "c4@6", "c9@11"}) {
        click(&canvas(), markOf(position));
    }
    ASSERT_EQ(shown().trials().size(), 3);
    const double best = optimize(Tree(network()), {}).value(3);
    EXPECT_THAT(textOf("trial_text"),
                HasSubstr(readableChange(best, simulate(network(), shown().trials()).indices.aens) +
                          " against the optimum for 3 switches"));
    click("clear_trials_button");

    canvas().setFocus();
    press(Qt::Key_V);
    const Switch first = shown().plan().switches.front();
    const QPoint before = pixelOf("12");
    click(&canvas(), markOf(positionName(network(), first.position)));
    pick("Bar This Position");
    waitUntilIdle();
    EXPECT_THAT(shown().plan().switches, testing::Not(testing::Contains(first)));
    EXPECT_GT(shown().plan().indices.aens, best);
    EXPECT_EQ(pixelOf("12"), before);

    const double planned = shown().plan().indices.aens;
    click("install_button");
    type("max_switches", "2");
    waitUntilIdle();
    EXPECT_EQ(network().devices.size(), 3);
    EXPECT_NEAR(study().result()->optimization->value(0), planned, 1e-9);
    EXPECT_EQ(textOf("answer_caption"), "2 switches, optimal");
    EXPECT_LT(shown().plan().indices.aens, planned);
}

TEST_F(Window, FindsALoopThroughProblemsAndOpensIt) {
    startOnSample("paper-figure-1");
    press(Qt::Key_L);
    drag(pixelOf("10"), pixelOf("2"));
    EXPECT_EQ(textOf("answer_caption"), "3 switches, out of date");
    EXPECT_EQ(canvas().scene().plan_look, ui::Scene::PlanLook::OutOfDate);
    EXPECT_TRUE(chartView()->chart().is_out_of_date);

    clickTab("Problems");
    EXPECT_THAT(find<QListWidget>("problems")->item(0)->text().toStdString(), HasSubstr("closed loop"));
    clickCell("problems", 0, 0);
    EXPECT_EQ(document().selection().lines.size(), 6);
    choose("loop_lines", "L1");
    click("open_line_button");
    waitUntilIdle();
    EXPECT_TRUE(network().lines.back().isOpen());
    EXPECT_EQ(textOf("answer_caption"), "3 switches, optimal");
}

TEST_F(Window, WithLiveOffAnEditWaitsForRun) {
    startOnSample("paper-figure-1");
    click("live");
    click(&canvas(), middleOf("c7"));
    type("line_length_km", "9,5");
    waitUntilIdle();
    EXPECT_EQ(network().lines[*findLine(network(), "c7")].length_km, 9.5);
    EXPECT_EQ(textOf("answer_caption"), "3 switches, out of date");
    press(Qt::Key_F5);
    waitUntilIdle();
    EXPECT_EQ(textOf("answer_caption"), "3 switches, optimal");
}

TEST_F(Window, MovesSplitsCopiesAndDeletes) {
    startOnSample("paper-figure-1");
    const Network original = network();
    const QPoint target = pixelOf("2") + QPoint(40, 10);
    drag(pixelOf("2"), target);
    EXPECT_EQ(pixelOf("2"), target);
    EXPECT_TRUE(study().isCurrent());

    press(Qt::Key_J);
    click(&canvas(), middleOf("c7"));
    EXPECT_NEAR(network().lines.back().length_km, 1.2, 0.05);

    press(Qt::Key_V);
    drag(pixelOf("4") - QPoint(20, 20), QPoint(pixelOf("5").x(), pixelOf("6").y()) + QPoint(20, 15),
         Qt::ShiftModifier);
    EXPECT_EQ(document().selection().size(), 5);
    press(Qt::Key_C, Qt::ControlModifier);
    press(Qt::Key_V, Qt::ControlModifier);
    EXPECT_EQ(network().nodes.size(), 16);
    type("node_load_kw", "7");
    EXPECT_EQ(std::ranges::count(network().nodes, 7.0, &Node::load_kw), 3);

    click(&canvas(), pixelOf("11"));
    press(Qt::Key_Delete);
    EXPECT_FALSE(findLine(network(), "c9"));
    for (int step = 0; step < 5; ++step) {
        press(Qt::Key_Z, Qt::ControlModifier);
    }
    EXPECT_EQ(network(), original);
    EXPECT_FALSE(window->isWindowModified());
}

TEST_F(Window, RefusesABadValueAndATakenId) {
    startOnSample("paper-figure-1");
    click(&canvas(), pixelOf("5"));
    type("node_load_kw", "-3");
    EXPECT_THAT(textOf("selection_error"), HasSubstr("negative"));
    type("node_id", "4");
    EXPECT_THAT(textOf("selection_error"), HasSubstr("is taken"));
    EXPECT_EQ(document().undoStack().count(), 0);
}

TEST_F(Window, TheSettingsDialogChangesDefaultsAndLineTypes) {
    startOnSample("paper-figure-1");
    onDialog([this](QWidget* dialog) {
        find<QLineEdit>("manual_h", dialog)->setText("soon");
        clickButton("OK", dialog);
        EXPECT_THAT(find<QLabel>("settings_error", dialog)->text().toStdString(), HasSubstr("Manual time"));
        find<QLineEdit>("manual_h", dialog)->setText("0,5");
        clickButton("Add", dialog);
        auto* const types = find<QTableWidget>("line_types", dialog);
        types->item(0, 0)->setText("cable");
        types->item(0, 2)->setText("6");
        clickButton("OK", dialog);
    });
    press(Qt::Key_Comma, Qt::ControlModifier);
    EXPECT_EQ(network().settings.operating_times.manual_h, 0.5);

    click(&canvas(), middleOf("c7"));
    choose("line_type", "cable");
    EXPECT_EQ(failureOf(network(), network().lines[*findLine(network(), "c7")]).repair_h, 6);
}

}  // namespace
}  // namespace switchplan::test
