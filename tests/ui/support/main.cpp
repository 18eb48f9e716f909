#include <QApplication>
#include <QTemporaryDir>

#include <gtest/gtest.h>

#include "ui/common/environment.h"

int main(int argc, char** argv) {
    testing::InitGoogleTest(&argc, argv);
    GTEST_FLAG_SET(death_test_style, "threadsafe");

    // Settings and autosaves go to a folder of the test's own, which a child that is to be killed inherits.
    std::optional<QTemporaryDir> home;
    if (qEnvironmentVariableIsEmpty("SWITCHPLAN_TEST_HOME")) {
        qputenv("SWITCHPLAN_TEST_HOME", home.emplace().path().toLocal8Bit());
    }
    for (const char* const name : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"}) {
        qputenv(name, qgetenv("SWITCHPLAN_TEST_HOME"));
    }
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qunsetenv("QT_QPA_PLATFORMTHEME");

    const QApplication application(argc, argv);
    switchplan::ui::setUpApplication();
    return RUN_ALL_TESTS();
}
