#include "core/study/assess/assess.h"

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/network/candidates.h"
#include "core/network/costs.h"
#include "core/network/edits.h"
#include "core/network/named_switches.h"
#include "core/network/saved_studies.h"
#include "core/study/search/common_steps.h"
#include "core/study/search/plan_search.h"

namespace switchplan {
namespace {

Diagnostic uncheckedBackFeed(const Snapshot& snapshot, std::string text) {
    const std::string limit = exactNumber(snapshot.network.settings.flow.min_voltage_pu);
    return {.code = "back_feed_would_fail",
            .severity = Severity::Warning,
            .text = std::move(text),
            .remedy = Remedy{"To count only back-feeds that work", {{Setting::MinVoltage, limit}}}};
}

void buildTiesOf(Result& result) {
    const SnapshotPtr& standing = result.study.snapshot;
    result.built = result.plan.ties.empty() ? standing : Snapshot::withTies(standing, result.plan.ties);
    if (!result.built->tree) {
        throw Error(errorsOf(*result.built));
    }
}

/// Fills in what follows from the switches and the indices.
void appraiseAndCheck(Result& result) {
    const Request& request = result.study.request;
    Plan& plan = result.plan;
    const auto is_priced = [&](const Switch& added) { return plan.pricing.offers(added.type); };
    if (!plan.pricing.types().empty() && std::ranges::all_of(result.switches, is_priced)) {
        result.appraisal =
            appraise(plan.pricing, itemsOf(*result.built->tree, result.switches), result.built->new_ties,
                     savingOf(result.before, result.indices, plan.energy_cost));
    } else if (request.needsPrices()) {
        throw Error(
            "The request needs prices, and the plan has a type of switch without one. Add it to the "
            "request's types and the catalogue.");
    }
    result.value = objectiveOf(request, result.indices, result.appraisal.value_or(Appraisal()).switch_cost);
    merge(result.diagnostics, request.values_only ? backFeedWarning(*result.built)
                                                  : backFeedWarning(*result.built, result.switches,
                                                                    result.indices, request.index));
}

void findSwitchesOf(Result& result) {
    const Tree& tree = *result.built->tree;
    const Network& network = result.built->network;
    const std::vector<Switch> found = switchesNamed(network, result.plan.switches);
    auto next = found.begin();
    for (const NamedSwitch& named : result.plan.switches) {
        const auto tell = [&](std::string_view code, Severity severity, std::string_view pattern) {
            result.diagnostics.push_back(
                {std::string(code),
                 severity,
                 fmt::format(fmt::runtime(pattern), inQuotes(named.line + '@' + named.at)),
                 {.line = named.line, .node = named.at}});
        };
        if (next == found.end() || namesOf(network, {next, 1}).front() != named) {
            tell(kSwitchMissing, Severity::Warning,
                 "The plan has a switch at {}, but the network has no such end of a line.");
        } else if (const Switch added = *next++; !canHoldSwitch(tree, added.position)) {
            tell("switch_without_effect", Severity::Notice,
                 "A switch at {} changes nothing: that is a supply's end, an open end, or not in the feeders "
                 "that are supplied and studied.");
        } else {
            result.switches.push_back(added);
            if (tree[*tree.placeBelow(added.position)].barred) {
                tell("switch_at_barred_position", Severity::Notice,
                     "The position {} is barred; the switch is counted all the same.");
            }
        }
    }
}

/// The point with the least index for up to so many switches. Of equals it takes the last, as the paper does.
std::size_t bestUpTo(const Optimization& search, std::size_t most) {
    std::size_t best = std::min(search.is_too_slow ? 0 : most, search.optima.size() - 1);
    for (std::size_t p = best; p-- > 0;) {
        best = isClearlyBelow(search.value(p), search.value(best)) ? p : best;
    }
    return best;
}

/// The least value that any plan for the request can have, as far as the search has proven it.
double boundOf(const Request& request, const Optimization& search) {
    const auto bound_at = [&](std::size_t point) {
        const Optimum& optimum = search.optima[point];
        const double cost = search.appraisals.empty() ? 0 : search.appraisals[point].switch_cost;
        return optimum.proven ? objectiveOf(request, optimum.indices, cost) : optimum.bound.value_or(0);
    };
    if (search.optima.empty() || !countsSwitches(request)) {
        return search.optima.empty() ? 0 : bound_at(search.best);
    }
    const std::size_t most =
        search.is_too_slow ? 0
                           : std::min(request.max_switches.value_or(SIZE_MAX), search.settings.max_switches);
    if (most >= search.optima.size()) {
        return search.is_floor_lowest && !search.with_candidates ? search.valueOf(search.floor) : 0;
    }
    double bound = bound_at(most);
    for (std::size_t p = 0; p < most; ++p) {
        bound = std::min(bound, bound_at(p));
    }
    return bound;
}

Result::Status statusOf(const Result& result) {
    using enum Result::Status;
    const Optimization& search = *result.search;
    const std::optional<double> target = result.study.request.target;
    if (!target) {
        return isClearlyBelow(result.bound * (1 + 1e-9), result.value) ? Feasible : Optimal;
    }
    const auto must_miss = [&](const Optimum& optimum) {
        return isClearlyBelow(*target,
                              optimum.proven ? search.valueOf(optimum.indices) : optimum.bound.value_or(0));
    };
    if (!isClearlyBelow(*target, result.value)) {
        return std::ranges::all_of(std::span(search.optima).first(result.point), must_miss) ? Optimal
                                                                                            : Feasible;
    }
    const bool has_tried_all = search.optima.size() > result.study.request.max_switches.value_or(SIZE_MAX);
    return search.is_target_unreachable || (has_tried_all && std::ranges::all_of(search.optima, must_miss))
               ? Infeasible
               : Unknown;
}

/// explain() compares with the same network without the switches. With new ties, that is not the one that
/// stands.
Explanation explainWithTies(const Result& result, std::size_t ranked, const Control& control) {
    const Index index = result.study.request.index;
    const Explanation was = explain(result.study.tree(), {}, index, SIZE_MAX, control);
    Explanation now = explain(*result.built->tree, result.switches, index, SIZE_MAX, control);
    std::map<NodeOrLine, double> shares;
    std::map<NodeIndex, Explanation::Customer> customers;
    for (const Explanation::Contributor& entry : was.elements) {
        shares[entry.element] = entry.before;
    }
    for (std::size_t i = 0; i < was.worst_before.size(); ++i) {
        customers[was.worst_before[i].before.node].before = was.worst_before[i].before;
        customers[now.worst_after[i].after.node].after = now.worst_after[i].after;
    }
    now.before = was.before;
    now.worst_before = was.worst_before;
    now.zones.resize(std::min(now.zones.size(), ranked));
    now.elements.resize(std::min(now.elements.size(), ranked));
    for (Explanation::Contributor& entry : now.elements) {
        entry.before = shares[entry.element];
    }
    for (std::vector<Explanation::Customer>* const worst : {&now.worst_before, &now.worst_after}) {
        worst->resize(std::min(worst->size(), ranked));
        std::ranges::transform(*worst, worst->begin(),
                               [&](const auto& customer) { return customers[customer.after.node]; });
    }
    return now;
}

}  // namespace

Result assess(const PreparedStudy& study, const Plan& plan) {
    const Request& request = study.request;
    Result result{
        .study = study, .plan = plan, .before = indicesWith(study.tree()), .diagnostics = study.diagnostics};
    if (plan.pricing.types().empty() || request.needsPrices()) {
        result.plan.pricing = study.pricing;
        result.plan.energy_cost = request.energy_cost;
    }
    buildTiesOf(result);
    for (const std::string& id : plan.ties) {
        if (std::ranges::count(result.built->new_ties, id, &CandidateTie::id) == 0) {
            result.diagnostics.push_back(
                {std::string(kTieMissing), Severity::Warning,
                 fmt::format(
                     "The plan builds the tie {}, but the network has no such candidate that can be built.",
                     inQuotes(id))});
        }
    }
    findSwitchesOf(result);
    result.indices = indicesWith(*result.built->tree, result.switches);
    appraiseAndCheck(result);
    const Appraisal money = result.appraisal.value_or(Appraisal());
    const double spent = request.budgets.empty() ? money.switch_cost : money.capital.value_or(0);
    if (isClearlyBelow(request.budget().value_or(spent), spent) ||
        isClearlyBelow(request.target.value_or(result.value), result.value)) {
        result.status = Result::Status::Unknown;
        result.diagnostics.push_back(
            {"plan_misses_request", Severity::Warning,
             request.target ? "The plan misses the target." : "The plan costs more than the budget."});
    }
    return result;
}

Result resultAt(const PreparedStudy& study, std::shared_ptr<const Optimization> search,
                std::optional<std::size_t> point) {
    const Optimization& found = *search;
    Result result{
        .study = study,
        .plan = {.pricing = study.pricing, .energy_cost = study.request.energy_cost},
        .before = found.before,
        .indices = found.before,
        .diagnostics = study.diagnostics,
        .outcome = {found.status.ending, {}, found.status.failure, study.seconds + found.status.seconds},
        .built = study.snapshot,
        .search = std::move(search)};
    merge(result.diagnostics, found.status.diagnostics);
    Request& request = result.study.request;
    if (!found.optima.empty()) {
        const bool is_by_count = countsSwitches(request);
        point = point < found.optima.size() ? point : std::nullopt;
        request.max_switches = point && is_by_count && !request.target ? point : request.max_switches;
        result.point = point.value_or(is_by_count ? bestUpTo(found, request.max_switches.value_or(SIZE_MAX))
                                                  : found.best);
        result.indices = found.optima[result.point].indices;
        result.switches = found.switchesOf(result.point);
        result.plan.switches =
            namesOf(found.with_candidates ? *found.with_candidates : study.network(), result.switches);
        result.plan.ties = found.optima[result.point].ties;
        buildTiesOf(result);
        if (found.with_candidates) {
            result.switches = switchesNamed(result.built->network, result.plan.switches);
        }
    }
    appraiseAndCheck(result);
    result.bound = std::min(boundOf(request, found), result.value);
    result.status = statusOf(result);
    result.bound = result.status == Result::Status::Optimal ? result.value : result.bound;
    return result;
}

void addDetails(Result& result, const Details& details, const Resources& resources) {
    const Snapshot& built = *result.built;
    if (details.ranked) {
        runGuarded(result.outcome, [&] {
            result.explanation = built.new_ties.empty()
                                     ? explain(*built.tree, result.switches, result.study.request.index,
                                               *details.ranked, resources.control)
                                     : explainWithTies(result, *details.ranked, resources.control);
        });
    }
    if (std::optional<RiskRequest> asked = details.risk) {
        asked->settings = settingsOf(result.study.request);
        asked->pricing = result.plan.pricing;
        result.risk =
            assessRisk(built.network, *built.tree, result.switches, *asked, resources, &result.study.tree());
        const StudyStatus& status = result.risk->status;
        merge(result.diagnostics, status.diagnostics);
        result.outcome = {status.isComplete() ? result.outcome.ending : status.ending,
                          {},
                          status.failure,
                          result.outcome.seconds + status.seconds};
    }
}

void applyPlan(Network& network, const Result& result) {
    // A switch that changed nothing must not replace a device that is as fast.
    const Tree& tree = *result.built->tree;
    std::vector<Switch> switches = result.switches;
    std::erase_if(switches, [&](const Switch& added) {
        const std::optional<DeviceType> standing = tree[*tree.placeBelow(added.position)].device;
        return standing && tree.conditions().deviceWith(standing, added.type) == *standing;
    });
    std::vector<CandidateTie>& candidates = network.settings.candidate_ties;
    for (const CandidateTie& tie : result.built->new_ties) {
        if (std::ranges::count(candidates, tie.id(), &CandidateTie::id) == 0) {
            candidates.push_back(tie);  // The request proposed it.
        }
    }
    buildTies(network, result.plan.ties);
    install(network, switches);
}

Diagnostics backFeedWarning(const Snapshot& snapshot) {
    return snapshot.checked_tree ? Diagnostics{uncheckedBackFeed(
                                       snapshot, "These values may count on back-feeds that would fail.")}
                                 : Diagnostics();
}

Diagnostics backFeedWarning(const Snapshot& snapshot, std::span<const Switch> switches,
                            const Indices& promised, Index index) {
    if (!snapshot.checked_tree) {
        return {};
    }

    const Indices real = indicesWith(*snapshot.checked_tree, switches);
    for (const Index shown : {index, Index::Aens}) {
        if (isClearlyBelow(promised.of(shown).value_or(0), real.of(shown).value_or(0))) {
            return {uncheckedBackFeed(
                        snapshot,
                        fmt::format("{} counts on a back-feed that would fall below {} pu, overload a line "
                                    "or lack a phase: {} would be {} {}, not {}.",
                                    switches.empty()
                                        ? "The network without new switches"
                                        : "The plan with " + counted(switches.size(), "switch", "switches"),
                                    exactNumber(snapshot.network.settings.flow.min_voltage_pu),
                                    titleOf(shown), readableNumber(*real.of(shown)), unitOf(shown),
                                    readableNumber(*promised.of(shown))))
                        .with("checked_value", *real.of(shown))};
        }
    }
    return {};
}

}  // namespace switchplan
