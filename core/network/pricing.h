#pragma once

#include <map>
#include <optional>
#include <vector>

#include "core/network/names.h"

namespace switchplan {

inline constexpr double kHighestPrice = 1e9;

/// A switch's price as a utility knows it.
struct Purchase {
    double price = 0;
    double lifetime_years = 20;
    /// A year.
    double upkeep = 0;

    bool operator==(const Purchase&) const = default;
};

/// What the types of switch on offer cost. Each has either a yearly price or a purchase.
struct Pricing {
    std::map<Operation, double> prices;
    std::map<Operation, Purchase> purchases;
    /// Stands for the type's yearly or purchase price where the switch replaces a slower device.
    std::map<Operation, double> upgrade_prices;
    /// A year, as a share.
    double discount_rate = 0;
    /// A tie that has only a yearly price counts with the present value of that price as its capital.
    bool counts_ties_as_capital = false;
    /// The capital to move a manual or remote switch. A type without one is never moved.
    std::map<Operation, double> move_prices;

    /// Throws Error unless all figures are usable.
    void check() const;
    bool offers(Operation type) const { return prices.contains(type) || purchases.contains(type); }
    /// The most capable first.
    std::vector<Operation> types() const;
    /// The type must be on offer. A purchase is spread over its lifetime as an annuity, to six decimals.
    double yearlyCost(Operation type, bool is_upgrade) const;
    /// Nothing for a type with a yearly price.
    std::optional<double> capital(Operation type, bool is_upgrade) const;
    /// What 1 a year for so long is worth today.
    double presentValue(double years) const;
    bool operator==(const Pricing&) const = default;
};

/// A number of like switches.
struct PlanItem {
    Operation type = Operation::Automatic;
    bool is_upgrade = false;
    std::size_t count = 0;
};

/// What a plan costs and earns. A figure is missing where the prices do not tell it.
struct Appraisal {
    /// A year.
    double switch_cost = 0;
    std::optional<double> capital;
    /// The fall in the yearly cost of outages.
    std::optional<double> benefit;
    /// Until the benefit, less upkeep, adds up to the capital. Missing too if it never does.
    std::optional<double> payback_years;
    /// Over the longest lifetime in the plan. A switch that lasts less goes on at its yearly cost.
    std::optional<double> net_present_value;
    double years = 0;

    /// All the items' types must be on offer.
    static Appraisal of(const Pricing& pricing, const std::vector<PlanItem>& items,
                        std::optional<double> benefit);
    /// The same with new ties, whose yearly price counts as upkeep does.
    static Appraisal of(const Pricing& pricing, const std::vector<PlanItem>& items,
                        std::optional<double> benefit, double tie_cost);
};

}  // namespace switchplan
