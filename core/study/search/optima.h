#pragma once

#include <limits>
#include <map>
#include <memory>

#include "core/base/status.h"
#include "core/search/search.h"

namespace switchplan {

/// What a search found: the best plan, among the others that a chart shows.
struct Optimization {
    /// As asked, but with `max_switches` no higher than `most_switches`.
    StudySettings settings;
    std::size_t admissible_positions = 0;
    /// With a switch at every admissible position.
    Indices floor;
    /// The index is SAIFI, and the switches open too late to change it.
    bool is_too_slow = false;
    /// For p = 0, 1, 2, ... With prices or several types they are by rising cost, and on a Pareto front by
    /// rising index.
    std::vector<Optimum> optima;
    StudyStatus status;
    /// Fewer than `admissible_positions` if the rules allow no more.
    std::size_t most_switches = std::numeric_limits<std::size_t>::max();
    /// It is not where a new switch would replace a device that fails less often.
    bool is_floor_lowest = true;
    /// If ties were chosen too: the network with all candidates built, to which the positions refer.
    std::shared_ptr<const Network> with_candidates;
    /// Of the network as it stands.
    Indices before;
    /// One for each optimum, if the request needs prices.
    std::vector<Appraisal> appraisals;
    /// The optimum that answers the request, unless that counts switches.
    std::size_t best = 0;
    /// It is proven that no plan reaches the request's target.
    bool is_target_unreachable = false;

    /// A limit that the nearest miss exceeds, on one feeder or node.
    struct Miss {
        std::size_t limit = 0;
        std::string subject;
        /// The lowest figure that was found within the budgets if no other limit counts.
        double best = 0;
        bool is_proven = false;
    };
    /// It is proven that no programme keeps the budgets and the limits.
    bool is_infeasible = false;
    std::vector<Miss> misses;
    /// The search ended before it had any programme with the required work.
    bool has_no_plan = false;

    /// The minimised index.
    double valueOf(const Indices& indices) const { return indices.of(settings.index).value_or(0); }
    double value(std::size_t p) const { return valueOf(optima[p].indices); }
    std::vector<Switch> switchesOf(std::size_t point) const;
};

/// For following a search while it runs. All are optional. Only a search by count without ties calls the
/// first three.
struct OptimizeObserver {
    /// Before the search, with all but the optima filled in. The notices then tell how long an exhaustive run
    /// will be.
    std::function<void(const Optimization&)> on_start;
    /// With this set, a large network is first solved for a few switches, so that those arrive early.
    std::function<void(const Optimum&)> on_optimum;
    ProgressSink on_search_progress;
    /// The search for a programme has a better plan or bound. resultAt() makes a result of it.
    std::function<void(const Optimization&)> on_better;
};

}  // namespace switchplan
