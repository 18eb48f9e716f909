#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "core/network/names.h"

namespace switchplan {

/// A year's interruptions, in sums that add up over feeders.
struct Outages {
    double customer_interruptions = 0;
    double customer_hours = 0;
    double energy_kwh = 0;
    /// Momentary interruptions of customers.
    double customer_blinks = 0;
    double cost = 0;
    /// Whether the network puts a price on interruptions.
    bool has_cost = false;

    Outages& operator+=(const Outages& other) {
        customer_interruptions += other.customer_interruptions;
        customer_hours += other.customer_hours;
        energy_kwh += other.energy_kwh;
        customer_blinks += other.customer_blinks;
        cost += other.cost;
        has_cost |= other.has_cost;
        return *this;
    }

    /// The sum behind the index.
    double of(Index index) const;
};

/// An index is missing where it is undefined, as SAIDI is without customers.
struct Indices {
    /// Interruptions of a customer, a year.
    std::optional<double> saifi;
    /// Hours of a customer, a year.
    std::optional<double> saidi;
    /// kWh a year, for the whole system.
    double aens = 0;
    /// Momentary interruptions of a customer, a year. It is no Index, as the least would be had by turning
    /// them into outages.
    std::optional<double> maifi;
    /// Of all interruptions in a year, in the currency of the sectors.
    std::optional<double> cost;

    static Indices from(const Outages& outages, double customers);

    std::optional<double> of(Index index) const;
    /// Hours of an interruption.
    std::optional<double> caidi() const;
    /// The share of the time that a customer is supplied.
    std::optional<double> asai() const;
};

/// A year's outages in money: at this price of a kWh, or else as the sectors say.
inline std::optional<double> outageCostOf(const Indices& indices, std::optional<double> energy_cost) {
    return energy_cost ? std::optional(*energy_cost * indices.aens) : indices.cost;
}

/// By how much that falls.
inline std::optional<double> savingOf(const Indices& before, const Indices& after,
                                      std::optional<double> energy_cost) {
    const std::optional<double> cost = outageCostOf(before, energy_cost);
    return cost ? std::optional(*cost - outageCostOf(after, energy_cost).value_or(0)) : std::nullopt;
}

/// All that the searches and the results need to know of an index. It is a sum over zones of the weight that
/// a fault leaves dark, times the zone's exposure.
struct IndexDescription {
    /// An index that weighs customers is divided by their number.
    enum class Weight : std::uint8_t { Load, Customers, Money };
    /// Hours under repair count until supply is back. Faults count if they interrupt at all.
    enum class Exposure : std::uint8_t { Hours, Faults };

    std::string_view title;
    std::string_view unit;
    Weight weight;
    Exposure exposure;
    double Outages::*sum;

    bool isPerCustomer() const { return weight == Weight::Customers; }
    bool countsFaults() const { return exposure == Exposure::Faults; }
};
IndexDescription describe(Index index);

/// "SAIDI".
std::string_view titleOf(Index index);
/// "h/yr".
std::string_view unitOf(Index index);

}  // namespace switchplan
