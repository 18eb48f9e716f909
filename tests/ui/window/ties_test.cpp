#include <QCheckBox>
#include <QLineEdit>
#include <QTableWidget>

#include "core/reliability/evaluation.h"
#include "tests/ui/support/window_fixture.h"

namespace switchplan::test::tie_decisions {
namespace {

using testing::HasSubstr;
using testing::Not;

class Ties : public Window {
protected:
    void act(const QString& action) {
        find<QAction>(action)->trigger();
        waitUntilIdle();
    }
    const std::vector<CandidateTie>& candidates() { return network().settings.candidate_ties; }
    QStringList tintLabels() {
        QStringList labels{canvas().scene().tints.title};
        for (const ui::Tints::Tint& tint : canvas().scene().tints.tints) {
            labels << tint.label;
        }
        return labels;
    }
};

TEST_F(Ties, AnImportWithElectricalDataStartsCheckedAndOthersShowNoneOfIt) {
    start(folder.write(
        "c.dss",
        "New Circuit.c basekv=11 bus1=S\nNew Line.a S a r1=0.3 x1=0.3 units=km\nNew Load.a bus1=a\n"));
    EXPECT_TRUE(network().settings.flow.is_on);
    document().select({.lines = {LineIndex{}}});
    EXPECT_TRUE(find("line_r_ohm")->isVisible());
    type("line_x_ohm", "-0,2");
    EXPECT_EQ(network().lines.front().x_ohm, -0.2);

    start(folder.write(
        "d.dss", "New Circuit.c basekv=11 bus1=S\nNew Line.a S a r1=3e4 x1=3 units=km\nNew Load.a bus1=a\n"));
    EXPECT_FALSE(network().settings.flow.is_on);
    EXPECT_NE(document().tree(), nullptr);

    start();
    document().select({.lines = {LineIndex{}}});
    EXPECT_FALSE(find("line_r_ohm")->isVisible());
}

TEST_F(Ties, TheCheckAsksForItsVoltageAndChangesTheOptimum) {
    start();
    const double trusting = shown().plan().indices.aens;
    onDialog([&](QWidget* dialog) {
        find<QCheckBox>("flow_on", dialog)->setChecked(true);
        find<QLineEdit>("ampacity_a", dialog)->setText("1");
        clickButton("OK", dialog);
        EXPECT_THAT(find<QLabel>("flow_error", dialog)->text().toStdString(), HasSubstr("voltage"));
        find<QLineEdit>("voltage_kv", dialog)->setText("15");
        clickButton("OK", dialog);
    });
    act("power_flow");
    EXPECT_GT(shown().plan().indices.aens, trusting);

    document().edit("off", [](Network& changed) { changed.settings.flow.is_on = false; });
    waitUntilIdle();
    EXPECT_EQ(shown().plan().indices.aens, trusting);
    EXPECT_THAT(textOf("remarks"),
                testing::AllOf(HasSubstr("counts on a back-feed"), HasSubstr("Edit > Power Flow")));
    EXPECT_THAT(reportText(), HasSubstr("counts on a back-feed"));
}

TEST_F(Ties, ASelectedTieShowsItsReachAndItsProfile) {
    startOnSample("two-valleys");
    act("colour_voltage");
    EXPECT_TRUE(tintLabels().contains("< 0.92"));
    act("colour_loading");
    EXPECT_TRUE(tintLabels().contains("overloaded"));

    click(&canvas(), middleOf("Valley end"));
    EXPECT_THAT(textOf("reach_text"), HasSubstr("would fall to"));
    EXPECT_TRUE(tintLabels().contains("stops it"));
    click("profile_button");
    waitUntilIdle();
    const ChartData chart = chartView()->chart();
    EXPECT_GE(chart.series.at(0).points.back().y, 0.92);
    EXPECT_LT(chart.series.at(1).points.back().y, 0.92);
    find<QCheckBox>("other_side")->setChecked(true);
    waitUntilIdle();
    EXPECT_NE(chartView()->chart(), chart);
}

TEST_F(Ties, CandidatesAreDrawnProposedAndFollowTheirNodes) {
    startOnSample("two-valleys");
    act("tool_tie");
    drag(pixelOf("N4"), pixelOf("B2"));
    EXPECT_EQ(std::pair(candidates().back().from, candidates().back().to),
              std::pair(std::string("N4"), std::string("B2")));
    EXPECT_NEAR(candidates().back().line.length_km, 2.56, 0.05);
    EXPECT_EQ(canvas().scene().candidates.size(), 4);
    document().select(ElementSet::of(findNode(network(), "N4").value()));
    type("node_id", "Church");
    EXPECT_EQ(candidates().back().from, "Church");

    onDialog([&](QWidget* dialog) {
        auto* const table = find<QTableWidget>("candidates", dialog);
        clickButton("Propose", dialog);
        EXPECT_GT(table->rowCount(), 5);
        table->item(0, 2)->setText("nowhere");
        clickButton("OK", dialog);
        EXPECT_THAT(find<QLabel>("candidates_error", dialog)->text().toStdString(),
                    HasSubstr("no node \"nowhere\""));
        table->setCurrentCell(0, 0);
        clickButton("Remove", dialog);
        clickButton("OK", dialog);
    });
    act("candidate_ties");
    EXPECT_EQ(candidates().front().id(), "Bridge");
    EXPECT_GT(candidates().back().price, 0);
}

TEST_F(Ties, APlanWithTiesIsShownKeptReportedAndInstalled) {
    startOnSample("two-valleys");
    const Network before = network();
    act("choose_ties");
    const auto plan = shown().plan();
    ASSERT_EQ(plan.plan.ties.size(), 1);
    EXPECT_EQ(textOf("answer_caption"), "4 switches and 1 tie, optimal");
    EXPECT_EQ(canvas().scene().new_ties.size(), 1);
    EXPECT_THAT(reportText(), HasSubstr("also builds \"" + plan.plan.ties.front()));
    for (const char* const tab : {"Switches", "Feeders", "Devices"}) {
        clickTab(tab);
    }
    act("keep_plan");
    EXPECT_EQ(document().planning().plans.at(0).ties, plan.plan.ties);
    drag(pixelOf("N1"), pixelOf("N1") + QPoint(0, 20));
    EXPECT_EQ(canvas().scene().network().nodes.at(2).location, node("N1").location);
    EXPECT_EQ(shown().plan().plan.ties, plan.plan.ties);

    click("install_button");
    waitUntilIdle();
    EXPECT_NEAR(indicesWith(*document().tree()).aens, plan.indices.aens, 1e-9);
    EXPECT_EQ(candidates().size(), before.settings.candidate_ties.size() - 1);
    document().undoStack().undo();
    document().undoStack().undo();
    waitUntilIdle();
    EXPECT_EQ(network(), before);
    clickTab("Plans");
    click("show_plan_button");
    EXPECT_NEAR(shown().plan().indices.aens, plan.indices.aens, 1e-9);
}

TEST_F(Ties, InvestBuysTiesAndASupplyFromOutsideCannotBeEditedBeforeItIsBuilt) {
    Network given = sampleNetwork("two-valleys");
    given.settings.candidate_ties = {
        {{.id = "Out", .length_km = 9, .tie = Operation::Remote}, "N7", "", "", 1}};
    startOn(given);
    act("invest");
    ASSERT_THAT(shown().plan().plan.ties, testing::ElementsAre("Out"));
    EXPECT_THAT(textOf("page_answer"), HasSubstr("the tie \"Out\""));
    click(&canvas(), canvas().viewport().toPixels(canvas().scene().points.back()).toPoint());
    EXPECT_TRUE(document().selection().nodes.empty());
    document().edit("delete", [](Network& changed) {
        removeElements(changed, ElementSet::of(findNode(changed, "N7").value()));
    });
    waitUntilIdle();
    EXPECT_THAT(textOf("answer_caption"), Not(HasSubstr("tie")));
}

}  // namespace
}  // namespace switchplan::test::tie_decisions
