#pragma once

#include <span>

#include "core/base/status.h"
#include "core/network/pricing.h"
#include "core/search/search.h"

/// How sure a plan is. See docs/calibration.md.
namespace switchplan {

struct RiskRequest {
    /// The index, and where switches may go.
    StudySettings settings;
    /// A plan of several types is compared with the best that its cost could buy at these prices.
    Pricing pricing;
    std::uint64_t seed = 1;
    /// Fewer are played in a network of very many faults.
    std::size_t years = 100'000;
    /// Of the index, for one year.
    std::optional<double> target;
    std::size_t draws = 1000;
    /// The standard deviation of each rate, as a share of it.
    double rate_error = 0.5;
    /// For each switch.
    std::size_t alternatives = 3;
};

/// A figure from a sample, with its standard error.
struct Estimate {
    double value = 0;
    double error = 0;

    bool operator==(const Estimate&) const = default;
};

/// Of one year's index.
struct Spread {
    /// These two are computed, and not sampled.
    double mean = 0;
    double sd = 0;
    Estimate p50;
    Estimate p90;
    Estimate p99;
    /// All the years that were played, in rising order.
    std::vector<double> years;

    /// The probability of a year above this.
    Estimate probabilityAbove(double value) const;
    /// Its name in release 2.
    Estimate chanceAbove(double value) const { return probabilityAbove(value); }
    bool operator==(const Spread&) const = default;
};

/// What the plan loses against each draw's own optimum, as a share of that.
struct Regret {
    Estimate mean;
    Estimate p90;

    bool operator==(const Regret&) const = default;
};

struct SwitchRisk {
    struct Alternative {
        Position position;
        /// By how much the index rises if the switch stands here instead.
        double loss = 0;

        bool operator==(const Alternative&) const = default;
    };

    Switch planned;
    /// How often a draw's optimum has a switch here, or within kNearKm of line.
    std::optional<Estimate> chosen_share;
    /// The best first.
    std::vector<Alternative> alternatives;
    /// The lines and nodes around it along which it can move for a rise of at most kStretchShare.
    std::vector<NodeOrLine> stretch;

    static constexpr double kNearKm = 0.25;
    static constexpr double kStretchShare = 0.01;
    bool operator==(const SwitchRisk&) const = default;
};

struct PlanRisk {
    RiskRequest request;
    /// The index with the plan.
    double value = 0;
    /// For each index that is defined.
    std::map<Index, Spread> before;
    std::map<Index, Spread> after;
    /// Nothing without draws, or for a plan of several types that has no prices.
    std::optional<Regret> regret;
    std::vector<SwitchRisk> switches;
    StudyStatus status;
};

/// The tree is that of the network, with any ties that the plan builds; `unbuilt` is then the one without
/// them. Throws Error if the index is undefined.
PlanRisk assessRisk(const Network& network, const Tree& tree, std::span<const Switch> switches,
                    const RiskRequest& request, const Resources& resources = {},
                    const Tree* unbuilt = nullptr);

}  // namespace switchplan
