#include "core/study/new_ties.h"

#include <cmath>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/reliability/evaluation.h"
#include "core/reliability/placement.h"
#include "core/search/exact/exact_search.h"
#include "core/search/exact/network_search.h"
#include "core/study/search/common_steps.h"
#include "core/study/search/invest_question.h"
#include "core/study/tie_search.h"

namespace switchplan {
namespace {

/// A share of the network is solved on one thread, and tells no progress.
Resources forOneShare(const Resources& resources) {
    return {.threads = 1, .memory_bytes = resources.memory_bytes, .control = {resources.control.stop}};
}

/// The best plans so far are still worked out after a stop.
Resources unstoppable(Resources resources) {
    resources.control = {};
    return resources;
}

/// For a study that nothing else could have ended.
void requireComplete(const StudyStatus& status, const Resources& resources) {
    if (!status.isComplete()) {
        throw MemoryLimitReached(resources.memory_bytes);
    }
}

double supplyShare(const Tree& tree, Index index) {
    return Indices::from(supplyOutages(tree), tree.customers()).of(index).value_or(0);
}

ties::Frontier frontierOfCounts(const Tree& share, StudySettings settings, const Resources& resources) {
    SearchContext context(share, settings, resources);
    settings.max_switches = std::min(settings.max_switches, context.baseline.most_switches);
    settings.values_only = true;
    ties::Frontier frontier;
    searchExactly(context, settings, [&](const Optimum& optimum) {
        frontier.push_back({std::ssize(frontier), optimum.indices.of(settings.index).value_or(0)});
    });
    return frontier;
}

ties::Frontier frontierOfBudgets(const Tree& share, const InvestRequest& request, const BudgetQuestion& asked,
                                 const Resources& resources) {
    SearchContext context(share, settingsFor(request), resources);
    exact::NetworkSearch search(context, asked.question);
    const exact::LabelTable& table = search.run({asked.budget});
    // The labels lack what no switch can change, which the evaluator has.
    const double first = search.plans(0, 1).front().indices.of(request.index).value_or(0);
    const double scale = describe(request.index).isPerCustomer() ? 1 / share.customers() : 1;
    ties::Frontier frontier;
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
        frontier.push_back({table.rows[row].spent, first + scale * (*table.label(row) - *table.label(0))});
    }
    return frontier;
}

ties::Goal budgetGoal(const TieChoices& choices, const Tree& tree, const InvestRequest& request,
                      const Resources& resources) {
    std::vector<double> prices;
    for (const TieChoices::Candidate& candidate : choices.candidates()) {
        prices.push_back(candidate.price);
    }
    const BudgetQuestion asked(request, prices);
    ties::Goal goal{
        .solve = [=](const Tree& share) { return frontierOfBudgets(share, request, asked, resources); },
        .fixed_value = supplyShare(tree, request.index),
        .most_spent = asked.budget};
    for (const double price : prices) {
        goal.costs.push_back({std::llround(price * asked.units_per_price)});
    }
    return goal;
}

ties::Goal leastCostGoal(const TieChoices& choices, const Tree& tree, const InvestRequest& request,
                         const Resources& resources) {
    InvestRequest plain = request;
    plain.with_curve = false;
    ties::Goal goal{
        .solve =
            [=](const Tree& share) {
                const Investment found = planInvestment(share, plain, resources);
                resources.control.throwIfStopped();
                requireComplete(found.status, resources);
                return ties::Frontier{{0, found.totalCost(*found.best)}};
            },
        .fixed_value = request.energyCost().value_or(1) * supplyShare(tree, settingsFor(request).index)};
    for (const TieChoices::Candidate& candidate : choices.candidates()) {
        goal.costs.push_back({0, candidate.price});
    }
    return goal;
}

struct Built {
    Built(const TieChoices& choices, const TieChoices::States& states) {
        for (std::size_t c = 0; c < states.size(); ++c) {
            if (states[c] == TieChoices::State::In) {
                ids.push_back(choices.candidates()[c].id);
                price += choices.candidates()[c].price;
            }
        }
    }

    std::vector<std::string> ids;
    double price = 0;
};

void tellOfTies(const TieChoices& choices, const NewTies& wanted, const ties::Outcome& outcome,
                StudyStatus& status) {
    if (choices.candidates().empty() && wanted.most > 0) {
        status.warn(
            "There is no candidate tie to build. Add some to the network, or give --candidates or "
            "--propose-ties.");
    }
    double gap = 0;
    for (const ties::Answer& answer : outcome.answers) {
        gap = std::max(gap, answer.bound ? 1 - *answer.bound / answer.value : 0);
    }
    if (gap > 0) {
        status.warn(fmt::format(
            "The choice of ties is not proven, as the search {}. Another may be up to {} % better.",
            outcome.was_stopped ? "was stopped" : "ran out of time after " + readableDuration(wanted.seconds),
            readableNumber(100 * gap, 2)));
    }
    if (outcome.was_stopped) {
        status.ending = StudyStatus::Ending::Stopped;
    }
}

}  // namespace

Optimization optimizeWithTies(const Network& network, const Tree& tree, const StudySettings& settings,
                              const NewTies& ties, const Resources& resources) {
    requireDefined(tree, settings.index);
    Optimization result{settings};
    StudyStatus whole;
    runGuarded(whole, [&] {
        const TieChoices choices(network, tree);
        const ties::Goal goal{
            .solve =
                [&](const Tree& share) { return frontierOfCounts(share, settings, forOneShare(resources)); },
            .costs = std::vector<ties::Outlay>(choices.candidates().size()),
            .fixed_value = supplyShare(tree, settings.index),
            .most_spent = static_cast<std::int64_t>(
                std::min<std::size_t>(settings.max_switches, 2 * choices.network()->lines.size())),
            .asks_each_amount = true};
        const ties::Outcome outcome = ties::search(choices, goal, ties.most, ties.seconds, resources);

        std::map<TieChoices::States, Optimization> by_choice;
        std::vector<Optimum> optima(outcome.answers.size());
        for (std::size_t p = optima.size(); p-- > 0;) {
            const ties::Answer& answer = outcome.answers[p];
            if (!by_choice.contains(answer.states)) {
                StudySettings own = settings;
                own.method = Method::Exact;
                own.max_switches = by_choice.empty() ? settings.max_switches : p;
                by_choice[answer.states] =
                    optimize(choices.treeWith(answer.states), own, unstoppable(resources));
                requireComplete(by_choice[answer.states].status, resources);
            }
            optima[p] = by_choice[answer.states].optima.at(p);
            optima[p].ties = Built(choices, answer.states).ids;
            optima[p].bound = answer.bound;
            optima[p].proven = !answer.bound;
        }
        result = std::move(by_choice[outcome.answers.back().states]);
        result.optima = std::move(optima);
        result.with_candidates = choices.network();
        whole = result.status;
        whole.seconds = 0;
        tellOfTies(choices, ties, outcome, whole);
    });
    result.status = std::move(whole);
    return result;
}

Investment planInvestmentWithTies(const Network& network, const Tree& tree, const InvestRequest& request,
                                  const NewTies& ties, const Resources& resources) {
    checkRequest(request);
    requireDefined(tree, settingsFor(request).index);
    if (request.goal == InvestRequest::Goal::CapitalBudget) {
        throw Error("A budget of capital cannot buy ties, as their prices are yearly. Give a yearly budget.");
    }
    Investment result{request};
    StudyStatus whole;
    runGuarded(whole, [&] {
        const TieChoices choices(network, tree);
        const bool is_budget = request.goal == InvestRequest::Goal::Budget;
        const ties::Goal goal =
            (is_budget ? budgetGoal : leastCostGoal)(choices, tree, request, forOneShare(resources));
        const ties::Outcome outcome = ties::search(choices, goal, ties.most, ties.seconds, resources);

        const ties::Answer& answer = outcome.answers.front();
        const Built built(choices, answer.states);
        const Tree with_ties = choices.treeWith(answer.states);
        InvestRequest rest = request;
        if (is_budget && built.price > 0) {
            // Prices have at most six decimals, and their difference must not fall short by rounding.
            rest.amount = std::max(0.0, request.amount - built.price + 1e-15 * request.amount + 1e-9);
        }
        result = planInvestment(with_ties, rest, unstoppable(resources));
        requireComplete(result.status, resources);
        const Indices before = indicesWith(tree);
        const auto add_ties = [&](InvestmentPlan& plan) {
            const std::optional<double> cost_before = outageCostOf(before, request.energyCost());
            plan.ties = built.ids;
            plan.appraisal = Appraisal::of(
                request.pricing(), itemsOf(with_ties, plan.switches),
                cost_before ? std::optional(*cost_before - result.outageCost(plan)) : std::nullopt,
                built.price);
            plan.switch_cost = plan.appraisal.switch_cost;
        };
        add_ties(*result.best);
        std::ranges::for_each(result.curve, add_ties);
        if (request.with_curve && !built.ids.empty()) {
            result.curve.insert(result.curve.begin(), {.indices = before});
        }
        result.request.amount = request.amount;
        result.with_candidates = choices.network();
        result.bound = answer.bound;
        whole = result.status;
        whole.seconds = 0;
        tellOfTies(choices, ties, outcome, whole);
    });
    result.status = std::move(whole);
    return result;
}

}  // namespace switchplan
