#include "tests/support/brute_force.h"

#include <algorithm>
#include <cmath>

#include "tests/support/simulation.h"

namespace switchplan::test {

std::vector<Position> unbarredLineEnds(const Network& network) {
    std::vector<Position> ends;
    for (const LineIndex line : network.lines.indices()) {
        for (const NodeIndex node : {network.lines[line].from, network.lines[line].to}) {
            if (std::ranges::count(network.barred, Position{line, node}, &Bar::position) == 0) {
                ends.push_back({line, node});
            }
        }
    }
    return ends;
}

std::vector<SimulatedPlacement> allPlacements(const Network& network, const std::vector<Position>& positions,
                                              const std::vector<Operation>& types, std::size_t most) {
    std::vector<SimulatedPlacement> placements{{{}, simulate(network).indices}};
    for (const Position position : positions) {
        for (std::size_t i = placements.size(); i-- > 0;) {
            for (std::size_t t = 0; t < types.size() && placements[i].switches.size() < most; ++t) {
                std::vector<Switch> switches = placements[i].switches;
                switches.push_back({position, types[t]});
                placements.push_back({switches, simulate(network, switches).indices});
            }
        }
    }
    return placements;
}

double bruteForceOptimum(const std::vector<SimulatedPlacement>& placements, Index index, std::size_t p) {
    double best = HUGE_VAL;
    for (const SimulatedPlacement& placement : placements) {
        if (placement.switches.size() <= p) {
            best = std::min(best, placement.indices.of(index).value_or(0));
        }
    }
    return best;
}

double roundingOf(double value) {
    return 1e-9 * std::abs(value) + 1e-12;
}

}  // namespace switchplan::test
