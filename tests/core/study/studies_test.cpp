#include <gmock/gmock.h>

#include "core/released/invest.h"
#include "core/released/optimize.h"
#include "core/released/tradeoff.h"
#include "core/study/analysis/compare.h"
#include "core/study/assess/explain.h"
#include "tests/support/matchers.h"
#include "tests/support/random_network.h"
#include "tests/support/simulation.h"

namespace switchplan::test {
namespace {

using ValuePair = std::pair<double, double>;

std::vector<ValuePair> bruteForceFront(const std::vector<SimulatedPlacement>& all, Index first,
                                       Index second) {
    std::vector<ValuePair> pairs(all.size());
    std::ranges::transform(all, pairs.begin(), [&](const SimulatedPlacement& placement) {
        return ValuePair(*placement.indices.of(first), *placement.indices.of(second));
    });
    const auto is_no_worse = [](ValuePair a, ValuePair b) {
        return a.first <= b.first + roundingOf(b.first) && a.second <= b.second + roundingOf(b.second);
    };
    std::vector<ValuePair> front;
    for (const ValuePair& pair : pairs) {
        if (std::ranges::none_of(front, [&](ValuePair kept) { return is_no_worse(kept, pair); })) {
            std::erase_if(front, [&](ValuePair kept) { return is_no_worse(pair, kept); });
            front.push_back(pair);
        }
    }
    std::ranges::sort(front);
    return front;
}

TEST(Tradeoff, EqualsBruteForce) {
    std::size_t longest = 0;
    for (unsigned seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE(seed);
        const Network network = randomNetwork(
            seed, seed % 2 == 0 ? NetworkRecipe::everything(9) : NetworkRecipe::varied(seed, 9));
        const Operation device = seed % 5 == 0 ? Operation::Remote : Operation::Automatic;
        const auto all = allPlacements(network, unbarredLineEnds(network), {device}, 3);
        for (const std::array indices :
             {std::array{Index::Aens, Index::Saidi}, std::array{Index::Saifi, Index::Aens}}) {
            const std::vector<ValuePair> expected = bruteForceFront(all, indices[0], indices[1]);
            const Tradeoff result = findTradeoff(Tree(network), {indices, 3, device});
            ASSERT_EQ(result.front.size(), expected.size());
            for (std::size_t i = 0; i < expected.size(); ++i) {
                const Optimum& point = result.front[i];
                EXPECT_EQ(point.p(), result.request.switches);
                EXPECT_NEAR(*point.indices.of(indices[0]), expected[i].first, roundingOf(expected[i].first));
                EXPECT_NEAR(*point.indices.of(indices[1]), expected[i].second,
                            roundingOf(expected[i].second));
                expectSameIndices(point.indices,
                                  simulate(network, switchesAt(point.switches, device)).indices);
            }
            longest = std::max(longest, expected.size());
        }
    }
    EXPECT_GE(longest, 4);
}

TEST(Tradeoff, EndsAtEachIndexsOwnOptimum) {
    const Tree tree(randomNetwork(2, NetworkRecipe::everything(150)));
    const Tradeoff result = findTradeoff(tree, {.switches = 10});
    const double aens = optimize(tree, {.index = Index::Aens}).value(10);
    const double saidi = optimize(tree, {.index = Index::Saidi}).value(10);
    EXPECT_NEAR(result.front.front().indices.aens, aens, roundingOf(aens));
    EXPECT_NEAR(*result.front.back().indices.saidi, saidi, roundingOf(saidi));
}

class Invest : public testing::Test {
protected:
    /// No plan with more than this many switches can win at the prices and budgets below.
    static constexpr std::size_t kMostSwitches = 3;

    void prepare(unsigned seed) {
        network = randomNetwork(
            seed,
            {.lines = 5, .ties = 3, .rings = true, .devices = true, .barred = true, .capacities = true});
        all = allPlacements(network, unbarredLineEnds(network),
                            {Operation::Automatic, Operation::Remote, Operation::Manual}, kMostSwitches);
    }

    double priceOf(const std::vector<Switch>& switches) const {
        double sum = 0;
        for (const Switch& added : switches) {
            sum += prices.at(added.type);
        }
        return sum;
    }

    double bestWithin(double budget, Index index) const {
        double best = HUGE_VAL;
        for (const SimulatedPlacement& placement : all) {
            best =
                priceOf(placement.switches) <= budget ? std::min(best, *placement.indices.of(index)) : best;
        }
        return best;
    }

    void expectConsistent(const InvestmentPlan& plan) const {
        EXPECT_DOUBLE_EQ(plan.switch_cost, priceOf(plan.switches));
        expectSameIndices(plan.indices, simulate(network, plan.switches).indices);
    }

    std::map<Operation, double> prices{
        {Operation::Automatic, 13.25}, {Operation::Remote, 12}, {Operation::Manual, 10}};
    Network network;
    std::vector<SimulatedPlacement> all;
};

TEST_F(Invest, LeastCostEqualsBruteForce) {
    std::size_t bought = 0;
    for (unsigned seed = 0; seed < 16; ++seed) {
        SCOPED_TRACE(seed);
        prepare(seed);
        // All energy that switches can save is worth less than four of the cheapest.
        const double energy_cost =
            39.9 / (all.front().indices.aens - optimize(Tree(network), {}).floor.aens + 1);
        double least = HUGE_VAL;
        for (const SimulatedPlacement& placement : all) {
            least = std::min(least, priceOf(placement.switches) + energy_cost * placement.indices.aens);
        }
        const Investment result =
            planInvestment(Tree(network), {.prices = prices, .amount = energy_cost, .with_curve = true});
        EXPECT_NEAR(result.totalCost(*result.best), least, roundingOf(least));
        expectConsistent(*result.best);
        for (const InvestmentPlan& plan : result.curve) {
            EXPECT_LE(plan.indices.aens, bestWithin(plan.switch_cost, Index::Aens) + 1e-9);
        }
        bought += result.best->switches.size();
    }
    EXPECT_GT(bought, 8);
}

TEST_F(Invest, BudgetEqualsBruteForce) {
    for (unsigned seed = 0; seed < 16; ++seed) {
        SCOPED_TRACE(seed);
        prepare(seed);
        const Index index = allValues<Index>()[seed % 3];
        for (const double budget : {0.0, 11.99, 23.25, 35.25, 39.9}) {
            const Investment result = planInvestment(
                Tree(network), {prices, InvestRequest::Goal::Budget, budget, index, false, true});
            EXPECT_LE(result.best->switch_cost, budget);
            EXPECT_NEAR(*result.best->indices.of(index), bestWithin(budget, index), 1e-9);
            for (const InvestmentPlan& plan : result.curve) {
                EXPECT_NEAR(*plan.indices.of(index), bestWithin(plan.switch_cost, index), 1e-9);
                expectConsistent(plan);
            }
        }
    }
}

TEST_F(Invest, LeastCostOfOneTypeIsTheBestPointOfTheCurve) {
    const Tree tree(randomNetwork(4, NetworkRecipe::everything(200)));
    const Optimization curve = optimize(tree, {.max_switches = 400, .device = Operation::Remote});
    double least = HUGE_VAL;
    for (const Optimum& optimum : curve.optima) {
        least = std::min(least, 50 * static_cast<double>(optimum.p()) + 2 * optimum.indices.aens);
    }
    const Investment result = planInvestment(tree, {.prices = {{Operation::Remote, 50}}, .amount = 2});
    EXPECT_GT(result.best->switches.size(), 5);
    EXPECT_NEAR(result.totalCost(*result.best), least, roundingOf(least));
}

TEST_F(Invest, RefusesUnusablePricesAndStopsAtTheMemoryLimit) {
    const Tree tree(randomNetwork(4, NetworkRecipe::everything(200)));
    EXPECT_THAT(messageThrownBy([&] { planInvestment(tree, {}); }),
                testing::HasSubstr("No switch has a price"));
    EXPECT_THAT(messageThrownBy([&] {
                    planInvestment(tree, {{{Operation::Manual, -1}}});
                }),
                testing::HasSubstr("manual"));

    const Investment result =
        planInvestment(tree, {prices, InvestRequest::Goal::Budget, 500}, {.memory_bytes = 50'000});
    EXPECT_EQ(result.status.ending, StudyStatus::Ending::OutOfMemory);
    EXPECT_FALSE(result.best);
}

TEST(Compare, EachCaseEqualsBruteForceWithTheLaterTiesUnusable) {
    for (unsigned seed = 0; seed < 12; ++seed) {
        SCOPED_TRACE(seed);
        Network network = randomNetwork(seed, NetworkRecipe::everything(7));
        const std::vector<NodeOrLine> ties = Tree(network).ties();
        const Comparison comparison = compareSupplies(network, Tree(network), {.max_switches = 2});
        ASSERT_EQ(comparison.cases.size(), ties.size() + 1);
        for (std::size_t count = ties.size() + 1; count-- > 0;) {
            if (count < ties.size()) {
                const NodeOrLine tie = ties[count];
                (tie.index() == 0 ? network.nodes[std::get<0>(tie)].capacity_kw
                                  : network.lines[std::get<1>(tie)].capacity_kw) = 0;
            }
            const auto all = allPlacements(network, unbarredLineEnds(network), {Operation::Automatic}, 2);
            const std::vector<double>& values = comparison.cases[count].values;
            EXPECT_NEAR(values.back(), bruteForceOptimum(all, Index::Aens, values.size() - 1), 1e-8);
        }
    }
}

TEST(Explain, LossesAndRankingsAgreeWithTheSimulation) {
    for (unsigned seed = 0; seed < 30; ++seed) {
        SCOPED_TRACE(seed);
        Network network = randomNetwork(seed, NetworkRecipe::everything(20));
        for (Node& node : network.nodes) {
            node.failure_rate = node.kind == NodeKind::Supply ? 0 : node.failure_rate;
        }
        const Tree tree(network);
        const std::vector<Switch> switches =
            switchesAt(optimize(tree, {.max_switches = 4}).optima.back().switches, Operation::Automatic);
        const Explanation why = explain(tree, switches, Index::Aens, 1000);
        const Simulation after = simulate(network, switches);
        for (std::size_t i = 0; i < switches.size(); ++i) {
            std::vector<Switch> others = switches;
            others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
            EXPECT_NEAR(why.losses[i], simulate(network, others).indices.aens - after.indices.aens, 1e-8);
        }

        double by_zone = 0;
        double interruptions = 0;
        for (const Explanation::Zone& zone : why.zones) {
            by_zone += zone.contribution;
            interruptions += zone.faults * zone.customers_interrupted;
        }
        EXPECT_NEAR(by_zone, after.indices.aens, 1e-8);
        EXPECT_NEAR(interruptions, after.indices.saifi.value_or(0) * tree.customers(), 1e-8);

        const NodeOrLine worst = why.elements.front().element;
        Network mended = network;
        (worst.index() == 0 ? mended.nodes[std::get<0>(worst)].failure_rate
                            : mended.lines[std::get<1>(worst)].failure_rate) = 0;
        EXPECT_NEAR(why.elements.front().after, after.indices.aens - simulate(mended, switches).indices.aens,
                    1e-8);
        EXPECT_GE(why.elements.front().after, why.elements[1].after);

        for (const Explanation::Customer& customer : why.worst_before) {
            EXPECT_LE(after.outage_h[customer.after.node], why.worst_after.front().after.outage_h + 1e-9);
            EXPECT_LE(customer.before.outage_h, why.worst_before.front().before.outage_h);
        }
    }
}

}  // namespace
}  // namespace switchplan::test
