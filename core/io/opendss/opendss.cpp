#include "core/io/opendss/opendss.h"

#include <algorithm>
#include <unordered_map>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/input/scanning.h"
#include "core/io/input/units.h"
#include "core/io/opendss/script.h"
#include "core/io/opendss/tokens.h"

namespace switchplan::io::opendss {
namespace {

/// What OpenDSS assumes for the failure properties that an element leaves out.
struct FaultDefaults {
    double fault_rate;
    double percent_permanent;
    double repair_h;
};
constexpr FaultDefaults kLineFaults{0.1, 20, 3};
constexpr FaultDefaults kTransformerFaults{0.007, 100, 36};
constexpr FaultDefaults kSeriesFaults{0.0005, 100, 3};

/// Turns the objects of a finished script into nodes, lines and devices.
class CircuitConverter {
public:
    CircuitConverter(Script script, Reading& reading)
        : script_(std::move(script)), circuit_(script_.circuit), reading_(reading) {}

    Draft convert() && {
        draft_.network.settings.name = circuit_.name;
        for (Object& object : circuit_.objects) {
            if (object.role() == Role::Source && object.buses.empty()) {
                object.buses = {circuit_.busOf("sourcebus")};
            }
        }
        draft_.reserve(circuit_.buses.size());
        nodes_.resize(circuit_.buses.size());
        for (const Object& object : circuit_.objects) {
            reading_.control().throwIfStopped();
            addElement(object);
        }
        for (const Object& object : circuit_.objects) {
            if (isDevice(object.role())) {
                addDevice(object);
            }
        }
        errors_.throwIfAny();
        if (!has_source_ && reading_.options().supplies.empty()) {
            reading_.refuse(
                "defines no circuit. Open the master file, the one with the line \"New Circuit\".");
        }
        dropSwitchesAtOpenEnds();
        giveNotices();
        return std::move(draft_);
    }

private:
    std::optional<NodeIndex> nodeAt(const Object& object, std::size_t terminal) {
        if (terminal >= object.buses.size() || !object.buses[terminal]) {
            errors_.add(
                fmt::format("{} has no bus at terminal {}. Name one; if the file is cut short, get a "
                            "complete copy.",
                            script_.placeOf(object), terminal + 1));
            return std::nullopt;
        }
        const BusNumber bus = *object.buses[terminal];
        if (!nodes_[bus]) {
            nodes_[bus] = draft_.addNode(circuit_.buses[bus].name);
            draft_.network.nodes.back().location = circuit_.buses[bus].location;
        }
        return nodes_[bus];
    }

    void addElement(const Object& object) {
        const Role role = object.role();
        const bool is_link = role == Role::Transformer || role == Role::Series;
        if (isDevice(role) || role == Role::LineCode || (role == Role::Series && object.buses.size() < 2)) {
            return;
        }
        if (role == Role::Line) {
            addBranch(object, 1);
        } else if (!object.is_enabled || (object.open_terminal && !is_link)) {
            switched_off_.push_back(object.fullName());
        } else if (is_link) {
            for (std::size_t terminal = 1; terminal < std::max<std::size_t>(object.buses.size(), 2);
                 ++terminal) {
                addBranch(object, terminal);
            }
        } else if (role == Role::Generator) {
            ++draft_.generators;
        } else if (const std::optional<NodeIndex> node = nodeAt(object, 0)) {
            addShunt(object, *node);
        }
    }

    void addShunt(const Object& object, NodeIndex node) {
        if (object.role() == Role::Source) {
            draft_.setKind(node, NodeKind::Supply);
            has_source_ = true;
        } else {
            draft_.addLoad(node, object.load.loadKw(), object.load.customers);
            has_peak_loads_ = has_peak_loads_ || object.load.basis != LoadFigures::Basis::Kwh;
        }
    }

    /// From the first terminal to this one.
    void addBranch(const Object& object, std::size_t terminal) {
        const std::optional<NodeIndex> from = nodeAt(object, 0);
        const std::optional<NodeIndex> to = nodeAt(object, terminal);
        // The two halves of a centre-tapped winding, or a grounding reactor, stay on one bus.
        if (!from || !to || from == to ||
            (terminal > 1 && object.buses[terminal] == object.buses[terminal - 1])) {
            return;
        }
        const bool is_line = object.role() == Role::Line;
        Line line{.id = is_line ? object.name : object.fullName(), .from = *from, .to = *to};
        LineFacts facts{.branch = Branch::Link};
        if (is_line) {
            line.length_km = lengthKm(object);
            facts = {.branch = object.is_switch ? Branch::Switch : Branch::Line,
                     .has_length = true,
                     .is_disabled = !object.is_enabled};
        }
        setFailure(object, line);
        const LineIndex index = draft_.addLine(std::move(line), facts);
        lines_.emplace(&object, index);
        if (object.is_switch) {
            draft_.network.devices.push_back({{index, *from}, DeviceType::Manual});
        }
        if (!object.is_enabled || object.open_terminal == 0U || object.open_terminal == terminal) {
            draft_.open({index, object.open_terminal == 0U ? *from : *to},
                        object.is_switch ? std::optional(Operation::Manual) : std::nullopt);
        }
    }

    double lengthKm(const Object& line) {
        const std::optional<double> stated = line.km_per_unit ? line.km_per_unit : line.line_code_km_per_unit;
        const std::optional<LengthUnit> chosen = reading_.options().length_unit;
        if (!stated && !chosen && !line.is_switch) {
            unitless_.push_back(line.name);
        }
        return converted(line.length, stated.value_or(chosen ? kilometresIn(*chosen) : 1));
    }

    void setFailure(const Object& object, Line& line) {
        if (!object.fault_rate && !object.percent_permanent && !object.repair_h) {
            return;
        }
        const bool is_line = object.role() == Role::Line;
        const FaultDefaults usual =
            is_line ? kLineFaults : (object.role() == Role::Transformer ? kTransformerFaults : kSeriesFaults);
        line.failure_rate =
            converted(object.fault_rate.value_or(usual.fault_rate) * (is_line ? object.length : 1),
                      object.percent_permanent.value_or(usual.percent_permanent) / 100);
        line.repair_h = object.repair_h.value_or(usual.repair_h);
        ++with_own_failures_;
    }

    void addDevice(const Object& device) {
        const Object* const element = circuit_.find(device.switched);
        const auto line = lines_.find(element);
        if (line == lines_.end()) {
            misplaced_.push_back(device.fullName());
            return;
        }
        const Position position{line->second,
                                *nodeAt(*element, std::min<std::size_t>(device.switched_terminal, 1))};
        const DeviceType type = device.role() == Role::Fuse       ? DeviceType::Fuse
                                : device.role() == Role::Recloser ? DeviceType::Recloser
                                : device.role() == Role::Relay    ? DeviceType::Breaker
                                                                  : DeviceType::Manual;
        if (device.is_enabled && device.is_normally_open.value_or(device.is_state_open)) {
            draft_.open(position, operationOf(type));
        } else if (type != DeviceType::Manual || !element->is_switch) {
            draft_.network.devices.push_back({position, type});
            if (!device.is_enabled) {
                idle_devices_.push_back(device.fullName());
            }
        }
    }

    /// The switch of an open line is its tie, not a second device.
    void dropSwitchesAtOpenEnds() {
        std::erase_if(draft_.network.devices, [&](const Device& device) {
            return device.type == DeviceType::Manual && draft_.network.lines[device.position.line].isOpen();
        });
    }

    void giveNotices() {
        if (has_peak_loads_ && reading_.options().load_factor == 1) {
            reading_.notice(
                "OpenDSS loads are usually peak figures, but AENS needs averages. Scale them with "
                "--load-factor.");
        }
        if (with_own_failures_ > 0) {
            reading_.notice(
                fmt::format("{} faultrate, pctperm or repair; faults a year are faultrate x pctperm / 100 x "
                            "the length as written.",
                            counted(with_own_failures_, "branch sets", "branches set")));
        }
        reading_.noticeOf(unitless_, "line has", "lines have",
                          "{0} no unit of length; km is assumed: {1}. Change this with --length-unit.");
        reading_.noticeOf(switched_off_, "element is", "elements are", "{0} switched off and left out: {1}.");
        reading_.noticeOf(idle_devices_, "device is", "devices are",
                          "{0} disabled for the simulation, but taken to be in place: {1}.");
        reading_.noticeOf(misplaced_, "device is", "devices are",
                          "{0} on no line or transformer, and left out: {1}.");
    }

    Script script_;
    Circuit& circuit_;
    Reading& reading_;
    Draft draft_;
    /// By bus number. A bus gets its node once something connects to it.
    std::vector<std::optional<NodeIndex>> nodes_;
    std::unordered_map<const Object*, LineIndex> lines_;
    ErrorList errors_;
    bool has_source_ = false;
    bool has_peak_loads_ = false;
    std::size_t with_own_failures_ = 0;
    std::vector<std::string> unitless_;
    std::vector<std::string> switched_off_;
    std::vector<std::string> idle_devices_;
    std::vector<std::string> misplaced_;
};

}  // namespace

bool looksLikeScript(std::string_view text) {
    while (!text.empty()) {
        Tokens tokens(takeLine(text));
        const std::string command = asciiLower(tokens.nextValue());
        const std::string subject = asciiLower(tokens.nextValue());
        if ((command == "new" && (subject.starts_with("circuit.") || subject.starts_with("line."))) ||
            (isOneOf(command, "redirect compile") && subject.ends_with(".dss"))) {
            return true;
        }
    }
    return false;
}

Draft readScript(std::string_view text, Reading& reading, const IncludeLoader& load) {
    reading.beginStage(0, 0.75);
    return CircuitConverter(runScript(text, reading, load), reading).convert();
}

}  // namespace switchplan::io::opendss
