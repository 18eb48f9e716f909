#include "core/network/feeders.h"

#include <QApplication>
#include <QHeaderView>
#include <QTableView>

#include "core/study/analysis/tie_ranking.h"
#include "tests/support/random_network.h"
#include "tests/ui/support/window_fixture.h"
#include "ui/canvas/hit_test.h"

namespace switchplan::test {
namespace {

using testing::HasSubstr;

TEST_F(Window, ListsTheWorstFeederFirstAndShowsOneAloneWithItsTiesAsStubs) {
    startOn(sampleNetwork("rbts-bus2"));
    clickTab("Feeders");
    const auto number_at = [this](int row, int column) {
        return cellText("feeders", row, column).remove(',').toDouble();
    };
    for (int row = 1; row < 4; ++row) {
        EXPECT_GT(number_at(row - 1, 4), number_at(row, 4));
    }
    QHeaderView* const header = find<QTableView>("feeders")->horizontalHeader();
    click(header->viewport(), {header->sectionViewportPosition(1) + 20, 5});
    EXPECT_EQ(number_at(0, 1), 2) << "RBTS gives its second feeder two customers";

    clickCell("feeders", 0, 0);
    const ui::Scene& scene = canvas().scene();
    EXPECT_EQ(document().view().feeder, cellText("feeders", 0, 0).toStdString());
    ASSERT_EQ(scene.visible.stubs().size(), 1);
    EXPECT_THAT(scene.visible.stubs().front().destination.toStdString(), HasSubstr("to feeder"));
    EXPECT_FALSE(ui::nodeAt(scene, canvas().viewport(), pixelOf("LP1")));
    canvas().setFocus();
    press(Qt::Key_A, Qt::ControlModifier);
    double customers = 0;
    for (const NodeIndex selected : document().selection().nodes) {
        customers += network().nodes[selected].customers;
    }
    EXPECT_EQ(customers, 2);

    press(Qt::Key_F, Qt::ControlModifier);
    QTest::keyClicks(QApplication::focusWidget(), "LP1");
    press(Qt::Key_Return);
    EXPECT_TRUE(canvas().scene().visible.shows(findNode(network(), "LP1").value()));
    clickButton("Show All", find("feeder_bar"));
    EXPECT_FALSE(canvas().scene().visible.showsOneFeeder());
}

TEST_F(Window, AStudyLimitedToAFeederSaysSoAndIsSaved) {
    startOn(sampleNetwork("rbts-bus2-no-switches"));
    clickTab("Feeders");
    clickCell("feeders", 1, 0);
    const std::string name = cellText("feeders", 1, 0).toStdString();
    click("limit_button");
    press(Qt::Key_S, Qt::ControlModifier);

    start(folder / "network.swplan");
    ASSERT_FALSE(shown().plan().switches.empty());
    for (const Switch& added : shown().plan().switches) {
        EXPECT_EQ(feederNameOf(network(), Tree(network()), added.position.line), name);
    }
    EXPECT_THAT(reportText(), HasSubstr("cover 1 of 4 feeders"));
    clickButton("Study All", find("feeder_bar"));
    EXPECT_EQ(document().tree()->customers(), 1908);
}

TEST_F(Window, ColoursByFeederAndHidesTiesThatWouldCoverThePicture) {
    startOnSample("rbts-bus2");
    press(Qt::Key_5, Qt::ControlModifier);
    std::set<int> colours;
    for (const Feeder& feeder : document().tree()->feeders()) {
        colours.insert(canvas().scene().tints.lines[feeder.firstLine()]);
    }
    EXPECT_EQ(colours.size(), 4);
    EXPECT_EQ(canvas().scene().visible.hiddenTies(), 0);
    find<QAction>("ties_none")->trigger();
    EXPECT_EQ(canvas().scene().visible.hiddenTies(), 2);

    startOn(randomNetwork(1, {.lines = 2000, .feeders = 20, .ties = 100}));
    EXPECT_GT(canvas().scene().visible.hiddenTies(), 20);
    find<QAction>("ties_all")->trigger();
    EXPECT_EQ(canvas().scene().visible.hiddenTies(), 0);
}

TEST_F(Window, TellsUpgradesFromNewSwitches) {
    Network upgraded = sampleNetwork("rural-feeder");
    start();
    const Position first = shown().plan().switches.front().position;
    setDevice(upgraded, first, DeviceType::Manual);
    startOn(upgraded);
    ASSERT_EQ(shown().plan().switches.front().position, first);
    EXPECT_THAT(canvas().scene().replaced, testing::ElementsAre(DeviceType::Manual, std::nullopt,
                                                                std::nullopt, std::nullopt, std::nullopt));
    clickTab("Devices");
    EXPECT_EQ(cellText("devices", 0, 0), "upgrade from manual");
    EXPECT_EQ(cellText("devices", 1, 0), "new");
    const QAbstractItemModel& model = *find<QAbstractItemView>("devices")->model();
    EXPECT_NE(model.index(0, 0).data(Qt::ForegroundRole), model.index(1, 0).data(Qt::ForegroundRole));
    clickCell("devices", 0, 0);
    EXPECT_EQ(document().selection(), ElementSet::of(first.line));
}

TEST_F(Window, RanksTheTiesAtTheChosenP) {
    startOnSample("rbts-bus2-no-switches");
    press(Qt::Key_F7);
    press(Qt::Key_BracketRight);
    waitUntilIdle();
    const TieRanking expected =
        rankTies(*document().tree(), {.max_switches = study().shownP(), .device = study().settings().device});
    EXPECT_THAT(textOf("page_answer"), HasSubstr(ui::switchCountText(study().shownP()).toStdString()));
    clickCell("page_table", 0, 1);
    EXPECT_EQ(document().selection(), ElementSet::of(expected.ties.front().tie));
}

}  // namespace
}  // namespace switchplan::test
