#include "core/network/fields.h"

#include <array>
#include <type_traits>

#include "core/base/text.h"

namespace switchplan {
namespace {

constexpr auto kIsAltSupply = [](const Node& node) { return node.kind == NodeKind::AltSupply; };
constexpr auto kIsMainSupply = [](const Node& node) { return node.kind == NodeKind::Supply; };
constexpr auto kIsSupply = [](const Node& node) { return kIsMainSupply(node) || kIsAltSupply(node); };
constexpr auto kIsLoaded = [](const Node& node) { return node.load_kw != 0 || node.customers != 0; };
constexpr auto kIsOpen = [](const Line& line) { return line.isOpen(); };
constexpr auto kAlways = [](const Line& /*line*/) { return true; };

constexpr FieldDescription laterField(std::string_view key, std::string_view title,
                                      std::string_view unit = {}) {
    return {.key = key, .title = title, .unit = unit, .since_version = 2};
}

constexpr FieldDescription electricalField(std::string_view key, std::string_view title,
                                           std::string_view unit, double least = 0,
                                           double most = limits::kFigure) {
    return {.key = key,
            .title = title,
            .unit = unit,
            .most = most,
            .since_version = 2,
            .least = least,
            .is_electrical = true};
}

constexpr FieldDescription ofVersion3(FieldDescription field) {
    field.since_version = 3;
    return field;
}

constexpr double kAnyNegative = -limits::kFigure;

constexpr auto kNodeFields = std::to_array<ElementField<Node>>({
    {{"kind", "Kind"}, &Node::kind},
    {{"load_kw", "Load", "kW"}, &Node::load_kw, nullptr, kIsLoaded},
    {{"customers", "Customers"}, &Node::customers, nullptr, kIsLoaded},
    {{"failure_rate", "Failures", "1/yr"}, &Node::failure_rate, nullptr, nullptr, &Failure::rate},
    {{"repair_h", "Repair", "h"}, &Node::repair_h, nullptr, nullptr, &Failure::repair_h},
    {{"tie", "Tie"}, &Node::tie, kIsAltSupply, kIsAltSupply},
    {{"capacity_kw", "Capacity", "kW", "transferlimit"}, &Node::capacity_kw, kIsAltSupply},
    {laterField("temporary_rate", "Temporary", "1/yr"), &Node::temporary_rate},
    {laterField("sector", "Sector"), &Node::sector},
    {electricalField("load_kvar", "Reactive load", "kvar", kAnyNegative), &Node::load_kvar},
    {electricalField("capacitor_kvar", "Capacitor", "kvar", kAnyNegative), &Node::capacitor_kvar},
    {electricalField("voltage_kv", "Voltage", "kV"), &Node::voltage_kv, kIsMainSupply},
    {electricalField("voltage_pu", "Set point", "pu", limits::kLowestPu, limits::kHighestPu),
     &Node::voltage_pu, kIsSupply},
    {ofVersion3(electricalField("source_r_ohm", "Source R", "Ω")), &Node::source_r_ohm, kIsMainSupply},
    {ofVersion3(electricalField("source_x_ohm", "Source X", "Ω", kAnyNegative)), &Node::source_x_ohm,
     kIsMainSupply},
    {ofVersion3(electricalField("source_kva", "Source rating", "kVA")), &Node::source_kva, kIsMainSupply},
    {ofVersion3(electricalField("shunt_kw", "Shunt", "kW", kAnyNegative)), &Node::shunt_kw},
});

constexpr auto kLineFields = std::to_array<ElementField<Line>>({
    {{"length_km", "Length", "km"}, &Line::length_km, nullptr, kAlways},
    {{"type", "Type"}, &Line::type},
    {{"failure_rate", "Failures", "1/yr"}, &Line::failure_rate, nullptr, nullptr, &Failure::rate},
    {{"repair_h", "Repair", "h"}, &Line::repair_h, nullptr, nullptr, &Failure::repair_h},
    {{"tie", "State"}, &Line::tie},
    {{"capacity_kw", "Capacity", "kW", "transferlimit tielimit"}, &Line::capacity_kw, kIsOpen},
    {laterField("temporary_rate", "Temporary", "1/yr"), &Line::temporary_rate, nullptr, nullptr,
     &Failure::temporary_rate},
    {electricalField("r_ohm", "R", "Ω"), &Line::r_ohm},
    {electricalField("x_ohm", "X", "Ω", kAnyNegative), &Line::x_ohm},
    {electricalField("ampacity_a", "Ampacity", "A"), &Line::ampacity_a},
    {electricalField("phases", "Phases", "", 1, 3), &Line::phases},
    {electricalField("charging_us", "Charging", "µS", kAnyNegative), &Line::charging_us},
    {electricalField("voltage_ratio", "Voltage ratio", "", limits::kLowestPu, limits::kHighestPu),
     &Line::voltage_ratio},
});

/// What a member holds, apart from whether it may be missing.
template <typename Value>
struct Held {
    using Type = Value;
};
template <typename Value>
struct Held<std::optional<Value>> {
    using Type = Value;
};
template <typename Member>
using HeldBy = typename Held<std::remove_cvref_t<Member>>::Type;

}  // namespace

template <>
std::span<const ElementField<Node>> fieldsOf<Node>() {
    return kNodeFields;
}

template <>
std::span<const ElementField<Line>> fieldsOf<Line>() {
    return kLineFields;
}

std::string FieldDescription::range() const {
    return "a number from " + (least == kAnyNegative ? "-1e15" : exactNumber(least)) + " to " +
           (most == limits::kFigure ? "1e15" : exactNumber(most));
}

const FieldDescription& ConductorFigure::description() const {
    return *std::ranges::find(kLineFields, decltype(ElementField<Line>::member)(of_line),
                              &ElementField<Line>::member);
}

std::optional<double> figureInForce(const Network& network, const Line& line, const ConductorFigure& figure) {
    if (line.*figure.of_line) {
        return line.*figure.of_line;
    }
    const NetworkSettings& settings = network.settings;
    const auto type = settings.line_types.find(line.type);
    const bool is_of_type = type != settings.line_types.end() && type->second.conductor.*figure.member;
    const std::optional<double> shared =
        (is_of_type ? type->second.conductor : settings.defaults.line_conductor).*figure.member;
    return shared && figure.isPerKm() ? *shared * line.length_km : shared;
}

template <typename Item>
std::string_view ElementField<Item>::text(const Item& item) const {
    return std::visit(
        [&](auto pointer) -> std::string_view {
            using Value = HeldBy<decltype(item.*pointer)>;
            if constexpr (std::is_enum_v<Value>) {
                const std::optional<Value> choice = item.*pointer;
                return choice ? nameOf(*choice) : "";
            } else if constexpr (std::is_same_v<Value, std::string>) {
                return item.*pointer;
            } else {
                return {};
            }
        },
        member);
}

template <typename Item>
bool ElementField<Item>::setText(Item& item, std::string_view text) const {
    return std::visit(
        [&](auto pointer) {
            using Value = HeldBy<decltype(item.*pointer)>;
            if constexpr (std::is_enum_v<Value>) {
                std::optional<Value> choice = fromName<Value>(text);
                if constexpr (std::is_same_v<Value, Operation>) {
                    choice = tieOperationNamed(text);
                }
                if (choice) {
                    item.*pointer = *choice;
                }
                return choice.has_value();
            } else if constexpr (std::is_same_v<Value, std::string>) {
                item.*pointer = text;
                return true;
            } else {
                return false;
            }
        },
        member);
}

template <typename Item>
std::string ElementField<Item>::choices() const {
    return std::visit(
        [](auto pointer) {
            using Value = HeldBy<decltype(std::declval<Item>().*pointer)>;
            if constexpr (std::is_enum_v<Value>) {
                return std::is_same_v<Value, Operation> ? std::string(kTieChoices) : nameChoices<Value>();
            } else {
                return std::string();
            }
        },
        member);
}

template <typename Item>
bool ElementField<Item>::isUsual(const Item& item) const {
    static const Item usual;
    // Every node states its kind.
    return !std::holds_alternative<NodeKind Item::*>(member) &&
           std::visit([&](auto pointer) { return item.*pointer == usual.*pointer; }, member);
}

template struct ElementField<Node>;
template struct ElementField<Line>;

}  // namespace switchplan
