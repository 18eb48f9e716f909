#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/network/names.h"

namespace switchplan::exact {

/// A kind of switch that may be placed.
struct Option {
    Operation type = Operation::Automatic;
    /// What it takes of the allowance: 1 to count switches, its price for a budget, 0 for no limit.
    std::int64_t units = 1;
    /// What it adds to the first objective, to weigh a price against outages.
    double penalty = 0;
};

struct Problem {
    /// One index, or two for a Pareto front.
    std::vector<Index> objectives;
    std::vector<Option> options;
    bool upgrade_only = false;

    std::vector<Operation> types() const {
        std::vector<Operation> result(options.size());
        for (std::size_t i = 0; i < options.size(); ++i) {
            result[i] = options[i].type;
        }
        return result;
    }
};

/// A label is dropped unless it beats those that spend less by more than the toll for its extra units. Unless
/// some are waived, each row that remains at the end is still exact: had a dropped label led to something
/// better for that row, its replacement would have led to a cheaper row that drops this one too.
struct Toll {
    double per_unit = 0;
    /// This many of the extra units are free of `per_unit`.
    std::int64_t waived_units = 0;
    /// The toll is never below this for each extra unit, waived or not.
    double least = 0;

    double of(std::int64_t extra_units) const {
        return std::max(per_unit * static_cast<double>(extra_units - waived_units),
                        least * static_cast<double>(extra_units));
    }
};

/// How much one run may spend.
struct Allowance {
    std::int64_t units = 0;
    /// Without a toll every row remains.
    std::optional<Toll> toll;
};

}  // namespace switchplan::exact
