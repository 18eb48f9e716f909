#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/network/actions.h"
#include "core/network/unknown_key.h"

/// What a planner knows of the places where work could be done. Like candidate ties, these name elements by
/// their ids, and change no figure until a plan does the work.
namespace switchplan {

/// A position with conditions of its own.
struct WorkSite {
    NamedPosition position;
    /// On top of the price of any device that goes there.
    double extra_price = 0;
    /// If set, no other type may go there.
    std::optional<std::vector<Operation>> types;
    /// It must get a device in the first year.
    bool required = false;
    /// The device that stands there is never moved or replaced.
    bool fixed = false;
    UnknownKeys unknown;

    bool operator==(const WorkSite&) const = default;
};

/// A way to harden lines, such as covering them or laying them underground.
struct Measure {
    std::optional<double> price_per_km;
    double rate_factor = 1;
    double temporary_factor = 1;
    std::optional<double> repair_h;
    double lifetime_years = 20;
    /// A year, for each project.
    double upkeep = 0;
    UnknownKeys unknown;

    bool operator==(const Measure&) const = default;
};

/// Connected lines that could be hardened together.
struct Project {
    std::string id;
    std::string measure;
    std::vector<std::string> lines;
    /// If not set, the measure's price for their length.
    std::optional<double> price;
    UnknownKeys unknown;

    bool operator==(const Project&) const = default;
};

}  // namespace switchplan
