#include "core/network/costs.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/base/error.h"

namespace switchplan {

Cost costOf(const Pricing& pricing, Operation type, bool is_upgrade) {
    Cost cost{pricing.yearlyCost(type, is_upgrade)};
    if (const std::optional<double> capital = pricing.capital(type, is_upgrade)) {
        cost.purchase = pricing.purchases.at(type);
        cost.purchase->price = *capital;
    }
    return cost;
}

Cost costOf(const Pricing& pricing, const CandidateTie& tie) {
    const double annuity_factor = pricing.presentValue(tie.lifetime_years);
    if (tie.capital) {
        return {std::round(1e6 * *tie.capital / annuity_factor) / 1e6, {{*tie.capital, tie.lifetime_years}}};
    }
    if (pricing.counts_ties_as_capital) {
        return {tie.price, {{std::round(100 * tie.price * annuity_factor) / 100, tie.lifetime_years}}};
    }
    return {tie.price};
}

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

Appraisal appraise(const Pricing& pricing, std::span<const PlanItem> items,
                   std::span<const CandidateTie> ties, std::optional<double> benefit) {
    Appraisal appraisal{.benefit = benefit};
    double capital = 0;
    double upkeep = 0;
    const auto add = [&](const Cost& cost, double count) {
        appraisal.switch_cost += count * cost.yearly;
        capital += count * cost.capital();
        upkeep += count * (cost.purchase ? cost.purchase->upkeep : cost.yearly);
        appraisal.years = std::max(appraisal.years, cost.purchase ? cost.purchase->lifetime_years : 0);
    };
    bool is_capital_known = !pricing.purchases.empty();
    for (const PlanItem& item : items) {
        add(costOf(pricing, item.type, item.is_upgrade), static_cast<double>(item.count));
        is_capital_known = is_capital_known && pricing.purchases.contains(item.type);
    }
    for (const CandidateTie& tie : ties) {
        add(costOf(pricing, tie), 1);
    }
    if (!is_capital_known) {
        return appraisal;
    }
    appraisal.capital = capital;
    if (benefit) {
        appraisal.net_present_value =
            (*benefit - appraisal.switch_cost) * pricing.presentValue(appraisal.years);
        appraisal.payback_years =
            *benefit > upkeep ? std::optional(capital / (*benefit - upkeep)) : std::nullopt;
    }
    return appraisal;
}

Pricing pricesFor(const Request& request, Pricing catalogue) {
    catalogue.discount_rate = request.discount_rate;
    catalogue.counts_ties_as_capital = !request.budgets.empty();
    if (!request.needsPrices()) {
        return catalogue;
    }
    for (const Operation type : request.types) {
        if (!catalogue.offers(type)) {
            throw Error(
                fmt::format("A budget or a least cost needs prices, and the type {} has none. Add it to the "
                            "catalogue, or ask for other types.",
                            nameOf(type)));
        }
        if (!request.budgets.empty() && catalogue.prices.contains(type)) {
            throw Error(
                fmt::format("A budget of capital needs purchase prices, and the type {} has a yearly one. "
                            "Give its purchase price and lifetime.",
                            nameOf(type)));
        }
    }
    const auto is_other = [&](const auto& entry) {
        return std::ranges::count(request.types, entry.first) == 0;
    };
    std::erase_if(catalogue.prices, is_other);
    std::erase_if(catalogue.purchases, is_other);
    std::erase_if(catalogue.upgrade_prices, is_other);
    catalogue.check();
    return catalogue;
}

}  // namespace switchplan
