#pragma once

#include <memory>

#include <CLI/CLI.hpp>

#include "core/base/control.h"

namespace switchplan::app {

enum class ExitStatus : int { Done = 0, Refused = 1, WrongUsage = 2, Interrupted = 130 };

/// A subcommand. Its constructor declares its arguments, and run() finds them filled in.
class Command {
public:
    Command(CLI::App& program, const std::string& name, const std::string& description)
        : arguments_(program.add_subcommand(name, description)) {}
    Command(const Command&) = delete;
    Command& operator=(const Command&) = delete;
    virtual ~Command() = default;

    bool wasChosen() const { return arguments_->parsed(); }
    /// Throws Error or Stopped.
    virtual ExitStatus run(const Control& control) = 0;

protected:
    CLI::App& arguments() const { return *arguments_; }

private:
    CLI::App* arguments_;
};

std::unique_ptr<Command> makeCheckCommand(CLI::App& program);
std::unique_ptr<Command> makeEvaluateCommand(CLI::App& program);
std::unique_ptr<Command> makeOptimizeCommand(CLI::App& program);
std::unique_ptr<Command> makeExplainCommand(CLI::App& program);
std::unique_ptr<Command> makeCompareCommand(CLI::App& program);
std::unique_ptr<Command> makeTradeoffCommand(CLI::App& program);
std::unique_ptr<Command> makeInvestCommand(CLI::App& program);
std::unique_ptr<Command> makeTable1Command(CLI::App& program);
std::unique_ptr<Command> makeReportCommand(CLI::App& program);
std::unique_ptr<Command> makeConvertCommand(CLI::App& program);

}  // namespace switchplan::app
