#include "core/study/search/invest_question.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/network/problems.h"

namespace switchplan {
namespace {

struct Offer {
    SwitchOption option;
    /// Of capital if the budget is, and else a year.
    double price = 0;
};

std::vector<Offer> offersOf(const InvestRequest& request) {
    const Pricing pricing = request.pricing();
    std::vector<Offer> offers;
    for (const Operation type : allValues<Operation>()) {
        const auto add = [&](SwitchOption::Where where) {
            const bool is_upgrade = where == SwitchOption::Where::UpgradeOnly;
            offers.push_back({{.type = type, .units = 0, .where = where},
                              request.goal == InvestRequest::Goal::CapitalBudget
                                  ? *pricing.capital(type, is_upgrade)
                                  : pricing.yearlyCost(type, is_upgrade)});
        };
        if (pricing.upgrade_prices.contains(type)) {
            add(SwitchOption::Where::NewOnly);
            add(SwitchOption::Where::UpgradeOnly);
        } else if (pricing.offers(type)) {
            add(SwitchOption::Where::Anywhere);
        }
    }
    return offers;
}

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

Question questionWithoutOptions(const InvestRequest& request) {
    return {{settingsFor(request).index}, {}, request.upgrade_only, request.rules};
}

}  // namespace

void checkRequest(const InvestRequest& request) {
    request.pricing().check();
    if (!isValidFigure(request.amount)) {
        throw Error("The budget or the cost of energy is out of range. Give a number from 0 to 1e15.");
    }
    if (request.goal == InvestRequest::Goal::CapitalBudget && !request.prices.empty()) {
        throw Error(
            fmt::format("A budget of capital needs purchase prices, and the type {} has a yearly one. Give "
                        "its purchase price and lifetime.",
                        nameOf(request.prices.begin()->first)));
    }
}

StudySettings settingsFor(const InvestRequest& request) {
    return {.index = request.energyCost() ? Index::Aens : request.index,
            .device = request.pricing().types().front(),
            .upgrade_only = request.upgrade_only,
            .rules = request.rules};
}

Question leastCostQuestion(const InvestRequest& request, double cost_of_unit) {
    Question question = questionWithoutOptions(request);
    for (const Offer& offer : offersOf(request)) {
        question.options.emplace_back(offer.option).penalty = std::min(offer.price / cost_of_unit, 1e100);
    }
    return question;
}

BudgetQuestion::BudgetQuestion(const InvestRequest& request, std::vector<double> further_prices)
    : question(questionWithoutOptions(request)) {
    const std::vector<Offer> offers = offersOf(request);
    std::ranges::transform(offers, std::back_inserter(further_prices), &Offer::price);
    units_per_price = wholeNumberScale(further_prices);
    for (const Offer& offer : offers) {
        question.options.emplace_back(offer.option).units = std::llround(offer.price * units_per_price);
    }
    budget =
        static_cast<std::int64_t>(std::min(std::floor(request.amount * units_per_price * (1 + 1e-15)), 1e18));
}

}  // namespace switchplan
