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

OffscreenApplication::OffscreenApplication() {
    if (QCoreApplication::instance() != nullptr) {
        return;
    }
    static std::string name = "switchplan";
    static std::array<char*, 2> arguments{name.data(), nullptr};
    static int count = 1;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qunsetenv("QT_QPA_PLATFORMTHEME");  // A desktop's theme would want its display.
    qputenv("QT_LOGGING_RULES", "default.warning=false");
    own_ = std::make_unique<QApplication>(count, arguments.data());
    setUpApplication();
}

OffscreenApplication::~OffscreenApplication() = default;

}  // namespace switchplan::ui
