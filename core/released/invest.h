#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "core/base/status.h"
#include "core/network/costs.h"
#include "core/search/search.h"

namespace switchplan {

struct InvestRequest {
    enum class Goal : std::uint8_t {
        /// The least yearly cost of switches plus `amount` for each kWh not supplied, or plus the
        /// interruption cost if that is the `index`.
        LeastCost,
        /// The least `index` for which the switches cost at most `amount` a year.
        Budget,
        /// The least `index` for which the switches cost at most `amount` to buy. All types need `purchases`.
        CapitalBudget,
    };

    /// The yearly cost of a switch of each type on offer.
    std::map<Operation, double> prices;
    Goal goal = Goal::LeastCost;
    double amount = 0;
    /// LeastCost uses AENS unless this is the cost.
    Index index = Index::Aens;
    bool upgrade_only = false;
    /// Also find Investment::curve. For LeastCost this takes several more searches.
    bool with_curve = false;
    /// See Pricing.
    std::map<Operation, Purchase> purchases;
    std::map<Operation, double> upgrade_prices;
    double discount_rate = 0;
    SwitchRules rules;

    Pricing pricing() const { return {prices, purchases, upgrade_prices, discount_rate}; }
    /// What a kWh not supplied costs, if the request says.
    std::optional<double> energyCost() const {
        return goal == Goal::LeastCost && index != Index::Cost ? std::optional(amount) : std::nullopt;
    }
};

struct InvestmentPlan {
    std::vector<Switch> switches;
    double switch_cost = 0;
    Indices indices;
    Appraisal appraisal;
    /// The ids of the candidate ties that it builds. Their prices count in `switch_cost`.
    std::vector<std::string> ties;
};

struct Investment {
    InvestRequest request;
    /// None if the study ended before it was proven.
    std::optional<InvestmentPlan> best;
    /// Plans by rising cost, from none up to or beyond `best`. Each is the best that its cost can buy, but
    /// not every cost has one.
    std::vector<InvestmentPlan> curve;
    StudyStatus status;
    /// See Optimization.
    std::shared_ptr<const Network> with_candidates;
    /// Where the choice of ties is not proven: no plan has a lower total cost, or index within the budget.
    std::optional<double> bound;

    /// For LeastCost.
    double outageCost(const InvestmentPlan& plan) const {
        return outageCostOf(plan.indices, request.energyCost()).value_or(0);
    }
    double totalCost(const InvestmentPlan& plan) const { return plan.switch_cost + outageCost(plan); }
};

/// How many switches to buy, of which types, and where. Throws Error for unusable prices or an undefined
/// index.
Investment planInvestment(const Tree& tree, const InvestRequest& request, const Resources& resources = {});

}  // namespace switchplan
