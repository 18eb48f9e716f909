#pragma once

#include <map>
#include <optional>
#include <vector>

#include "core/search/search.h"
#include "core/study/status.h"

namespace switchplan {

struct InvestRequest {
    enum class Goal : std::uint8_t {
        /// The least yearly cost of switches plus `amount` for each kWh not supplied.
        LeastCost,
        /// The least `index` for which the switches cost at most `amount` a year.
        Budget,
    };

    /// The yearly cost of a switch of each type on offer. Upgrading a slower device costs the same as a new
    /// switch.
    std::map<Operation, double> prices;
    Goal goal = Goal::LeastCost;
    double amount = 0;
    /// LeastCost always uses AENS.
    Index index = Index::Aens;
    bool upgrade_only = false;
    /// Also find Investment::curve. For LeastCost this takes several more searches.
    bool with_curve = false;
};

struct InvestmentPlan {
    std::vector<Switch> switches;
    double switch_cost = 0;
    Indices indices;
};

struct Investment {
    InvestRequest request;
    /// None if the study ended before it was proven.
    std::optional<InvestmentPlan> best;
    /// Plans by rising cost, from none up to or beyond `best`. Each is the best that its cost can buy, but
    /// not every cost has one.
    std::vector<InvestmentPlan> curve;
    StudyStatus status;

    /// For LeastCost.
    double outageCost(const InvestmentPlan& plan) const { return request.amount * plan.indices.aens; }
    double totalCost(const InvestmentPlan& plan) const { return plan.switch_cost + outageCost(plan); }
};

inline constexpr double kHighestPrice = 1e9;

/// How many switches to buy, of which types, and where. Throws Error for unusable prices or an undefined
/// index.
Investment planInvestment(const Tree& tree, const InvestRequest& request, const Resources& resources = {});

}  // namespace switchplan
