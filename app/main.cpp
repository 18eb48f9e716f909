#include <csignal>

#include "app/console.h"
#include "app/interrupt.h"
#include "app/window.h"
#include "core/base/error.h"
#include "core/base/large_memory.h"

namespace switchplan::app {
namespace {

ExitStatus runProgram(int argc, char** argv) {
    CLI::App program(
        "Finds where sectionalizing switches do the most for a distribution network.\nWithout a command it "
        "opens the window.",
        "switchplan");
    program.set_version_flag("--version", "switchplan " SWITCHPLAN_VERSION);
    program.require_subcommand(0, 1);
    program.get_formatter()->label("SUBCOMMAND", "COMMAND");
    const std::vector<std::unique_ptr<Command>> commands = CommandEntry::makeAll(program);
    std::string file;
    program.add_option("FILE", file, "A network to open in the window")->type_name("");
    program.footer("Run switchplan COMMAND --help for a command's options.");

    try {
        program.parse(argc, argv);
    } catch (const CLI::Success& request) {
        std::ostringstream text;
        program.exit(request, text);
        printResult(text.str());
        return ExitStatus::Done;
    }

    const auto chosen = std::ranges::find_if(commands, &Command::wasChosen);
    if (chosen == commands.end()) {
        return runWindow(file);
    }
    if (!file.empty()) {
        printErrors({"The command comes first, then its file (see --help)"});
        return ExitStatus::WrongUsage;
    }
    const Control control{stopOnInterrupt(), [](double share) { showProgress(share); }};
    const ExitStatus status = (*chosen)->run(control);
    return status == ExitStatus::Done && control.stop.stop_requested() ? ExitStatus::Interrupted : status;
}

ExitStatus runReportingFailures(int argc, char** argv) {
    try {
        return runProgram(argc, argv);
    } catch (const CLI::ParseError& error) {
        printErrors({std::string(error.what()) + " (see --help)"});
        return ExitStatus::WrongUsage;
    } catch (const Stopped&) {
        printNotices({"Interrupted."});
        return ExitStatus::Interrupted;
    } catch (const Error& error) {
        printDiagnostics(error.diagnostics());
    } catch (const std::bad_alloc&) {
        printErrors({"The computer's memory ran out. Use a smaller network, or ask for fewer switches."});
    } catch (const std::exception& error) {
        printErrors({error.what()});
    }
    return ExitStatus::Refused;
}

}  // namespace
}  // namespace switchplan::app

int main(int argc, char** argv) {
    // A closed pipe or a file size limit then fails the write, which is reported, rather than killing the
    // program.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    switchplan::keepFreedMemory();
    return static_cast<int>(switchplan::app::runReportingFailures(argc, argv));
}
