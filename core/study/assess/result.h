#pragma once

#include "core/study/assess/explain.h"
#include "core/study/prepare/prepare.h"
#include "core/study/risk/plan_risk.h"
#include "core/study/search/optima.h"

namespace switchplan {

/// A plan with all that is known of it, wherever it came from. The terminal, the window and the reports show
/// nothing else of a plan.
struct Result {
    enum class Status : std::uint8_t {
        /// No plan that the request allows has a lower value, or reaches its target with fewer switches.
        Optimal,
        /// It keeps the request's budget and target, but is not proven to be the best.
        Feasible,
        /// It is proven that no plan reaches the target.
        Infeasible,
        /// It misses the budget or the target, and another plan may not.
        Unknown,
    };

    PreparedStudy study;
    Plan plan;
    Status status = Status::Feasible;
    /// What the request minimises.
    double value = 0;
    /// No plan that the request allows has a lower value.
    double bound = 0;
    /// Of the network as it stands, and with the plan.
    Indices before;
    Indices indices;
    /// Nothing unless each switch has a price.
    std::optional<Appraisal> appraisal;
    /// Those of the study, of the search and of the plan.
    Diagnostics diagnostics;
    /// Only how the work ended, and how long it took.
    StudyStatus outcome;

    /// The studied network with the plan's ties, and the plan's switches in it.
    std::shared_ptr<const Snapshot> built;
    std::vector<Switch> switches;
    /// What it was chosen from, and its place there. Null for a plan that was given.
    std::shared_ptr<const Optimization> search;
    std::size_t point = 0;

    /// These two are there only if they were asked for.
    std::optional<Explanation> explanation;
    std::optional<PlanRisk> risk;

    double gap() const { return value > 0 ? (value - bound) / value : 0; }
};

template <>
inline constexpr auto kNames<Result::Status> = std::to_array<std::string_view>({"optimal", "feasible",
                                                                                "infeasible", "unknown"});

/// What to find out about a plan beyond its indices and its cost.
struct Details {
    /// Asks for the explanation, with rankings of this length.
    std::optional<std::size_t> ranked;
    /// Its settings and prices are taken from the study.
    std::optional<RiskRequest> risk;
};

}  // namespace switchplan
