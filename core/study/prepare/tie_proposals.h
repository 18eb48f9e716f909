#pragma once

#include <span>

#include "core/base/control.h"
#include "core/network/tree.h"

namespace switchplan {

struct ProposalRequest {
    std::size_t count = 5;
    /// A year.
    double price_per_km = 0;
    Operation operation = Operation::Automatic;
};

/// Adds candidates between nodes that lie near each other on the map: one by one, the pair that would give a
/// second supply to most load for its length, beyond what ties and earlier candidates give. Each is of the
/// make of the line at its `from` end. Where a tie already stands beside the pair, the proposal is to make
/// that one faster. Returns how many were found. The tree must be that of the whole network. A stop ends it
/// with those so far. Throws Error if the network has no map with a scale.
std::size_t proposeTies(Network& network, const Tree& tree, const ProposalRequest& request,
                        const Control& control = {});

/// Adds the request's capital for each km, and the cheapest switch of the catalogue that is fast enough.
/// Returns whether there is one.
bool priceProposals(std::span<CandidateTie> proposals, const Request& request, Pricing catalogue);

/// A candidate between the nodes, as long as the map says, or else 1 km. It is of the make of a line at
/// `from`.
CandidateTie candidateBetween(const Network& network, NodeIndex from, NodeIndex to,
                              const ProposalRequest& request);

}  // namespace switchplan
