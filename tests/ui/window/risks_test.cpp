#include <QComboBox>
#include <QLineEdit>
#include <QListView>
#include <QTableWidget>

#include "core/reliability/evaluation.h"
#include "tests/ui/support/window_fixture.h"

namespace switchplan::test::risks {
namespace {

using testing::HasSubstr;
using testing::Not;

class Risks : public Window {
protected:
    int columnsOf(const QString& tab) {
        clickTab(tab);
        return find<QAbstractItemView>(tab.toLower())->model()->columnCount();
    }
    bool offersCost() {
        return !qobject_cast<QListView*>(find<QComboBox>("index")->view())
                    ->isRowHidden(static_cast<int>(Index::Cost));
    }
    void trigger(const QString& action) { find<QAction>(action)->trigger(); }
    std::string errorIn(QWidget* dialog, const QString& label) {
        return find<QLabel>(label, dialog)->text().toStdString();
    }
};

TEST_F(Risks, NothingShowsUntilItIsAskedFor) {
    start();
    const int columns = columnsOf("Lines");
    EXPECT_THAT(textOf("answer_others"), Not(HasSubstr("MAIFI")));
    EXPECT_FALSE(offersCost());
    EXPECT_FALSE(find("rules_button")->isVisible());

    onDialog([&](QWidget* dialog) {
        find<QLineEdit>("temporary_rate", dialog)->setText("0,2");
        find<QLineEdit>("fails_automatic", dialog)->setText("5");
        clickButton("OK", dialog);
        EXPECT_THAT(errorIn(dialog, "protection_error"), HasSubstr("automatic is 5"));
        EXPECT_EQ(network().settings.protection, Protection());
        find<QLineEdit>("fails_automatic", dialog)->setText("0.05");
        clickButton("OK", dialog);
    });
    trigger("protection");
    waitUntilIdle();
    EXPECT_EQ(network().settings.protection.failureOf(DeviceType::Automatic), 0.05);
    EXPECT_THAT(textOf("answer_others"), HasSubstr("MAIFI"));
    EXPECT_EQ(columnsOf("Lines"), columns + 1);

    click(&canvas(), pixelOf("2"));
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(columnsOf("Lines"), columns);
}

TEST_F(Risks, SectorsAreAddedPlottedAndGivenToManyLoads) {
    start();
    onDialog([&](QWidget* dialog) {
        find<QAction>("add_rbts_sectors", dialog)->trigger();
        auto* const chart = find<ui::ChartView>("sector_chart", dialog);
        EXPECT_EQ(chart->chart().series.at(0).points.back(), (Point{8, 15.69}));
        auto* const points = find<QTableWidget>("sector_points", dialog);
        points->item(5, 1)->setText("1");
        clickButton("OK", dialog);
        EXPECT_THAT(errorIn(dialog, "sectors_error"), HasSubstr("\"residential\": the curve per_kw falls"));
        points->item(5, 1)->setText("20");
        EXPECT_EQ(chart->chart().series.at(0).points.back(), (Point{8, 20}));
        clickButton("Assign", dialog);
        EXPECT_EQ(errorIn(dialog, "unassigned_loads"), "Loads without a sector: 0");
        find<QTableWidget>("sector_list", dialog)->item(3, 0)->setText("homes");
        clickButton("OK", dialog);
    });
    trigger("sectors");
    EXPECT_EQ(node("2").sector, "homes");
    EXPECT_EQ(network().settings.sectors.at("homes").per_kw.points.front().hours, 1 / 60.0);
    ASSERT_TRUE(offersCost());
    choose("index", "ECOST");
    waitUntilIdle();
    EXPECT_THAT(textOf("answer_value"), HasSubstr("per year"));

    click(&canvas(), pixelOf("2"));
    choose("node_sector", "industrial");
    EXPECT_EQ(node("2").sector, "industrial");
}

TEST_F(Risks, ANetworkThatLosesItsCostsSaysSo) {
    startOnSample("overhead-feeder");
    onDialog([&](QWidget* dialog) {
        for (int i = 0; i < 4; ++i) {
            clickButton("Remove", dialog);
        }
        clickButton("OK", dialog);
    });
    trigger("sectors");
    waitUntilIdle();
    EXPECT_EQ(node("Dairy").sector, "");
    EXPECT_THAT(textOf("remarks"), HasSubstr("no sector"));
    for (const char* const tab : {"Feeders", "Results", "Switches"}) {
        clickTab(tab);
    }
    for (const Qt::Key study : {Qt::Key_F6, Qt::Key_F9, Qt::Key_F11}) {
        press(study);
        waitUntilIdle();
    }
    EXPECT_THAT(textOf("remarks"), HasSubstr("no sector"));
}

TEST_F(Risks, LimitsEndTheCurveAndAreSaved) {
    startOnSample("overhead-feeder");
    onDialog([&](QWidget* dialog) {
        find<QLineEdit>("max_per_feeder", dialog)->setText("3");
        clickButton("OK", dialog);
    });
    click("rules_button");
    waitUntilIdle();
    EXPECT_EQ(study().result()->optimization->optima.size(), 4);
    EXPECT_THAT(textOf("remarks"), HasSubstr("more than 3 switches are impossible"));
    document().saveAs(ui::fromPath(folder / "limited.swplan"));
    start(folder / "limited.swplan");
    EXPECT_EQ(study().settings().rules, (SwitchRules{3, 3}));
    EXPECT_THAT(reportText(), HasSubstr("at most 3 reclosers in series and 3 new switches on a feeder"));
}

TEST_F(Risks, TheFaultViewTellsWhoBlinks) {
    startOnSample("overhead-feeder");
    click(&canvas(), pixelOf("Dairy"));
    EXPECT_THAT(textOf("fault_text"),
                testing::AllOf(HasSubstr("blows a fuse"), HasSubstr("1.5 h"), HasSubstr("every device")));
    click(&canvas(), middleOf("L10"));
    EXPECT_THAT(textOf("fault_text"), HasSubstr("A temporary one clears. Off for a moment"));
}

TEST_F(Risks, PurchasePricesGiveThePaybackAndInstalledReclosersKeepTheirGain) {
    startOnSample("overhead-feeder");
    press(Qt::Key_F9);
    onDialog([&](QWidget* dialog) {
        find<QLineEdit>("lifetime_recloser", dialog)->setText("0");
        clickButton("OK", dialog);
        EXPECT_THAT(errorIn(dialog, "purchase_error"), HasSubstr("lifetime of a recloser"));
        find<QLineEdit>("lifetime_recloser", dialog)->setText("25");
        clickButton("OK", dialog);
    });
    click("purchases_button");
    choose("invest_goal", "Capital");
    waitUntilIdle();
    EXPECT_THAT(textOf("page_answer"), testing::AllOf(HasSubstr("of capital"), HasSubstr("pays back in")));
    EXPECT_THAT(reportText(), HasSubstr("Net present value"));

    const double promised = shown().plan().indices.cost.value();
    press(Qt::Key_I, Qt::ControlModifier);
    EXPECT_NEAR(*indicesWith(*document().tree()).cost, promised, 1e-6);
    EXPECT_GT(std::ranges::count(network().devices, DeviceType::Recloser, &Device::type), 0);
}

}  // namespace
}  // namespace switchplan::test::risks
