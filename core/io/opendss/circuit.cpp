#include "core/io/opendss/circuit.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/input/scanning.h"
#include "core/io/input/units.h"
#include "core/io/opendss/tokens.h"
#include "core/network/problems.h"

namespace switchplan::io::opendss {
namespace {

using Complaint = std::optional<std::string>;

constexpr std::size_t kMostTerminals = 16;

std::string objectKey(const ObjectClass& of_class, std::string_view name) {
    return asciiLower(std::string(of_class.name).append(".").append(name));
}

std::string_view busName(std::string_view connection) {
    return trimmed(connection.substr(0, connection.find('.')));
}

bool isYes(std::string_view value) {
    return contains("yYtT", value.front());
}

void setLoadFigure(LoadFigures& load, std::string_view property, double value) {
    using Basis = LoadFigures::Basis;
    if (property == "kw") {
        load.kw = value;
        load.basis = Basis::Kw;
    } else if (property == "kva") {
        load.kva = value;
        load.basis = Basis::Kva;
    } else if (property == "xfkva") {
        load.transformer_kva = value;
        load.basis = Basis::TransformerKva;
    } else if (property == "kwh") {
        load.kwh = value;
        load.basis = Basis::Kwh;
    } else if (property == "allocationfactor") {
        load.allocation_factor = value;
    } else if (property == "kwhdays") {
        load.kwh_days = value;
    } else if (property == "pf") {
        load.power_factor = value;
    } else {
        load.customers = value;
    }
}

Complaint setFigure(Object& object, std::string_view property, std::string_view text) {
    const std::optional<double> value = numberOf(text);
    const bool may_be_negative = isOneOf(property, "kw kva kwh pf");
    if (!value || !isValidFigure(may_be_negative ? std::abs(*value) : *value)) {
        return may_be_negative ? "Give a number" : "Give a number from 0 to 1e15";
    }
    if (property == "length") {
        object.length = *value;
    } else if (property == "faultrate") {
        object.fault_rate = value;
    } else if (property == "pctperm") {
        object.percent_permanent = value;
    } else if (property == "repair") {
        object.repair_h = value;
    } else {
        setLoadFigure(object.load, property, *value);
    }
    return std::nullopt;
}

Complaint setTerminal(Object& object, std::string_view property, std::string_view text) {
    const std::optional<double> number = numberOf(text);
    if (!number || *number < 1 || *number > kMostTerminals) {
        return fmt::format("Give a number from 1 to {}", kMostTerminals);
    }
    (property == "wdg" ? object.winding : object.switched_terminal) = static_cast<std::size_t>(*number) - 1;
    return std::nullopt;
}

Complaint setUnits(Object& object, std::string_view text) {
    const std::string unit = asciiLower(text);
    object.km_per_unit = kilometresIn(unit);
    if (!object.km_per_unit && unit != "none") {
        return "Give mi, kft, km, m, ft, in, cm, mm or none";
    }
    return std::nullopt;
}

/// A fuse has a state for each phase; any open one counts.
bool saysOpen(std::string_view states) {
    return std::ranges::any_of(split(states, " \t,"),
                               [](std::string_view state) { return contains("oOtT", state.front()); });
}

}  // namespace

double LoadFigures::loadKw() const {
    switch (basis) {
    case Basis::Kva:
        return converted(kva, std::abs(power_factor));
    case Basis::TransformerKva:
        return converted(transformer_kva, allocation_factor * std::abs(power_factor));
    case Basis::Kwh:
        return kwh / (24 * kwh_days);
    case Basis::Kw:
        break;
    }
    return kw;
}

std::string Object::fullName() const {
    return fmt::format("{}.{}", of_class->name, name);
}

Object& Circuit::define(const ObjectClass& of_class, std::string_view object_name) {
    const IdIndex::Entry entry = object_names_.insert(objectKey(of_class, object_name));
    if (entry.is_new) {
        objects.push_back({.of_class = &of_class, .name = std::string(object_name)});
    }
    return objects[entry.number];
}

Object* Circuit::find(const ObjectClass& of_class, std::string_view object_name) {
    const std::optional<std::uint32_t> number = object_names_.find(objectKey(of_class, object_name));
    return number ? &objects[*number] : nullptr;
}

const Object* Circuit::find(std::string_view full_name) const {
    const std::optional<std::uint32_t> number = object_names_.find(asciiLower(full_name));
    return number ? &objects[*number] : nullptr;
}

BusNumber Circuit::busOf(std::string_view connection) {
    const IdIndex::Entry entry = bus_names_.insert(asciiLower(busName(connection)));
    if (entry.is_new) {
        buses.push_back({std::string(busName(connection))});
    }
    return entry.number;
}

void Circuit::locate(std::string_view bus, Point location) {
    if (const std::optional<BusNumber> number = bus_names_.find(asciiLower(busName(bus)))) {
        buses[*number].location = location;
    }
}

Complaint Circuit::set(Object& object, std::string_view property, std::string_view value) {
    const bool is_load = object.role() == Role::Load;
    if (property.starts_with("bus")) {
        return connect(object, property, value);
    }
    if (property == "like" || property == "linecode") {
        return copyFrom(object, property, value);
    }
    if (isOneOf(property, is_load ? "kw kva xfkva kwh allocationfactor kwhdays pf numcust"
                                  : "length faultrate pctperm repair")) {
        return setFigure(object, property, value);
    }
    if (property == "wdg" || property == "monitoredterm" || property == "switchedterm") {
        return setTerminal(object, property, value);
    }
    if (property == "units") {
        return setUnits(object, value);
    }
    if (property == "enabled") {
        object.is_enabled = isYes(value);
    } else if (property == "switch") {
        object.is_switch = isYes(value);
        object.length = object.is_switch ? 0.001 : object.length;
    } else if (property == "monitoredobj" || property == "switchedobj") {
        object.switched = value;
    } else if (property == "state" || property == "action") {
        object.is_state_open = saysOpen(value);
    } else if (property == "normal") {
        object.is_normally_open = saysOpen(value);
    }
    return std::nullopt;
}

Complaint Circuit::connect(Object& object, std::string_view property, std::string_view value) {
    const std::vector<std::string_view> connections =
        property == "buses" ? split(value, " \t,\"'") : std::vector{value};
    std::size_t terminal = property == "bus" ? object.winding : (property == "bus2" ? 1 : 0);
    for (const std::string_view connection : connections) {
        if (busName(connection).empty() || terminal == kMostTerminals) {
            return "Give the name of a bus for each terminal";
        }
        object.buses.resize(std::max(object.buses.size(), terminal + 1));
        object.buses[terminal++] = busOf(connection);
    }
    return std::nullopt;
}

Complaint Circuit::copyFrom(Object& object, std::string_view property, std::string_view value) {
    const bool is_like = property == "like";
    const Object* const model = find(is_like ? *object.of_class : *findClass("LineCode"), value);
    if (model == nullptr) {
        // A line code only lends its unit, and a line without any unit gets a notice.
        return is_like ? Complaint("Name an object that is defined before this line") : std::nullopt;
    }
    if (!is_like) {
        object.line_code_km_per_unit = model->km_per_unit;
        return std::nullopt;
    }
    Object copy = *model;
    copy.name = std::move(object.name);
    copy.file = object.file;
    copy.line = object.line;
    copy.is_enabled = true;
    copy.open_terminal.reset();
    if (!object.buses.empty()) {
        copy.buses = std::move(object.buses);
    }
    object = std::move(copy);
    return std::nullopt;
}

}  // namespace switchplan::io::opendss
