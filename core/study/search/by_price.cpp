#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/base/deadline.h"
#include "core/network/saved_studies.h"
#include "core/reliability/evaluation.h"
#include "core/search/exact/budget_search.h"
#include "core/study/search/common_steps.h"
#include "core/study/search/methods.h"

namespace switchplan {
namespace {

/// The power of ten that makes all prices whole, so that a budget is never passed or missed by rounding.
double wholeNumberScale(const std::vector<double>& prices) {
    for (const double scale : {1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6}) {
        if (std::ranges::all_of(prices,
                                [&](double price) { return std::round(price * scale) / scale == price; })) {
            return scale;
        }
    }
    throw Error("A price has more than six decimals. Round it.");
}

/// The search minimises the sum behind the index. This is what one unit of that adds to the objective.
double objectivePerUnit(const Request& request, const Tree& tree) {
    if (request.goal == Request::Goal::LeastTotalCost) {
        return request.energy_cost.value_or(1);
    }
    return describe(request.index).isPerCustomer() ? 1 / tree.customers() : 1;
}

}  // namespace

PricedSearch::PricedSearch(const SearchTask& task, std::span<const CandidateTie> ties)
    : task_(task),
      settings_(settingsOf(task.request)),
      question_{{settings_.index}, {}, settings_.upgrade_only, settings_.rules} {
    using enum SwitchOption::Where;
    const Request& request = task.request;
    std::vector<double> prices;
    const auto offer = [&](Operation type, SwitchOption::Where where) {
        const Cost cost = request.needsPrices() ? costOf(task.pricing, type, where == UpgradeOnly) : Cost();
        question_.options.push_back({.type = type, .where = where});
        yearly_costs_.push_back(cost.yearly);
        prices.push_back(priceOf(cost));
    };
    for (const Operation type : request.types) {
        const bool has_two_prices = request.needsPrices() && task.pricing.upgrade_prices.contains(type);
        offer(type, has_two_prices ? NewOnly : Anywhere);
        if (has_two_prices) {
            offer(type, UpgradeOnly);
        }
    }
    const double cheapest = std::ranges::min(prices);
    const double dearest = std::ranges::max(prices);
    for (const CandidateTie& tie : ties) {
        prices.push_back(priceOf(costOf(task.pricing, tie)));
    }
    units_per_price_ = wholeNumberScale(prices);
    const double budget = request.budget().value_or(0);
    const double money = std::min(std::floor(budget * units_per_price_ * (1 + 1e-15)), 1e18);
    limit_.most = static_cast<std::int64_t>(money);

    // One number holds the switches and the money: switches × base + money. No sum of money reaches the base.
    const auto most =
        static_cast<double>(std::min(request.max_switches.value_or(SIZE_MAX), task.tree.elementCount()));
    const bool limits_count = request.max_switches && (most + 1) * cheapest <= budget;
    const double base =
        limits_count ? std::max(most * std::round(dearest * units_per_price_), money) + money + 1 : 0;
    if ((most + 2) * base > 4e18) {
        throw Error("The prices have too many digits for a limit on the number of switches. Round them.");
    }
    const auto units_per_switch = static_cast<std::int64_t>(base);
    if (limits_count) {
        limit_ = {static_cast<std::int64_t>(most) * units_per_switch + limit_.most,
                  request.budget() ? units_per_switch : ties::Limit().base,
                  request.budget() ? limit_.most : ties::Limit().most_money};
    }
    is_limited_ = limits_count || request.budget();
    for (std::size_t o = 0; o < question_.options.size(); ++o) {
        question_.options[o].units = units_per_switch + std::llround(prices[o] * units_per_price_);
    }
}

double PricedSearch::priceOf(const Cost& cost) const {
    if (!task_.request.budgets.empty()) {
        return cost.capital();
    }
    return task_.request.yearly_budget ? cost.yearly : 0;
}

ties::Outlay PricedSearch::outlayOf(const CandidateTie& tie) const {
    const Cost cost = costOf(task_.pricing, tie);
    return {std::llround(priceOf(cost) * units_per_price_), objectiveOf(task_.request, {}, cost.yearly)};
}

Question PricedSearch::questionAt(double factor) const {
    constexpr double kProhibitive = 1e100;
    Question question = question_;
    const double cost_of_unit = factor * task_.request.energy_cost.value_or(1);
    for (std::size_t o = 0; task_.request.goal != Request::Goal::LeastIndex && o < question.options.size();
         ++o) {
        question.options[o].penalty =
            cost_of_unit > 0 ? std::min(yearly_costs_[o] / cost_of_unit, kProhibitive) : kProhibitive;
    }
    return question;
}

/// One search of one tree.
class PricedSearch::Run {
public:
    Run(const PricedSearch& search, const Tree& tree, std::span<const CandidateTie> built,
        const Resources& resources)
        : search_(search),
          request_(search.task_.request),
          context_(tree, search.settings_, resources),
          memory_(context_.meter),
          built_(built),
          limit_(search.limit_),
          found_(emptyOptimization(context_, search.settings_)) {
        noteBrokenRules(context_.baseline, search.settings_.rules, found_.status);
        found_.before = &tree == &search.task_.tree ? found_.before : indicesWith(search.task_.tree);
        for (const CandidateTie& tie : built) {
            limit_ = limit_.after(search.outlayOf(tie).spent);
        }
    }

    Optimization find(bool with_curve) && {
        runGuarded(found_.status, [&] {
            const bool is_least_cost = request_.goal != Request::Goal::LeastIndex;
            for (const exact::Plan& plan : solve(1, with_curve && !is_least_cost)) {
                add(plan);
            }
            found_.best = found_.optima.size() - 1;
            if (with_curve && is_least_cost) {
                addLeastCostCurve();
            }
        });
        if (found_.optima.empty()) {
            salvage();
        }
        found_.appraisals.resize(request_.needsPrices() ? found_.appraisals.size() : 0);
        return std::move(found_);
    }

    ties::Frontier frontier() {
        exact::NetworkSearch search(context_, search_.questionAt(1));
        const exact::LabelTable& table = search.run(allowance());
        // The labels lack what no switch can change, which the evaluator has.
        const double first = objective(search.plans(0, 1).front());
        const double scale = objectivePerUnit(request_, context_.tree);
        ties::Frontier frontier;
        for (const exact::LabelTable::Row& row : table.rows) {
            if (limit_.allows(row.spent)) {
                frontier.push_back({row.spent, first + scale * (*table.label(row.begin) - *table.label(0))});
            }
        }
        return frontier;
    }

private:
    /// Under two limits, a plan that spends less of one may spend more of the other, so no row may be
    /// dropped.
    exact::Allowance allowance() const {
        return {limit_.most,
                limit_.isDouble() || !search_.is_limited_ ? std::nullopt : std::optional(exact::Toll())};
    }

    /// The best plan comes last.
    std::vector<exact::Plan> solve(double factor, bool with_cheaper) {
        const Question question = search_.questionAt(factor);
        if (request_.goal == Request::Goal::LeastIndex && !limit_.isDouble()) {
            return exact::searchWithinBudget(context_, question, limit_.most, with_cheaper);
        }
        exact::NetworkSearch search(context_, question);
        const exact::LabelTable& table = search.run(allowance());
        std::vector<exact::LabelTable::Row> rows = table.rows;
        std::erase_if(rows, [&](const auto& row) { return !limit_.allows(row.spent); });
        std::ranges::stable_sort(rows, {}, [&](const auto& row) { return row.spent % limit_.base; });
        std::vector<std::size_t> improving;
        for (const exact::LabelTable::Row& row : rows) {
            if (improving.empty() ||
                isClearlyBelow(*table.label(row.begin), *table.label(improving.back()))) {
                improving.push_back(row.begin);
            }
        }
        std::vector<exact::Plan> plans;
        for (const std::size_t label : std::span(improving).last(with_cheaper ? improving.size() : 1)) {
            plans.push_back(std::move(search.plans(label, label + 1).front()));
        }
        return plans;
    }

    /// The least-cost plan for any other price of outages is also the best that its own cost can buy.
    void addLeastCostCurve() {
        const Optimum best = found_.optima.front();
        std::vector<exact::Plan> plans;
        std::size_t place_of_best = 0;
        for (const double factor :
             {0.0, 0.01, 0.02, 0.04, 0.08, 0.15, 0.25, 0.4, 0.65, 1.0, 1.5, 2.5, 4.0, 8.0}) {
            exact::Plan plan = factor == 1   ? exact::Plan{best.switches, best.types, best.indices}
                               : factor == 0 ? exact::Plan{.indices = context_.baseline.before}
                                             : solve(factor, false).back();
            if (plans.empty() || appraisalOf(plan).switch_cost > appraisalOf(plans.back()).switch_cost) {
                plans.push_back(std::move(plan));
            } else if (factor == 1) {
                plans.back() = std::move(plan);
            }
            place_of_best = factor == 1 ? plans.size() - 1 : place_of_best;
        }
        found_.optima.clear();
        found_.appraisals.clear();
        found_.best = place_of_best;
        std::ranges::for_each(plans, [this](const exact::Plan& plan) { add(plan); });
    }

    /// A price on each unit in place of the limit makes a far quicker search. Its plans that keep the limit
    /// are good ones, and each of its optima, less the price of the whole limit, is a lower bound.
    void salvage() {
        exact::Plan best{.indices = context_.baseline.before};
        double bound = 0;
        const Control none;
        const Deadline grace(none, kGraceSeconds);
        const Resources resources{context_.resources.threads, context_.resources.memory_bytes,
                                  grace.control(), nullptr, context_.resources.meter};
        const double scale = objectivePerUnit(request_, context_.tree);
        double too_low = 0;
        double enough = 0;
        double price = objective(best) / 10 / static_cast<double>(limit_.most + 1);
        StudyStatus ignored;
        runGuarded(ignored, [&] {
            SearchContext context(context_.tree, search_.settings_, resources);
            for (int round = 0; round < 20 && scale > 0; ++round) {
                Question question = search_.questionAt(1);
                for (SwitchOption& option : question.options) {
                    option.penalty += price * static_cast<double>(std::exchange(option.units, 0)) / scale;
                }
                exact::NetworkSearch search(context, question);
                search.run({});
                const exact::Plan plan = search.plans(0, 1).front();
                const std::int64_t spent = unitsOf(plan);
                bound = std::max(bound, objective(plan) + price * static_cast<double>(spent - limit_.most));
                best = limit_.allows(spent) && objective(plan) < objective(best) ? plan : best;
                (limit_.allows(spent) ? enough : too_low) = price;
                price = too_low == 0 ? price / 4 : (enough == 0 ? price * 4 : std::sqrt(too_low * enough));
            }
        });
        memory_.giveBackAll();
        keep(best);
        found_.optima.back().proven = false;
        found_.optima.back().bound = std::min(bound, objective(best));
    }

    std::vector<PlanItem> itemsIn(const exact::Plan& plan) const {
        const Optimization one{.settings = search_.settings_,
                               .optima = {{.switches = plan.positions, .types = plan.types}}};
        return itemsOf(context_.tree, one.switchesOf(0));
    }

    std::int64_t unitsOf(const exact::Plan& plan) const {
        std::int64_t units = 0;
        for (const PlanItem& item : itemsIn(plan)) {
            const auto excluded =
                item.is_upgrade ? SwitchOption::Where::NewOnly : SwitchOption::Where::UpgradeOnly;
            units += static_cast<std::int64_t>(item.count) *
                     std::ranges::find_if(search_.question_.options, [&](const SwitchOption& option) {
                         return option.type == item.type && option.where != excluded;
                     })->units;
        }
        return units;
    }

    Appraisal appraisalOf(const exact::Plan& plan) const {
        return request_.needsPrices() ? appraise(search_.task_.pricing, itemsIn(plan), built_,
                                                 savingOf(found_.before, plan.indices, request_.energy_cost))
                                      : Appraisal();
    }

    double objective(const exact::Plan& plan) const {
        return objectiveOf(request_, plan.indices, appraisalOf(plan).switch_cost);
    }

    void keep(const exact::Plan& plan) {
        found_.optima.push_back({.switches = plan.positions, .indices = plan.indices, .types = plan.types});
        found_.appraisals.push_back(appraisalOf(plan));
    }

    void add(const exact::Plan& plan) {
        memory_.add(plan.bytes() + sizeof(Optimum) + sizeof(Appraisal));
        keep(plan);
    }

    const PricedSearch& search_;
    const Request& request_;
    SearchContext context_;
    MemoryClaim memory_;
    std::span<const CandidateTie> built_;
    ties::Limit limit_;
    Optimization found_;
};

Optimization PricedSearch::run(const Tree& tree, std::span<const CandidateTie> built, bool with_curve,
                               const Resources& resources) const {
    return Run(*this, tree, built, resources).find(with_curve);
}

ties::Frontier PricedSearch::frontierOf(const Tree& share, const Resources& resources) const {
    return Run(*this, share, {}, resources).frontier();
}

}  // namespace switchplan
