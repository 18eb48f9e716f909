#include "core/reliability/indices.h"

namespace switchplan {
namespace {

template <typename Value>
Value pickFor(Index index, Value aens, Value saidi, Value saifi) {
    if (index == Index::Aens) {
        return aens;
    }
    return index == Index::Saidi ? saidi : saifi;
}

}  // namespace

double Outages::of(Index index) const {
    return pickFor(index, energy_kwh, customer_hours, customer_interruptions);
}

Indices Indices::from(const Outages& outages, double customers) {
    if (customers == 0) {
        return {.aens = outages.energy_kwh};
    }
    return {outages.customer_interruptions / customers, outages.customer_hours / customers,
            outages.energy_kwh};
}

std::optional<double> Indices::of(Index index) const {
    return pickFor<std::optional<double>>(index, aens, saidi, saifi);
}

std::optional<double> Indices::caidi() const {
    if (!saifi || !saidi || *saifi == 0) {
        return std::nullopt;
    }
    return *saidi / *saifi;
}

std::optional<double> Indices::asai() const {
    constexpr double kHoursInYear = 8760;
    if (!saidi) {
        return std::nullopt;
    }
    return 1 - *saidi / kHoursInYear;
}

std::string_view titleOf(Index index) {
    return pickFor(index, "AENS", "SAIDI", "SAIFI");
}

std::string_view unitOf(Index index) {
    return pickFor(index, "kWh/yr", "h/yr", "1/yr");
}

}  // namespace switchplan
