#include "app/input.h"

#include "app/console.h"
#include "app/read_options.h"
#include "core/base/atomic_file.h"
#include "core/base/text.h"
#include "ui/common/text.h"

namespace switchplan::app {

Input::Input(CLI::App& arguments, const std::string& name) {
    arguments.add_option(name, path_, "A network, in any format that SwitchPlan reads")
        ->required()
        ->type_name("");
    addReadOptions(arguments, options_);
}

void Input::load(const Control& control) {
    ReadResult result = readNetwork(path_, options_, control);
    snapshot_ = ui::Snapshot::of(std::move(result.network));
    read_notices_ = std::move(result.notices);
    sources_ = std::move(result.sources);
    printNotices(notices());

    ErrorList errors(printable(path_));
    for (const Problem& problem : snapshot_->problems) {
        if (problem.isError()) {
            errors.add(problem.message);
        }
    }
    if (std::ranges::count(snapshot_->problems, Problem::Kind::Loop, &Problem::kind) > 0) {
        errors.add("--open-loops opens each loop at the line farthest from the supply.");
    }
    errors.throwIfAny();
    control.throwIfStopped();
}

std::vector<std::string> Input::notices() const {
    std::vector<std::string> all = read_notices_;
    for (const Problem& problem : snapshot_->problems) {
        if (!problem.isError()) {
            all.push_back(problem.message);
        }
    }
    return all;
}

QString Input::title() const {
    return ui::toQt(network().settings.name.empty() ? std::filesystem::path(path_).stem().string()
                                                    : network().settings.name);
}

void Input::protectFrom(const std::string& output) const {
    requireNoInput(output, sources_);
}

}  // namespace switchplan::app
