#pragma once

#include "core/network/network.h"

namespace switchplan::test {

/// With candidate ties and a catalogue, and by the seed with electrical data, failing devices and costs.
Network networkForRequests(unsigned seed, int lines, int candidates);

/// Mixes goals, types, budgets, counts, ties, targets, rules, feeders and the electrical check, in any way
/// that can be answered on this network. It asks for no more than `most_switches`, unless that is none.
Request randomRequest(unsigned seed, const Network& network, std::optional<std::size_t> most_switches);

}  // namespace switchplan::test
