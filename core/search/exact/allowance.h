#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

namespace switchplan::exact {

/// A label is dropped unless it beats those that spend less by more than the toll for its extra units. Unless
/// some are waived, each row that remains at the end is still exact: had a dropped label led to something
/// better for that row, its replacement would have led to a cheaper row that drops this one too.
struct Toll {
    double per_unit = 0;
    /// This many of the extra units are free of `per_unit`.
    double waived_units = 0;
    /// The toll is never below this for each extra unit, waived or not.
    double least = 0;

    bool operator==(const Toll&) const = default;
    double of(std::int64_t extra_units) const {
        return std::max(per_unit * (static_cast<double>(extra_units) - waived_units),
                        least * static_cast<double>(extra_units));
    }
};

/// Lets one number hold both the units spent and the switches, where those are limited too: it is
/// units × base + switches.
struct Tally {
    std::int64_t base = 1;
    std::int64_t most_switches = 0;

    bool operator==(const Tally&) const = default;
    std::int64_t unitsIn(std::int64_t spent) const { return base == 1 ? spent : spent / base; }
    std::int64_t switchesIn(std::int64_t spent) const { return base == 1 ? 0 : spent % base; }
};

/// How much one run may spend, and what it must record. With a FeederProblem, it decides the solution.
struct Allowance {
    std::int64_t units = 0;
    /// Without a toll every row remains.
    std::optional<Toll> toll;
    /// The run finds the costs, but not the placements behind them.
    bool values_only = false;
    /// How to read `units`, and those of the options.
    Tally tally;
    /// Turns on Sieve::keepEnvelopesOfLikeWeights(), which pays where many labels differ only in exposure.
    bool groups_by_weight = false;

    bool operator==(const Allowance&) const = default;
};

}  // namespace switchplan::exact
