#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "core/io/input/id_index.h"
#include "core/io/opendss/vocabulary.h"
#include "core/network/network.h"

namespace switchplan::io::opendss {

using BusNumber = std::uint32_t;

/// The properties from which a load's kilowatts follow, at the defaults of OpenDSS.
struct LoadFigures {
    /// Which property was given last.
    enum class Basis : std::uint8_t { Kw, Kva, TransformerKva, Kwh };

    Basis basis = Basis::Kw;
    double kw = 10;
    double kva = 0;
    double transformer_kva = 0;
    double allocation_factor = 0.5;
    double kwh = 0;
    double kwh_days = 30;
    double power_factor = 0.88;
    std::optional<double> customers;

    double loadKw() const;
};

/// An object of any class, with those of its properties that matter here.
struct Object {
    const ObjectClass* of_class = nullptr;
    std::string name;
    /// Where it was made, for messages: a number of Script::files, and a line.
    std::uint32_t file = 0;
    std::uint32_t line = 0;

    /// By terminal or winding.
    std::vector<std::optional<BusNumber>> buses;
    std::size_t winding = 0;
    bool is_enabled = true;
    /// Counted from 0.
    std::optional<std::size_t> open_terminal;

    double length = 1;
    std::optional<double> km_per_unit;
    std::optional<double> line_code_km_per_unit;
    bool is_switch = false;
    std::optional<double> fault_rate;
    std::optional<double> percent_permanent;
    std::optional<double> repair_h;

    LoadFigures load;

    /// For a protective device or a switch control: the element that it opens, as `class.name`, and where.
    std::string switched;
    std::size_t switched_terminal = 0;
    bool is_state_open = false;
    std::optional<bool> is_normally_open;

    Role role() const { return of_class->role; }
    std::string fullName() const;
};

struct Bus {
    /// As first spelled.
    std::string name;
    std::optional<Point> location;
};

/// What a script has built so far. Names ignore letter case.
class Circuit {
public:
    /// The object of this name, made if need be. Objects never move.
    Object& define(const ObjectClass& of_class, std::string_view name);
    Object* find(const ObjectClass& of_class, std::string_view name);
    /// By `class.name`.
    const Object* find(std::string_view full_name) const;

    /// The bus of a connection such as "650.1.2", made if need be.
    BusNumber busOf(std::string_view connection);
    /// Ignores a bus that nothing connects to, as OpenDSS does.
    void locate(std::string_view bus, Point location);

    /// Sets a property, given by its full name. Returns what is wrong with the value, if anything.
    std::optional<std::string> set(Object& object, std::string_view property, std::string_view value);

    std::string name;
    std::deque<Object> objects;
    std::vector<Bus> buses;

private:
    std::optional<std::string> connect(Object& object, std::string_view property, std::string_view value);
    std::optional<std::string> copyFrom(Object& object, std::string_view property, std::string_view value);

    IdIndex object_names_;
    IdIndex bus_names_;
};

}  // namespace switchplan::io::opendss
