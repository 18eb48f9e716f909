#pragma once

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

/// How much one run may spend.
struct Allowance {
    std::int64_t units = 0;
    /// With a toll, a label is dropped unless it beats those that spend less by more than the toll per extra
    /// unit. Each row that remains at the end is still exact: had a dropped label led to something better for
    /// that row, its replacement would have led to a cheaper row that drops this one too. Without a toll
    /// every row remains.
    std::optional<double> toll;
};

}  // namespace switchplan::exact
