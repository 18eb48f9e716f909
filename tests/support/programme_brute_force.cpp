#include "tests/support/programme_brute_force.h"

#include <cmath>
#include <set>

#include "core/network/candidates.h"
#include "core/reliability/evaluation.h"
#include "tests/support/risk_simulation.h"

namespace switchplan::test {
namespace {

using ActionKind = PlanAction::Kind;

Position positionOf(const Network& network, const NamedPosition& name) {
    return {findLine(network, name.line).value(), findNode(network, name.at).value()};
}

/// The capital is by year, from 1.
bool keepsBudgets(const Request& request, const std::vector<double>& capital) {
    double left = 0;
    for (std::size_t year = 1; year <= request.budgets.size(); ++year) {
        left = (request.carry_over ? left : 0) + request.budgets[year - 1] - capital[year];
        if (left < -1e-9) {
            return false;
        }
    }
    return true;
}

/// `with_all` has the new devices too.
bool suitsFuses(const Tree& with_all, Place place, Operation type, double most_load_kw) {
    const Feeder& feeder = with_all.feeders()[place.feeder];
    double load_kw = 0;
    bool has_recloser = false;
    for (ElementIndex e = place.element; e < with_all[place].end; ++e) {
        load_kw += feeder.elements[e].load_kw;
        has_recloser |= feeder.elements[e].device == DeviceType::Recloser ||
                        feeder.elements[e].device == DeviceType::Breaker;
    }
    for (ElementIndex e = with_all[place].parent; e > 0 && type == Operation::Recloser;
         e = feeder.elements[e].parent) {
        if (feeder.elements[e].device == DeviceType::Fuse) {
            return false;
        }
    }
    return type != Operation::Fuse ||
           (!has_recloser && load_kw <= most_load_kw && !with_all[place].double_powered);
}

}  // namespace

std::vector<DeviceType> devicesAt(const Network& network, const NamedPosition& name) {
    std::vector<DeviceType> types;
    for (const Device& device : network.devices) {
        if (network.lines[device.position.line].id == name.line &&
            network.nodes[device.position.at].id == name.at) {
            types.push_back(device.type);
        }
    }
    return types;
}

std::vector<double> figuresUnderLimit(const ReliabilityLimit& limit, const Network& network,
                                      const Evaluation& all) {
    using enum ReliabilityLimit::On;
    std::vector<double> figures;
    if (limit.on == System) {
        figures.push_back(all.indices.of(limit.index()).value());
    }
    for (const FeederFigures& feeder : all.feeders) {
        const std::optional<double> figure = feeder.indices.of(limit.index());
        if (figure && (limit.on == EveryFeeder ||
                       (limit.on == Feeder && network.lines[feeder.first_line].id == limit.id))) {
            figures.push_back(*figure);
        }
    }
    for (const LoadPoint& load : all.load_points) {
        if (limit.on == EveryLoad || (limit.on == Node && network.nodes[load.node].id == limit.id)) {
            figures.push_back(limit.figure == ReliabilityLimit::Figure::Frequency ? load.frequency
                                                                                  : load.outage_h);
        }
    }
    return figures;
}

ProgrammeJudge::ProgrammeJudge(Network network, Request request)
    : network_(std::move(network)), request_(std::move(request)) {}

const WorkSite* ProgrammeJudge::siteAt(const NamedPosition& position) const {
    static const WorkSite usual;
    const auto found = std::ranges::find(network_.settings.sites, position, &WorkSite::position);
    return found == network_.settings.sites.end() ? &usual : &*found;
}

Network ProgrammeJudge::networkIn(std::size_t year, const std::vector<PlanAction>& actions) const {
    Network network = network_;
    network.settings.sites.clear();
    for (const PlanAction& action : actions) {
        if (action.year <= year && action.kind == ActionKind::Tie) {
            buildTies(network, std::vector{action.id});
        } else if (action.year <= year && action.kind == ActionKind::Harden) {
            const Project& project = *std::ranges::find(network_.settings.projects, action.id, &Project::id);
            const Measure& measure = network_.settings.planning.catalogue.measures.at(project.measure);
            for (const std::string& id : project.lines) {
                Line& line = network.lines[*findLine(network, id)];
                const Failure was = failureOf(network, line);
                line.failure_rate = was.rate * measure.rate_factor;
                line.temporary_rate = was.temporary_rate * measure.temporary_factor;
                line.repair_h = measure.repair_h.value_or(was.repair_h);
            }
        }
    }
    for (const PlanAction& action : actions) {
        if (action.year <= year && action.placesDevice()) {
            const Position position = positionOf(network, action.position);
            const Position emptied = action.from.empty() ? position : positionOf(network, action.from);
            std::erase_if(network.devices, [&](const Device& device) { return device.position == emptied; });
            network.devices.push_back({position, deviceTypeOf(action.type)});
        }
    }
    for (Node& node : network.nodes) {
        node.load_kw *= std::pow(1 + request_.load_growth, static_cast<double>(year) - 1);
    }
    return network;
}

bool ProgrammeJudge::isAllowedIn(const std::vector<PlanAction>& done) const {
    std::vector<PlanAction> of_ties;
    std::ranges::copy_if(done, std::back_inserter(of_ties),
                         [](const PlanAction& action) { return action.kind == ActionKind::Tie; });
    const Network tied = networkIn(1, of_ties);
    const Tree tree(tied);
    std::vector<Switch> added;
    std::map<std::uint32_t, std::size_t> installed;
    for (const PlanAction& action : done) {
        if (!action.placesDevice()) {
            continue;
        }
        const std::optional<Place> place = findLine(tied, action.position.line)
                                               ? tree.placeBelow(positionOf(tied, action.position))
                                               : std::nullopt;
        if (!place || !tree.isAdmissible(*place, action.type) ||
            (action.kind == ActionKind::Install &&
             ++installed[place->feeder] > request_.max_per_feeder.value_or(SIZE_MAX))) {
            return false;
        }
        added.push_back({tree[*place].position, action.type});
    }
    const Tree with_all(networkIn(1, done));
    return keepsRules(tied, added, {request_.max_in_series}) &&
           std::ranges::all_of(added, [&](const Switch& device) {
               return suitsFuses(with_all, *with_all.placeBelow(device.position), device.type,
                                 network_.settings.planning.catalogue.max_fuse_load_kw.value_or(kNone));
           });
}

const ProgrammeJudge::Figures& ProgrammeJudge::figuresIn(std::size_t year,
                                                         const std::vector<PlanAction>& actions) {
    std::vector<PlanAction> done;
    std::string key(1, static_cast<char>(request_.load_growth == 0 ? 0 : year));
    for (const PlanAction& action : actions) {
        if (action.year <= year) {
            done.emplace_back(action).year = 1;
            key += action.id + action.position.name() + action.from.name() + static_cast<char>(action.type);
        }
    }
    const auto [entry, is_new] = known_.try_emplace(key);
    Figures& figures = entry->second;
    figures.is_allowed = is_new ? isAllowedIn(done) : figures.is_allowed;
    if (is_new && figures.is_allowed) {
        const Network network = networkIn(year, done);
        const Evaluation all = evaluate(Tree(network));
        figures.objective =
            all.indices.of(request_.index).value() *
            (request_.goal == Request::Goal::LeastTotalCost ? request_.energy_cost.value_or(1) : 1);
        for (const ReliabilityLimit& limit : request_.limits) {
            figures.limited.push_back(figuresUnderLimit(limit, network, all));
        }
    }
    return figures;
}

std::pair<double, double> ProgrammeJudge::capitalAndYearlyCostOf(const PlanAction& action) const {
    const NetworkSettings& settings = network_.settings;
    const Pricing& pricing = settings.planning.catalogue.pricing;
    Purchase bought;
    if (action.kind == ActionKind::Tie) {
        const CandidateTie& tie = *std::ranges::find(settings.candidate_ties, action.id, &CandidateTie::id);
        bought = {*tie.capital, tie.lifetime_years};
    } else if (action.kind == ActionKind::Harden) {
        const Project& project = *std::ranges::find(settings.projects, action.id, &Project::id);
        const Measure& measure = settings.planning.catalogue.measures.at(project.measure);
        bought = {project.price.value_or(0), measure.lifetime_years};
        for (const std::string& line : project.lines) {
            bought.price += project.price
                                ? 0
                                : *measure.price_per_km * network_.lines[*findLine(network_, line)].length_km;
        }
    } else {
        bought = pricing.purchases.at(action.type);
        if (action.kind == ActionKind::Move) {
            bought = {pricing.move_prices.at(action.type), bought.lifetime_years};
        } else if (pricing.upgrade_prices.contains(action.type) &&
                   !devicesAt(network_, action.position).empty()) {
            bought.price = pricing.upgrade_prices.at(action.type);
        }
        bought.price += siteAt(action.position)->extra_price;
    }
    const double rate = request_.discount_rate;
    const double annuity =
        rate == 0 ? 1 / bought.lifetime_years : rate / (1 - std::pow(1 + rate, -bought.lifetime_years));
    return {bought.price, bought.price * annuity + bought.upkeep};
}

bool ProgrammeJudge::keepsWishes(const std::vector<PlanAction>& actions) const {
    std::set<std::string> taken;
    for (const PlanAction& action : actions) {
        std::vector<std::string> places;
        if (action.kind == ActionKind::Harden) {
            places = std::ranges::find(network_.settings.projects, action.id, &Project::id)->lines;
        } else if (action.placesDevice()) {
            places = {action.position.name(),
                      action.from.empty() ? action.position.name() + '!' : action.from.name()};
        }
        if (!std::ranges::all_of(places,
                                 [&](const std::string& place) { return taken.insert(place).second; }) ||
            (!action.id.empty() && std::ranges::count(request_.banned, action.id, &PlanAction::id) > 0)) {
            return false;
        }
    }
    const auto count = [&](ActionKind kind) {
        return static_cast<std::size_t>(std::ranges::count(actions, kind, &PlanAction::kind));
    };
    return count(ActionKind::Install) <= request_.max_switches.value_or(SIZE_MAX) &&
           count(ActionKind::Tie) <= request_.max_ties.value_or(SIZE_MAX) &&
           std::ranges::all_of(
               request_.pinned,
               [&](const PlanAction& action) { return std::ranges::count(actions, action) > 0; }) &&
           std::ranges::all_of(network_.settings.sites, [&](const WorkSite& site) {
               return !site.required || std::ranges::any_of(actions, [&](const PlanAction& action) {
                   return action.position == site.position && action.year == 1;
               });
           });
}

ProgrammeJudge::Verdict ProgrammeJudge::judge(const std::vector<PlanAction>& actions) {
    const std::size_t years = std::max<std::size_t>(request_.budgets.size(), 1);
    std::vector<double> capital(years + 1);
    std::vector<double> yearly(years + 1);
    for (const PlanAction& action : actions) {
        const auto [price, cost] = capitalAndYearlyCostOf(action);
        capital.at(action.year) += price;
        for (std::size_t year = action.year; year <= years; ++year) {
            yearly[year] += cost;
        }
    }
    if (!keepsBudgets(request_, capital) || !keepsWishes(actions)) {
        return {};
    }
    Verdict verdict{true};
    std::map<std::pair<std::size_t, std::size_t>, double> excesses;
    double weights = 0;
    for (std::size_t year = 1; year <= years; ++year) {
        const Figures& figures = figuresIn(year, actions);
        if (!figures.is_allowed) {
            return {};
        }
        for (std::size_t later = year;
             later <= (year < years ? year : std::max(years, request_.horizon_years)); ++later) {
            const double weight = std::pow(1 + request_.discount_rate, -static_cast<double>(later));
            verdict.value += weight * (figures.objective +
                                       (request_.goal == Request::Goal::LeastTotalCost ? yearly[year] : 0));
            weights += weight;
        }
        for (std::size_t l = 0; l < figures.limited.size(); ++l) {
            for (std::size_t s = 0;
                 s < figures.limited[l].size() && year >= request_.limits[l].by_year.value_or(years); ++s) {
                excesses[{l, s}] =
                    std::max(excesses[{l, s}], figures.limited[l][s] / request_.limits[l].most - 1);
            }
        }
    }
    for (const auto& entry : excesses) {
        verdict.excess += entry.second > 1e-12 ? entry.second : 0;
    }
    verdict.value = request_.goal == Request::Goal::LeastCapital ? 0 : verdict.value / weights;
    for (std::size_t year = 1; year <= years && request_.goal == Request::Goal::LeastCapital; ++year) {
        verdict.value += capital[year] * std::pow(1 + request_.discount_rate, 1 - static_cast<double>(year));
    }
    return verdict;
}

/// Each list holds actions of which a programme can have only one.
std::vector<std::vector<PlanAction>> ProgrammeJudge::choices() const {
    const NetworkSettings& settings = network_.settings;
    const Tree tree(network_);
    std::vector<std::vector<PlanAction>> lists;
    for (const WorkSite& site : settings.sites) {
        const bool is_empty = devicesAt(network_, site.position).empty();
        if (site.types || (site.fixed && !is_empty)) {
            continue;
        }
        std::vector<PlanAction>& list = lists.emplace_back();
        for (const Operation type : request_.types) {
            list.push_back({ActionKind::Install, type, site.position});
        }
        for (const Device& device : network_.devices) {
            const NamedPosition from{network_.lines[device.position.line].id,
                                     network_.nodes[device.position.at].id};
            const std::optional<Place> place = tree.placeBelow(device.position);
            if (is_empty && request_.allows(ActionKind::Move) && device.type >= DeviceType::Remote &&
                !siteAt(from)->fixed && place && place->element > 0) {
                list.push_back({ActionKind::Move,
                                device.type == DeviceType::Remote ? Operation::Remote : Operation::Manual,
                                site.position, from});
            }
        }
    }
    for (const Project& project :
         request_.allows(ActionKind::Harden) ? settings.projects : std::vector<Project>()) {
        lists.push_back({{.kind = ActionKind::Harden, .id = project.id}});
    }
    for (const CandidateTie& tie :
         request_.allows(ActionKind::Tie) ? settings.candidate_ties : std::vector<CandidateTie>()) {
        lists.push_back({{.kind = ActionKind::Tie, .id = tie.id()}});
    }
    return lists;
}

ProgrammeJudge::Best ProgrammeJudge::tryAll() {
    const std::size_t years = std::max<std::size_t>(request_.budgets.size(), 1);
    const std::vector<std::vector<PlanAction>> lists = choices();
    std::vector<std::size_t> picks(lists.size());
    Best best;
    for (bool is_done = false; !is_done;) {
        std::vector<PlanAction> actions;
        is_done = true;
        for (std::size_t l = 0; l < lists.size(); ++l) {
            if (picks[l] > 0) {
                actions.emplace_back(lists[l][(picks[l] - 1) / years]).year = 1 + (picks[l] - 1) % years;
            }
            if (is_done) {
                picks[l] = (picks[l] + 1) % (lists[l].size() * years + 1);
                is_done = picks[l] == 0;
            }
        }
        if (const Verdict verdict = judge(actions); verdict.is_allowed) {
            best = {verdict.excess == 0 ? std::min(best.value, verdict.value) : best.value,
                    std::min(best.excess, verdict.excess)};
        }
    }
    return best;
}

}  // namespace switchplan::test
