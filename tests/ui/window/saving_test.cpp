#include <QApplication>
#include <QCheckBox>
#include <QDir>
#include <QDoubleSpinBox>
#include <QStandardPaths>
#include <QTabWidget>

#include "core/base/atomic_file.h"
#include "tests/ui/support/window_fixture.h"

namespace switchplan::test {
namespace {

using testing::HasSubstr;

double savedLoad(const std::filesystem::path& file, std::string_view id) {
    const Network saved = readNetwork(file).network;
    return saved.nodes[findNode(saved, id).value()].load_kw;
}

TEST_F(Window, SavingTakesInWhatIsBeingTypedAnywhere) {
    startOn(sampleNetwork("paper-figure-1"));
    const std::filesystem::path file = folder / "network.swplan";
    click(&canvas(), pixelOf("5"));
    startTyping("node_load_kw", "777");
    press(Qt::Key_S, Qt::ControlModifier);
    EXPECT_EQ(savedLoad(file, "5"), 777);

    clickTab("Nodes");
    clickCell("nodes", static_cast<int>(findNode(network(), "5").value()), 2);
    for (const Qt::Key digit : {Qt::Key_4, Qt::Key_2}) {
        press(digit);
    }
    press(Qt::Key_S, Qt::ControlModifier);
    EXPECT_EQ(savedLoad(file, "5"), 42);

    startTyping("max_switches", "3");
    press(Qt::Key_S, Qt::ControlModifier);
    EXPECT_EQ(readNetwork(file).network.settings.study->settings.max_switches, 3);
    EXPECT_FALSE(window->isWindowModified());
}

TEST_F(Window, ClosingRunningAndExportingTakeInWhatIsBeingTyped) {
    startOn(sampleNetwork("paper-figure-1"));
    click(&canvas(), pixelOf("5"));
    startTyping("node_load_kw", "777");
    onDialog([this](QWidget* dialog) { clickButton("Cancel", dialog); });
    press(Qt::Key_Q, Qt::ControlModifier);
    EXPECT_TRUE(window->isVisible());

    startTyping("node_load_kw", "888");
    press(Qt::Key_F5);
    EXPECT_EQ(node("5").load_kw, 888);

    startTyping("node_load_kw", "9999");
    const std::string report = reportText();
    EXPECT_EQ(node("5").load_kw, 9999);
    EXPECT_THAT(report, HasSubstr(textOf("answer_value")));
}

TEST_F(Window, ARefusedValueStopsTheSaveAndSaysWhy) {
    startOn(sampleNetwork("paper-figure-1"));
    const std::string before = contentOf(folder / "network.swplan");
    click(&canvas(), pixelOf("5"));
    startTyping("node_load_kw", "much");
    press(Qt::Key_S, Qt::ControlModifier);
    EXPECT_THAT(textOf("selection_error"), HasSubstr("much"));
    EXPECT_EQ(contentOf(folder / "network.swplan"), before);
}

TEST_F(Window, SaveAsksBeforeItOverwritesWhatChangedOnDisk) {
    startOn(sampleNetwork("paper-figure-1"));
    const std::filesystem::path file = folder / "network.swplan";
    click(&canvas(), pixelOf("5"));
    type("node_load_kw", "777");
    const std::string theirs = contentOf(file) + "\n";
    writeFileAtomically(file, theirs);
    onDialog([this](QWidget* dialog) { clickButton("Cancel", dialog); });
    press(Qt::Key_S, Qt::ControlModifier);
    EXPECT_EQ(contentOf(file), theirs);
    EXPECT_TRUE(window->isWindowModified());

    onDialog([this](QWidget* dialog) { clickButton("Overwrite", dialog); });
    press(Qt::Key_S, Qt::ControlModifier);
    EXPECT_EQ(savedLoad(file, "5"), 777);
    type("node_load_kw", "778");
    press(Qt::Key_S, Qt::ControlModifier);
    EXPECT_EQ(savedLoad(file, "5"), 778);
}

TEST_F(Window, PricesTrialsCurvesAndStudiesAreSavedAndDoNotCarryOver) {
    startOn(sampleNetwork("rbts-bus2-no-switches"));
    press(Qt::Key_F9);
    EXPECT_FALSE(window->isWindowModified());
    type("price_manual", "123");
    click("offer_remote");
    choose("invest_goal", "Budget");
    type("amount", "700");
    press(Qt::Key_F8);
    type("tradeoff_count", "3");
    waitUntilIdle();
    press(Qt::Key_K, Qt::ControlModifier);
    const Position tried = canvas().scene().admissible.at(3);
    shown().toggleTrial(tried);
    EXPECT_TRUE(window->isWindowModified());
    press(Qt::Key_S, Qt::ControlModifier);

    onFileDialog(sourcePath("samples/rbts-bus2.swplan"));
    press(Qt::Key_O, Qt::ControlModifier);
    waitUntilIdle();
    EXPECT_TRUE(shown().trials().empty());
    EXPECT_EQ(chartView()->chart().series.size(), 1);
    EXPECT_EQ(window->findChild<QWidget*>("tradeoff_count"), nullptr);
    press(Qt::Key_F9);
    EXPECT_EQ(find<QDoubleSpinBox>("price_manual")->value(), 400);

    start(folder / "network.swplan");
    EXPECT_EQ(shown().plan().switches, (std::vector<Switch>{{tried, Operation::Manual}}));
    EXPECT_EQ(chartView()->chart().series.size(), 2);
    EXPECT_EQ(find<QDoubleSpinBox>("tradeoff_count")->value(), 3);
    clickTab("Invest");
    waitUntilIdle();
    EXPECT_FALSE(find<QCheckBox>("offer_remote")->isChecked());
    EXPECT_THAT(textOf("page_answer"), HasSubstr("Buy 5 manual, for 615.0 a year."));
    EXPECT_FALSE(window->isWindowModified());
}

TEST_F(Window, LayingOutKeepsTheMapAndBothDrawingsFollowEdits) {
    Network mapped = sampleNetwork("rural-feeder");
    for (Node& each : mapped.nodes) {
        each.location = Point{7.8 + each.location->x / 1e5, 48.4 + each.location->y / 1e5};
    }
    startOn(mapped);
    const auto is_all_in_view = [this] {
        return std::ranges::all_of(
            network().nodes, [this](const Node& each) { return canvas().rect().contains(pixelOf(each.id)); });
    };
    press(Qt::Key_L, Qt::ControlModifier);
    waitUntil([this] { return document().showsSchematic(); });
    EXPECT_TRUE(is_all_in_view());
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_FALSE(document().showsSchematic());
    EXPECT_TRUE(is_all_in_view());
    press(Qt::Key_Y, Qt::ControlModifier);

    const Point before = node("2").schematic.value();
    drag(pixelOf("2"), pixelOf("2") + QPoint(0, 30));
    EXPECT_NE(node("2").schematic, before);
    press(Qt::Key_D);
    drag(pixelOf("2"), pixelOf("2") + QPoint(15, 15));
    press(Qt::Key_S, Qt::ControlModifier);

    start(folder / "network.swplan");
    EXPECT_TRUE(document().showsSchematic());
    ASSERT_EQ(network().nodes.size(), mapped.nodes.size() + 1);
    EXPECT_TRUE(std::ranges::equal(mapped.nodes, std::span(network().nodes).first(mapped.nodes.size()), {},
                                   &Node::location, &Node::location));
    EXPECT_NEAR(network().nodes.back().location->x, node("2").location->x, 0.01);
    press(Qt::Key_M);
    EXPECT_FALSE(document().showsSchematic());
    EXPECT_TRUE(is_all_in_view());
}

TEST_F(Window, AnAutosaveOfRelease1OpensWhole) {
    const QString autosaves =
        QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/autosave";
    QDir().mkpath(autosaves);
    const std::filesystem::path frozen = sourcePath("tests/cases/format/version-1.swplan");
    const std::filesystem::path original = folder.write("work.swplan", "earlier work");
    writeFileAtomically(ui::toPath(autosaves) / "a1.origin",
                        R"({"path": ")" + original.string() + R"(", "title": "work"})");
    writeFileAtomically(ui::toPath(autosaves) / "a1.swplan", contentOf(frozen));
    start();
    clickButton("Restore", find("recovery_bar"));
    waitUntilIdle();
    press(Qt::Key_S, Qt::ControlModifier);

    Network saved = readNetwork(original).network;
    const Network expected = readNetwork(frozen).network;
    for (const NodeIndex index : expected.nodes.indices()) {
        saved.nodes[index].location =
            expected.nodes[index].location ? saved.nodes[index].location : std::nullopt;
    }
    EXPECT_EQ(saved, expected);
}

}  // namespace
}  // namespace switchplan::test
