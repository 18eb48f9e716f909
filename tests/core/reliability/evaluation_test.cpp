#include "core/reliability/evaluation.h"

#include <random>

#include <gtest/gtest.h>

#include "core/reliability/fault_effect.h"
#include "tests/support/matchers.h"
#include "tests/support/random_network.h"
#include "tests/support/simulation.h"

namespace switchplan::test {
namespace {

std::vector<Switch> randomSwitches(const Network& network, unsigned seed) {
    std::mt19937 random(seed);
    std::vector<Switch> switches;
    for (const Position position : unbarredLineEnds(network)) {
        if (random() % 4 == 0) {
            switches.push_back({position, allValues<Operation>()[random() % 3]});
        }
    }
    return switches;
}

TEST(Evaluation, EqualsTheSimulationOnRandomNetworks) {
    for (unsigned seed = 0; seed < 1000; ++seed) {
        SCOPED_TRACE(seed);
        Network network = randomNetwork(seed, NetworkRecipe::varied(seed, 24));
        if (seed % 11 == 0) {
            network.settings.operating_times = {.remote_h = seed % 2 == 0 ? 0.0 : 2.0, .manual_h = 0.5};
        }
        const std::vector<Switch> switches = randomSwitches(network, seed);
        const Tree tree(network);
        const Simulation expected = simulate(network, switches);
        const Evaluation actual = evaluate(tree, switches);

        expectSameIndices(actual.indices, expected.indices);
        expectSameIndices(indicesWith(tree, switches), expected.indices);
        ASSERT_FALSE(actual.load_points.empty());
        for (const LoadPoint& point : actual.load_points) {
            ASSERT_NEAR(point.frequency, expected.frequency[point.node], 1e-9);
            ASSERT_NEAR(point.outage_h, expected.outage_h[point.node], 1e-9);
        }
    }
}

TEST(Evaluation, FeedersAndSuppliesAddUpToTheSystem) {
    Network network = randomNetwork(5, NetworkRecipe::everything(30));
    for (Node& node : network.nodes) {
        node.load_kw = node.kind == NodeKind::Supply ? 0 : node.load_kw;
    }
    const Evaluation evaluation = evaluate(Tree(network));
    ASSERT_EQ(evaluation.feeders.size(), 2);
    EXPECT_NEAR(evaluation.feeders[0].indices.aens + evaluation.feeders[1].indices.aens,
                evaluation.indices.aens, 1e-9);
}

TEST(Evaluation, CustomerIndicesAreUndefinedWithoutCustomers) {
    Network network = chainNetwork(5);
    for (Node& node : network.nodes) {
        node.customers = 0;
    }
    const Indices indices = indicesWith(Tree(network));
    EXPECT_GT(indices.aens, 0);
    EXPECT_FALSE(indices.saidi || indices.saifi || indices.caidi() || indices.asai());
}

TEST(Evaluation, ALongChainFollowsThePapersEquationFour) {
    const Network network = chainNetwork(100'000);
    double hours = 0;
    for (const Node& node : network.nodes) {
        hours += failureOf(network, node).rate * failureOf(network, node).repair_h;
    }
    for (const Line& line : network.lines) {
        hours += failureOf(network, line).rate * failureOf(network, line).repair_h;
    }
    EXPECT_NEAR(*evaluate(Tree(network)).indices.saidi, hours, roundingOf(hours));
}

TEST(FaultEffect, EqualsTheSimulationOfThatFault) {
    int back_fed = 0;
    for (unsigned seed = 0; seed < 300; ++seed) {
        SCOPED_TRACE(seed);
        const Network network = randomNetwork(seed, NetworkRecipe::varied(seed, 16));
        const std::vector<Switch> switches = randomSwitches(network, seed);
        for (const NodeOrLine fault : {NodeOrLine(LineIndex{seed % 16}), NodeOrLine(NodeIndex{seed % 13})}) {
            IndexedVector<NodeIndex, double> hours(network.nodes.size());
            for (const Interruption& interruption : faultEffect(Tree(network), switches, fault)) {
                if (const auto* const node = std::get_if<NodeIndex>(&interruption.element)) {
                    hours[*node] = interruption.outage_h;
                }
                EXPECT_EQ(interruption.tie.has_value(), interruption.relief == Interruption::Relief::BackFed);
                back_fed += interruption.tie ? 1 : 0;
            }
            const auto expected = simulateFault(network, switches, fault);
            for (const NodeIndex node : network.nodes.indices()) {
                ASSERT_EQ(hours[node], expected[node].hours) << network.nodes[node].id;
            }
        }
    }
    EXPECT_GT(back_fed, 100);
}

}  // namespace
}  // namespace switchplan::test
