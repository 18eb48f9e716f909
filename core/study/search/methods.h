#pragma once

#include "core/network/costs.h"
#include "core/reliability/feeder_problem.h"
#include "core/search/search_context.h"
#include "core/search/ties/tie_search.h"
#include "core/study/search/plan_search.h"

/// The methods among which searchPlans() picks. A stop or the memory limit ends each with what it has.
namespace switchplan {

/// How long a search may go on after a stop, to make a plan of what it knows.
inline constexpr double kGraceSeconds = 0.12;

/// With all that the network's baseline tells, and the warning if switches gain nothing.
Optimization emptyOptimization(const SearchContext& context, const StudySettings& settings);

/// With a target it ends at the first p that reaches it.
Optimization searchByCount(const Tree& tree, const StudySettings& settings, std::optional<double> target,
                           const Resources& resources, const OptimizeObserver& observer = {});

Optimization searchFront(const SearchTask& task, const Resources& resources);

/// A request with prices or several types, in the terms of the exact search.
class PricedSearch {
public:
    /// The ties are those that may be bought from the same budget. The task must outlive the object.
    explicit PricedSearch(const SearchTask& task, std::span<const CandidateTie> ties = {});

    const ties::Limit& limit() const { return limit_; }
    /// What the tie takes of the limit, and adds to the objective.
    ties::Outlay outlayOf(const CandidateTie& tie) const;
    /// The objective's part that these outages make.
    double valueOf(const Indices& indices) const { return objectiveOf(task_.request, indices, 0); }

    /// The best switches for `tree`, which has the `built` ties.
    Optimization run(const Tree& tree, std::span<const CandidateTie> built, bool with_curve,
                     const Resources& resources) const;
    /// The least objective of some feeders for each amount spent. Throws Stopped or MemoryLimitReached.
    ties::Frontier frontierOf(const Tree& share, const Resources& resources) const;

private:
    class Run;

    /// As if outages cost `factor` times what they do.
    Question questionAt(double factor) const;
    double priceOf(const Cost& cost) const;

    const SearchTask& task_;
    StudySettings settings_;
    Question question_;
    /// Of each option, for a year.
    std::vector<double> yearly_costs_;
    double units_per_price_ = 1;
    ties::Limit limit_;
    bool is_limited_ = false;
};

Optimization searchProgramme(const SearchTask& task, const Resources& resources,
                             const OptimizeObserver& observer);

Diagnostic noCandidateTies();
/// The search has until `seconds` to choose, unless the resources' control stops it.
Optimization searchWithTies(const SearchTask& task, double seconds, const Resources& resources);

}  // namespace switchplan
