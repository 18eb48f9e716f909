#include <gmock/gmock.h>

#include "core/io/network_file.h"
#include "core/released/optimize.h"
#include "core/reliability/evaluation.h"
#include "core/reliability/fault_effect.h"
#include "core/study/analysis/tie_reach.h"
#include "core/study/prepare/snapshot.h"
#include "tests/support/brute_force.h"
#include "tests/support/files.h"
#include "tests/support/plain_flow.h"
#include "tests/support/random_network.h"
#include "tests/support/simulation.h"

namespace switchplan::test::power_flow {
namespace {

using testing::HasSubstr;

Network electricalNetwork(unsigned seed, int lines) {
    NetworkRecipe recipe = NetworkRecipe::varied(seed, lines);
    recipe.ties = std::max(recipe.ties, 1);
    return withElectricalData(randomNetwork(seed, recipe), seed);
}

/// Some random networks cannot carry their own load.
template <typename Check>
void forElectricalNetworks(unsigned seeds, int lines, Check check) {
    unsigned solved = 0;
    for (unsigned seed = 0; seed < seeds; ++seed) {
        SCOPED_TRACE(seed);
        if (const SnapshotPtr snapshot = Snapshot::of(electricalNetwork(seed, lines)); snapshot->tree) {
            check(snapshot->network, *snapshot->tree);
            ++solved;
        }
    }
    EXPECT_GT(solved, seeds * 3 / 4);
}

/// S -1- a -2- b -3- G, at 10 kV. Each line has 2 ohms, and each load 1 MW.
Network twoLoads() {
    Network network{.settings = {.defaults = Defaults::fromPaper(), .flow = {.is_on = true}}};
    network.nodes.add({.id = "S", .kind = NodeKind::Supply, .voltage_kv = 10});
    network.nodes.add({.id = "a", .kind = NodeKind::Load, .load_kw = 1000});
    network.nodes.add({.id = "b", .kind = NodeKind::Load, .load_kw = 1000});
    network.nodes.add({.id = "G", .kind = NodeKind::AltSupply});
    for (std::uint32_t i = 0; i < 3; ++i) {
        network.lines.add({.id = std::to_string(i + 1),
                           .from = NodeIndex{i},
                           .to = NodeIndex{i + 1},
                           .length_km = 10,
                           .r_ohm = 2});
    }
    return network;
}

TieReach reachIn(const Network& network) {
    const Tree tree(network);
    return reachesOf(Grid(network, tree), NodeIndex{3}).at(0);
}

std::string firstProblemOf(Network network) {
    const SnapshotPtr snapshot = Snapshot::of(std::move(network));
    const auto found = std::ranges::find_if(
        snapshot->problems, [](const Problem& problem) { return problem.kind != Problem::Kind::StandIn; });
    return found == snapshot->problems.end() ? "" : (found->isError() ? "error: " : "") + found->message;
}

TEST(Flow, OneLoadHasTheVoltageOfTheQuadraticFormula) {
    Network network = twoLoads();
    network.nodes.at(2).load_kw = 0;
    const Tree tree(network);
    const Grid grid(network, tree);
    const double kilovolts = (10 + std::sqrt(100.0 - 4 * 2)) / 2;
    EXPECT_NEAR(grid.voltagePu(NodeIndex{1}), kilovolts / 10, 1e-10);
    EXPECT_NEAR(grid.lossKw(), 1000 * 2 / (kilovolts * kilovolts), 1e-7);
    EXPECT_NEAR(grid.currentA(LineIndex{0}), 1000 / (std::sqrt(3) * kilovolts), 1e-7);
}

TEST(Flow, EveryBackFeedHasTheVerdictOfASeparateFlow) {
    std::array<int, 2> verdicts{};
    int passes_after_refusal = 0;
    forElectricalNetworks(600, 25, [&](const Network& network, const Tree& tree) {
        for (const Feeder& feeder : tree.feeders()) {
            for (const TieEnd& end : feeder.ties) {
                bool was_refused = false;
                for (ElementIndex e = end.element; e > end.meets; e = feeder.elements[e].parent) {
                    const bool works = backFeedWorks(network, feeder.elements[e].position, end.tie,
                                                     feeder.elements[end.element].source());
                    ASSERT_EQ(!end.refuses(e), works) << idOf(network, end.tie) << " up to "
                                                      << positionName(network, feeder.elements[e].position);
                    ++verdicts.at(works ? 1 : 0);
                    passes_after_refusal += works && was_refused ? 1 : 0;
                    was_refused = !works;
                }
            }
        }
    });
    EXPECT_THAT(verdicts, testing::Each(testing::Gt(1000)));
    EXPECT_GT(passes_after_refusal, 0);
}

TEST(Flow, ScreeningGivesTheAnswersOfOneFlowForEachStep) {
    forElectricalNetworks(40, 300, [](Network network, const Tree& /*checked*/) {
        // Without a lowest voltage, only currents and collapse refuse.
        network.settings.flow.min_voltage_pu *= network.lines.size() % 3 == 0 ? 0 : 1;
        const Tree tree(network);
        const Grid grid(network, tree);
        for (std::uint32_t f = 0; f < tree.feeders().size(); ++f) {
            for (TieEnd end : tree.feeders()[f].ties) {
                end.capacity_kw = TieEnd().capacity_kw;
                const BackFeed feed(grid, f, end);
                for (int step = 0; step < feed.steps(); ++step) {
                    ASSERT_EQ(end.refuses(tree.placeBelow(feed.elementAt(step).position)->element),
                              feed.obstacleAt(step).has_value());
                }
            }
        }
    });
}

TEST(Flow, TheOptimaAreThoseOfBruteForceOverTheSimulation) {
    int changed_by_the_check = 0;
    forElectricalNetworks(60, 7, [&](Network network, const Tree& tree) {
        const Operation type = kTieOperations.at(network.lines.size() % 3);
        const auto placements = allPlacements(network, unbarredLineEnds(network), {type}, 2);
        for (const Index index : {Index::Aens, Index::Saidi}) {
            const Optimization found = optimize(tree, {.index = index, .max_switches = 2, .device = type});
            for (std::size_t p = 0; p < found.optima.size(); ++p) {
                const double best = bruteForceOptimum(placements, index, p);
                ASSERT_NEAR(found.value(p), best, roundingOf(best));
            }
        }
        const std::vector<Switch>& switches = placements.back().switches;
        network.settings.flow.is_on = false;
        changed_by_the_check +=
            optimize(Tree(network), {}).floor.aens < optimize(tree, {}).floor.aens ? 1 : 0;
        EXPECT_NEAR(indicesWith(tree, switches).aens, placements.back().indices.aens, 1e-6);
    });
    EXPECT_GT(changed_by_the_check, 15);
}

TEST(Flow, TheExhaustiveMethodsAndTheFaultViewCountOnlyWhatPasses) {
    forElectricalNetworks(60, 12, [](const Network& network, const Tree& tree) {
        const Optimization exact = optimize(tree, {.max_switches = 3});
        const std::vector<Switch> switches = switchesAt(exact.optima.back().switches, Operation::Automatic);
        for (const Method method : {Method::Es, Method::Es2, Method::Es3}) {
            const Optimization other = optimize(tree, {.max_switches = 3, .method = method});
            EXPECT_NEAR(other.optima.back().indices.aens, exact.optima.back().indices.aens, 1e-6);
        }
        for (const SimulatedFault& fault : simulateFaults(network, switches)) {
            for (const Interruption& effect : faultEffect(tree, switches, fault.element)) {
                if (const auto* const node = std::get_if<NodeIndex>(&effect.element)) {
                    ASSERT_NEAR(effect.outage_h, fault.outages[*node].hours, 1e-12);
                }
            }
        }
    });
}

TEST(Flow, ATieTellsHowFarItReachesAndWhatStopsIt) {
    Network network = twoLoads();
    EXPECT_EQ(reachIn(network).load_kw, 2000);
    EXPECT_FALSE(reachIn(network).obstacle);

    network.settings.flow.min_voltage_pu = 0.95;
    network.nodes.front().voltage_pu = 1.05;
    const TieReach reach = reachIn(network);
    EXPECT_EQ(positionName(network, reach.farthest.value()), "2@a");
    EXPECT_EQ(reach.load_kw, 1000);
    EXPECT_EQ(reach.obstacle->kind, Obstacle::Kind::Voltage);
    EXPECT_EQ(idOf(network, reach.obstacle->element), "a");
    EXPECT_EQ(reach.refused_profile.back().km, 20);
    EXPECT_EQ(reach.refused_profile.back().voltage_pu, reach.obstacle->value);

    network = twoLoads();
    network.lines.back().ampacity_a = 100;
    EXPECT_EQ(reachIn(network).obstacle->kind, Obstacle::Kind::Current);
    network.lines.back().phases = 1;
    network.settings.defaults.line_conductor.phases = 3;
    EXPECT_EQ(reachIn(network).obstacle->kind, Obstacle::Kind::Phases);
    network.nodes.back().capacity_kw = 10;
    EXPECT_EQ(reachIn(network).obstacle->kind, Obstacle::Kind::Capacity);
}

TEST(Flow, BadElectricalDataIsNamedAndNeverPassesAsNoBackFeed) {
    const auto problem_with = [](const std::function<void(Network&)>& change) {
        Network network = twoLoads();
        change(network);
        return firstProblemOf(network);
    };
    const auto scaled = [](double factor) {
        return [=](Network& network) {
            std::ranges::for_each(network.lines, [&](Line& line) { *line.r_ohm *= factor; });
        };
    };
    EXPECT_EQ(firstProblemOf(twoLoads()), "");
    EXPECT_THAT(problem_with([](Network& network) { network.nodes.front().voltage_kv.reset(); }),
                testing::MatchesRegex("error: .*voltage.*\"S\".*"));
    EXPECT_THAT(problem_with(scaled(1000)),
                testing::MatchesRegex("error: .*not converge.*feeder \"1\".*200 ohms per km.*wrong unit.*"));
    EXPECT_THAT(problem_with(scaled(0.01)), HasSubstr("per unit"));
    EXPECT_THAT(problem_with(scaled(2)), HasSubstr("In the normal state \"b\" has only"));
    EXPECT_THAT(problem_with([](Network& network) { network.nodes.front().voltage_kv = 10'000; }),
                HasSubstr("in volts"));
    EXPECT_THAT(problem_with([](Network& network) { network.lines.at(1).r_ohm.reset(); }),
                HasSubstr("without an impedance"));

    Network unchecked = twoLoads();
    scaled(1000)(unchecked);
    EXPECT_THROW(Tree{unchecked}, Error);
    unchecked.settings.flow.is_on = false;
    EXPECT_THAT(firstProblemOf(unchecked),
                testing::StartsWith("Back-feeds are not checked against voltage and current limits. The "
                                    "power flow does not converge"));
}

TEST(Flow, TheMatpowerCasesHaveTheirPublishedLossesAndVoltages) {
    SKIP_WITHOUT_REFERENCE_DATA();
    for (const auto& [file, loss_kw, lowest, at] :
         {std::tuple{"case33bw", 202.677, 0.913090, "18"}, {"case69", 224.992, 0.909188, "65"}}) {
        const Network network = referenceNetwork(std::string("matpower/") + file + ".m");
        const Tree tree(network);
        const Grid grid(network, tree);
        EXPECT_NEAR(grid.lossKw(), loss_kw, 1e-5 * loss_kw);
        EXPECT_NEAR(grid.voltagePu(grid.lowestNode()), lowest, 1e-6);
        EXPECT_EQ(network.nodes[grid.lowestNode()].id, at);
    }
}

TEST(Flow, The33BusCaseHasItsCheckedOptima) {
    SKIP_WITHOUT_REFERENCE_DATA();
    Network network = referenceNetwork("published/case33-flow.swplan");
    const Tree checked(network);
    const Optimization found = optimize(checked, {.max_switches = 4});
    const std::array expected{4188.666, 2969.746, 2115.893, 1604.708, 1265.239};
    for (std::size_t p = 0; p < expected.size(); ++p) {
        EXPECT_NEAR(found.value(p), expected.at(p), 1e-3);
    }
    network.settings.flow.is_on = false;
    const Optimization trusting = optimize(Tree(network), {.max_switches = 7});
    for (const auto& [p, real] : {std::pair{4, 1484.95}, {5, 1180.07}, {7, 1079.51}}) {
        EXPECT_NEAR(
            indicesWith(checked, switchesAt(trusting.optima.at(p).switches, Operation::Automatic)).aens, real,
            0.005);
    }
}

}  // namespace
}  // namespace switchplan::test::power_flow
