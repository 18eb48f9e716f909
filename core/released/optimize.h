#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "core/study/search/optima.h"

namespace switchplan {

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
