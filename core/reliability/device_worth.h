#pragma once

#include <map>
#include <span>

#include "core/base/control.h"
#include "core/network/tree.h"

namespace switchplan {

/// For each device that stands in a feeder: what the index would rise by without it alone, with these new
/// switches in place. It is negative for a fuse that does more harm by blowing than good. Throws Stopped.
std::map<Position, double> worthOfDevices(const Tree& tree, std::span<const Switch> switches, Index index,
                                          const Control& control = {});

}  // namespace switchplan
