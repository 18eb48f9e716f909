#include <random>

#include <gmock/gmock.h>

#include "core/reliability/fault_effect.h"
#include "core/study/assess/explain.h"
#include "tests/support/matchers.h"
#include "tests/support/random_network.h"
#include "tests/support/risk_simulation.h"

namespace switchplan::test::risk {
namespace {

std::vector<Switch> someSwitches(const Network& network, unsigned seed) {
    std::mt19937 random(seed);
    std::vector<Switch> switches;
    for (const Position position : unbarredLineEnds(network)) {
        if (random() % 6 == 0 && switches.size() < 4) {
            switches.push_back({position, allValues<Operation>().at(random() % 4)});
        }
    }
    return switches;
}

void expectSameEvaluation(const Network& network, const std::vector<Switch>& switches) {
    const RiskSimulation simulated = simulateRisks(network, switches);
    const Evaluation evaluation = evaluate(Tree(network), switches);
    expectSameIndices(evaluation.indices, simulated.indices);
    for (const LoadPoint& point : evaluation.load_points) {
        Indices expected = simulated.nodes[point.node].indices();
        expected.cost = expected.cost || point.cost ? std::optional(expected.cost.value_or(0)) : std::nullopt;
        expectSameIndices(point.indices(), expected);
    }
}

TEST(Risks, TheEvaluatorEqualsASimulationOfEveryStateOfTheDevices) {
    for (unsigned seed = 0; seed < 400 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Network network =
            withRandomRisks(randomNetwork(seed, seed % 2 == 0 ? NetworkRecipe::everything(10)
                                                              : NetworkRecipe::varied(seed / 2, 9)),
                            seed);
        expectSameEvaluation(network, someSwitches(network, seed));
    }
}

TEST(Risks, MaifiOfThePapersModelCountsWhoAnAutomaticSwitchSpares) {
    double most = 0;
    for (unsigned seed = 0; seed < 200 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        Network network = randomNetwork(seed, NetworkRecipe::varied(seed, 12));
        network.settings.protection.fuse_saving = seed % 3 == 0;
        expectSameEvaluation(network, someSwitches(network, seed));
        most = std::max(most, simulateRisks(network, someSwitches(network, seed)).indices.maifi.value_or(0));
    }
    EXPECT_GT(most, 0.1);
}

TEST(Risks, WhatTheElementsCauseAddsUpToEachIndex) {
    for (unsigned seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE(seed);
        Network network = withRandomRisks(randomNetwork(seed, NetworkRecipe::everything(12)), seed);
        for (Node& node : network.nodes) {
            node.load_kw = node.kind == NodeKind::Supply ? 0 : node.load_kw;
            node.customers = node.kind == NodeKind::Supply ? 0 : node.customers + 1;
        }
        const Index index = allValues<Index>().at(seed % 4);
        const Explanation found = explain(Tree(network), someSwitches(network, seed), index, 1000);
        double sum = 0;
        for (const Explanation::Contributor& element : found.elements) {
            sum += element.after;
        }
        EXPECT_NEAR(sum, *found.after.of(index), roundingOf(sum));
    }
}

TEST(Risks, TheEffectsOfAllFaultsAddUpToEachLoadsFigures) {
    using Relief = Interruption::Relief;
    for (unsigned seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE(seed);
        Network network = withRandomRisks(randomNetwork(seed, NetworkRecipe::everything(12)), seed);
        network.settings.protection = {.fuse_saving = seed % 2 == 0};
        network.nodes.front().temporary_rate = 0.2;
        const Tree tree(network);
        const std::vector<Switch> switches = someSwitches(network, seed);
        std::map<NodeOrLine, double> times_cut_off;
        std::map<NodeOrLine, double> hours;
        const auto add = [&](const std::vector<Interruption>& effect, double rate) {
            for (const Interruption& interruption : effect) {
                times_cut_off[interruption.element] += rate;
                hours[interruption.element] +=
                    interruption.relief == Relief::Momentary ? 0 : rate * interruption.outage_h;
            }
        };
        const auto fail = [&](NodeOrLine element, Failure failure) {
            add(faultEffect(tree, switches, element), failure.rate);
            add(temporaryFaultEffect(tree, switches, element), failure.temporary_rate);
        };
        for (const NodeIndex node : network.nodes.indices()) {
            fail(node, failureOf(network, network.nodes[node]));
        }
        for (const LineIndex line : network.lines.indices()) {
            fail(line, failureOf(network, network.lines[line]));
        }
        const RiskSimulation simulated = simulateRisks(network, switches);
        for (const NodeIndex node : network.nodes.indices()) {
            EXPECT_NEAR(times_cut_off[node], simulated.nodes[node].frequency + simulated.nodes[node].blinks,
                        1e-9);
            EXPECT_NEAR(hours[node], simulated.nodes[node].outage_h, 1e-9);
        }
    }
}

TEST(Risks, ACurveStartsAtZeroAndKeepsItsLastSlope) {
    const CostCurve rising{{{1, 2}, {3, 10}}};
    EXPECT_THAT((std::array{rising.at(0), rising.at(0.5), rising.at(2), rising.at(5)}),
                testing::ElementsAre(0, 1, 6, 18));
    const CostCurve flat{{{0, 7}}};
    EXPECT_THAT((std::array{flat.at(0), flat.at(9)}), testing::ElementsAre(7, 7));
}

}  // namespace
}  // namespace switchplan::test::risk
