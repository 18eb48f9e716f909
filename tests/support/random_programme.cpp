#include "tests/support/random_programme.h"

#include <random>
#include <set>

#include <fmt/format.h>

#include "core/network/candidates.h"
#include "tests/support/programme_brute_force.h"
#include "tests/support/random_network.h"
#include "tests/support/risk_simulation.h"

namespace switchplan::test {
namespace {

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
        request_.actions = {PlanAction::Kind::Install};
        for (const PlanAction::Kind kind :
             {PlanAction::Kind::Move, PlanAction::Kind::Harden, PlanAction::Kind::Tie}) {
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
        if (request_.allows(PlanAction::Kind::Harden) && chance(15)) {
            (chance(50) ? request_.pinned : request_.banned)
                .push_back(
                    {.kind = PlanAction::Kind::Harden, .id = "P0", .year = 1 + below(request_.years())});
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

}  // namespace switchplan::test
