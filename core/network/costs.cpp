#include "core/network/costs.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/base/error.h"

namespace switchplan {

Cost costOf(const Pricing& pricing, const Purchase& purchase) {
    return {
        std::round(1e6 * (purchase.price / pricing.presentValue(purchase.lifetime_years) + purchase.upkeep)) /
            1e6,
        purchase};
}

Cost costOf(const Pricing& pricing, Operation type, bool is_upgrade, double extra_price) {
    if (const std::optional<double> capital = pricing.capital(type, is_upgrade)) {
        Purchase purchase = pricing.purchases.at(type);
        purchase.price = *capital + extra_price;
        return costOf(pricing, purchase);
    }
    return {pricing.offers(type)
                ? pricing.yearlyCost(type, is_upgrade) + costOf(pricing, Purchase{extra_price}).yearly
                : 0};
}

Cost costOfMove(const Pricing& pricing, Operation type, double extra_price) {
    const Purchase usual = pricing.purchases.contains(type) ? pricing.purchases.at(type) : Purchase();
    const double price = pricing.move_prices.contains(type) ? pricing.move_prices.at(type) : 0;
    return costOf(pricing, Purchase{price + extra_price, usual.lifetime_years});
}

Cost costOf(const Pricing& pricing, const CandidateTie& tie) {
    const double annuity_factor = pricing.presentValue(tie.lifetime_years);
    if (tie.capital) {
        return costOf(pricing, Purchase{*tie.capital, tie.lifetime_years});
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
    std::vector<Cost> costs;
    bool is_capital_known = !pricing.purchases.empty();
    for (const PlanItem& item : items) {
        costs.insert(costs.end(), item.count, costOf(pricing, item.type, item.is_upgrade));
        is_capital_known = is_capital_known && pricing.purchases.contains(item.type);
    }
    for (const CandidateTie& tie : ties) {
        costs.push_back(costOf(pricing, tie));
    }
    return appraise(pricing, costs, is_capital_known, benefit);
}

Appraisal appraise(const Pricing& pricing, std::span<const Cost> costs, bool is_capital_known,
                   std::optional<double> benefit) {
    Appraisal appraisal{.benefit = benefit};
    double capital = 0;
    double upkeep = 0;
    for (const Cost& cost : costs) {
        appraisal.switch_cost += cost.yearly;
        capital += cost.capital();
        upkeep += cost.purchase ? cost.purchase->upkeep : cost.yearly;
        appraisal.years = std::max(appraisal.years, cost.purchase ? cost.purchase->lifetime_years : 0);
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
    catalogue.counts_ties_as_capital = request.countsCapital();
    if (!request.needsPrices() || (request.is_programme && !request.allows(Request::Action::Install))) {
        return catalogue;
    }
    for (const Operation type : request.types) {
        if (!catalogue.offers(type)) {
            throw Error(
                fmt::format("A budget or a least cost needs prices, and the type {} has none. Add it to the "
                            "catalogue, or ask for other types.",
                            nameOf(type)));
        }
        if (request.countsCapital() && catalogue.prices.contains(type)) {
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
    std::erase_if(catalogue.purchases, [&](const auto& entry) {
        return is_other(entry) &&
               !(request.allows(Request::Action::Move) && catalogue.move_prices.contains(entry.first));
    });
    std::erase_if(catalogue.upgrade_prices, is_other);
    catalogue.check();
    return catalogue;
}

}  // namespace switchplan
