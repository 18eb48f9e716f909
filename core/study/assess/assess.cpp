#include "core/study/assess/assess.h"

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/network/candidates.h"
#include "core/network/costs.h"
#include "core/network/edits.h"
#include "core/network/named_switches.h"
#include "core/network/saved_studies.h"
#include "core/study/assess/plan_work.h"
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

/// Fills in what follows from the switches and the indices.
void appraiseAndCheck(Result& result) {
    const Request& request = result.study.request;
    addFigures(result);
    merge(result.diagnostics, request.values_only ? backFeedWarning(*result.built)
                                                  : backFeedWarning(*result.built, result.switches,
                                                                    result.indices, request.index));
}

/// What of the request the plan does not keep, as a sentence.
std::optional<std::string> shortfallOf(const Result& result) {
    const Request& request = result.study.request;
    double left = 0;
    for (std::size_t y = 0; y < result.years.size() && !request.budgets.empty(); ++y) {
        left = (request.carry_over ? left : 0) + (y < request.years() ? request.budgets[y] : 0);
        if (result.years[y].capital > left + 1e-10 * (result.capital() + left)) {
            return result.years.size() == 1
                       ? "The plan costs more than the budget."
                       : fmt::format("The plan costs more than the budget in year {}.", y + 1);
        }
        left -= result.years[y].capital;
    }
    if (request.yearly_budget && isClearlyBelow(*request.yearly_budget, result.years.back().yearly_cost)) {
        return "The plan costs more than the budget.";
    }
    if (const auto missed = std::ranges::find(result.limits, false, &Result::LimitCheck::is_met);
        missed != result.limits.end()) {
        return fmt::format("The plan exceeds the limit on {}.", describe(request.limits[missed->limit]));
    }
    return isClearlyBelow(request.target.value_or(result.value), result.value)
               ? std::optional("The plan misses the target.")
               : std::nullopt;
}

void concludeProgramme(Result& result) {
    using enum Result::Status;
    const Optimization& search = *result.search;
    const Optimum& optimum = search.optima[result.point];
    const bool is_answer = result.point == search.best;
    const bool keeps_all = !shortfallOf(result) && !(is_answer && search.has_no_plan);
    result.status =
        keeps_all ? (optimum.proven ? Optimal : Feasible) : (search.is_infeasible ? Infeasible : Unknown);
    result.bound =
        result.status == Optimal ? result.value : std::min(optimum.bound.value_or(0), result.value);
    if (!keeps_all && is_answer) {
        result.diagnostics.push_back(
            {search.is_infeasible ? "limits_cannot_be_met" : "no_plan_found", Severity::Warning,
             search.is_infeasible ? "No plan keeps all the limits. This one is the nearest miss."
                                  : "No plan that keeps the request was found before the search ended, "
                                    "though there may be one."});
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

/// explain() compares with the same network without the switches. With other work, that is not the one that
/// stands.
Explanation explainWithWork(const Result& result, std::size_t ranked, const Control& control) {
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

bool isMoreThanSwitches(const Result& result) {
    const Request& request = result.study.request;
    const bool has_other_work = !result.plan.projects.empty() ||
                                (result.built && !result.built->moved_away.empty()) ||
                                std::ranges::count(result.switches, Operation::Fuse, &Switch::type) > 0;
    return has_other_work || result.years.size() > 1 || !request.limits.empty() ||
           request.goal == Request::Goal::LeastCapital || !request.pinned.empty() ||
           !request.banned.empty() ||
           (request.is_programme &&
            (request.allows(Request::Action::Move) || request.allows(Request::Action::Harden) ||
             !result.study.network().settings.sites.empty()));
}

double Result::capital() const {
    double sum = 0;
    for (const Year& year : years) {
        sum += year.capital;
    }
    return sum;
}

void assessProgrammes(const PreparedStudy& study, Optimization& search) {
    if (search.optima.size() == 1) {
        return;
    }
    std::multimap<double, std::pair<std::size_t, Appraisal>> by_cost;
    for (std::size_t point = 0; point < search.optima.size(); ++point) {
        Optimum& optimum = search.optima[point];
        const Result result = assess(study, optimum.programme.value());
        const Appraisal money = result.appraisal.value_or(Appraisal());
        optimum.indices = result.indices;
        by_cost.emplace(money.capital.value_or(money.switch_cost), std::pair(point, money));
    }
    const std::size_t best = search.best;
    const std::vector<Optimum> found = std::exchange(search.optima, {});
    for (const auto& [cost, entry] : by_cost) {
        if (entry.first == best || search.optima.empty() ||
            isClearlyBelow(search.valueOf(found[entry.first].indices),
                           search.value(search.optima.size() - 1))) {
            search.best = entry.first == best ? search.optima.size() : search.best;
            search.optima.push_back(found[entry.first]);
            search.appraisals.push_back(entry.second);
        }
    }
}

Result assess(const PreparedStudy& study, const Plan& plan) {
    const Request& request = study.request;
    Result result{
        .study = study, .plan = plan, .before = indicesWith(study.tree()), .diagnostics = study.diagnostics};
    if (plan.pricing.types().empty() || request.needsPrices()) {
        result.plan.pricing = study.pricing;
        result.plan.energy_cost = request.energy_cost;
    }
    doWork(result, yearsOf(result));
    result.indices = indicesWith(*result.built->tree, result.switches);
    appraiseAndCheck(result);
    if (const std::optional<std::string> shortfall = shortfallOf(result)) {
        result.status = Result::Status::Unknown;
        result.diagnostics.push_back({"plan_misses_request", Severity::Warning, *shortfall});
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
    if (request.is_programme) {
        result.point = point < found.optima.size() ? point.value_or(found.best) : found.best;
        for (const PlanAction& action : found.optima[result.point].programme.value().actions()) {
            result.plan.add(action);
        }
        doWork(result, yearsOf(result));
        preferUpgrades(result);
        result.indices = indicesWith(*result.built->tree, result.switches);
        appraiseAndCheck(result);
        concludeProgramme(result);
        return result;
    }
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
        if (found.with_candidates) {
            doWork(result, 1);
        }
        preferUpgrades(result);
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
            result.explanation = !built.unbuilt
                                     ? explain(*built.tree, result.switches, result.study.request.index,
                                               *details.ranked, resources.control)
                                     : explainWithWork(result, *details.ranked, resources.control);
        });
    }
    if (std::optional<RiskRequest> asked = details.risk) {
        asked->settings = settingsOf(result.study.request);
        asked->pricing = result.plan.pricing;
        if (asked->draws > 0 && isMoreThanSwitches(result)) {
            asked->draws = 0;
            result.diagnostics.push_back({"rates_not_drawn", Severity::Notice,
                                          "The risk of a programme is that of its last year. It is not "
                                          "compared with the best programmes for other failure rates."});
        }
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
    harden(network, result.built->hardened);
    for (const Switch& moved : result.built->moved_away) {
        setDevice(network, moved.position, std::nullopt);
    }
    install(network, switches);
    for (WorkSite& site : network.settings.sites) {
        site.required &= std::ranges::none_of(
            switches, [&](const Switch& added) { return nameOf(network, added.position) == site.position; });
    }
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
