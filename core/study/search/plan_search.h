#pragma once

#include "core/network/projects.h"
#include "core/network/tree.h"
#include "core/study/search/optima.h"

namespace switchplan {

/// A request on a tree. All must outlive the search.
struct SearchTask {
    const Tree& tree;
    /// With its defaults filled in.
    const Request& request;
    /// Of the request's types, if it needs prices.
    const Pricing& pricing;
    /// The tree's, if the request builds ties or is a programme.
    const Network* network = nullptr;
    std::span<const Hardening> projects;
    std::optional<double> max_fuse_load_kw;
};

/// The paper's problem: there is an optimum for each number of switches.
bool countsSwitches(const Request& request);
bool buildsTies(const Request& request);

/// What the request minimises: the index, or the yearly cost of the work and the outages.
double objectiveOf(const Request& request, const Indices& indices, double yearly_cost);

/// Picks the fastest exact method that fits the request. At the time limit, on a stop and at the memory limit
/// the result has the best plans so far. Throws Error if the index is undefined.
Optimization searchPlans(const SearchTask& task, const Resources& resources,
                         const OptimizeObserver& observer = {});

/// What an exhaustive method has before it: how many selections, how long, and whether that is hopeless.
/// Throws Stopped.
Diagnostics describeExhaustiveRun(const Tree& tree, StudySettings settings, const Resources& resources);

/// For each defined index but `settings.index`, its own exact optimum for each p, as far as the resources
/// reach.
std::map<Index, std::vector<double>> bestOfOtherIndices(const Tree& tree, const StudySettings& settings,
                                                        const Resources& resources);

}  // namespace switchplan
