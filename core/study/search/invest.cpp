#include "core/study/search/invest.h"

#include "core/reliability/evaluation.h"
#include "core/search/exact/budget_search.h"
#include "core/study/search/common_steps.h"
#include "core/study/search/futility.h"
#include "core/study/search/invest_question.h"

namespace switchplan {
namespace {

using Goal = InvestRequest::Goal;

InvestmentPlan priced(const exact::Plan& found, const InvestRequest& request, const SearchContext& context) {
    const Pricing pricing = request.pricing();
    InvestmentPlan plan{switchesAt(found.positions, pricing.types().front()), 0, found.indices};
    for (std::size_t i = 0; i < found.types.size(); ++i) {
        plan.switches[i].type = found.types[i];
    }
    const std::optional<double> before = outageCostOf(context.baseline.before, request.energyCost());
    plan.appraisal = Appraisal::of(
        pricing, itemsOf(context.tree, plan.switches),
        before ? std::optional(*before - *outageCostOf(plan.indices, request.energyCost())) : std::nullopt);
    plan.switch_cost = plan.appraisal.switch_cost;
    return plan;
}

/// As if outages cost `factor` times what they do.
InvestmentPlan leastCostPlan(SearchContext& context, const InvestRequest& request, double factor) {
    const double cost_of_unit = factor * request.energyCost().value_or(1);
    if (cost_of_unit == 0) {
        return priced({.indices = context.baseline.before}, request, context);
    }
    exact::NetworkSearch search(context, leastCostQuestion(request, cost_of_unit));
    search.run({});
    return priced(search.plans(0, 1).front(), request, context);
}

void findLeastCost(SearchContext& context, Investment& result) {
    const InvestRequest& request = result.request;
    result.best = leastCostPlan(context, request, 1);
    if (!request.with_curve) {
        return;
    }
    MemoryClaim memory(context.meter, bytesOf(result.best->switches));
    // The least-cost plan for any other price of outages is also the best that its own cost can buy.
    for (const double factor :
         {0.0, 0.01, 0.02, 0.04, 0.08, 0.15, 0.25, 0.4, 0.65, 1.0, 1.5, 2.5, 4.0, 8.0}) {
        InvestmentPlan plan = factor == 1 ? *result.best : leastCostPlan(context, request, factor);
        if (result.curve.empty() || plan.switch_cost > result.curve.back().switch_cost) {
            memory.add(bytesOf(plan.switches));
            result.curve.push_back(std::move(plan));
        }
    }
}

void findBestInBudget(SearchContext& context, Investment& result) {
    const InvestRequest& request = result.request;
    const BudgetQuestion asked(request);
    const std::vector<exact::Plan> plans =
        exact::searchWithinBudget(context, asked.question, asked.budget, request.with_curve);
    result.best = priced(plans.back(), request, context);
    if (request.with_curve) {
        MemoryClaim memory(context.meter);
        for (const exact::Plan& plan : plans) {
            memory.add(plan.bytes() + sizeof(InvestmentPlan) + plan.positions.size() * sizeof(Switch));
            result.curve.push_back(priced(plan, request, context));
        }
    }
}

}  // namespace

std::vector<PlanItem> itemsOf(const Tree& tree, std::span<const Switch> switches) {
    std::map<std::pair<Operation, bool>, std::size_t> counts;
    for (const Switch& added : switches) {
        const std::optional<Place> place = tree.placeBelow(added.position);
        ++counts[{added.type, place && tree[*place].device}];
    }
    std::vector<PlanItem> items;
    items.reserve(counts.size());
    for (const auto& [kind, count] : counts) {
        items.push_back({kind.first, kind.second, count});
    }
    return items;
}

Investment planInvestment(const Tree& tree, const InvestRequest& request, const Resources& resources) {
    checkRequest(request);
    const bool is_budget = request.goal != Goal::LeastCost;
    Investment result{request};
    const StudySettings fastest = settingsFor(request);
    result.request.index = fastest.index;
    requireDefined(tree, fastest.index);
    SearchContext context(tree, fastest, resources);
    noteBrokenRules(context.baseline, request.rules, result.status);
    warnIfSwitchesGainNothing(tree, fastest, context.baseline, result.status);
    runGuarded(result.status, [&] { (is_budget ? findBestInBudget : findLeastCost)(context, result); });
    return result;
}

}  // namespace switchplan
