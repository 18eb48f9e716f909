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
    std::string key(of_class.name);
    key.append(".").append(name);
    std::ranges::transform(key, key.begin(), lowerCase);
    return key;
}

std::string_view busName(std::string_view connection) {
    return trimmed(connection.substr(0, connection.find('.')));
}

bool isYes(std::string_view value) {
    return contains("yYtT", value.front());
}

/// Those other than the neutral and the earth.
std::uint8_t phasesNamedBy(std::string_view connection) {
    const std::vector<std::string_view> parts = split(connection, ".");
    return static_cast<std::uint8_t>(
        std::min<std::ptrdiff_t>(std::count_if(parts.begin() + 1, parts.end(),
                                               [](std::string_view node) { return isOneOf(node, "1 2 3"); }),
                                 3));
}

Complaint setFigure(Object& object, std::string_view property, std::string_view text) {
    const std::optional<double> value = numberOf(text);
    const bool may_be_negative = isOneOf(property, "kw kvar kva kwh pf");
    if (!value || !isValidFigure(may_be_negative ? std::abs(*value) : *value)) {
        return may_be_negative ? "Give a number" : "Give a number from 0 to 1e15";
    }
    if (property == "length") {
        object.length = *value;
    } else if (property == "faultrate" || property == "int_rate") {
        object.faults.rate = value;
    } else if (property == "pctperm") {
        object.faults.percent_permanent = value;
    } else if (property == "repair" || property == "int_duration") {
        object.faults.repair_h = value;
    } else {
        object.load.set(property, *value);
    }
    return std::nullopt;
}

Complaint setTerminal(Object& object, std::string_view property, std::string_view text) {
    const std::optional<double> number = numberOf(text);
    if (!number || *number < 1 || *number > kMostTerminals) {
        return fmt::format("Give a number from 1 to {}", kMostTerminals);
    }
    (property == "wdg" ? object.winding : object.switched_terminal) = static_cast<std::uint8_t>(*number - 1);
    return std::nullopt;
}

/// A voltage only tells a service transformer from others, so one that is no number is passed over.
void setVoltages(Object& object, std::string_view property, std::string_view text) {
    std::size_t winding = property == "kvs" ? 0 : object.winding;
    for (const std::string_view value : property == "kvs" ? split(text, " \t,") : std::vector{text}) {
        if (winding < kMostTerminals) {
            object.kv.resize(std::max(object.kv.size(), winding + 1));
            object.kv[winding++] = kilovolts(numberOf(value).value_or(0));
        }
    }
}

Complaint setUnits(Object& object, std::string_view text) {
    object.km_per_unit = kilometresOfUnit(text);
    if (!object.km_per_unit && !asciiLower(text).starts_with("no")) {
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

Object& Circuit::define(const ObjectClass& of_class, std::string_view object_name) {
    objects.push_back({.of_class = &of_class, .name = std::string(object_name)});
    const std::string key = objectKey(of_class, object_name);
    if (object_names_.insert(key, &objects.back())) {
        return objects.back();
    }
    objects.pop_back();
    return **object_names_.find(key);
}

Object& Circuit::duplicate(const Object& original) {
    objects.push_back({.of_class = original.of_class, .name = original.name});
    return objects.back();
}

Object* Circuit::find(const ObjectClass& of_class, std::string_view object_name) {
    return find(objectKey(of_class, object_name));
}

Object* Circuit::find(std::string_view full_name) {
    Object* const* const found = object_names_.find(asciiLower(full_name));
    return found == nullptr ? nullptr : *found;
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
    if (isElectrical(object.role(), property)) {
        object.electrical.push_back({property, std::string(value)});
    }
    return object.role() == Role::Conductor && property != "like" ? std::nullopt
                                                                  : setOwn(object, property, value);
}

Complaint Circuit::setOwn(Object& object, std::string_view property, std::string_view value) {
    if (property.starts_with("bus")) {
        return connect(object, property, value);
    }
    if (property == "like" || property == "linecode" || property == "xfmrcode") {
        return copyFrom(object, property, value);
    }
    if (property == "enabled") {
        object.is_enabled = isYes(value);
    } else if (property == "kv" || property == "kvs") {
        setVoltages(object, property, value);
    } else if (object.role() == Role::Load) {
        return setOnLoad(object, property, value);
    } else if (isDevice(object.role()) || object.role() == Role::Meter || object.role() == Role::Regulator) {
        return setOnControl(object, property, value);
    } else if (object.role() == Role::LoadShape) {
        setShape(object, property, value);
    } else if (property == "length" || property == "faultrate" || property == "pctperm" ||
               property == "repair") {
        return setFigure(object, property, value);
    } else if (property == "wdg") {
        return setTerminal(object, property, value);
    } else if (property == "units") {
        return setUnits(object, value);
    } else if (property == "switch") {
        object.is_switch = isYes(value);
        object.length = object.is_switch ? 0.001 : object.length;
    } else if (property == "geometry" || property == "spacing") {
        object.has_geometry = true;
    }
    return std::nullopt;
}

Complaint Circuit::setOnLoad(Object& load, std::string_view property, std::string_view value) {
    if (property == "phases") {
        load.load.is_single_phase = numberOf(value) == 1.0;
    } else if (property == "model") {
        load.load.model = static_cast<std::uint8_t>(std::clamp(numberOf(value).value_or(1), 1.0, 8.0));
    } else if (property == "class") {
        load.load.load_class = numberOf(value).value_or(1);
    } else if (property == "yearly" || property == "daily" || property == "duty") {
        const Object* const shape = has_shapes_ ? find(*findClass("LoadShape"), value) : nullptr;
        if (shape != nullptr && (shape->shape.is_in_kw || !load.load.takes_kw_from_shape)) {
            load.load.shape = shape;
            load.load.takes_kw_from_shape = shape->shape.is_in_kw;
        }
    } else if ((property == "kvar" && numberOf(value)) ||
               isOneOf(property, "kw kva xfkva kwh allocationfactor kwhdays cfactor pf numcust relweight")) {
        return setFigure(load, property, value);
    }
    return std::nullopt;
}

Complaint Circuit::setOnControl(Object& control, std::string_view property, std::string_view value) {
    if (isOneOf(property, "monitoredterm switchedterm terminal")) {
        return setTerminal(control, property, value);
    }
    if (property.starts_with("int_")) {
        return setFigure(control, property, value);
    }
    if (isOneOf(property, "monitoredobj switchedobj element transformer")) {
        control.switched = (property == "transformer" ? "transformer." : "") + std::string(value);
    } else if (isOneOf(property, "state action normal")) {
        (property == "normal" ? control.is_normally_open : control.is_state_open) = saysOpen(value);
        control.state_step = nextStep();
    }
    return std::nullopt;
}

void Circuit::setShape(Object& shape, std::string_view property, std::string_view value) {
    const bool is_file = property.ends_with("file");
    has_shapes_ = true;
    if (property == "useactual") {
        shape.shape.is_in_kw = isYes(value);
    } else if (property == "action") {
        shape.shape.is_normalised |= lowerCase(value.front()) == 'n';
    } else if (property == "interval") {
        shape.shape.has_hours = numberOf(value) == 0.0;
    } else if (is_file || isOneOf(property, "mult pmult pmax")) {
        std::string text = is_file ? fmt::format("{}=\"{}\"", property, value) : std::string(value);
        // One command can give the same long list to every shape.
        if (!last_shape_ || *last_shape_ != text) {
            last_shape_ = std::make_shared<const std::string>(std::move(text));
        }
        shape.shape.text = last_shape_;
    }
}

Complaint Circuit::connect(Object& object, std::string_view property, std::string_view value) {
    std::size_t terminal = property == "bus" ? object.winding : (property == "bus2" ? 1 : 0);
    const auto attach = [&](std::string_view connection) {
        if (busName(connection).empty() || terminal == kMostTerminals) {
            return false;
        }
        object.buses.reserve(2);
        object.buses.resize(std::max(object.buses.size(), terminal + 1));
        if (terminal < object.named_phases.size() && object.role() != Role::Line &&
            object.role() != Role::Load) {
            object.named_phases.at(terminal) = phasesNamedBy(connection);
        }
        object.buses[terminal++] = busOf(connection);
        return true;
    };
    if (const std::size_t dot = value.find('.'); object.role() == Role::Load) {
        const bool has_conductor =
            dot != std::string_view::npos && dot + 1 < value.size() && isDigit(value[dot + 1]);
        object.load.conductor = static_cast<std::uint8_t>(has_conductor ? value[dot + 1] - '0' : 0);
    }
    const bool is_sound =
        property == "buses" ? std::ranges::all_of(split(value, " \t,\"'"), attach) : attach(value);
    return is_sound ? std::nullopt : Complaint("Give the name of a bus for each terminal");
}

Complaint Circuit::copyFrom(Object& object, std::string_view property, std::string_view value) {
    const bool is_like = property == "like";
    const Object* const model = find(is_like ? *object.of_class : *findClass(property), value);
    if (model == nullptr) {
        // A code lends little that matters here, and a line without any unit gets a warning.
        return is_like ? Complaint("Name an object that is defined before this line") : std::nullopt;
    }
    if (property == "xfmrcode") {
        object.kv = model->kv;
        object.electrical = model->electrical;
        return std::nullopt;
    }
    if (property == "linecode") {
        object.line_code = model;
        object.has_geometry = false;
        return std::nullopt;
    }
    Object copy = *model;
    copy.name = std::move(object.name);
    copy.file = object.file;
    copy.line = object.line;
    copy.is_enabled = true;
    copy.is_switch = object.is_switch;
    copy.switchings.clear();
    if (!object.buses.empty()) {
        copy.load.conductor = object.load.conductor;
        copy.buses = std::move(object.buses);
        copy.named_phases = object.named_phases;
    }
    object = std::move(copy);
    return std::nullopt;
}

}  // namespace switchplan::io::opendss
