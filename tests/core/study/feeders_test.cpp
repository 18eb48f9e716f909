#include "core/network/feeders.h"

#include <gmock/gmock.h>

#include "core/released/optimize.h"
#include "core/study/analysis/tie_ranking.h"
#include "tests/support/brute_force.h"
#include "tests/support/random_network.h"
#include "tests/support/simulation.h"

namespace switchplan::test {
namespace {

/// Over the nodes of these feeders, from a simulation of the whole network.
double simulatedIndex(const Network& network, const Tree& whole, std::uint32_t left_out, Index index,
                      const std::vector<Switch>& switches) {
    const Simulation simulation = simulate(network, switches);
    Outages sum;
    double customers = 0;
    for (const NodeIndex at : network.nodes.indices()) {
        if (const std::optional<Place> place = whole.placeOf(at); place && place->feeder != left_out) {
            const Node& node = network.nodes[at];
            sum += {node.customers * simulation.frequency[at], node.customers * simulation.outage_h[at],
                    node.load_kw * simulation.outage_h[at]};
            customers += node.customers;
        }
    }
    return Indices::from(sum, customers).of(index).value_or(0);
}

TEST(SomeFeeders, TheirOptimumEqualsBruteForceWhileTheOthersBackFeed) {
    for (unsigned seed = 0; seed < 24; ++seed) {
        const Network network = randomNetwork(seed, {.lines = 9,
                                                     .feeders = 3,
                                                     .ties = 3,
                                                     .rings = seed % 2 == 0,
                                                     .devices = true,
                                                     .capacities = seed % 4 == 0});
        const Tree whole(network);
        const std::uint32_t left_out = seed % 3;
        const Tree limited = whole.withFeedersOnly({(left_out + 2) % 3, (left_out + 1) % 3});
        const Index index = limited.customers() > 0 ? allValues<Index>().at(seed / 3 % 3) : Index::Aens;
        std::vector<Position> positions = unbarredLineEnds(network);
        std::erase_if(positions, [&](Position position) { return !limited.placeBelow(position); });

        const Optimization found = optimize(limited, {.index = index, .max_switches = 2});
        std::vector<double> best(3, HUGE_VAL);
        for (const SimulatedPlacement& placement :
             allPlacements(network, positions, {Operation::Automatic}, 2)) {
            const double value = simulatedIndex(network, whole, left_out, index, placement.switches);
            for (std::size_t p = placement.switches.size(); p < best.size(); ++p) {
                best[p] = std::min(best[p], value);
            }
        }
        for (std::size_t p = 0; p < found.optima.size(); ++p) {
            EXPECT_NEAR(found.value(p), best[p], roundingOf(best[p])) << "seed " << seed << ", p = " << p;
        }
    }
}

/// Without the tie, an open line still hangs from its feeder and fails, and a supply's node is still there.
Network withoutTie(Network network, NodeOrLine tie) {
    std::visit(
        [&](auto index) {
            if constexpr (std::is_same_v<decltype(index), NodeIndex>) {
                network.nodes[index].capacity_kw = 0;
            } else {
                network.lines[index].capacity_kw = 0;
            }
        },
        tie);
    return network;
}

TEST(TieRanking, EachLossEqualsBruteForceWithoutThatTie) {
    int ties_missed = 0;
    for (unsigned seed = 0; seed < 12; ++seed) {
        const Network network = randomNetwork(
            seed, {.lines = 8, .feeders = 2, .ties = 3, .rings = seed % 2 == 0, .devices = seed % 3 == 0});
        const auto optimum_of = [](const Network& variant) {
            return bruteForceOptimum(
                allPlacements(variant, unbarredLineEnds(variant), {Operation::Automatic}, 2), Index::Aens, 2);
        };
        const TieRanking ranking = rankTies(Tree(network), {.max_switches = 2});
        const double best = optimum_of(network);
        EXPECT_NEAR(ranking.value, best, roundingOf(best));
        EXPECT_TRUE(std::ranges::is_sorted(ranking.ties, std::greater(), &TieRanking::Entry::loss));
        for (const auto& [tie, loss] : ranking.ties) {
            EXPECT_NEAR(loss, optimum_of(withoutTie(network, tie)) - best, roundingOf(best))
                << "seed " << seed;
            ties_missed += loss > 0 ? 1 : 0;
        }
    }
    EXPECT_GT(ties_missed, 10);
}

}  // namespace
}  // namespace switchplan::test
