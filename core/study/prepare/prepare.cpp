#include "core/study/prepare/prepare.h"

#include <set>

#include <fmt/format.h>

#include "core/base/deadline.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/network/candidates.h"
#include "core/network/costs.h"
#include "core/network/feeders.h"
#include "core/network/projects.h"
#include "core/network/saved_studies.h"
#include "core/study/prepare/programme_checks.h"
#include "core/study/prepare/request_checks.h"
#include "core/study/prepare/snapshot.h"
#include "core/study/prepare/tie_proposals.h"

namespace switchplan {
namespace {

void requireValid(const Snapshot& snapshot) {
    if (Diagnostics errors = errorsOf(snapshot); !errors.empty()) {
        throw Error(std::move(errors));
    }
}

/// Whether the snapshot is limited to just the request's feeders. The window's choice of feeders outlives an
/// edit that removes one, so there a missing one is only a warning.
bool hasFeedersOf(const Request& request, const Snapshot& snapshot, bool is_saved_choice,
                  Diagnostics& diagnostics) {
    std::set<std::string> wanted;
    for (const std::string& name : request.feeders) {
        if (is_saved_choice && !findFeeder(snapshot.network, *snapshot.whole_tree, name)) {
            diagnostics.push_back(
                {"feeder_missing", Severity::Warning,
                 fmt::format("The study is meant to cover the feeder {}, but no feeder starts with "
                             "that line any more. Choose the feeders again.",
                             inQuotes(name))});
        } else {
            feederNamed(snapshot.network, *snapshot.whole_tree, name);
            wanted.insert(name);
        }
    }
    const std::vector<std::string> studied = snapshot.feederNames();
    return wanted == std::set(studied.begin(), studied.end());
}

/// It may take half of the time, so that the search gets the rest.
void addProposals(Network& network, const Tree& tree, const Pricing& catalogue, const Control& control,
                  PreparedStudy& study) {
    constexpr double kLeastSeconds = 0.08;
    const Request& request = study.request;
    const auto start = std::chrono::steady_clock::now();
    const Deadline deadline(control, std::max(request.time_limit_s / 2, kLeastSeconds));
    const std::size_t found =
        proposeTies(network, tree, {request.proposed_ties, request.tie_price_per_km, request.tie_type},
                    deadline.control());
    control.throwIfStopped();
    const bool has_switch_price =
        priceProposals(std::span(network.settings.candidate_ties).last(found), request, catalogue);
    for (const CandidateTie& tie : std::span(network.settings.candidate_ties).last(found)) {
        study.diagnostics.push_back(
            {"tie_proposed", Severity::Notice,
             fmt::format("Proposed: {} {}{}.", inQuotes(tie.id()), courseOf(tie),
                         tie.isUpgrade() ? "" : ", " + exactNumber(tie.line.length_km) + " km")});
    }
    if (found > 0 && request.needsPrices() && !has_switch_price) {
        study.diagnostics.push_back(
            {"tie_switch_without_price", Severity::Warning,
             fmt::format("The catalogue has no switch that is as fast as {}, so the proposed ties cost only "
                         "their length. Add one, or propose slower ties.",
                         nameOf(request.tie_type))});
    }
    if (found < request.proposed_ties && deadline.hasPassed()) {
        study.diagnostics.push_back(
            {.code = "proposals_cut_short",
             .severity = Severity::Warning,
             .text = fmt::format("Only {} of {} ties were proposed in half of the time limit.", found,
                                 request.proposed_ties),
             .remedy = Remedy{"To propose all", {{Setting::TimeLimit}}}});
    } else if (found < request.proposed_ties) {
        study.diagnostics.push_back(
            {"no_further_tie", Severity::Notice, "No further tie would give any load a second supply."});
    }
    study.seconds = secondsSince(start);
}

}  // namespace

const Network& PreparedStudy::network() const {
    return snapshot->network;
}

const Tree& PreparedStudy::tree() const {
    return *snapshot->tree;
}

FlowSettings flowFor(const Request& request, FlowSettings flow) {
    flow.is_on |= request.min_voltage_pu.has_value();
    flow.min_voltage_pu = request.min_voltage_pu.value_or(flow.min_voltage_pu);
    return flow;
}

PreparedStudy prepare(Network network, const Request& request, const Control& control) {
    network.settings.flow = flowFor(request, network.settings.flow);
    const SnapshotPtr snapshot = Snapshot::of(std::move(network), request.feeders);
    return prepare(snapshot, snapshot->network.settings.planning, request,
                   importDiagnostics(snapshot->network), control);
}

PreparedStudy prepare(SnapshotPtr snapshot, const Planning& planning, const Request& request,
                      const Diagnostics& of_import, const Control& control) {
    requireValid(*snapshot);
    PreparedStudy study{std::move(snapshot), request};
    const FlowSettings flow = flowFor(request, study.network().settings.flow);
    if (!hasFeedersOf(request, *study.snapshot, request.feeders == planning.feeders, study.diagnostics) ||
        flow != study.network().settings.flow) {
        Network network = study.network();
        network.settings.flow = flow;
        study.snapshot = Snapshot::of(std::move(network), request.feeders);
        requireValid(*study.snapshot);
    }
    if (request.proposed_ties > 0) {
        Diagnostics repeated_below;
        completeRequest(request, study.network().settings, planning.catalogue, repeated_below);
        auto extended = std::make_shared<Snapshot>(*study.snapshot);
        addProposals(extended->network, *extended->whole_tree, planning.catalogue.pricing, control, study);
        // Candidates change no tree, but the first one makes the electrical data matter.
        const bool is_first_tie = flow.is_on && extended->whole_tree->ties().empty();
        study.snapshot =
            is_first_tie ? Snapshot::of(std::move(extended->network), request.feeders) : extended;
    }
    if (study.snapshot->isLimited()) {
        study.diagnostics.push_back(
            {"limited_to_feeders", Severity::Notice, study.snapshot->scopeSentence()});
    }
    study.request = completeRequest(request, study.network().settings, planning.catalogue, study.diagnostics);
    // Examples count only where the user asks about money, and then with a warning.
    const Pricing& prices = planning.catalogue.pricing;
    const bool are_examples = prices == examplePrices(false) || prices == examplePrices(true);
    study.pricing = pricesFor(study.request, are_examples && !request.needsPrices() ? Pricing() : prices);
    if (are_examples && request.needsPrices()) {
        study.diagnostics.push_back(
            {"example_prices", Severity::Warning, "The prices are examples. Enter your own."});
    }
    study.catalogue = planning.catalogue;
    study.projects = std::make_shared<const std::vector<Hardening>>(
        study.request.allows(Request::Action::Harden)
            ? hardeningsOf(study.network(), *study.snapshot->whole_tree, study.catalogue,
                           study.request.propose_projects)
            : std::vector<Hardening>());
    checkProgramme(study);
    const Diagnostics of_request =

        std::exchange(study.diagnostics, diagnosticsOf(*study.snapshot, of_import));
    study.network_diagnostics = study.diagnostics.size();
    merge(study.diagnostics, of_request);
    return study;
}

}  // namespace switchplan
