#pragma once

#include "core/network/grid.h"
#include "core/network/problems.h"

namespace switchplan {

/// Warns of electrical figures that are missing or implausible, and of a normal state that breaks the limits.
std::vector<Problem> checkElectricalPlausibility(const Grid& grid);

}  // namespace switchplan
