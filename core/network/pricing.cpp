#include "core/network/pricing.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/base/error.h"

namespace switchplan {
namespace {

void checkPrice(std::string_view what, Operation type, double price) {
    if (!(price >= 0 && price <= kHighestPrice)) {
        throw Error(fmt::format("The {} of a {} switch is {}. Give a number from 0 to 1e9.", what,
                                nameOf(type), price));
    }
}

}  // namespace

void Pricing::check() const {
    constexpr double kLongestLifeYears = 1000;
    if (prices.empty() && purchases.empty()) {
        throw Error("No switch has a price. Give the yearly cost of at least one type.");
    }
    if (!(discount_rate >= 0 && discount_rate <= 1)) {
        throw Error(fmt::format("The discount rate is {}. Give a number from 0 to 1, such as 0.06 for 6 %.",
                                discount_rate));
    }
    for (const auto& [type, price] : prices) {
        checkPrice("price", type, price);
    }
    for (const auto& [type, price] : upgrade_prices) {
        checkPrice("upgrade price", type, price);
        if (!offers(type)) {
            throw Error(fmt::format("The type {} has an upgrade price only. Give its price when new too.",
                                    nameOf(type)));
        }
    }
    for (const auto& [type, price] : move_prices) {
        checkPrice("price to move", type, price);
        if (type != Operation::Manual && type != Operation::Remote) {
            throw Error(
                fmt::format("The type {} has a price to move it, but only manual and remote switches are "
                            "moved. Remove that price.",
                            nameOf(type)));
        }
    }
    for (const auto& [type, purchase] : purchases) {
        if (prices.contains(type)) {
            throw Error(fmt::format("The type {} has both a yearly price and a purchase price. Give one.",
                                    nameOf(type)));
        }
        checkPrice("purchase price", type, purchase.price);
        checkPrice("upkeep", type, purchase.upkeep);
        if (!(purchase.lifetime_years > 0 && purchase.lifetime_years <= kLongestLifeYears)) {
            throw Error(
                fmt::format("The lifetime of a {} switch is {} years. Give a number above 0 and up to 1,000.",
                            nameOf(type), purchase.lifetime_years));
        }
        checkPrice("yearly cost", type, std::max(yearlyCost(type, false), yearlyCost(type, true)));
    }
}

std::vector<Operation> Pricing::types() const {
    std::vector types{Operation::Recloser, Operation::Automatic, Operation::Remote, Operation::Manual,
                      Operation::Fuse};
    std::erase_if(types, [this](Operation type) { return !offers(type); });
    return types;
}

double Pricing::yearlyCost(Operation type, bool is_upgrade) const {
    if (const std::optional<double> bought_for = capital(type, is_upgrade)) {
        const Purchase& purchase = purchases.at(type);
        return std::round(1e6 * (*bought_for / presentValue(purchase.lifetime_years) + purchase.upkeep)) /
               1e6;
    }
    return (is_upgrade && upgrade_prices.contains(type) ? upgrade_prices : prices).at(type);
}

std::optional<double> Pricing::capital(Operation type, bool is_upgrade) const {
    if (!purchases.contains(type)) {
        return std::nullopt;
    }
    return is_upgrade && upgrade_prices.contains(type) ? upgrade_prices.at(type) : purchases.at(type).price;
}

double Pricing::presentValue(double years) const {
    return discount_rate == 0 ? years : -std::expm1(-years * std::log1p(discount_rate)) / discount_rate;
}

}  // namespace switchplan
