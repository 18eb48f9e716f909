#include <QApplication>
#include <QHelpEvent>
#include <QTextDocument>
#include <QToolTip>
#include <QWheelEvent>

#include "core/reliability/evaluation.h"
#include "tests/support/random_network.h"
#include "tests/ui/support/window_fixture.h"

namespace switchplan::test {
namespace {

using testing::HasSubstr;

TEST_F(Window, TheWheelZoomsAtThePointerDraggingPansAndOneKeyFits) {
    start();
    const QPoint fixed = pixelOf("20");
    const QPoint other = pixelOf("Main");
    QWheelEvent wheel(fixed, canvas().mapToGlobal(fixed), {}, {0, 360}, Qt::NoButton, {}, Qt::NoScrollPhase,
                      false);
    QApplication::sendEvent(&canvas(), &wheel);
    EXPECT_LE((pixelOf("20") - fixed).manhattanLength(), 2);
    EXPECT_GT((pixelOf("Main") - fixed).manhattanLength(), 1.9 * (other - fixed).manhattanLength());

    press(Qt::Key_H);
    const QPoint zoomed = pixelOf("20");
    drag({50, 50}, {120, 80});
    EXPECT_EQ(pixelOf("20"), zoomed + QPoint(70, 30));
    press(Qt::Key_F);
    EXPECT_EQ(pixelOf("Main"), other);
}

TEST_F(Window, FindJumpsToAnIdInALargeNetwork) {
    startOn(manyFeeders(10, 300));
    press(Qt::Key_F, Qt::ControlModifier);
    QTest::keyClicks(QApplication::focusWidget(), "N1234");
    press(Qt::Key_Return);
    EXPECT_EQ(idOf(network(), document().selection().single().value()), "n1234");
    EXPECT_LE((pixelOf("n1234") - canvas().drawingArea().center()).manhattanLength(), 2);
    EXPECT_GE(canvas().viewport().scale, 30);
}

TEST_F(Window, SelectingAnElementShowsWhatItsFaultDoes) {
    startOnSample("rbts-bus2");
    study().pickP(0);
    click(&canvas(), middleOf("4"));
    EXPECT_THAT(textOf("fault_text"),
                testing::AllOf(HasSubstr("Dark behind it for 5.0 h:\n211 customers, 1,101 kW"),
                               HasSubstr("Restored after 1.0 h:\n420 customers"),
                               HasSubstr("Back-fed after 1.0 h from Tie 1-2:\n21 customers")));
    const ui::Tints& tints = canvas().scene().tints;
    EXPECT_EQ(tints.tints[tints.nodes[*findNode(network(), "LP7")]].label, "back-fed");
    EXPECT_EQ(tints.nodes[*findNode(network(), "LP9")], 0);
}

TEST_F(Window, ColoursByZoneByOutageAndByShare) {
    startOnSample("paper-figure-1");
    const auto tint_of = [this](const char* id) {
        return canvas().scene().tints.nodes[*findNode(network(), id)];
    };
    const auto& tinted = canvas().scene().tints.lines;
    EXPECT_GE(std::set(tinted.begin(), tinted.end()).size(), 3);

    press(Qt::Key_2, Qt::ControlModifier);
    const std::vector<LoadPoint> loads = evaluate(*document().tree(), shown().plan().switches).load_points;
    const auto [best, worst] = std::ranges::minmax(loads, {}, &LoadPoint::outage_h);
    EXPECT_LT(canvas().scene().tints.nodes[best.node], canvas().scene().tints.nodes[worst.node]);
    press(Qt::Key_3, Qt::ControlModifier);
    EXPECT_GT(tint_of("5"), tint_of("6"));
}

TEST_F(Window, UsersTextStaysTextInTooltipsAndLabels) {
    Network hostile = sampleNetwork("paper-figure-1");
    hostile.nodes[*findNode(hostile, "5")].id = "<b>x</b>";
    startOn(hostile);
    QHelpEvent help(QEvent::ToolTip, pixelOf("<b>x</b>"), canvas().mapToGlobal(pixelOf("<b>x</b>")));
    QApplication::sendEvent(&canvas(), &help);
    QTextDocument tooltip;
    tooltip.setHtml(QToolTip::text());
    EXPECT_THAT(tooltip.toPlainText().toStdString(),
                testing::AllOf(HasSubstr("Load <b>x</b>"), HasSubstr("10 customers, 200 kW")));
    QToolTip::hideText();

    click(&canvas(), pixelOf("<b>x</b>"));
    int naming = 0;
    for (const QLabel* const label : window->findChildren<QLabel*>()) {
        if (label->text().contains("<b>x</b>")) {
            EXPECT_EQ(label->textFormat(), Qt::PlainText);
            ++naming;
        }
    }
    EXPECT_GT(naming, 0);
}

TEST_F(Window, AnOpenLineAlongOtherLinesCanBeSeenAndClicked) {
    Network ringed = sampleNetwork("paper-figure-1");
    const LineIndex tie = addLine(ringed, *findNode(ringed, "8"), *findNode(ringed, "3"));
    setOpen(ringed, {&tie, 1}, Operation::Manual);
    startOn(ringed);
    EXPECT_GT(std::abs(middleOf("L1").y() - pixelOf("7").y()), 15);
    click(&canvas(), (middleOf("L1") + pixelOf("8")) / 2);
    EXPECT_EQ(document().selection(), ElementSet::of(tie));
}

TEST_F(Window, FollowsADarkPalette) {
    start();
    const QPalette usual = QApplication::palette();
    QApplication::setPalette(QPalette(QColor(45, 45, 45)));
    QTest::qWait(1);
    EXPECT_EQ(canvas().grab().toImage().pixelColor(2, 2), ui::Theme::dark().paper);
    EXPECT_EQ(canvas().sceneForExport().tints.tints[1].colour, ui::Theme::light().series[0]);
    QApplication::setPalette(usual);
}

TEST_F(Window, LayingOutAgainIsOneUndoStep) {
    startOnSample("rbts-bus2");
    const Network before = network();
    press(Qt::Key_L, Qt::ControlModifier);
    waitUntil([this] { return document().isModified(); });
    EXPECT_NE(network().nodes, before.nodes);
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(network(), before);
}

}  // namespace
}  // namespace switchplan::test
