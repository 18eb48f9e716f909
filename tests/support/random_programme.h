#pragma once

#include "core/network/network.h"

namespace switchplan::test {

/// A tiny network with a catalogue, sites, projects and candidate ties, and a request that mixes actions,
/// goals, limits and years by the seed. Devices may go at only so many positions.
std::pair<Network, Request> randomProgramme(unsigned seed, int lines, int open_positions);

}  // namespace switchplan::test
