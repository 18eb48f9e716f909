#include <QAbstractButton>
#include <QListWidget>

#include "tests/ui/support/window_fixture.h"
#include "ui/window/failure_data_bar.h"

namespace switchplan::test {
namespace {

TEST_F(Window, AnImportAsksOnceWhatStandsInAndTheChoiceCanBeChanged) {
    start(folder.write("grid.csv", "from,to,length_km,load_kw\nS,a,4,100\na,b,6,100\n"));
    auto* const bar = find<ui::FailureDataBar>("failure_data_bar");
    ASSERT_TRUE(bar->isVisible());
    waitUntil([&] { return !bar->isBusy(); });
    EXPECT_THAT(find<QAbstractButton>("failure_data_cable")->text().toStdString(),
                testing::AllOf(testing::HasSubstr("SAIFI 0.4"), testing::HasSubstr("SAIDI 12")));
    EXPECT_THAT(textOf("answer_stand_in"), testing::HasSubstr("paper"));

    click("failure_data_overhead");
    click("failure_data_done");
    waitUntilIdle();
    EXPECT_FALSE(bar->isVisible());
    EXPECT_NEAR(study().result()->optimization->value(0), 0.65 * 5 * 200, 1e-9);
    EXPECT_THAT(textOf("answer_stand_in"), testing::HasSubstr("overhead"));

    document().saveAs(ui::fromPath(folder / "grid.swplan"));
    start(folder / "grid.swplan");
    EXPECT_FALSE(find("failure_data_bar")->isVisible());
    click("change_failure_data_button");
    click("failure_data_cable");
    EXPECT_EQ(network().settings.defaults.line_repair_h, 30);
    document().undoStack().undo();
    EXPECT_TRUE(find<QAbstractButton>("failure_data_overhead")->isChecked());
}

TEST_F(Window, WarningsStandBesideTheFigureForAsLongAsTheyHold) {
    start(folder.write("grid.csv", "from,to,length_km,load_kw,failure_rate,repair_h\nS,a,4,100,0.1,240\n"));
    EXPECT_FALSE(find("failure_data_bar")->isVisible());
    EXPECT_THAT(textOf("answer_warnings"), testing::HasSubstr("repair time"));
    click("show_warnings_button");
    const auto* const problems = find<QListWidget>("problems");
    EXPECT_TRUE(problems->isVisible());
    for (int row = 0; row < problems->count(); ++row) {
        EXPECT_FALSE(problems->item(row)->text().contains("--")) << row;
    }
    document().edit("Mend", [](Network& edited) { edited.lines.front().repair_h = 4; });
    EXPECT_FALSE(find("answer_warnings")->isVisible());
}

}  // namespace
}  // namespace switchplan::test
