#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/io/opendss/load_figures.h"
#include "core/io/opendss/vocabulary.h"

namespace switchplan::io::opendss {

using BusNumber = std::uint32_t;

struct ShapeValues {
    /// As written: numbers, or `file=NAME`.
    std::shared_ptr<const std::string> text;
    bool is_in_kw = false;
    bool has_hours = false;
    bool is_normalised = false;
};

struct FaultFigures {
    /// For each unit of a line's length. Of a meter, the interruptions from upstream.
    std::optional<double> rate;
    std::optional<double> percent_permanent;
    std::optional<double> repair_h;

    bool isAnyGiven() const { return rate || percent_permanent || repair_h; }
};

/// A command or a device opens or closes a terminal. The latest counts.
struct Switching {
    std::size_t step = 0;
    /// Counted from 0.
    std::size_t terminal = 0;
    bool opens = false;
};

/// A property as it was given.
struct Assignment {
    std::string_view property;
    std::string value;
};

/// An object of any class, with those of its properties that matter here.
struct Object {
    const ObjectClass* of_class = nullptr;
    std::string name;
    /// Where it was made, for messages: a number of Script::files, and a line.
    std::uint32_t file = 0;
    std::uint32_t line = 0;

    /// By terminal or winding. A voltage is 0 where none is given.
    std::vector<std::optional<BusNumber>> buses;
    std::vector<float> kv;
    std::vector<Switching> switchings;
    /// How many phases the connection of each terminal names, as "a.1.2" does two.
    std::array<std::uint8_t, 3> named_phases{};
    /// The terminal that the last Open or Close named.
    std::uint8_t active_terminal = 0;
    std::uint8_t winding = 0;
    bool is_enabled = true;

    bool is_switch = false;
    bool has_geometry = false;
    double length = 1;
    std::optional<double> km_per_unit;
    const Object* line_code = nullptr;
    FaultFigures faults;
    /// In the script's order; see isElectrical().
    std::vector<Assignment> electrical;

    LoadFigures load;
    ShapeValues shape;

    /// For a device or a meter: the element that it sits on, as `class.name`, and where.
    std::string switched;
    std::uint8_t switched_terminal = 0;
    std::optional<bool> is_state_open;
    std::optional<bool> is_normally_open;
    /// When one of these two was last set.
    std::size_t state_step = 0;

    Role role() const { return of_class->role; }
    std::string fullName() const { return std::string(of_class->name) + '.' + name; }

    bool isOpenAt(std::size_t terminal) const {
        const Switching* last = nullptr;
        for (const Switching& switching : switchings) {
            if (switching.terminal == terminal && (last == nullptr || switching.step > last->step)) {
                last = &switching;
            }
        }
        return last != nullptr && last->opens;
    }
};

}  // namespace switchplan::io::opendss
