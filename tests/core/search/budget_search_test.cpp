#include "core/search/exact/budget_search.h"

#include <cmath>

#include <gtest/gtest.h>

#include "tests/support/matchers.h"
#include "tests/support/random_network.h"

namespace switchplan::test {
namespace {

std::int64_t unitsSpentBy(const exact::NetworkSearch::Plan& plan, const exact::Problem& problem) {
    std::int64_t units = 0;
    for (const exact::Option& option : problem.options) {
        units += option.units * std::ranges::count(plan.types, option.type);
    }
    return units;
}

/// The prices leave a remainder of most budgets, which a slightly better plan may spend.
TEST(BudgetSearch, TheTollHidesNoBetterPlan) {
    constexpr std::int64_t kHighestBudget = 110;
    const exact::Problem problem{
        {Index::Aens}, {{Operation::Manual, 14}, {Operation::Remote, 19}, {Operation::Automatic, 22}}};
    const Resources resources;
    for (unsigned seed = 0; seed < 20; ++seed) {
        const Tree tree(randomNetwork(seed, NetworkRecipe::varied(seed, 40)));
        exact::NetworkSearch without_toll(tree, problem, resources);
        const std::vector<exact::NetworkSearch::Plan> all =
            without_toll.plans(0, without_toll.run({kHighestBudget}).size());
        const auto expect_best_within = [&](std::int64_t budget, const exact::NetworkSearch::Plan& found) {
            double best = HUGE_VAL;
            for (const exact::NetworkSearch::Plan& plan : all) {
                best = unitsSpentBy(plan, problem) <= budget ? std::min(best, plan.indices.aens) : best;
            }
            EXPECT_LE(unitsSpentBy(found, problem), budget);
            EXPECT_NEAR(found.indices.aens, best, roundingOf(best))
                << "seed " << seed << ", budget " << budget;
        };
        for (std::int64_t budget = 0; budget <= kHighestBudget; budget += 5) {
            expect_best_within(budget,
                               exact::searchWithinBudget(tree, problem, budget, false, resources).back());
        }
        for (const exact::NetworkSearch::Plan& plan :
             exact::searchWithinBudget(tree, problem, kHighestBudget, true, resources)) {
            expect_best_within(unitsSpentBy(plan, problem), plan);
        }
    }
}

}  // namespace
}  // namespace switchplan::test
