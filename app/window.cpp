#include "app/window.h"

#include <QApplication>

#include "app/console.h"
#include "core/base/text.h"
#include "ui/common/environment.h"
#include "ui/common/text.h"
#include "ui/window/main_window.h"

namespace switchplan::app {

ExitStatus runWindow(const std::string& file) {
    std::error_code unreadable;
    if (!file.empty() && !std::filesystem::exists(file, unreadable)) {
        printErrors({inQuotes(file) + " is neither a file nor a command. See switchplan --help."});
        return file.find_first_of("./") == std::string::npos ? ExitStatus::WrongUsage : ExitStatus::Refused;
    }
    if (std::ranges::all_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"},
                            qEnvironmentVariableIsEmpty)) {
        printErrors(
            {"There is no display for the window. The commands work without one; see switchplan --help."});
        return ExitStatus::Refused;
    }
    std::string name = "switchplan";
    std::array<char*, 2> arguments{name.data(), nullptr};
    int count = 1;
    const QApplication application(count, arguments.data());
    ui::setUpApplication();
    ui::MainWindow window;
    window.start(ui::fromPath(file));
    return QApplication::exec() == 0 ? ExitStatus::Done : ExitStatus::Refused;
}

}  // namespace switchplan::app
