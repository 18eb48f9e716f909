#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "core/base/status.h"
#include "core/search/search.h"

namespace switchplan {

struct Optimization {
    /// As asked, but with `max_switches` no higher than `most_switches`.
    StudySettings settings;
    std::size_t admissible_positions = 0;
    /// With a switch at every admissible position.
    Indices floor;
    /// The index is SAIFI, and the switches open too late to change it.
    bool is_too_slow = false;
    /// For p = 0, 1, 2, ...
    std::vector<Optimum> optima;
    StudyStatus status;
    /// Fewer than `admissible_positions` if the rules allow no more.
    std::size_t most_switches = std::numeric_limits<std::size_t>::max();
    /// It is not where a new switch would replace a device that fails less often.
    bool is_floor_lowest = true;
    /// If ties were chosen too: the network with all candidates built, to which the positions refer.
    std::shared_ptr<const Network> with_candidates;

    /// The minimised index.
    double valueOf(const Indices& indices) const { return indices.of(settings.index).value_or(0); }
    double value(std::size_t p) const { return valueOf(optima[p].indices); }
};

/// For following an optimisation while it runs. All are optional.
struct OptimizeObserver {
    /// Before the search, with all but the optima filled in. The notices then tell how long an exhaustive run
    /// will be.
    std::function<void(const Optimization&)> on_start;
    /// With this set, a large network is first solved for a few switches, so that those arrive early.
    std::function<void(const Optimum&)> on_optimum;
    ProgressSink on_search_progress;
};

/// The best placement for each number of switches up to the limit. Throws Error if the index is undefined.
Optimization optimize(const Tree& tree, const StudySettings& settings, const Resources& resources = {},
                      const OptimizeObserver& observer = {});

/// What an exhaustive method has before it: how many selections, how long, and whether that is hopeless.
/// Throws Stopped.
std::vector<std::string> describeRun(const Tree& tree, StudySettings settings,
                                     const Resources& resources = {});

/// For each defined index but `settings.index`, its own exact optimum for each p, as far as the resources
/// reach.
std::map<Index, std::vector<double>> optimaOfOtherIndices(const Tree& tree, const StudySettings& settings,
                                                          const Resources& resources = {});

struct TargetOptimization {
    double target = 0;
    /// Ends at `fewest` if there is one.
    Optimization optimization;
    /// The fewest switches that bring the index down to the target.
    std::optional<std::size_t> fewest;

    /// False if no placement at all reaches the target. With rules, that may show only once every p is
    /// solved.
    bool isReachable() const;
};

/// Adds switches until the index is at most `target`, but no more than `settings.max_switches`. If even the
/// floor is above the target, only p = 0 is solved.
TargetOptimization optimizeToTarget(const Tree& tree, const StudySettings& settings, double target,
                                    const Resources& resources = {}, const OptimizeObserver& observer = {});

}  // namespace switchplan
