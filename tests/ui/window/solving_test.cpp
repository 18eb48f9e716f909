#include <QClipboard>
#include <QPushButton>
#include <QSlider>
#include <QSpinBox>
#include <QXmlStreamReader>

#include "core/base/text.h"
#include "core/released/optimize.h"
#include "tests/support/process.h"
#include "tests/ui/support/window_fixture.h"
#include "ui/report/picture.h"

namespace switchplan::test {
namespace {

using testing::HasSubstr;

/// The corners of the first polyline in an SVG file that has this many.
QList<QPointF> polylineIn(const std::filesystem::path& svg, qsizetype corners) {
    QXmlStreamReader xml(QByteArray::fromStdString(contentOf(svg)));
    QList<QPointF> found;
    while (xml.readNext() != QXmlStreamReader::EndDocument && !xml.hasError()) {
        const QStringList pairs = xml.attributes().value("points").toString().split(' ', Qt::SkipEmptyParts);
        for (const QString& pair : found.isEmpty() && pairs.size() == corners ? pairs : QStringList()) {
            found.emplace_back(pair.section(',', 0, 0).toDouble(), pair.section(',', 1).toDouble());
        }
    }
    EXPECT_FALSE(xml.hasError());
    return found;
}

TEST_F(Window, StartsOnASolvedSample) {
    start();
    const Optimization expected = optimize(Tree(sampleNetwork("rural-feeder")), {});
    EXPECT_EQ(textOf("answer_caption"), "5 switches, optimal");
    EXPECT_EQ(textOf("answer_value"), readableNumber(expected.value(5)) + " kWh/yr");
    EXPECT_THAT(textOf("status"), HasSubstr("77 lines · 88 admissible positions · solved in"));

    const QImage picture = canvas().grab().toImage();
    ASSERT_EQ(canvas().scene().planned.size(), 5);
    for (const Position position : expected.optima[5].switches) {
        EXPECT_EQ(picture.pixelColor(markOf(positionName(network(), position))), ui::Theme::light().planned);
    }
}

TEST_F(Window, TheSliderTheChartAndTheTableAllPickP) {
    start();
    find("p_slider")->setFocus();
    press(Qt::Key_Right);
    EXPECT_EQ(canvas().scene().planned.size(), 6);

    QTest::qWait(5);
    click(chartView(), chartView()->pixelOf(chartView()->chart().series[0].points[9]));
    EXPECT_EQ(find<QSlider>("p_slider")->value(), 9);

    clickTab("Results");
    EXPECT_EQ(find<QAbstractItemView>("results")->currentIndex().row(), 9);
    clickCell("results", 2, 1);
    EXPECT_EQ(textOf("answer_caption"), "2 switches, optimal");
    clickTab("Switches");
    EXPECT_EQ(find<QAbstractItemView>("switches")->model()->rowCount(), 2);
    clickTab("Chart");
    EXPECT_EQ(chartView()->chart().marked->x, 2);
}

TEST_F(Window, ResultsTellHowFarEachIndexIsFromItsOwnBest) {
    start();
    clickTab("Results");
    const Tree tree(network());
    const double at_aens_optimum = *optimize(tree, {}).optima[4].indices.saidi;
    const double best = optimize(tree, {.index = Index::Saidi}).value(4);
    const QAbstractItemModel* const model = find<QAbstractItemView>("results")->model();
    EXPECT_EQ(model->headerData(3, Qt::Horizontal), "SAIDI (h/yr)");
    EXPECT_EQ(model->index(4, 4).data().toString().toStdString(), readableChange(best, at_aens_optimum));
}

TEST_F(Window, SaysThatSlowSwitchesCannotLowerSaifi) {
    start();
    choose("index", "SAIFI");
    choose("device", "Manual");
    waitUntilIdle();
    onFileDialog(folder / "c.svg");
    press(Qt::Key_E, Qt::ControlModifier);
    EXPECT_THAT(contentOf(folder / "c.svg"),
                testing::AllOf(HasSubstr("cannot lower SAIFI"), testing::Not(HasSubstr("Optimum"))));
    EXPECT_EQ(textOf("answer_caption"), "0 switches, optimal");

    choose("device", "Automatic");
    waitUntilIdle();
    EXPECT_EQ(textOf("answer_caption"), "5 switches, optimal");
}

TEST_F(Window, AWorkerRunThatIsHopelessSaysSoAndStopKeepsWhatIsProven) {
    start();
    type("max_switches", "20");
    choose("method", "ES (");
    waitUntil([this] { return textOf("remarks").find("hopeless") != std::string::npos; });
    EXPECT_EQ(textOf("answer_caption"), "5 switches, out of date");

    click("run_button");
    waitUntil([this] {
        return study().provisional() && study().isCurrent() &&
               study().result()->optimization->optima.size() > 2;
    });
    EXPECT_EQ(canvas().scene().plan_look, ui::Scene::PlanLook::Provisional);
    EXPECT_THAT(textOf("remarks"), HasSubstr("left"));
    click("run_button");
    waitUntilIdle();

    EXPECT_THAT(textOf("remarks"), HasSubstr("Stopped"));
    EXPECT_EQ(shown().state(), ui::ShownPlan::State::Current);
    const Optimization exact = optimize(Tree(network()), {});
    for (const Point point : chartView()->chart().series[0].points) {
        EXPECT_NEAR(point.y, exact.value(static_cast<std::size_t>(point.x)), 1e-6);
    }
}

TEST_F(Window, ExportedChartsHoldTheCurveAndItsText) {
    start();
    const Optimization expected = optimize(Tree(network()), {.max_switches = 12});
    for (const char* const name : {"c.svg", "c.pdf", "c.csv"}) {
        onFileDialog(folder / name);
        press(Qt::Key_E, Qt::ControlModifier);
    }
    const QList<QPointF> drawn = polylineIn(folder / "c.svg", 13);
    ASSERT_EQ(drawn.size(), 13);
    for (std::size_t p = 0; p <= 12; ++p) {
        const double share_drawn =
            (drawn[static_cast<int>(p)].y() - drawn[0].y()) / (drawn[12].y() - drawn[0].y());
        EXPECT_NEAR(share_drawn,
                    (expected.value(p) - expected.value(0)) / (expected.value(12) - expected.value(0)),
                    0.001);
    }
    EXPECT_THAT(pdfText(folder / "c.pdf"),
                HasSubstr("p = 5: " + readableNumber(expected.value(5)) + " kWh/yr"));
    EXPECT_THAT(contentOf(folder / "c.csv"), HasSubstr("\n7," + exactNumber(expected.value(7))));
}

TEST_F(Window, ExportsTheDiagramAndTheReportAndCopiesPictures) {
    start();
    onFileDialog(folder / "d.png");
    onDialog([this](QWidget* dialog) {
        find<QSpinBox>("picture_width", dialog)->setValue(1000);
        clickButton("OK", dialog);
    });
    press(Qt::Key_E, Qt::ControlModifier | Qt::ShiftModifier);
    const QImage picture(ui::fromPath(folder / "d.png"));
    ASSERT_EQ(picture.width(), 1000);
    const auto* const pixels = reinterpret_cast<const QRgb*>(picture.constBits());
    EXPECT_GT(std::count(pixels, pixels + picture.sizeInBytes() / 4, ui::Theme::light().planned.rgb()), 500);

    onFileDialog(folder / "r.pdf");
    press(Qt::Key_R, Qt::ControlModifier);
    EXPECT_THAT(pdfText(folder / "r.pdf"), HasSubstr("With 5 switches (automatic)"));

    find<QAction>("copy_chart")->trigger();
    EXPECT_EQ(QGuiApplication::clipboard()->image().size(), QSize(1600, 1000));
}

TEST_F(Window, EveryActionHasATooltipAndItsOwnShortcut) {
    start();
    std::set<QString> shortcuts;
    for (const QMenu* const menu : window->findChildren<QMenu*>()) {
        for (const QAction* const action : menu->actions()) {
            EXPECT_TRUE(action->isSeparator() || action->menu() != nullptr || !action->statusTip().isEmpty())
                << action->text().toStdString();
            EXPECT_TRUE(action->shortcut().isEmpty() ||
                        shortcuts.insert(action->shortcut().toString()).second)
                << action->text().toStdString();
        }
    }
    EXPECT_GT(shortcuts.size(), 30);
    EXPECT_LE(window->minimumSizeHint().width(), 1366);
    EXPECT_LE(window->minimumSizeHint().height(), 700);
}

}  // namespace
}  // namespace switchplan::test
