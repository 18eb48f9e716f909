#pragma once

#include <vector>

#include "core/network/problems.h"
#include "core/network/tree.h"

namespace switchplan {

/// Warns of rates, times, lengths, loads and indices far outside what real networks have, each with its
/// likely cause.
std::vector<Problem> checkPlausibility(const Network& network, const Tree& tree);

}  // namespace switchplan
