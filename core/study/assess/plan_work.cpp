#include "core/study/assess/plan_work.h"

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/network/named_switches.h"
#include "core/reliability/evaluation.h"
#include "core/reliability/same_pole.h"
#include "core/study/assess/assess.h"
#include "core/study/assess/limit_checks.h"
#include "core/study/search/plan_search.h"

namespace switchplan {
namespace {

void tellOf(const NamedPosition& position, std::string_view code, Severity severity, std::string_view pattern,
            Result& result) {
    merge(result.diagnostics, {{std::string(code),
                                severity,
                                fmt::format(fmt::runtime(pattern), inQuotes(position.name())),
                                {.line = position.line, .node = position.at}}});
}

std::vector<Hardening> projectsOf(const Plan& plan, Result& result) {
    const PreparedStudy& study = result.study;
    if (plan.projects.empty()) {
        return {};
    }
    const auto is_prepared = [&](const auto& entry) {
        return std::ranges::count(*study.projects, entry.first, &Hardening::id) > 0;
    };
    std::vector<Hardening> found =
        std::ranges::all_of(plan.projects, is_prepared)
            ? std::vector<Hardening>()
            : hardeningsOf(study.network(), *study.snapshot->whole_tree, study.catalogue, true);
    const std::vector<Hardening>& known = found.empty() ? *study.projects : found;
    std::vector<Hardening> done;
    std::map<LineIndex, std::string> taken;
    for (const auto& [id, year] : plan.projects) {
        const auto project = std::ranges::find(known, id, &Hardening::id);
        if (project == known.end()) {
            merge(result.diagnostics,
                  {{std::string(kProjectMissing), Severity::Warning,
                    fmt::format("The plan hardens {}, but the network has no such project.", inQuotes(id))}});
            continue;
        }
        for (const LineIndex line : done.emplace_back(*project).lines) {
            if (!taken.emplace(line, id).second) {
                throw Error(fmt::format("The plan's projects {} and {} both harden the line {}. Remove one.",
                                        inQuotes(taken[line]), inQuotes(id),
                                        inQuotes(study.network().lines[line].id)));
            }
        }
    }
    return done;
}

/// Takes the moves whose switch is not there out of the plan.
std::vector<Switch> takeMovedSwitches(Plan& plan, Result& result) {
    const Network& network = result.study.network();
    std::vector<Switch> moved;
    std::erase_if(plan.switches, [&](const NamedSwitch& named) {
        if (named.from.empty()) {
            return false;
        }
        const std::optional<Position> from = positionsNamed(network, {&named.from, 1}).front();
        if (std::ranges::none_of(network.devices, [&](const Device& device) {
                return device.position == from && device.type == deviceTypeOf(named.type);
            })) {
            tellOf(named.from, kSwitchMissing, Severity::Warning,
                   "The plan moves a switch from {}, but none of its type stands there.", result);
            return true;
        }
        moved.push_back({*from, named.type});
        return false;
    });
    return moved;
}

void findSwitches(const Plan& plan, Result& result) {
    const Tree& tree = *result.built->tree;
    std::vector<NamedPosition> names;
    for (const NamedSwitch& named : plan.switches) {
        names.push_back({named.line, named.at});
    }
    const std::vector<std::optional<Position>> positions = positionsNamed(result.built->network, names);
    result.switches.clear();
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (!positions[i]) {
            tellOf(names[i], kSwitchMissing, Severity::Warning,
                   "The plan has a switch at {}, but the network has no such end of a line.", result);
        } else if (!canHoldSwitch(tree, *positions[i])) {
            tellOf(names[i], "switch_without_effect", Severity::Notice,
                   "A switch at {} changes nothing: that is a supply's end, an open end, or not in the "
                   "feeders that are supplied and studied.",
                   result);
        } else {
            result.switches.push_back({*positions[i], plan.switches[i].type});
            if (tree[*tree.placeBelow(*positions[i])].barred) {
                tellOf(names[i], "switch_at_barred_position", Severity::Notice,
                       "The position {} is barred; the switch is counted all the same.", result);
            }
        }
    }
}

/// Returns whether each device has a price, and whether each has a purchase price.
std::pair<bool, bool> addActions(Result& result) {
    const Snapshot& built = *result.built;
    const Pricing& pricing = result.plan.pricing;
    const std::map<Position, const WorkSite*> sites = sitesOf(built.network);
    std::map<NamedPosition, Position> placed;
    for (const Switch& added : result.switches) {
        placed[nameOf(built.network, added.position)] = added.position;
    }
    bool is_priced = true;
    bool is_purchase = !pricing.purchases.empty() || pricing.prices.empty();
    result.actions.clear();
    for (PlanAction& action : result.plan.actions()) {
        std::optional<Cost> cost;
        if (const auto found = placed.find(action.position); found != placed.end()) {
            const double extra = sites.contains(found->second) ? sites.at(found->second)->extra_price : 0;
            const bool is_move = action.kind == PlanAction::Kind::Move;
            cost = is_move ? costOfMove(pricing, action.type, extra)
                           : costOf(pricing, action.type,
                                    (*built.tree)[*built.tree->placeBelow(found->second)].device.has_value(),
                                    extra);
            is_priced &= is_move ? pricing.move_prices.contains(action.type) : pricing.offers(action.type);
            is_purchase &= cost->purchase.has_value();
        } else if (const auto tie = std::ranges::find(built.new_ties, action.id, &CandidateTie::id);
                   action.kind == PlanAction::Kind::Tie && tie != built.new_ties.end()) {
            cost = costOf(pricing, *tie);
        } else if (const auto project = std::ranges::find(built.hardened, action.id, &Hardening::id);
                   action.kind == PlanAction::Kind::Harden && project != built.hardened.end()) {
            cost = costOf(pricing, *project);
        }
        if (cost) {
            result.actions.push_back({std::move(action), *cost});
        }
    }
    return {is_priced, is_purchase};
}

void addYears(Result& result) {
    const Request& request = result.study.request;
    const std::size_t count = yearsOf(result);
    std::vector<std::map<std::string, double>> highest(request.limits.size());
    result.years.assign(count, {});
    for (std::size_t year = 1; year <= count; ++year) {
        Result::Year& figures = result.years[year - 1];
        for (const auto& [action, cost] : result.actions) {
            figures.capital += action.year == year ? cost.capital() : 0;
            figures.yearly_cost += action.year <= year ? cost.yearly : 0;
        }
        const std::optional<Result> earlier =
            year < count ? std::optional(resultInYear(result, year)) : std::nullopt;
        const Result& then = earlier ? *earlier : result;
        figures.indices = then.indices;
        for (std::size_t l = 0; l < highest.size(); ++l) {
            if (year >= request.limits[l].by_year.value_or(count)) {
                for (const auto& [subject, figure] :
                     figuresUnder(request.limits[l], *then.built, then.switches)) {
                    highest[l][subject] = std::max(highest[l][subject], figure);
                }
            }
        }
    }
    result.limits = checkLimits(result.study, highest);
}

}  // namespace

std::size_t yearsOf(const Result& result) {
    const std::vector<PlanAction> actions = result.plan.actions();
    return std::max(result.study.request.years(), actions.empty() ? 1 : actions.back().year);
}

void doWork(Result& result, std::size_t year) {
    Plan plan = result.plan.until(year);
    const Snapshot::Work work{plan.ties, projectsOf(plan, result), takeMovedSwitches(plan, result),
                              result.study.request.loadFactorIn(year)};
    result.built = Snapshot::withWork(result.study.snapshot, work);
    if (!result.built->tree) {
        throw Error(errorsOf(*result.built));
    }
    for (const std::string& id : plan.ties) {
        if (std::ranges::count(result.built->new_ties, id, &CandidateTie::id) == 0) {
            merge(
                result.diagnostics,
                {{std::string(kTieMissing), Severity::Warning,
                  fmt::format(
                      "The plan builds the tie {}, but the network has no such candidate that can be built.",
                      inQuotes(id))}});
        }
    }
    findSwitches(plan, result);
}

void addFigures(Result& result) {
    const Request& request = result.study.request;
    const Plan& plan = result.plan;
    const auto [is_priced, is_purchase] = addActions(result);
    addYears(result);
    if (is_priced && (!plan.pricing.types().empty() || request.needsPrices() || !plan.projects.empty())) {
        std::vector<Cost> costs(result.actions.size());
        std::ranges::transform(result.actions, costs.begin(), &Result::Work::cost);
        // Growth would raise the cost of outages without the plan too.
        const Indices without = request.loadFactorIn(request.years()) == 1
                                    ? result.before
                                    : resultInYear(result, request.years(), 0).indices;
        result.appraisal =
            appraise(plan.pricing, costs, is_purchase, savingOf(without, result.indices, plan.energy_cost));
    } else if (request.needsPrices()) {
        throw Error(
            "The request needs prices, and the plan has a type of switch without one. Add it to the "
            "request's types and the catalogue.");
    }
    const std::vector<double> weights = request.weightsOfYears(result.years.size());
    result.value = 0;
    for (std::size_t y = 0; y < weights.size(); ++y) {
        const Result::Year& year = result.years[y];
        result.value += request.goal == Request::Goal::LeastCapital
                            ? request.discountIn(y + 1) * year.capital
                            : (weights.size() == 1 ? 1 : weights[y]) *
                                  objectiveOf(request, year.indices, year.yearly_cost);
    }
}

void preferUpgrades(Result& result) {
    const Request& request = result.study.request;
    const Pricing& pricing = result.plan.pricing;
    const Network& network = result.built->network;
    if (!request.pinned.empty() || !request.banned.empty() ||
        result.switches.size() != result.plan.switches.size()) {
        return;
    }
    const std::map<Position, const WorkSite*> sites = sitesOf(network);
    for (Switch& added : result.switches) {
        const std::optional<Position> upgrade = upgradeInPlaceOf(*result.built->tree, added);
        if (!upgrade || sites.contains(*upgrade) || sites.contains(added.position) ||
            std::ranges::count(result.switches, *upgrade, &Switch::position) > 0) {
            continue;
        }
        const double extra =
            costOf(pricing, added.type, true).yearly - costOf(pricing, added.type, false).yearly;
        NamedSwitch& named = *std::ranges::find(result.plan.switches, nameOf(network, added.position),
                                                [](const NamedSwitch& other) {
                                                    return NamedPosition{other.line, other.at};
                                                });
        if (named.from.empty() && (extra == 0 || !request.needsPrices() ||
                                   (extra < 0 && request.goal == Request::Goal::LeastIndex))) {
            added.position = *upgrade;
            named.line = network.lines[upgrade->line].id;
            named.at = network.nodes[upgrade->at].id;
        }
    }
}

Result resultInYear(const Result& result, std::size_t year, std::optional<std::size_t> work_until) {
    Result then{
        .study = result.study, .plan = result.plan.until(work_until.value_or(year)), .before = result.before};
    doWork(then, year);
    then.indices = indicesWith(*then.built->tree, then.switches);
    return then;
}

}  // namespace switchplan
