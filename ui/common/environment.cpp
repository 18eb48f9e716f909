#include "ui/common/environment.h"

#include <QApplication>
#include <array>
#include <clocale>

#include "ui/common/icons.h"

namespace switchplan::ui {

void setUpApplication() {
    // C libraries, Graphviz among them, would read and write decimal commas under some locales.
    std::setlocale(LC_NUMERIC, "C");
    QApplication::setOrganizationName("SwitchPlan");
    QApplication::setApplicationName("SwitchPlan");
    QApplication::setApplicationVersion(SWITCHPLAN_VERSION);
    QApplication::setDesktopFileName("switchplan");
    QApplication::setWindowIcon(icon("switchplan"));
}

void ensureApplication() {
    if (QCoreApplication::instance() != nullptr) {
        return;
    }
    static std::array<std::string, 3> words{"switchplan", "-platform", "offscreen"};
    static std::array<char*, 4> arguments{words[0].data(), words[1].data(), words[2].data(), nullptr};
    static int count = words.size();
    qunsetenv("QT_QPA_PLATFORMTHEME");  // A desktop's theme would want its display.
    qputenv("QT_LOGGING_RULES", "default.warning=false");
    // It is never destroyed: Qt's own statics are gone by the time that a static of ours would be.
    new QApplication(count, arguments.data());
    setUpApplication();
}

}  // namespace switchplan::ui
