#include "app/input.h"

#include <fmt/format.h>

#include "app/console.h"
#include "app/read_options.h"
#include "core/base/atomic_file.h"
#include "core/io/catalogue_file.h"
#include "core/network/grid.h"
#include "core/study/run.h"
#include "core/study/search/plan_search.h"

namespace switchplan::app {

Input::Input(CLI::App& arguments, unsigned groups, RequestOptions::Defaults defaults, const std::string& name)
    : request_options_(arguments, groups, defaults), has_scope_((groups & RequestOptions::Feeders) != 0) {
    arguments.add_option(name, path_, "A network, in any format that SwitchPlan reads")
        ->required()
        ->type_name("");
    if ((groups & RequestOptions::Flow) != 0) {
        addFigure(arguments, "--peak-factor", peak_factor_, "Multiplies the loads in the power flow");
    }
    if ((groups & RequestOptions::Proposals) != 0) {
        arguments.add_option("--candidates", candidates_path_, "A table of ties that could be built")
            ->type_name("FILE");
    }
    if ((groups & RequestOptions::Money) != 0) {
        arguments
            .add_option("--catalogue", catalogue_paths_,
                        "A spreadsheet of devices, measures, sites or projects. May be repeated.")
            ->type_name("FILE")
            ->allow_extra_args(false);
    }
    addReadOptions(arguments, options_);
}

ReadResult Input::read(const Control& control) const {
    ReadResult result = readNetwork(path_, options_, control);
    if (!candidates_path_.empty()) {
        ReadResult added = withCandidatesOf(candidates_path_, std::move(result.network),
                                            {.assumed_tie = options_.assumed_tie,
                                             .length_unit = options_.length_unit,
                                             .decimal_mark = options_.decimal_mark},
                                            control);
        result.network = std::move(added.network);
        merge(result.diagnostics, added.diagnostics);
        std::ranges::move(added.sources, std::back_inserter(result.sources));
    }
    NetworkSettings& settings = result.network.settings;
    for (const std::string& path : catalogue_paths_) {
        PriceList prices{settings.planning.catalogue, settings.sites, settings.projects};
        merge(result.diagnostics, readPriceList(path, prices));
        std::tie(settings.planning.catalogue, settings.sites, settings.projects) =
            std::tie(prices.catalogue, prices.sites, prices.projects);
        result.sources.emplace_back(path);
    }
    std::ranges::move(request_options_.files(), std::back_inserter(result.sources));
    return result;
}

void Input::load(const Control& control, const std::function<void(ShownStudy&)>& adjust) {
    ReadResult result = read(control);
    tables_ = std::move(result.tables);
    account_ = std::move(result.account);
    sources_ = std::move(result.sources);
    NetworkSettings& settings = result.network.settings;
    Planning planning = settings.planning;
    request_options_.flags().tie_type = options_.assumed_tie;
    asked_ = request_options_.resolve(settings, planning);
    if (adjust) {
        adjust(asked_);
    }
    settings.flow = flowFor(asked_.request, settings.flow);
    settings.flow.peak_factor = peak_factor_.value_or(settings.flow.peak_factor);

    const bool is_released = request_options_.hasReleasedDefaults();
    const SnapshotPtr snapshot = (result.is_native || is_released ? Snapshot::of : Snapshot::ofImport)(
        std::move(result.network), asked_.request.feeders);
    const Diagnostics of_import =
        is_released ? result.diagnostics : importDiagnostics(snapshot->network, result.diagnostics);
    requireValid(*snapshot, of_import);
    study_ = prepare(snapshot, planning, asked_.request, of_import, control);
    if (is_released && has_scope_) {
        merge(study_.diagnostics, differencesFromWindow(result.is_native));
    }
    for (const Problem& problem : snapshot->problems) {
        using enum Problem::Kind;
        if (!tells_of_failure_data_ &&
            (problem.kind == StandIn || problem.kind == DoubtfulFit || problem.kind == Records ||
             problem.code == "manual_switching_too_slow")) {
            std::erase(study_.diagnostics, diagnosticOf(problem, network()));
        }
    }
    tell(study_.diagnostics);
    control.throwIfStopped();
}

void Input::requireValid(const Snapshot& snapshot, const Diagnostics& of_import) {
    ErrorList errors(printable(path_));
    for (const Diagnostic& error : errorsOf(snapshot)) {
        errors.add(error);
    }
    if (std::ranges::count(snapshot.problems, Problem::Kind::Loop, &Problem::kind) > 0) {
        errors.add("--open-loops opens each loop at the line farthest from the supply.");
    }
    if (!errors.empty()) {
        tell(diagnosticsOf(snapshot, of_import));
    }
    errors.throwIfAny();
}

Diagnostics Input::differencesFromWindow(bool is_native) const {
    const NetworkSettings& settings = network().settings;
    Diagnostics notices;
    if (!is_native && !settings.flow.is_on && (!tree().ties().empty() || !settings.candidate_ties.empty()) &&
        hasElectricalData(network())) {
        notices.push_back(
            {.code = "electrical_check_off",
             .text = "This command leaves the electrical check off. The window and the command run turn it "
                     "on for an imported file, so their figures may differ.",
             .remedy = Remedy{"To get theirs",
                              {{Setting::MinVoltage, exactNumber(settings.flow.min_voltage_pu)}}}});
    }
    if (!settings.planning.feeders.empty() && asked_.request.feeders.empty()) {
        notices.push_back(
            {"saved_feeders_unused", Severity::Notice,
             fmt::format("This command studies all feeders. The window and the command run study only {}.",
                         quotedList(settings.planning.feeders))});
    }
    return notices;
}

Result Input::givenPlan(const std::vector<NamedSwitch>& further) {
    Plan plan = asked_.plan.value_or(Plan());
    plan.switches.insert(plan.switches.end(), further.begin(), further.end());
    Result result = assess(study_, plan);
    // A kept plan outlives edits, but a file that names what is not there is for another network.
    ErrorList errors(plan.name);
    for (Diagnostic missing : result.diagnostics) {
        if ((missing.code == kSwitchMissing || missing.code == kTieMissing ||
             missing.code == kProjectMissing) &&
            request_options_.hasPlanFile()) {
            missing.severity = Severity::Error;
            missing.text += " Correct the plan, or give the network that it was made for.";
            errors.add(missing);
        }
    }
    errors.throwIfAny();
    tell(result.diagnostics);
    return result;
}

Result Input::plan(const Resources& resources) {
    if (asked_.plan) {
        return givenPlan();
    }
    const OptimizeObserver observer{
        .on_start = [this](const Optimization& start) { tell(start.status.diagnostics); },
        .on_search_progress =
            [](const SearchProgress& progress) {
                showProgress(
                    progress.visited / progress.total,
                    fmt::format("p = {}, {} a second, {} left", progress.best_so_far.p(),
                                readableCount(progress.rate()), readableDuration(progress.secondsLeft())));
            }};
    Resources own = resources;
    own.control = study_.request.method == Method::Exact ? own.control : Control{own.control.stop};
    Result result = run(study_, own, observer);
    // Releases 1 and 2 place exactly p switches, also where fewer do as well.
    const bool takes_last = request_options_.hasReleasedDefaults() && countsSwitches(study_.request) &&
                            result.outcome.isComplete() && !result.search->optima.empty();
    const std::optional<std::size_t> point = takes_last ? result.search->optima.size() - 1 : asked_.point;
    if (point && point != result.point) {
        result = resultAt(study_, result.search, point);
    }
    tell(result.diagnostics);
    return result;
}

void Input::tell(const Diagnostics& diagnostics) {
    const auto known = std::ssize(told_);
    merge(told_, diagnostics);
    printDiagnostics({told_.begin() + known, told_.end()});
}

std::string Input::title() const {
    return network().settings.name.empty() ? std::filesystem::path(path_).stem().string()
                                           : network().settings.name;
}

void Input::protectFrom(const std::string& output) const {
    requireNoInput(output, sources_);
}

}  // namespace switchplan::app
