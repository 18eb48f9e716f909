#pragma once

#include "core/network/tree.h"
#include "core/reliability/indices.h"

/// What the evaluators of a feeder take and give.
namespace switchplan {

/// A new switch above an element of one feeder.
struct FeederSwitch {
    ElementIndex element = 0;
    Operation type = Operation::Automatic;

    auto operator<=>(const FeederSwitch&) const = default;
};

struct ElementFigures {
    /// How often and for how long the element is without supply, a year.
    double frequency = 0;
    double outage_h = 0;
    /// Its momentary interruptions a year, and what all its interruptions cost.
    double blinks = 0;
    double cost = 0;
    /// The part of each Index that its own faults cause. The first element's include those of the main
    /// supply.
    Outages caused;
};

/// Whoever is cut off and not interrupted has a momentary interruption.
inline double momentariesAmong(double times_cut_off, double interruptions) {
    constexpr double kRounding = 1e-12;
    return times_cut_off - interruptions > kRounding * times_cut_off ? times_cut_off - interruptions : 0;
}

}  // namespace switchplan
