/// The functions of releases 1 and 2, as requests to the searches of today.

#include "core/network/problems.h"
#include "core/network/saved_studies.h"
#include "core/released/new_ties.h"
#include "core/released/tradeoff.h"
#include "core/study/search/common_steps.h"
#include "core/study/search/plan_search.h"

namespace switchplan {
namespace {

Request requestOf(const InvestRequest& given) {
    using Goal = InvestRequest::Goal;
    given.pricing().check();
    if (!isValidFigure(given.amount)) {
        throw Error("The budget or the cost of energy is out of range. Give a number from 0 to 1e15.");
    }
    Request request =
        switchplan::requestOf(StudySettings{.index = given.energyCost() ? Index::Aens : given.index,
                                            .upgrade_only = given.upgrade_only,
                                            .rules = given.rules});
    request.max_switches.reset();
    request.types = given.pricing().types();
    std::ranges::sort(request.types);
    request.goal = given.goal == Goal::LeastCost ? Request::Goal::LeastTotalCost : Request::Goal::LeastIndex;
    request.energy_cost = given.energyCost();
    request.discount_rate = given.discount_rate;
    request.curve = given.with_curve;
    if (given.goal == Goal::Budget) {
        request.yearly_budget = given.amount;
    } else if (given.goal == Goal::CapitalBudget) {
        request.budgets = {given.amount};
    }
    return request;
}

Request withTies(Request request, const NewTies& ties) {
    request.actions.push_back(Request::Action::Tie);
    request.max_ties = ties.most;
    request.time_limit_s = ties.seconds;
    request.method = Method::Exact;
    return request;
}

Investment invest(const Network* network, const Tree& tree, const InvestRequest& given,
                  const Request& request, const Resources& resources) {
    const Pricing pricing = pricesFor(request, given.pricing());
    const Optimization found = searchPlans({tree, request, pricing, network}, resources);
    Investment result{.request = given, .status = found.status, .with_candidates = found.with_candidates};
    result.request.index = request.index;
    if (found.optima.empty() || (network == nullptr && !found.optima[found.best].proven)) {
        return result;
    }
    for (std::size_t point = 0; point < found.optima.size(); ++point) {
        const Appraisal& appraisal = found.appraisals[point];
        result.curve.push_back({found.switchesOf(point), appraisal.switch_cost, found.optima[point].indices,
                                appraisal, found.optima[point].ties});
    }
    result.best = result.curve[found.best];
    result.bound = found.optima[found.best].bound;
    result.curve.resize(given.with_curve ? result.curve.size() : 0);
    return result;
}

}  // namespace

Appraisal Appraisal::of(const Pricing& pricing, const std::vector<PlanItem>& items,
                        std::optional<double> benefit) {
    return appraise(pricing, items, {}, benefit);
}

Appraisal Appraisal::of(const Pricing& pricing, const std::vector<PlanItem>& items,
                        std::optional<double> benefit, double tie_cost) {
    return appraise(pricing, items, std::vector{CandidateTie{.price = tie_cost}}, benefit);
}

Optimization optimize(const Tree& tree, const StudySettings& settings, const Resources& resources,
                      const OptimizeObserver& observer) {
    return searchPlans({tree, requestOf(settings), {}}, resources, observer);
}

std::vector<std::string> describeRun(const Tree& tree, StudySettings settings, const Resources& resources) {
    std::vector<std::string> texts;
    for (const Diagnostic& notice : describeExhaustiveRun(tree, settings, resources)) {
        texts.push_back(notice.text);
    }
    return texts;
}

std::map<Index, std::vector<double>> optimaOfOtherIndices(const Tree& tree, const StudySettings& settings,
                                                          const Resources& resources) {
    return bestOfOtherIndices(tree, settings, resources);
}

bool TargetOptimization::isReachable() const {
    return fewest || !optimization.is_target_unreachable;
}

TargetOptimization optimizeToTarget(const Tree& tree, const StudySettings& settings, double target,
                                    const Resources& resources, const OptimizeObserver& observer) {
    Request request = requestOf(settings);
    request.target = target;
    TargetOptimization answer{target, searchPlans({tree, request, {}}, resources, observer)};
    const std::size_t count = answer.optimization.optima.size();
    if (count > 0 && !isClearlyBelow(target, answer.optimization.value(count - 1))) {
        answer.fewest = count - 1;
    }
    return answer;
}

Optimization optimizeWithTies(const Network& network, const Tree& tree, const StudySettings& settings,
                              const NewTies& ties, const Resources& resources) {
    return searchPlans({tree, withTies(requestOf(settings), ties), {}, &network}, resources);
}

Investment planInvestment(const Tree& tree, const InvestRequest& request, const Resources& resources) {
    return invest(nullptr, tree, request, requestOf(request), resources);
}

Investment planInvestmentWithTies(const Network& network, const Tree& tree, const InvestRequest& request,
                                  const NewTies& ties, const Resources& resources) {
    return invest(&network, tree, request, withTies(requestOf(request), ties), resources);
}

Tradeoff findTradeoff(const Tree& tree, const TradeoffRequest& request, const Resources& resources) {
    Request front = requestOf(StudySettings{.index = request.indices[0],
                                            .max_switches = request.switches,
                                            .device = request.device,
                                            .upgrade_only = request.upgrade_only,
                                            .rules = request.rules});
    front.second_index = request.indices[1];
    Optimization found = searchPlans({tree, front, {}}, resources);
    Tradeoff result{request, std::move(found.optima), found.status};
    result.request.switches = found.settings.max_switches;
    return result;
}

}  // namespace switchplan
