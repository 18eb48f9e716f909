#pragma once

#include <span>

#include "core/network/tree.h"

/// What the work of a plan costs.
namespace switchplan {

/// Of one switch or one tie.
struct Cost {
    double yearly = 0;
    /// Nothing for what has only a yearly price.
    std::optional<Purchase> purchase;

    double capital() const { return purchase ? purchase->price : 0; }
};

/// The type must be on offer.
Cost costOf(const Pricing& pricing, Operation type, bool is_upgrade);
/// By its capital if it has one, and else by its yearly price.
Cost costOf(const Pricing& pricing, const CandidateTie& tie);

/// The switches by type, new ones and upgrades apart.
std::vector<PlanItem> itemsOf(const Tree& tree, std::span<const Switch> switches);

/// All the items' types must be on offer.
Appraisal appraise(const Pricing& pricing, std::span<const PlanItem> items,
                   std::span<const CandidateTie> ties, std::optional<double> benefit);

/// The catalogue's prices as the request counts them. If it needs prices, only its own types are on offer,
/// and it throws Error unless each has one that its budget can count.
Pricing pricesFor(const Request& request, Pricing catalogue);

}  // namespace switchplan
