#pragma once

#include <span>
#include <vector>

#include "core/base/control.h"
#include "core/reliability/evaluation.h"

namespace switchplan {

/// Why a placement is as it is, in terms of one index. All amounts are in that index's unit.
struct Explanation {
    struct Contributor {
        NodeOrLine element;
        /// What its faults add to the index.
        double before = 0;
        double after = 0;
    };
    struct Zone {
        /// The device or switch at which it starts.
        Position top;
        /// What lies in the zone itself.
        double load_kw = 0;
        double customers = 0;
        /// Its faults a year, also the temporary ones, and the customers that one of them interrupts on
        /// average, in the zone or elsewhere.
        double faults = 0;
        double customers_interrupted = 0;
        /// What faults in it add to the index, with the switches.
        double contribution = 0;
    };
    struct Customer {
        LoadPoint before;
        LoadPoint after;
    };

    Index index = Index::Aens;
    Indices before;
    Indices after;
    /// For each switch, by how much the index would rise without it.
    std::vector<double> losses;
    /// These are ranked, worst first. Customers go by outage hours, for SAIFI by interruptions, and for the
    /// cost by theirs.
    std::vector<Contributor> elements;
    std::vector<Zone> zones;
    std::vector<Customer> worst_before;
    std::vector<Customer> worst_after;
};

/// For each switch, by how much the index would rise without it. Throws Stopped.
std::vector<double> lossesWithoutEach(const Tree& tree, std::span<const Switch> switches, Index index,
                                      const Control& control = {});

/// Each ranking holds at most `top` entries. Throws Error if the index is undefined, or Stopped.
Explanation explain(const Tree& tree, std::span<const Switch> switches, Index index, std::size_t top = 10,
                    const Control& control = {});

}  // namespace switchplan
