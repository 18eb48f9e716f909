#include "core/released/optimize.h"

#include <set>

#include <gmock/gmock.h>

#include "core/reliability/evaluation.h"
#include "tests/support/matchers.h"
#include "tests/support/random_network.h"
#include "tests/support/simulation.h"

namespace switchplan::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

void expectOptimal(const Network& network, const StudySettings& settings,
                   const std::vector<SimulatedPlacement>& all) {
    const Tree tree(network);
    const Optimization result = optimize(tree, settings);
    ASSERT_EQ(result.optima.size(), std::min(settings.max_switches, result.admissible_positions) + 1);
    for (std::size_t p = 0; p < result.optima.size(); ++p) {
        const Optimum& optimum = result.optima[p];
        const double expected = bruteForceOptimum(all, settings.index, p);
        EXPECT_NEAR(result.value(p), expected, roundingOf(expected)) << "p = " << p;
        EXPECT_EQ(std::set(optimum.switches.begin(), optimum.switches.end()).size(), p);
        expectSameIndices(optimum.indices,
                          simulate(network, switchesAt(optimum.switches, settings.device)).indices);
        for (const Position position : optimum.switches) {
            EXPECT_TRUE(
                tree.isAdmissible(*tree.placeBelow(position), settings.device, settings.upgrade_only));
        }
    }
}

TEST(Optimize, EqualsBruteForceOverAllLineEnds) {
    for (unsigned seed = 0; seed < 168; ++seed) {
        SCOPED_TRACE(seed);
        const Network network = randomNetwork(seed, NetworkRecipe::varied(seed, 8));
        const Operation device = allValues<Operation>()[seed / 8 % 3];
        const auto all = allPlacements(network, unbarredLineEnds(network), {device}, 3);
        for (const Index index : {Index::Aens, Index::Saidi, Index::Saifi}) {
            expectOptimal(network, {.index = index, .max_switches = 3, .device = device}, all);
        }
    }
}

TEST(Optimize, EqualsBruteForceWithNestedRingsAndCapacities) {
    for (unsigned seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE(seed);
        const Network network = randomNetwork(
            seed, {.lines = 9, .ties = 3, .rings = true, .devices = seed % 2 == 0, .capacities = true});
        const auto all = allPlacements(network, unbarredLineEnds(network), {Operation::Automatic}, 3);
        expectOptimal(network, {.max_switches = 3}, all);
    }
}

TEST(Optimize, EqualsBruteForceForEveryNumberOfSwitches) {
    for (unsigned seed = 0; seed < 20; ++seed) {
        SCOPED_TRACE(seed);
        const Network network =
            randomNetwork(seed, {.lines = 4, .ties = 2, .rings = true, .devices = true, .capacities = true});
        const auto all = allPlacements(network, unbarredLineEnds(network), {Operation::Automatic}, 12);
        expectOptimal(network, {.max_switches = 12}, all);
        const double floor = bruteForceOptimum(all, Index::Aens, 12);
        EXPECT_NEAR(optimize(Tree(network), {}).floor.aens, floor, roundingOf(floor));
    }
}

TEST(Optimize, UpgradesEqualBruteForceOverTheExistingDevices) {
    for (unsigned seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE(seed);
        Network network = randomNetwork(seed, NetworkRecipe::everything(14));
        std::vector<Position> existing;
        for (const Position position : unbarredLineEnds(network)) {
            if ((offset(position.line) + 3 * offset(position.at) + seed) % 4 == 0) {
                network.devices.push_back({position, DeviceType::Manual});
            }
            if (std::ranges::count(network.devices, position, &Device::position) > 0) {
                existing.push_back(position);
            }
        }
        expectOptimal(
            network,
            {.index = Index::Saidi, .max_switches = 3, .device = Operation::Remote, .upgrade_only = true},
            allPlacements(network, existing, {Operation::Remote}, 3));
    }
}

TEST(Optimize, TargetTakesAsFewSwitchesAsBruteForce) {
    for (unsigned seed = 0; seed < 30; ++seed) {
        SCOPED_TRACE(seed);
        const Network network = randomNetwork(seed, NetworkRecipe::everything(7));
        const auto all = allPlacements(network, unbarredLineEnds(network), {Operation::Automatic}, 3);
        const double target = bruteForceOptimum(all, Index::Saidi, seed % 4) * (seed % 3 == 0 ? 1.03 : 1);
        std::size_t fewest = 0;
        while (bruteForceOptimum(all, Index::Saidi, fewest) > target + roundingOf(target)) {
            ++fewest;
        }
        const TargetOptimization answer =
            optimizeToTarget(Tree(network), {.index = Index::Saidi, .max_switches = 99}, target);
        EXPECT_EQ(answer.fewest, fewest);
        EXPECT_EQ(answer.optimization.optima.size(), fewest + 1);
    }
}

TEST(Optimize, TargetMayNeedManySwitchesOrBeOutOfReach) {
    const Tree tree(randomNetwork(1, {.lines = 200, .ties = 2}));
    const Optimization curve = optimize(tree, {.max_switches = 50});
    EXPECT_EQ(optimizeToTarget(tree, {.max_switches = 999}, curve.value(41)).fewest, 41);

    const TargetOptimization capped = optimizeToTarget(tree, {.max_switches = 20}, curve.value(41));
    EXPECT_TRUE(capped.isReachable());
    EXPECT_FALSE(capped.fewest);

    const TargetOptimization too_low = optimizeToTarget(tree, {.max_switches = 999}, curve.floor.aens * 0.99);
    EXPECT_FALSE(too_low.isReachable());
    EXPECT_FALSE(too_low.fewest);
}

TEST(Optimize, SaysWhenItLowersPOrCannotChangeSaifi) {
    const Tree tree(chainNetwork(4));
    EXPECT_THAT(optimize(tree, {.max_switches = 9}).status.notices,
                Contains(HasSubstr("lowered from 9 to 3")));
    EXPECT_THAT(optimize(tree, {.index = Index::Saifi, .max_switches = 1, .device = Operation::Manual})
                    .status.notices,
                Contains(HasSubstr("cannot lower SAIFI")));
}

TEST(Optimize, ASupplyAloneHasOnlyPZero) {
    Network network;
    network.nodes.add({.id = "S", .kind = NodeKind::Supply});
    EXPECT_EQ(optimize(Tree(network), {}).optima.size(), 1);
    EXPECT_THAT(messageThrownBy([&] { optimize(Tree(network), {.index = Index::Saidi}); }),
                HasSubstr("no supplied node has customers"));
}

TEST(Optimize, StreamsInOrderAndKeepsWhatWasProvenWhenStopped) {
    const Tree tree(manyFeeders(10, 500));
    std::stop_source stop;
    std::vector<std::size_t> streamed;
    const Optimization result = optimize(tree, {.max_switches = 100}, {.control = {stop.get_token()}},
                                         {.on_optimum = [&](const Optimum& optimum) {
                                             streamed.push_back(optimum.p());
                                             stop.request_stop();
                                         }});
    EXPECT_EQ(result.status.ending, StudyStatus::Ending::Stopped);
    ASSERT_FALSE(streamed.empty());
    ASSERT_LT(streamed.size(), 100);
    ASSERT_EQ(result.optima.size(), streamed.size());
    const Optimization whole = optimize(tree, {.max_switches = 100});
    for (std::size_t p = 0; p < streamed.size(); ++p) {
        EXPECT_EQ(streamed[p], p);
        EXPECT_NEAR(result.value(p), whole.value(p), roundingOf(whole.value(p)));
    }
}

TEST(Optimize, KeepsWhatWasProvenAtTheMemoryLimit) {
    const Tree tree(randomNetwork(3, {.lines = 1500, .ties = 4}));
    const Optimization result = optimize(tree, {.max_switches = 1500}, {.memory_bytes = 600'000});
    EXPECT_EQ(result.status.ending, StudyStatus::Ending::OutOfMemory);
    EXPECT_THAT(result.status.failure, HasSubstr("memory limit"));
    ASSERT_GT(result.optima.size(), 1);
    const std::size_t p = result.optima.size() - 1;
    EXPECT_NEAR(result.value(p), optimize(tree, {.max_switches = p}).value(p), roundingOf(result.value(p)));
}

TEST(Optimize, ItsPlacementsCountAgainstTheMemoryLimit) {
    constexpr std::size_t kLimitBytes = 3 << 20;
    const Tree tree(randomNetwork(3, {.lines = 1500}));
    const Optimization result = optimize(tree, {.max_switches = 1400}, {.memory_bytes = kLimitBytes});
    EXPECT_EQ(result.status.ending, StudyStatus::Ending::OutOfMemory);
    const std::size_t count = result.optima.size();
    EXPECT_LT(count * (count - 1) / 2 * sizeof(Position), kLimitBytes);
    EXPECT_GT(count, 100);
    EXPECT_TRUE(optimize(tree, {.max_switches = 1400, .values_only = true}, {.memory_bytes = kLimitBytes})
                    .status.isComplete());
}

TEST(Optimize, EveryMethodLeavesOutThePlacementsIfAsked) {
    const Tree tree(randomNetwork(5, NetworkRecipe::everything(12)));
    const Optimization full = optimize(tree, {.index = Index::Saidi, .max_switches = 3});
    for (const Method method : {Method::Exact, Method::Es2}) {
        const Optimization values =
            optimize(tree, {.index = Index::Saidi, .max_switches = 3, .method = method, .values_only = true});
        ASSERT_EQ(values.optima.size(), 4);
        EXPECT_EQ(values.optima[3].p(), 3);
        EXPECT_TRUE(values.optima[3].switches.empty());
        EXPECT_NEAR(values.value(3), full.value(3), roundingOf(full.value(3)));
    }
}

TEST(Optimize, AChainOfAHundredThousandLinesNeedsNoDeepStack) {
    Network network = chainNetwork(100'000);
    for (const LineIndex line : network.lines.indices()) {
        if (offset(line) % 100 == 0) {
            network.devices.push_back({{line, network.lines[line].from}, DeviceType::Fuse});
        }
    }
    const Tree tree(network);
    const Optimization result = optimize(tree, {.max_switches = 2});
    EXPECT_LT(result.value(2), result.value(1));
    expectSameIndices(result.optima[2].indices,
                      indicesWith(tree, switchesAt(result.optima[2].switches, Operation::Automatic)));
}

}  // namespace
}  // namespace switchplan::test
