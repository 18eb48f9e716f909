#pragma once

#include <vector>

#include "core/network/network.h"
#include "core/reliability/indices.h"

namespace switchplan::test {

struct SimulatedPlacement {
    std::vector<Switch> switches;
    Indices indices;
};

/// Every line end that the user has not barred, whether admissible or not.
std::vector<Position> unbarredLineEnds(const Network& network);

/// Simulates every way to put up to `most` switches of these types on these positions.
std::vector<SimulatedPlacement> allPlacements(const Network& network, const std::vector<Position>& positions,
                                              const std::vector<Operation>& types, std::size_t most);

/// The least index among the placements of at most `p` switches.
double bruteForceOptimum(const std::vector<SimulatedPlacement>& placements, Index index, std::size_t p);

/// What rounding may account for when two ways to compute a value are compared.
double roundingOf(double value);

}  // namespace switchplan::test
