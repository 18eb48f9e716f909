#include "app/input.h"

#include <fmt/format.h>

#include "app/console.h"
#include "app/options.h"
#include "app/read_options.h"
#include "core/base/atomic_file.h"
#include "core/base/text.h"
#include "core/network/candidates.h"
#include "core/network/feeders.h"
#include "core/study/tie_proposals.h"

namespace switchplan::app {

Input::Input(CLI::App& arguments, const std::string& name) {
    arguments.add_option(name, path_, "A network, in any format that SwitchPlan reads")
        ->required()
        ->type_name("");
    addReadOptions(arguments, options_);
}

void Input::offerStudyScope(CLI::App& arguments) {
    arguments
        .add_option(
            "--feeder", feeders_,
            "Study only the feeder that starts with this line; the others still back-feed. May be repeated.")
        ->type_name("ID")
        ->allow_extra_args(false);
    offerFlow(arguments);
}

void Input::offerFlow(CLI::App& arguments) {
    addFigure(arguments, "--min-voltage", min_voltage_pu_,
              "Count only back-feeds that keep this voltage in per unit, and overload no line")
        ->check(CLI::Range(0.0, limits::kHighestPu).description(""));
    addFigure(arguments, "--peak-factor", peak_factor_, "Multiplies the loads in the power flow");
}

void Input::offerCandidates(CLI::App& arguments) {
    constexpr std::size_t kMostProposals = 1000;
    arguments.add_option("--candidates", candidates_path_, "A table of ties that could be built")
        ->type_name("FILE");
    CLI::Option* const propose =
        addCount(arguments, "--propose-ties", proposals_,
                 "Add so many candidates between nodes that lie near each other", kMostProposals);
    addFigure(arguments, "--tie-price", price_per_km_, "What a proposed tie costs, per km and year")
        ->needs(propose);
}

void Input::applyFlowOptions(FlowSettings& flow) const {
    flow.is_on |= min_voltage_pu_.has_value();
    flow.min_voltage_pu = min_voltage_pu_.value_or(flow.min_voltage_pu);
    flow.peak_factor = peak_factor_.value_or(flow.peak_factor);
}

void Input::addCandidates(ReadResult& result, const Control& control) const {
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
    if (proposals_ == 0) {
        return;
    }
    const std::size_t found = proposeTies(result.network, Tree(result.network),
                                          {proposals_, price_per_km_.value_or(0), options_.assumed_tie});
    for (const CandidateTie& tie : std::span(result.network.settings.candidate_ties).last(found)) {
        result.diagnostics.push_back({"tie_proposed", Severity::Notice,
                                      fmt::format("Proposed: {} {}, {} km.", inQuotes(tie.id()),
                                                  courseOf(tie), exactNumber(tie.line.length_km))});
    }
    if (found < proposals_) {
        result.diagnostics.push_back(
            {"no_further_tie", Severity::Notice, "No further tie would give any load a second supply."});
    }
}

void Input::load(const Control& control) {
    ReadResult result = readNetwork(path_, options_, control);
    applyFlowOptions(result.network.settings.flow);
    addCandidates(result, control);
    snapshot_ = Snapshot::of(std::move(result.network), feeders_);
    read_diagnostics_ = std::move(result.diagnostics);
    tables_ = std::move(result.tables);
    sources_ = std::move(result.sources);
    printDiagnostics(diagnostics());

    ErrorList errors(printable(path_));
    for (const Diagnostic& error : errorsOf(*snapshot_)) {
        errors.add(error);
    }
    if (std::ranges::count(snapshot_->problems, Problem::Kind::Loop, &Problem::kind) > 0) {
        errors.add("--open-loops opens each loop at the line farthest from the supply.");
    }
    errors.throwIfAny();
    for (const std::string& name : feeders_) {
        feederNamed(network(), *snapshot_->whole_tree, name);
    }
    if (snapshot_->isLimited()) {
        read_diagnostics_.push_back({"limited_to_feeders", Severity::Notice, snapshot_->scopeSentence()});
        printNotices({snapshot_->scopeSentence()});
    }
    control.throwIfStopped();
}

Diagnostics Input::diagnostics() const {
    using enum Problem::Kind;
    Diagnostics all = diagnosticsOf(*snapshot_, read_diagnostics_);
    for (const Problem& problem : snapshot_->problems) {
        if (!tells_of_failure_data_ &&
            (problem.kind == StandIn || problem.kind == DoubtfulFit || problem.kind == Records)) {
            std::erase(all, diagnosticOf(problem, network()));
        }
    }
    return all;
}

std::string Input::title() const {
    return network().settings.name.empty() ? std::filesystem::path(path_).stem().string()
                                           : network().settings.name;
}

void Input::protectFrom(const std::string& output) const {
    requireNoInput(output, sources_);
}

}  // namespace switchplan::app
