#include <QAbstractItemModelTester>
#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QTableView>

#include "tests/ui/support/window_fixture.h"

namespace switchplan::test {
namespace {

using testing::HasSubstr;

constexpr int kLoadColumn = 2;

TEST_F(Window, PastesAColumnOfLoadsAsOneStepOrNotAtAll) {
    startOnSample("paper-figure-1");
    const Network before = network();
    clickTab("Nodes");
    clickCell("nodes", 2, kLoadColumn);
    QApplication::clipboard()->setText("12,5\r\n0\r\n1 200,75\r\n1,250\r\n");
    press(Qt::Key_V, Qt::ControlModifier);
    EXPECT_EQ(node("2").load_kw, 12.5);
    EXPECT_EQ(node("4").load_kw, 1200.75);
    EXPECT_EQ(node("5").load_kw, 1.25);
    EXPECT_EQ(document().undoStack().count(), 1);

    const Network pasted = network();
    QApplication::clipboard()->setText("7\n8\nabout 9\n10\n");
    press(Qt::Key_V, Qt::ControlModifier);
    EXPECT_THAT(textOf("nodes_error"), HasSubstr("Load of node “4”: “about 9” is not a number"));
    QApplication::clipboard()->setText(QString("1\n").repeated(20));
    press(Qt::Key_V, Qt::ControlModifier);
    EXPECT_THAT(textOf("nodes_error"), HasSubstr("does not fit"));
    EXPECT_EQ(network(), pasted);

    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(network(), before);
}

TEST_F(Window, AWholeTableSurvivesCopyAndPaste) {
    Network odd = sampleNetwork("rbts-bus2");
    odd.nodes.back().id = "=1+1";
    odd.lines.back().id = "\"a\tb\"";
    startOn(odd);
    for (const char* const name : {"lines", "nodes"}) {
        clickTab(name[0] == 'l' ? "Lines" : "Nodes");
        clickCell(name, 0, 0);
        press(Qt::Key_A, Qt::ControlModifier);
        press(Qt::Key_C, Qt::ControlModifier);
        press(Qt::Key_V, Qt::ControlModifier);
        EXPECT_EQ(textOf(QString(name) + "_error"), "");
        EXPECT_EQ(document().undoStack().count(), 0);
    }
    EXPECT_THAT(QApplication::clipboard()->text().toStdString(), HasSubstr("\n'=1+1\tLoad\t454\t10\t"));
}

TEST_F(Window, TablesSortFilterEditAndShareTheSelection) {
    startOnSample("paper-figure-1");
    clickTab("Nodes");
    auto* const table = find<QTableView>("nodes");
    QHeaderView* const header = table->horizontalHeader();
    for (int clicks = 0; clicks < 2; ++clicks) {
        click(header->viewport(), {header->sectionViewportPosition(kLoadColumn) + 20, 8});
    }
    clickCell("nodes", 0, 0);
    EXPECT_EQ(idOf(network(), document().selection().single().value()), "5");

    QTest::keyClick(window->windowHandle(), 's');
    QTest::keyClicks(QApplication::focusWidget(), "hop");
    press(Qt::Key_Return);
    waitUntil([this] { return document().isModified(); });
    EXPECT_EQ(node("shop").load_kw, 200);

    click(&canvas(), pixelOf("9"));
    EXPECT_EQ(table->selectionModel()->selectedRows().value(0).data(), "9");
    type("nodes_filter", "supply");
    EXPECT_EQ(table->model()->rowCount(), 2);
}

TEST_F(Window, EveryModelKeepsQtsContractThroughEdits) {
    startOnSample("rbts-bus2");
    for (const QString title : {"Results", "Switches", "Nodes", "Lines"}) {
        clickTab(title);
        QAbstractItemModel* const model = find<QAbstractItemView>(title.toLower())->model();
        const QAbstractItemModelTester tester(model, QAbstractItemModelTester::FailureReportingMode::Fatal);
        const int rows = model->rowCount();
        document().edit("remove", [](Network& edited) { removeElements(edited, {.nodes = {NodeIndex{2}}}); });
        document().undoStack().undo();
        waitUntilIdle();
        EXPECT_GT(rows, 0);
        EXPECT_EQ(model->rowCount(), rows);
    }
}

}  // namespace
}  // namespace switchplan::test
