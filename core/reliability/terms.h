#pragma once

#include "core/reliability/stages.h"

/// Every index is a sum of terms, and a term is the paper's equation (6): over all zones, the weight W that a
/// fault in the zone leaves dark, times the zone's exposure T. Where devices can fail, it is the expected
/// value of that. Device types, operating times, tie capacities and cost curves are all folded into the terms
/// here, so the searches never see them.
namespace switchplan {

/// A weight and an exposure.
struct Amount {
    double weight = 0;
    double exposure = 0;

    bool operator==(const Amount&) const = default;
    Amount operator+(const Amount& other) const { return {weight + other.weight, exposure + other.exposure}; }
    Amount operator-(const Amount& other) const { return {weight - other.weight, exposure - other.exposure}; }
};

/// Whether switches of this type open too late to change the index at all.
bool isTooSlow(const Tree& tree, Index index, Operation type);

/// The arrays run over the feeder's elements.
struct Term {
    Leaks leaks;
    std::vector<double> weight;
    std::vector<double> exposure;
    /// See Stage::reach.
    std::vector<ElementIndex> reach;
    /// The probability that ties can be used at all.
    double transfer = 1;
    /// A fault counts only if the device that cuts it off is a fuse.
    bool is_of_blown_fuses = false;

    bool isCutBy(Operation type) const { return leaks.acts(deviceTypeOf(type)); }
    bool isCutAbove(const Element& element) const { return element.device && leaks.acts(*element.device); }
};

/// The terms whose sum is the feeder's part of the index. For SAIFI and SAIDI the sum is not yet divided by
/// customers.
std::vector<Term> makeTerms(const Feeder& feeder, const Conditions& conditions, Index index,
                            std::span<const Operation> new_types);
/// The same, given the feeder's stages for those types.
std::vector<Term> makeTerms(const Feeder& feeder, const Conditions& conditions, Index index,
                            std::span<const Operation> new_types, std::vector<Stage> stages);

/// Counts the customers that any fault cuts off at all, for a moment or longer.
Term makeTrippingTerm(const Feeder& feeder, const Conditions& conditions);

}  // namespace switchplan
