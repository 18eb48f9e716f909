#include "core/released/new_ties.h"

#include <sstream>

#include <gmock/gmock.h>

#include "core/network/candidates.h"
#include "core/reliability/evaluation.h"
#include "core/results/answer.h"
#include "core/study/assess/assess.h"
#include "core/study/prepare/tie_proposals.h"
#include "core/study/run.h"
#include "tests/support/brute_force.h"
#include "tests/support/files.h"
#include "tests/support/plain_flow.h"
#include "tests/support/random_network.h"
#include "tests/support/risk_simulation.h"
#include "tests/support/simulation.h"

namespace switchplan::test::new_ties {
namespace {

using Goal = InvestRequest::Goal;
using testing::HasSubstr;

/// Calls `visit(network, price)` with each set of at most so many candidates built.
template <typename Visit>
void forEachSetOfTies(const Network& network, std::size_t most, Visit visit) {
    const std::vector<CandidateTie>& all = network.settings.candidate_ties;
    for (unsigned set = 0; set < 1U << all.size(); ++set) {
        std::vector<std::string> ids;
        double price = 0;
        for (std::size_t c = 0; c < all.size(); ++c) {
            if (((set >> c) & 1U) != 0) {
                ids.push_back(all[c].id());
                price += all[c].price;
            }
        }
        if (ids.size() <= most) {
            Network built = network;
            buildTies(built, ids);
            visit(built, price);
        }
    }
}

/// Every other one is checked electrically, if it can be.
Network networkWithCandidates(unsigned seed, int lines, int candidates) {
    NetworkRecipe recipe = NetworkRecipe::varied(seed, lines);
    recipe.ties = static_cast<int>(seed % 3);
    recipe.feeders = 1 + static_cast<int>(seed % 4) * lines / 12;
    const Network network = withCandidates(randomNetwork(seed, recipe), seed, candidates);
    const Network checked = withElectricalData(network, seed);
    return seed % 4 < 2 && Snapshot::of(checked)->tree ? checked : network;
}

TEST(NewTies, EqualBruteForceOverTheSimulation) {
    for (unsigned seed = 0; seed < 16; ++seed) {
        SCOPED_TRACE(seed);
        const SnapshotPtr snapshot = Snapshot::of(networkWithCandidates(seed, 5, 3));
        const Optimization found =
            optimizeWithTies(snapshot->network, *snapshot->tree, {.max_switches = 2}, {2});
        std::vector best(3, 1e300);
        forEachSetOfTies(snapshot->network, 2, [&](const Network& built, double /*price*/) {
            const auto placements = allPlacements(built, unbarredLineEnds(built), {Operation::Automatic}, 2);
            for (std::size_t p = 0; p < best.size(); ++p) {
                best[p] = std::min(best[p], bruteForceOptimum(placements, Index::Aens, p));
            }
        });

        for (std::size_t p = 0; p < found.optima.size(); ++p) {
            const Result plan = run(snapshot->network, {.max_switches = p, .max_ties = 2});
            ASSERT_NEAR(found.value(p), best[p], roundingOf(best[p]));
            ASSERT_NEAR(simulate(plan.built->network, plan.switches).indices.aens, best[p],
                        roundingOf(best[p]));
        }
    }
}

TEST(NewTies, EqualTheBestOfAllSetsForEachNumberOfSwitches) {
    std::size_t ties_built = 0;
    for (unsigned seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE(seed);
        Network network = networkWithCandidates(seed, 24, 7);
        network = seed % 5 == 0 ? withRandomRisks(network, seed) : network;
        const StudySettings settings{
            .index = std::array{Index::Aens, Index::Saidi, Index::Saifi}.at(seed % 3),
            .max_switches = 5,
            .device = kTieOperations.at(seed / 3 % 3),
            .rules = {.max_per_feeder = seed % 7 == 0 ? std::optional<std::size_t>(2) : std::nullopt}};
        const std::size_t most = seed % 5;
        std::vector<double> best;
        forEachSetOfTies(network, most, [&](const Network& built, double /*price*/) {
            const Optimization own = optimize(Tree(built), settings);
            best.resize(std::max(best.size(), own.optima.size()), 1e300);
            for (std::size_t p = 0; p < own.optima.size(); ++p) {
                best[p] = std::min(best[p], own.value(p));
            }
        });
        const Optimization found = optimizeWithTies(network, Tree(network), settings, {most});
        ASSERT_EQ(found.optima.size(), best.size());
        for (const Optimum& optimum : found.optima) {
            ASSERT_NEAR(found.value(optimum.p()), best[optimum.p()], roundingOf(best[optimum.p()]));
            EXPECT_TRUE(optimum.proven);
            EXPECT_LE(optimum.ties.size(), most);
            ties_built += optimum.ties.size();
        }
    }
    EXPECT_GT(ties_built, 100);
}

TEST(NewTies, InvestmentsEqualTheBestOfAllSets) {
    std::size_t ties_built = 0;
    for (unsigned seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE(seed);
        const Network network = networkWithCandidates(seed, 24, 7);
        const bool is_budget = seed % 3 != 0;
        const InvestRequest request{{{Operation::Manual, 0.5}, {Operation::Automatic, 1.7}},
                                    is_budget ? Goal::Budget : Goal::LeastCost,
                                    is_budget ? 3.2 + seed % 9 : 0.05,
                                    seed % 3 == 1 ? Index::Saidi : Index::Aens};
        const auto value_of = [&](const Investment& found) {
            return is_budget ? *found.best->indices.of(request.index) : found.totalCost(*found.best);
        };
        const std::size_t most = 1 + seed % 7;
        double best = 1e300;
        forEachSetOfTies(network, most, [&](const Network& built, double price) {
            InvestRequest rest = request;
            rest.amount -= is_budget ? price - 1e-7 : 0;
            if (rest.amount >= 0) {
                best = std::min(best, value_of(planInvestment(Tree(built), rest)) + (is_budget ? 0 : price));
            }
        });
        const Investment found = planInvestmentWithTies(network, Tree(network), request, {most});
        ASSERT_NEAR(value_of(found), best, roundingOf(best));
        EXPECT_TRUE(!is_budget || found.best->switch_cost <= request.amount + 1e-9);
        EXPECT_FALSE(found.bound);
        ties_built += found.best->ties.size();
    }
    EXPECT_GT(ties_built, 40);
}

TEST(NewTies, AStudyOfSomeFeedersCountsOnlyTheirCustomers) {
    for (const unsigned seed : {3U, 7U, 11U, 13U}) {
        const Network network = networkWithCandidates(seed, 24, 6);
        double best = 1e300;
        forEachSetOfTies(network, 2, [&](const Network& built, double /*price*/) {
            best = std::min(best, optimize(Tree(built).withFeedersOnly({0, 2}), {Index::Saidi, 3}).value(3));
        });
        EXPECT_NEAR(
            optimizeWithTies(network, Tree(network).withFeedersOnly({0, 2}), {Index::Saidi, 3}, {2}).value(3),
            best, roundingOf(best));
    }
}

TEST(NewTies, WithoutTimeThePlanComesWithATrueBoundAndIsNeverCalledOptimal) {
    const SnapshotPtr snapshot = Snapshot::of(networkWithCandidates(6, 60, 10));
    const Optimization proven = optimizeWithTies(snapshot->network, *snapshot->tree, {}, {3});
    const Optimization hasty = optimizeWithTies(snapshot->network, *snapshot->tree, {}, {3, 0});
    const Optimum& last = hasty.optima.back();
    EXPECT_FALSE(last.proven);
    EXPECT_LE(last.bound.value(), proven.optima.back().indices.aens);
    EXPECT_GT(last.indices.aens, proven.optima.back().indices.aens);
    EXPECT_THAT(hasty.status.warnings, testing::Contains(HasSubstr("may not be optimal")));
    const Result plan = run(snapshot->network, {.max_ties = 3, .time_limit_s = 0});
    EXPECT_EQ(meritOf(plan), "not proven");
    EXPECT_THAT(claimOf(plan), HasSubstr("not proven optimal"));
    const InvestRequest request{{{Operation::Remote, 1}}, Goal::LeastCost, 1};
    EXPECT_TRUE(planInvestmentWithTies(snapshot->network, *snapshot->tree, request, {3, 0}).bound);
}

TEST(NewTies, RbtsBus2HasEveryPublishedCostToTheCent) {
    SKIP_WITHOUT_REFERENCE_DATA();
    const Network network = referenceNetwork("published/rbts-bus2-costs.swplan");
    std::istringstream rows(contentOf(referencePath("published/rbts-bus2-costs.csv")));
    std::string row;
    std::getline(rows, row);
    double budget = 0;
    for (; std::getline(rows, row); ++budget) {
        const Investment found = planInvestmentWithTies(
            network, Tree(network), {{{Operation::Manual, 1}}, Goal::Budget, budget, Index::Cost}, {2});
        EXPECT_NEAR(*found.best->indices.cost, std::stod(row.substr(row.find(',') + 1)), 0.005) << row;
    }
    EXPECT_EQ(budget, 13);
}

/// Three feeders run east from one supply, at y = 0, 1 and 9. A line is 2 km long.
Network threeStreets() {
    Network network{.settings = {.defaults = Defaults::fromPaper()}};
    network.nodes.add({.id = "S", .kind = NodeKind::Supply, .location = Point()});
    for (const auto& [name, y] : {std::pair{"a", 0.0}, {"b", 1.0}, {"c", 9.0}}) {
        NodeIndex last{};
        for (int x = 1; x <= 8; ++x) {
            const NodeIndex node = network.nodes.add({.id = name + std::to_string(x),
                                                      .kind = NodeKind::Load,
                                                      .load_kw = 10,
                                                      .location = Point{1.0 * x, y}});
            network.lines.add({.id = "L" + network.nodes[node].id,
                               .from = std::exchange(last, node),
                               .to = node,
                               .length_km = 2,
                               .r_ohm = 1});
        }
    }
    return network;
}

TEST(TieProposals, JoinTheNearestEndsThatGainMostAndArePricedByLength) {
    Network network = threeStreets();
    EXPECT_EQ(proposeTies(network, Tree(network), {9, 100}), 2);
    const std::vector<CandidateTie>& found = network.settings.candidate_ties;
    EXPECT_THAT((std::array{found[0].from, found[0].to}), testing::UnorderedElementsAre("a8", "b8"));
    EXPECT_EQ(found[0].price, 200);
    EXPECT_EQ(found[0].line.r_ohm, 1);
    EXPECT_THAT((std::array{found[1].from, found[1].to}), testing::UnorderedElementsAre("c8", "b8"));
    EXPECT_EQ(found[1].line.length_km, 16);

    const NodeIndex a8 = findNode(network, "a8").value();
    const NodeIndex b8 = findNode(network, "b8").value();
    network.nodes[b8].location = network.nodes[a8].location;
    EXPECT_EQ(candidateBetween(network, a8, b8, {}).line.length_km, 0.001) << "on one pole";

    std::ranges::for_each(network.nodes, [](Node& node) { node.location.reset(); });
    EXPECT_THROW(proposeTies(network, Tree(network), {}), Error);
}

TEST(NewTies, ACandidateChangesNothingAndOneWithAFlawIsToldAndLeftOut) {
    Network network = threeStreets();
    const Indices before = indicesWith(Tree(network));
    network.settings.candidate_ties = {{{.id = "good", .tie = Operation::Automatic}, "a8", "b8"},
                                       {{.id = "bad", .tie = Operation::Automatic}, "a8", "gone"}};
    const SnapshotPtr snapshot = Snapshot::of(network);
    EXPECT_EQ(indicesWith(*snapshot->tree).aens, before.aens);
    EXPECT_THAT(snapshot->problems,
                testing::Contains(testing::Field(
                    &Problem::message, HasSubstr("\"bad\" cannot be built: there is no node \"gone\""))));
    EXPECT_THAT(optimizeWithTies(network, *snapshot->tree, {}, {2}).optima.back().ties,
                testing::ElementsAre("good"));
}

}  // namespace
}  // namespace switchplan::test::new_ties
