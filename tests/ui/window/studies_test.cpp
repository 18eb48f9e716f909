#include "core/base/text.h"
#include "core/released/invest.h"
#include "core/released/tradeoff.h"
#include "core/reliability/evaluation.h"
#include "tests/ui/support/window_fixture.h"

namespace switchplan::test {
namespace {

using testing::HasSubstr;

TEST_F(Window, ComparesTheTiesAndFollowsAnEdit) {
    start();
    press(Qt::Key_F7, Qt::ShiftModifier);
    waitUntilIdle();
    ASSERT_EQ(chartView()->chart().series.size(), 2);
    EXPECT_THAT(textOf("page_answer"), HasSubstr("With supply Backup: −"));

    click(&canvas(), pixelOf("2"), Qt::RightButton);
    pick("Alternative supply");
    waitUntilIdle();
    onFileDialog(folder / "ties.svg");
    press(Qt::Key_E, Qt::ControlModifier);
    EXPECT_THAT(contentOf(folder / "ties.svg"), HasSubstr("With supply 2"));
}

TEST_F(Window, ClickingAPointOfTheFrontShowsItsPlacement) {
    start();
    press(Qt::Key_F8);
    type("tradeoff_count", "7");
    waitUntilIdle();
    const Tradeoff expected = findTradeoff(*document().tree(), {.switches = 7});
    const std::vector<Point> points = chartView()->chart().series[0].points;
    ASSERT_GT(points.size(), 1);
    QTest::qWait(5);
    click(chartView(), chartView()->pixelOf(points.back()));
    EXPECT_EQ(canvas().scene().planned, switchesAt(expected.front.back().switches, Operation::Automatic));
    EXPECT_EQ(textOf("answer_caption"), "7 switches, trade-off");

    find("p_slider")->setFocus();
    press(Qt::Key_Right);
    EXPECT_THAT(textOf("answer_caption"), HasSubstr("optimal"));
}

TEST_F(Window, InvestsForTheLeastCostOrWithinABudget) {
    startOnSample("rbts-bus2-no-switches");
    press(Qt::Key_F9);
    waitUntilIdle();
    const InvestRequest request{
        .prices = {{Operation::Manual, 400}, {Operation::Remote, 1500}, {Operation::Automatic, 2500}},
        .amount = 10};
    EXPECT_EQ(shown().plan().switches, planInvestment(*document().tree(), request).best->switches);
    EXPECT_TRUE(chartView()->chart().marked);

    choose("invest_goal", "Budget");
    type("amount", "800");
    waitUntilIdle();
    EXPECT_THAT(textOf("page_answer"), testing::AllOf(HasSubstr("Buy 2 manual, for 800.0 a year."),
                                                      HasSubstr("prices are examples")));
    click("install_button");
    EXPECT_EQ(std::ranges::count(network().devices, DeviceType::Manual, &Device::type), 2);
}

TEST_F(Window, FindsTheFewestSwitchesForATarget) {
    startOnSample("rbts-bus2-no-switches");
    press(Qt::Key_F11);
    type("target", "8844");
    waitUntilIdle();
    EXPECT_THAT(textOf("page_answer"), HasSubstr("The target takes 9 switches, with AENS at 8,736 kWh/yr"));
    EXPECT_EQ(canvas().scene().planned.size(), 9);
    type("target", "10");
    waitUntilIdle();
    EXPECT_THAT(textOf("page_answer"), HasSubstr("No placement reaches the target"));
    EXPECT_EQ(textOf("answer_caption"), "0 switches, short of the target");
}

TEST_F(Window, ExplainsTheShownPlacementAndChoosesUpgrades) {
    startOnSample("rbts-bus2");
    find<QAction>("upgrade")->trigger();
    waitUntilIdle();
    EXPECT_THAT(textOf("status"), HasSubstr("10 admissible positions"));

    press(Qt::Key_F6);
    waitUntilIdle();
    EXPECT_EQ(chartView()->chart().series[0].points.size(), 4);
    choose("page_view", "Worst-served customers after");
    clickCell("page_table", 1, 0);
    EXPECT_EQ(QString::fromStdString(idOf(network(), document().selection().single().value())),
              find<QAbstractItemView>("page_table")->model()->index(1, 0).data());
}

}  // namespace
}  // namespace switchplan::test
