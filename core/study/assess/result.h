#pragma once

#include "core/network/costs.h"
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
        /// It keeps the request's budgets, limits and target, but is not proven to be the best.
        Feasible,
        /// It is proven that no plan reaches the target, or keeps the limits.
        Infeasible,
        /// It misses a budget, a limit or the target, and another plan may not.
        Unknown,
    };

    struct Work {
        PlanAction action;
        Cost cost;
    };
    struct Year {
        double capital = 0;
        /// Of all work in service.
        double yearly_cost = 0;
        Indices indices;
    };
    /// A limit on the system, or on one of the feeders or nodes that it is about.
    struct LimitCheck {
        /// Its place among the request's limits, and the id of the feeder or node.
        std::size_t limit = 0;
        std::string subject;
        /// Today, and the highest in the years in which it holds.
        double before = 0;
        double after = 0;
        bool is_met = true;
    };

    PreparedStudy study;
    Plan plan;
    Status status = Status::Feasible;
    /// What the request minimises.
    double value = 0;
    /// No plan that the request allows has a lower value.
    double bound = 0;
    /// Of the network as it stands, and with the plan in its last year.

    Indices before;
    Indices indices;
    /// Nothing unless each switch has a price.
    std::optional<Appraisal> appraisal;
    /// Those of the study, of the search and of the plan.
    Diagnostics diagnostics;
    /// Only how the work ended, and how long it took.
    StudyStatus outcome;

    /// The studied network in the last year, with all work but the new devices; and those devices in it.
    std::shared_ptr<const Snapshot> built;
    std::vector<Switch> switches;
    /// What it was chosen from, and its place there. Null for a plan that was given.
    std::shared_ptr<const Optimization> search;
    std::size_t point = 0;

    /// These two are there only if they were asked for.
    std::optional<Explanation> explanation;
    std::optional<PlanRisk> risk;

    /// The plan's work that can be done, year by year.
    std::vector<Work> actions;
    std::vector<Year> years;
    /// For each limit, all that exceed it, or else the one that comes nearest.
    std::vector<LimitCheck> limits;

    double capital() const;
    double gap() const { return value > 0 ? (value - bound) / value : 0; }
};

template <>
inline constexpr auto kNames<Result::Status> = std::to_array<std::string_view>({"optimal", "feasible",
                                                                                "infeasible", "unknown"});

/// Whether the plan or its request has more to it than new switches and ties in one year.
bool isMoreThanSwitches(const Result& result);

/// What to find out about a plan beyond its indices and its cost.
struct Details {
    /// Asks for the explanation, with rankings of this length.
    std::optional<std::size_t> ranked;
    /// Its settings and prices are taken from the study.
    std::optional<RiskRequest> risk;
};

}  // namespace switchplan
