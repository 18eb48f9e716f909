#pragma once

#include "core/base/control.h"
#include "core/reliability/placement.h"

namespace switchplan {

/// For each element of the feeder, by how much the index changes if one more switch of this type is added
/// above it. All of them together take about as long as one evaluation. Throws Stopped.
std::vector<double> changesByAddedSwitch(const Tree& tree, const Placement& placement, std::uint32_t feeder,
                                         Operation type, Index index, const Control& control = {});

}  // namespace switchplan
