#pragma once

#include "core/reliability/feeder_problem.h"
#include "core/study/search/invest.h"

/// A request for an investment, in the terms of the exact search.
namespace switchplan {

/// Throws Error for unusable prices.
void checkRequest(const InvestRequest& request);
/// With the index that counts, and the most capable type on offer.
StudySettings settingsFor(const InvestRequest& request);

/// Each switch adds its price to the index, of which one unit costs this much.
Question leastCostQuestion(const InvestRequest& request, double cost_of_unit);

struct BudgetQuestion {
    /// The prices of the switches, and these, all become whole units.
    BudgetQuestion(const InvestRequest& request, std::vector<double> further_prices = {});

    Question question;
    double units_per_price = 1;
    std::int64_t budget = 0;
};

}  // namespace switchplan
