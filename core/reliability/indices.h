#pragma once

#include <optional>
#include <string_view>

#include "core/network/names.h"

namespace switchplan {

/// A year's interruptions, in sums that add up over feeders.
struct Outages {
    double customer_interruptions = 0;
    double customer_hours = 0;
    double energy_kwh = 0;

    Outages& operator+=(const Outages& other) {
        customer_interruptions += other.customer_interruptions;
        customer_hours += other.customer_hours;
        energy_kwh += other.energy_kwh;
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

    static Indices from(const Outages& outages, double customers);

    std::optional<double> of(Index index) const;
    /// Hours of an interruption.
    std::optional<double> caidi() const;
    /// The share of the time that a customer is supplied.
    std::optional<double> asai() const;
};

/// "SAIDI".
std::string_view titleOf(Index index);
/// "h/yr".
std::string_view unitOf(Index index);

}  // namespace switchplan
