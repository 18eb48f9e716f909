#include <QApplication>

#include "tests/support/simulation.h"
#include "tests/ui/support/window_fixture.h"

namespace switchplan::test {
namespace {

using testing::HasSubstr;
using testing::Not;

class OnePlan : public Window {
protected:
    /// The report, the exported diagram and Install must all give the switches on the canvas.
    void expectEverywhere(const std::string& words_in_report) {
        waitUntilIdle();
        const std::vector<Switch> on_screen = canvas().scene().planned;
        ASSERT_FALSE(on_screen.empty());
        const std::string value =
            ui::valueText(Index::Aens, simulate(network(), on_screen).indices).toStdString();
        EXPECT_EQ(textOf("answer_value"), value);
        EXPECT_THAT(reportText(), testing::AllOf(HasSubstr(" to " + value), HasSubstr(words_in_report)));

        onFileDialog(folder / "diagram.svg");
        press(Qt::Key_E, Qt::ControlModifier | Qt::ShiftModifier);
        EXPECT_THAT(contentOf(folder / "diagram.svg"),
                    HasSubstr(shown().caption().toHtmlEscaped().toStdString()));

        Network expected = network();
        install(expected, on_screen);
        press(Qt::Key_I, Qt::ControlModifier);
        EXPECT_EQ(network().devices, expected.devices);
    }
};

TEST_F(OnePlan, FromTheSlider) {
    start();
    press(Qt::Key_BracketLeft);
    expectEverywhere("With 4 switches (automatic)");
}

TEST_F(OnePlan, FromTrialSwitches) {
    startOnSample("paper-figure-1");
    const std::string position = positionName(network(), canvas().scene().admissible.back());
    click(&canvas(), markOf(position));
    pick("Try a Switch Here");
    EXPECT_EQ(textOf("answer_caption"), "1 switch, your trial");
    press(Qt::Key_BracketRight);
    EXPECT_EQ(textOf("answer_caption"), "2 switches, optimal");
    click("show_trials_button");
    expectEverywhere("placed by hand");
    EXPECT_TRUE(shown().trials().empty());
}

TEST_F(OnePlan, FromTheFront) {
    start();
    press(Qt::Key_F8);
    type("tradeoff_count", "7");
    waitUntilIdle();
    QTest::qWait(5);
    click(chartView(), chartView()->pixelOf(chartView()->chart().series[0].points.back()));
    expectEverywhere("without a higher SAIDI");
}

TEST_F(OnePlan, FromABudgetThatIsStillBeingTyped) {
    startOnSample("rbts-bus2-no-switches");
    press(Qt::Key_F9);
    choose("invest_goal", "Budget");
    startTyping("amount", "1200");
    EXPECT_THAT(reportText(), HasSubstr("Buy 3 manual, for 1,200 a year."));
    expectEverywhere("Cost a year");
}

TEST_F(OnePlan, FromATarget) {
    startOnSample("rbts-bus2-no-switches");
    press(Qt::Key_F11);
    type("target", "8844");
    expectEverywhere("The target takes 9 switches");
}

TEST_F(OnePlan, FromThoseKeptSideBySide) {
    startOn(sampleNetwork("rural-feeder"));
    const std::vector<Switch> five = canvas().scene().planned;
    press(Qt::Key_K, Qt::ControlModifier | Qt::ShiftModifier);
    QTest::keyClicks(QApplication::focusWidget(), "<b>Five");
    press(Qt::Key_Return);
    QTest::qWait(1);
    canvas().setFocus();
    press(Qt::Key_BracketLeft);
    click("keep_plan_button");
    press(Qt::Key_S, Qt::ControlModifier);

    start(folder / "network.swplan");
    clickTab("Plans");
    EXPECT_EQ(find<QAbstractItemView>("plans")->model()->headerData(2, Qt::Horizontal), "<b>Five");
    EXPECT_EQ((QStringList{cellText("plans", 0, 1), cellText("plans", 0, 2), cellText("plans", 0, 3)}),
              (QStringList{"0", "5", "4"}));
    EXPECT_EQ(cellText("plans", 1, 2), ui::numberText(simulate(network(), five).indices.aens));

    // A kept plan follows a new id, and outlives a deletion that is undone.
    document().select(ElementSet::of(five.front().position.line));
    type("line_id", "renamed");
    canvas().setFocus();
    press(Qt::Key_Delete);
    press(Qt::Key_Z, Qt::ControlModifier);
    clickCell("kept_plans", 0, 0);
    click("show_plan_button");
    EXPECT_EQ(canvas().scene().planned, five);
    expectEverywhere("kept plan \"<b>Five\"");
}

TEST_F(Window, ANoticeThatIsPutRightLeavesTheReport) {
    start(folder.write("grid.csv", "from,to,load_kw\nS,a,10\na,b,20\n"));
    EXPECT_THAT(reportText(), testing::AllOf(HasSubstr("no length"), HasSubstr("no customer count")));
    click(&canvas(), middleOf("S-a"));
    type("line_length_km", "2");
    EXPECT_THAT(reportText(), HasSubstr("no length"));
    click(&canvas(), middleOf("a-b"));
    type("line_length_km", "3");
    EXPECT_THAT(reportText(), Not(HasSubstr("no length")));

    // Only the user can know that one customer each is right.
    clickTab("Problems");
    int row = 0;
    while (!cellText("problems", row, 0).contains("no customer count")) {
        ASSERT_LT(++row, 10);
    }
    clickCell("problems", row, 0);
    click("dismiss_button");
    EXPECT_THAT(reportText(), Not(HasSubstr("no customer count")));
}

TEST_F(Window, ExportsTheDiagramAsItIsZoomedAndAChartForAJournal) {
    start();
    press(Qt::Key_F, Qt::ControlModifier);
    QTest::keyClicks(QApplication::focusWidget(), "Backup");
    press(Qt::Key_Return);
    canvas().zoomBy(8, pixelOf("Backup"));
    onFileDialog(folder / "view.svg");
    find<QAction>("export_view")->trigger();
    EXPECT_THAT(
        contentOf(folder / "view.svg"),
        testing::AllOf(HasSubstr(">Backup<"), Not(HasSubstr(">" + network().nodes.front().id + "<"))));

    onFileDialog(folder / "figure.svg");
    onDialog([this](QWidget* dialog) { clickButton("OK", dialog); });
    find<QAction>("export_journal_chart")->trigger();
    EXPECT_THAT(contentOf(folder / "figure.svg"),
                testing::AllOf(HasSubstr("width=\"88."), HasSubstr("Number of switches"),
                               Not(HasSubstr("p = 5")), Not(HasSubstr(network().settings.name))));
}

}  // namespace
}  // namespace switchplan::test
