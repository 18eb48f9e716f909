#include "ui/import/import_dialog.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QSpinBox>
#include <QTabBar>
#include <QTableWidget>
#include <QTest>
#include <QTextEdit>

#include <gmock/gmock.h>

#include "core/io/network_file.h"
#include "core/io/spreadsheet.h"
#include "tests/support/files.h"
#include "tests/support/random_network.h"

namespace switchplan::test {
namespace {

class ImportDialogTest : public testing::Test {
protected:
    void open(const std::string& name, std::string_view content, const ReadOptions& options = {}) {
        dialog = std::make_unique<ui::ImportDialog>(folder.write(name, content), options);
        dialog->show();
        settle();
    }
    void settle() {
        ASSERT_TRUE(QTest::qWaitFor([this] { return !dialog->isBusy(); }, 60'000));
    }

    template <typename Widget>
    Widget& part(const char* name) {
        auto* const found = dialog->findChild<Widget*>(name);
        return found != nullptr ? *found : throw std::logic_error(name);
    }
    bool canImport() { return part<QPushButton>("import").isEnabled(); }
    std::string shown() {
        return (part<QLabel>("headline").text() + '\n' + part<QLabel>("advice").text() + '\n' +
                part<QTextEdit>("details").toPlainText())
            .toStdString();
    }
    QComboBox& meaningBox(int column) {
        return *qobject_cast<QComboBox*>(part<QTableWidget>("preview").cellWidget(0, column));
    }
    void chooseMeaning(int column, const QString& title) {
        meaningBox(column).setCurrentText(title);
        emit meaningBox(column).activated(meaningBox(column).currentIndex());
        settle();
    }

    ScratchFolder folder;
    std::unique_ptr<ui::ImportDialog> dialog;
};

TEST_F(ImportDialogTest, AsksInItsOwnWordsAndAcceptsOnlyWhatReads) {
    open("grid.csv", "from,to,P\nS,a,2\nT,b,3\n");
    EXPECT_FALSE(canImport());
    EXPECT_THAT(shown(), testing::HasSubstr("Choose the unit of the loads"));
    EXPECT_THAT(shown(), testing::HasSubstr("\ngrid.csv: the column \"P\" states no unit,"));
    EXPECT_THAT(shown(), testing::Not(testing::HasSubstr("--")));

    part<QComboBox>("load_unit").setCurrentText("MW");
    settle();
    EXPECT_FALSE(canImport());
    EXPECT_THAT(shown(), testing::HasSubstr("ids of the main supplies"));

    QTest::keyClicks(&part<QLineEdit>("supply"), "S, T");
    settle();
    EXPECT_THAT(shown(), testing::HasSubstr("Load: 5,000 kW"));
    EXPECT_EQ(dialog->options(), (ReadOptions{.supplies = {"S", "T"}, .load_unit = LoadUnit::Mw}));

    part<QDoubleSpinBox>("load_factor").setValue(0.5);
    EXPECT_FALSE(canImport());
    settle();
    EXPECT_THAT(shown(), testing::HasSubstr("Load: 2,500 kW"));
    part<QPushButton>("import").click();
    EXPECT_EQ(dialog->result(), QDialog::Accepted);
}

TEST_F(ImportDialogTest, ColumnsGetTheirMeaningAboveThePreview) {
    open("grid.csv", "Verkko\nAlku,Loppu,Teho (kW)\n<b>S</b>,a --supply,7\n");
    EXPECT_THAT(shown(), testing::HasSubstr("Choose above each column"));
    EXPECT_EQ(part<QTableWidget>("preview").item(3, 0)->text(), "<b>S</b>");
    chooseMeaning(1, "From");
    chooseMeaning(0, "From");
    EXPECT_EQ(meaningBox(1).currentText(), "Not used");
    chooseMeaning(1, "To");
    chooseMeaning(2, "Load");
    EXPECT_TRUE(canImport());
    EXPECT_THAT(shown(), testing::HasSubstr(R"("<b>S</b>" is assumed to be the main supply)"));
    EXPECT_EQ(readNetwork(folder / "grid.csv", dialog->options()).network.nodes.back().load_kw, 7);
}

TEST_F(ImportDialogTest, ASheetCanBeLeftOutWithItsChoices) {
    const auto sheet = [](const std::string& name, double load_kw) {
        return OutputSheet{name, {"from", "to", "load_kw"}, {{"S", "a", load_kw}}};
    };
    open("grid.xlsx", xlsxBytes({sheet("2026", 10), sheet("2030", 14)}));
    EXPECT_THAT(shown(), testing::HasSubstr("Choose which sheets"));
    chooseMeaning(2, "Load");
    part<QCheckBox>("read-sheet").click();
    settle();
    EXPECT_THAT(shown(), testing::HasSubstr("Load: 14"));
    EXPECT_EQ(dialog->options(), ReadOptions{.sheets = {"2030"}});
    part<QTabBar>("sheets").setCurrentIndex(1);
    EXPECT_FALSE(part<QCheckBox>("read-sheet").isEnabled());
}

TEST_F(ImportDialogTest, HeaderRowEncodingAndFurtherFiles) {
    const ReadOptions given{.alt_supplies = {"x,y"},
                            .further_files = {folder.write("more.csv", "from,to\nb,c\n")}};
    open("grid.csv", "from,to\nold,older\nfrom,to\n\xA3,b\nb,\"x,y\"\n", given);
    EXPECT_EQ(part<QLineEdit>("alt_supply").text(), R"("x,y")");
    EXPECT_EQ(part<QTabBar>("sheets").count(), 2);
    dialog->findChild<QListWidget*>()->setCurrentRow(0);
    part<QPushButton>("remove-file").click();
    part<QSpinBox>("header_row").setValue(3);
    part<QComboBox>("encoding").setCurrentText("windows-1250");
    settle();
    EXPECT_EQ(part<QTabBar>("sheets").count(), 1);
    EXPECT_EQ(part<QTableWidget>("preview").item(4, 0)->text(), "Ł");
    EXPECT_THAT(shown(), testing::HasSubstr("Lines: 2 "));
}

TEST_F(ImportDialogTest, AFileWithoutTablesHasNoPreviewAndMayHaveItsLoopsOpened) {
    open("ring.dot", "digraph { S -> a -> b; S -> b }");
    EXPECT_FALSE(part<QTableWidget>("preview").isVisible());
    EXPECT_FALSE(part<QSpinBox>("header_row").isVisible());
    EXPECT_TRUE(canImport());
    EXPECT_THAT(shown(), testing::HasSubstr("closed loop"));
    part<QCheckBox>("open_loops").click();
    settle();
    EXPECT_THAT(shown(), testing::HasSubstr("(1 open)"));
}

TEST_F(ImportDialogTest, ShowsWhyAFileIsRefused) {
    open("grid.csv", "%PDF-1.7");
    EXPECT_FALSE(canImport());
    EXPECT_THAT(shown(), testing::HasSubstr("PDF document"));
}

TEST_F(ImportDialogTest, IsUsableAndCanBeClosedWhileALargeFileIsRead) {
    writeNetwork(chainNetwork(200'000), folder / "large.csv");
    dialog = std::make_unique<ui::ImportDialog>(folder / "large.csv", ReadOptions());
    EXPECT_TRUE(dialog->isBusy());
    EXPECT_FALSE(canImport());
    part<QCheckBox>("open_loops").click();
    EXPECT_TRUE(dialog->options().open_loops);
    dialog.reset();
}

}  // namespace
}  // namespace switchplan::test
