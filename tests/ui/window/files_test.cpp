#include <QComboBox>
#include <QDir>
#include <QDockWidget>
#include <QDropEvent>
#include <QMimeData>
#include <QStandardPaths>
#include <csignal>

#include "core/base/atomic_file.h"
#include "tests/support/full_disk.h"
#include "tests/ui/support/window_fixture.h"

namespace switchplan::test {
namespace {

using testing::HasSubstr;

class WindowDeathTest : public Window {
protected:
    static QStringList autosaves() {
        return QDir(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/autosave")
            .entryList({"*.swplan"});
    }

    void editAndGetKilled(const std::filesystem::path& file) {
        start(file);
        click(&canvas(), pixelOf("5"));
        type("node_load_kw", "777");
        waitUntil([] { return !autosaves().isEmpty(); });
        std::raise(SIGKILL);
    }
};

TEST_F(WindowDeathTest, TheNextStartOffersTheWorkThatACrashLeft) {
    const std::filesystem::path file =
        ui::toPath(qEnvironmentVariable("SWITCHPLAN_TEST_HOME")) / "work.swplan";
    const std::string saved = contentOf(sourcePath("samples/paper-figure-1.swplan"));
    writeFileAtomically(file, saved);
    EXPECT_EXIT(editAndGetKilled(file), testing::KilledBySignal(SIGKILL), "");
    EXPECT_EQ(contentOf(file), saved);

    start();
    clickButton("Restore", find("recovery_bar"));
    waitUntilIdle();
    EXPECT_EQ(node("5").load_kw, 777);
    EXPECT_TRUE(window->isWindowModified());
    EXPECT_EQ(contentOf(file), saved);

    press(Qt::Key_S, Qt::ControlModifier);
    EXPECT_THAT(contentOf(file), HasSubstr("777"));
    waitUntil([] { return autosaves().isEmpty(); });
    start();
    EXPECT_FALSE(find("recovery_bar")->isVisible());
}

TEST_F(Window, AFailedSaveKeepsTheOldFileAndTheEdits) {
    startOn(sampleNetwork("paper-figure-1"));
    const std::string saved = contentOf(folder / "network.swplan");
    click(&canvas(), pixelOf("5"));
    type("node_load_kw", "777");
    {
        const FullDisk full;
        press(Qt::Key_S, Qt::ControlModifier);
    }
    EXPECT_THAT(dismissMessage(), HasSubstr("cannot be written"));
    EXPECT_EQ(contentOf(folder / "network.swplan"), saved);

    // Not even root can create a file there.
    onFileDialog("/proc/self/elsewhere.swplan");
    press(Qt::Key_S, Qt::ControlModifier | Qt::ShiftModifier);
    EXPECT_THAT(dismissMessage(), HasSubstr("cannot be written"));
    EXPECT_TRUE(window->isWindowModified());

    press(Qt::Key_S, Qt::ControlModifier);
    EXPECT_THAT(contentOf(folder / "network.swplan"), HasSubstr("777"));
}

TEST_F(Window, ClosingAsksAboutUnsavedChangesAndRemembersTheDocks) {
    startOn(sampleNetwork("paper-figure-1"));
    click(&canvas(), pixelOf("5"));
    find<QDockWidget>("selection_dock")->close();
    press(Qt::Key_Delete);
    onDialog([this](QWidget* dialog) { clickButton("Cancel", dialog); });
    press(Qt::Key_Q, Qt::ControlModifier);
    EXPECT_TRUE(window->isVisible());

    onDialog([this](QWidget* dialog) { clickButton("Save", dialog); });
    press(Qt::Key_Q, Qt::ControlModifier);
    EXPECT_FALSE(window->isVisible());
    start(folder / "network.swplan");
    EXPECT_FALSE(findNode(network(), "5"));
    click(&canvas(), pixelOf("1"));
    ASSERT_FALSE(document().selection().empty());
    EXPECT_FALSE(find("selection_dock")->isVisible());
}

TEST_F(Window, OpensByDialogByDropAndFromTheRecentFiles) {
    start();
    onFileDialog(sourcePath("samples/rbts-bus2.swplan"));
    press(Qt::Key_O, Qt::ControlModifier);
    waitUntilIdle();
    EXPECT_EQ(document().title(), "rbts-bus2");

    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(
        ui::fromPath(folder.write("dropped.csv", "from,to,length_km,load_kw\nS,a,1,10\na,b,2,20\n")))});
    QDragEnterEvent enter({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QDropEvent drop({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QCoreApplication::sendEvent(window.get(), &enter);
    QCoreApplication::sendEvent(window.get(), &drop);
    waitUntil([this] { return document().title() == "dropped"; });
    EXPECT_TRUE(document().path().isEmpty()) << "Save must not write over the table";
    EXPECT_TRUE(find("notice_bar")->isVisible());

    find<QMenu>("recent")->popup({});
    pick(ui::fromPath(sourcePath("samples/rbts-bus2.swplan")));
    waitUntilIdle();
    EXPECT_EQ(network().nodes.size(), 37);
}

TEST_F(Window, ATableThatLeavesSomethingOpenBringsUpTheImportDialog) {
    start();
    onDialog([this](QWidget* dialog) {
        find<QComboBox>("load_unit", dialog)->setCurrentText("MW");
        waitUntil([&] { return find("import", dialog)->isEnabled(); });
        click(find("import", dialog), {10, 10});
    });
    window->files().open(ui::fromPath(folder.write("grid.csv", "from,to,P\nS,a,2\na,b,3\n")));
    waitUntil([this] { return document().title() == "grid"; });
    EXPECT_EQ(document().tree()->loadKw(), 5000);
}

TEST_F(Window, ABadFileLeavesTheOpenNetworkAndAnInvalidOneOpens) {
    start();
    window->files().open(
        ui::fromPath(folder.write("bad.swplan", R"({"format": "switchplan", "version": 1, "nodes": [)")));
    EXPECT_THAT(dismissMessage(), HasSubstr("bad.swplan"));
    EXPECT_EQ(network().lines.size(), 77);

    Network looped = sampleNetwork("paper-figure-1");
    addLine(looped, NodeIndex{2}, NodeIndex{4});
    startOn(looped);
    EXPECT_TRUE(find("problems")->isVisible());
    EXPECT_THAT(textOf("remarks"), HasSubstr("cannot be solved"));
}

}  // namespace
}  // namespace switchplan::test
