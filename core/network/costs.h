#pragma once

#include <span>

#include "core/network/tree.h"

/// What the work of a plan costs.
namespace switchplan {

/// Of one piece of work.
struct Cost {
    double yearly = 0;
    /// Nothing for what has only a yearly price.
    std::optional<Purchase> purchase;

    double capital() const { return purchase ? purchase->price : 0; }
};

Cost costOf(const Pricing& pricing, const Purchase& purchase);
/// With the extra price of its site. A type that is not on offer costs nothing.
Cost costOf(const Pricing& pricing, Operation type, bool is_upgrade, double extra_price = 0);
/// The same for a switch that is moved. It has no upkeep beyond what it had.
Cost costOfMove(const Pricing& pricing, Operation type, double extra_price);
/// By its capital if it has one, and else by its yearly price.
Cost costOf(const Pricing& pricing, const CandidateTie& tie);

/// The switches by type, new ones and upgrades apart.
std::vector<PlanItem> itemsOf(const Tree& tree, std::span<const Switch> switches);

/// All the items' types must be on offer.
Appraisal appraise(const Pricing& pricing, std::span<const PlanItem> items,
                   std::span<const CandidateTie> ties, std::optional<double> benefit);

/// The same for any work.
Appraisal appraise(const Pricing& pricing, std::span<const Cost> costs, bool is_capital_known,
                   std::optional<double> benefit);

/// The catalogue's prices as the request counts them. If it needs prices, only its own types are on offer,
/// and it throws Error unless each has one that its budget can count.
Pricing pricesFor(const Request& request, Pricing catalogue);

}  // namespace switchplan
