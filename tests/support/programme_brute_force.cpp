#include "tests/support/programme_brute_force.h"

#include <cmath>
#include <random>
#include <set>

#include <fmt/format.h>

#include "core/network/candidates.h"
#include "core/reliability/evaluation.h"
#include "tests/support/random_network.h"
#include "tests/support/risk_simulation.h"

namespace switchplan::test {
namespace {

using ActionKind = PlanAction::Kind;

Position positionOf(const Network& network, const NamedPosition& name) {
    return {findLine(network, name.line).value(), findNode(network, name.at).value()};
}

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

class ProgrammeMaker {
public:
    ProgrammeMaker(unsigned seed, int lines)
        : random_(seed * 7919 + 13), network_(randomNetwork(seed, NetworkRecipe::varied(seed, lines))) {
        if (chance(45)) {
            network_ = withRandomRisks(network_, seed);
        }
        network_.nodes.at(1).customers += 1;
    }

    std::pair<Network, Request> make(int open_positions) && {
        chooseRequest();
        addCatalogue();
        addProjects();
        addTies();
        addSites(open_positions);
        addLimits();
        return {std::move(network_), std::move(request_)};
    }

private:
    std::size_t below(std::size_t count) { return random_() % count; }
    bool chance(std::size_t percent) { return below(100) < percent; }
    double from(int low, int high) { return low + static_cast<double>(below(high - low + 1)); }
    template <typename Items>
    auto pick(const Items& items) {
        return items.at(below(items.size()));
    }

    void chooseRequest() {
        using enum Request::Goal;
        request_.goal = pick(std::array{LeastIndex, LeastIndex, LeastCapital, LeastTotalCost});
        request_.index = hasCosts(network_.settings.sectors) && chance(30)
                             ? Index::Cost
                             : pick(std::array{Index::Aens, Index::Saidi, Index::Saifi});
        if (request_.goal == LeastTotalCost && request_.index != Index::Cost) {
            request_.index = Index::Aens;
            request_.energy_cost = from(1, 12);
        }
        std::set<Operation> types{pick(allValues<Operation>()), pick(allValues<Operation>())};
        types = chance(20) ? std::set{Operation::Recloser, Operation::Fuse} : types;
        request_.types.assign(types.begin(), types.end());
        request_.actions = {ActionKind::Install};
        for (const ActionKind kind : {ActionKind::Move, ActionKind::Harden, ActionKind::Tie}) {
            request_.actions.insert(request_.actions.end(), chance(75) ? 1 : 0, kind);
        }
        for (std::size_t years = pick(std::array{0, 1, 2, 2}); years > 0; --years) {
            request_.budgets.push_back(100 * from(2, 25));
        }
        request_.carry_over = chance(40);
        request_.discount_rate = chance(50) ? 0.08 : 0;
        request_.horizon_years = chance(50) ? 3 : 20;
        request_.load_growth = chance(40) ? 0.25 : 0;
        request_.max_switches =
            chance(30) || request_.budgets.empty() ? std::optional(1 + below(3)) : std::nullopt;
        request_.max_ties = chance(25) ? std::optional<std::size_t>(1) : std::nullopt;
        request_.max_in_series = chance(25) ? std::optional(1 + below(2)) : std::nullopt;
        request_.max_per_feeder = chance(15) ? std::optional<std::size_t>(1) : std::nullopt;
    }

    void addCatalogue() {
        Catalogue& catalogue = network_.settings.planning.catalogue;
        for (const Operation type : allValues<Operation>()) {
            catalogue.pricing.purchases[type] = {50 * from(2, 18), from(5, 30), from(0, 20)};
            if (chance(40)) {
                catalogue.pricing.upgrade_prices[type] = 50 * from(1, 12);
            }
        }
        catalogue.pricing.move_prices = {{Operation::Manual, 10 * from(1, 30)},
                                         {Operation::Remote, 10 * from(1, 30)}};
        catalogue.max_fuse_load_kw = from(100, 600);
        catalogue.measures["covered"] = {100 * from(1, 4), 0.3, 0.1, std::nullopt, 30};
        catalogue.measures["cable"] = {100 * from(1, 5), 0.1, 0, from(1, 12), 40};
        const Tree tree(network_);
        if (const std::vector<Place> places = tree.admissiblePlaces(Operation::Manual);
            !places.empty() && chance(70)) {
            network_.devices.push_back(
                {tree[pick(places)].position, chance(60) ? DeviceType::Manual : DeviceType::Remote});
        }
    }

    void addProjects() {
        for (int p = 0; p < 2; ++p) {
            std::vector lines{static_cast<LineIndex>(below(network_.lines.size()))};
            for (int tries = 0; tries < 8; ++tries) {
                const auto other = static_cast<LineIndex>(below(network_.lines.size()));
                const Line& last = network_.lines[pick(lines)];
                const std::set ends{last.from, last.to, network_.lines[other].from, network_.lines[other].to};
                lines.insert(lines.end(), ends.size() < 4 && std::ranges::count(lines, other) == 0 ? 1 : 0,
                             other);
            }
            Project& project = network_.settings.projects.emplace_back(
                Project{fmt::format("P{}", p), chance(50) ? "covered" : "cable"});
            for (const LineIndex line : lines) {
                project.lines.push_back(network_.lines[line].id);
            }
            project.price = chance(50) ? std::optional(100 * from(1, 12)) : std::nullopt;
        }
    }

    void addTies() {
        const Tree tree(network_);
        const auto some_node = [&] {
            const Feeder& feeder = tree.feeders()[below(tree.feeders().size())];
            return network_.nodes[feeder.elements[1 + below(feeder.elements.size() - 1)].position.at].id;
        };
        for (int t = 0; t < 2; ++t) {
            CandidateTie tie{
                {.id = fmt::format("T{}", t), .length_km = from(0, 2), .tie = pick(kTieOperations)},
                some_node(),
                some_node()};
            tie.to = tie.to == tie.from ? "" : tie.to;
            tie.line.capacity_kw = chance(30) ? std::optional(from(100, 400)) : std::nullopt;
            if (!tree.ties().empty() && chance(25)) {
                tie = {.line = {.id = tie.id(), .tie = Operation::Automatic},
                       .upgrades = idOf(network_, pick(tree.ties()))};
            }
            tie.capital = 100 * from(1, 10);
            network_.settings.candidate_ties.push_back(tie);
        }
    }

    void addSites(int open_positions) {
        Network built = network_;
        buildTies(built, std::vector<std::string>{"T0", "T1"});
        const Tree tree(built);
        std::set<Position> open;
        for (int i = 0; i < open_positions; ++i) {
            const std::vector<Place> places = tree.admissiblePlaces(pick(request_.types));
            if (!places.empty()) {
                open.insert(tree[pick(places)].position);
            }
        }
        for (const LineIndex line : built.lines.indices()) {
            for (const NodeIndex end : {built.lines[line].from, built.lines[line].to}) {
                WorkSite site{{built.lines[line].id, built.nodes[end].id}};
                site.fixed = chance(10);
                if (open.contains({line, end})) {
                    site.extra_price = chance(30) ? 10 * from(1, 30) : 0;
                    site.required = chance(8) && devicesAt(built, site.position).empty();
                } else {
                    site.types.emplace();
                }
                network_.settings.sites.push_back(site);
            }
        }
        if (request_.allows(ActionKind::Harden) && chance(15)) {
            (chance(50) ? request_.pinned : request_.banned)
                .push_back({.kind = ActionKind::Harden, .id = "P0", .year = 1 + below(request_.years())});
        }
    }

    void addLimits() {
        using Figure = ReliabilityLimit::Figure;
        const Evaluation today = evaluate(Tree(network_));
        for (std::size_t count = below(3) + (request_.goal == Request::Goal::LeastCapital ? 1 : 0); count > 0;
             --count) {
            ReliabilityLimit limit{pick(allValues<ReliabilityLimit::On>())};
            limit.figure = limit.isOnNodes() ? pick(std::array{Figure::Frequency, Figure::OutageHours})
                                             : pick(std::array{Figure::Saifi, Figure::Saidi, Figure::Aens});
            if (limit.on == ReliabilityLimit::On::Feeder) {
                limit.id = network_.lines[today.feeders.front().first_line].id;
            } else if (limit.on == ReliabilityLimit::On::Node) {
                limit.id = network_.nodes[pick(today.load_points).node].id;
            }
            limit.most =
                from(65, 102) / 100 * std::ranges::max(figuresUnderLimit(limit, network_, today)) + 1e-6;
            limit.by_year = chance(40) ? std::optional<std::size_t>(1) : std::nullopt;
            request_.limits.push_back(limit);
        }
    }

    std::mt19937 random_;
    Network network_;
    Request request_;
};

}  // namespace

std::pair<Network, Request> randomProgramme(unsigned seed, int lines, int open_positions) {
    return ProgrammeMaker(seed, lines).make(open_positions);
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
    double left = 0;
    for (std::size_t year = 1; year <= request_.budgets.size(); ++year) {
        left = (request_.carry_over ? left : 0) + request_.budgets[year - 1] - capital[year];
        if (left < -1e-9) {
            return {};
        }
    }
    if (!keepsWishes(actions)) {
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
