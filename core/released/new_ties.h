#pragma once

#include "core/released/invest.h"
#include "core/released/optimize.h"

/// Studies that choose among the network's candidate ties together with the switches. `tree` is that of the
/// network, or of some of its feeders.
namespace switchplan {

struct NewTies {
    std::size_t most = 0;
    /// After so long the best plans so far are given, with their bounds.
    double seconds = 60;
};

/// As optimize(), with the exact method. Each p has its own best ties.
Optimization optimizeWithTies(const Network& network, const Tree& tree, const StudySettings& settings,
                              const NewTies& ties, const Resources& resources = {});

/// As planInvestment(). The curve starts from the network as it stands, and its other plans all have the ties
/// of the best.
Investment planInvestmentWithTies(const Network& network, const Tree& tree, const InvestRequest& request,
                                  const NewTies& ties, const Resources& resources = {});

}  // namespace switchplan
