#include <QLineEdit>
#include <QSlider>
#include <QTableWidget>

#include "core/study/run.h"
#include "tests/ui/support/window_fixture.h"

namespace switchplan::test::programme_window {
namespace {

using testing::AllOf;
using testing::HasSubstr;

class Programme : public Window {
protected:
    void ask(const QString& budgets) {
        startOnSample("five-year-programme");
        find<QAction>("programme")->trigger();
        waitUntilIdle();
        type("budgets", budgets);
        waitUntilIdle();
    }
    const Request& request() { return *findStudy(document().planning(), kProgrammeStudy); }
};

TEST_F(Programme, ShowsTheLibrarysPlanYearByYear) {
    ask("2 x 45000");
    ASSERT_EQ(request().budgets, (std::vector<double>{45'000, 45'000}));
    const Result expected = run(document().networkToSave(), request());
    EXPECT_EQ(shown().plan().plan, expected.plan);
    EXPECT_EQ(canvas().scene().planned, expected.switches);
    EXPECT_EQ(canvas().scene().snapshot->hardened.size(), expected.plan.projects.size());
    EXPECT_EQ(canvas().scene().moves.size(), expected.built->moved_away.size());

    find<QSlider>("year_slider")->setValue(1);
    EXPECT_EQ(shown().plan().indices.aens, expected.years.front().indices.aens);
    EXPECT_EQ(canvas().scene().planned.size(), expected.plan.until(1).switches.size());
    EXPECT_THAT(reportText(), AllOf(HasSubstr("over 2 years"), HasSubstr("Year 2: "),
                                    HasSubstr("Coordinates"), HasSubstr("How sure")));
    find<QSlider>("year_slider")->setValue(0);
    EXPECT_TRUE(canvas().scene().planned.empty());
}

TEST_F(Programme, ABanSaysWhatItCostsAndCanBeUndone) {
    ask("60000");
    const Result free = shown().plan();
    choose("page_view", "Work");
    const auto move = std::ranges::find(free.actions, PlanAction::Kind::Move,
                                        [](const Result::Work& work) { return work.action.kind; });
    ASSERT_NE(move, free.actions.end());
    clickCell("page_table", static_cast<int>(move - free.actions.begin()), 1);
    click("ban_button");
    waitUntilIdle();
    EXPECT_THAT(request().banned, testing::ElementsAre(move->action));
    EXPECT_GT(shown().plan().value, free.value);
    EXPECT_THAT(textOf("page_answer"), HasSubstr("banned work raises AENS"));
    document().undoStack().undo();
    waitUntilIdle();
    EXPECT_EQ(shown().plan().plan, free.plan);
}

TEST_F(Programme, ALimitThatCannotBeMetIsNamed) {
    ask("20000");
    onDialog([&](QWidget* dialog) {
        clickButton("OK", dialog);
        EXPECT_THAT(find<QLabel>("limits_error", dialog)->text().toStdString(), HasSubstr("needs a figure"));
        find<QLineEdit>("limit_most", dialog)->setText("0,5");
        clickButton("OK", dialog);
    });
    click("limits_button");
    waitUntilIdle();
    EXPECT_EQ(shown().plan().status, Result::Status::Infeasible);
    EXPECT_THAT(textOf("page_answer"),
                AllOf(HasSubstr("SAIDI of the system"), HasSubstr("The best that can be reached")));
}

TEST_F(Programme, TheCatalogueRefusesABadProjectAndIsOneUndoStep) {
    startOnSample("five-year-programme");
    const NetworkSettings before = document().settingsToSave();
    onDialog([&](QWidget* dialog) {
        QTableWidgetItem* const lines = find<QTableWidget>("catalogue_4", dialog)->item(0, 2);
        lines->setText("N6-N7; S1-S2");
        clickButton("OK", dialog);
        EXPECT_THAT(find<QLabel>("catalogue_error", dialog)->text().toStdString(),
                    HasSubstr("not connected"));
        lines->setText("N6-N7");
        find<QTableWidget>("catalogue_1", dialog)->item(0, 1)->setText("31000");
        clickButton("OK", dialog);
    });
    find<QAction>("catalogue")->trigger();
    EXPECT_EQ(network().settings.projects.front().lines.size(), 1);
    EXPECT_EQ(network().settings.sites, before.sites);
    EXPECT_EQ(document().planning().catalogue.pricing.purchases.at(Operation::Recloser).price, 31'000);
    document().undoStack().undo();
    EXPECT_EQ(document().settingsToSave(), before);
}

}  // namespace
}  // namespace switchplan::test::programme_window
