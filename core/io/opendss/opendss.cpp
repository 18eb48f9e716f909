#include "core/io/opendss/opendss.h"

#include <algorithm>
#include <unordered_map>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/input/scanning.h"
#include "core/io/input/units.h"
#include "core/io/opendss/electrics.h"
#include "core/io/opendss/faults.h"
#include "core/io/opendss/loads.h"
#include "core/io/opendss/script.h"
#include "core/io/opendss/tokens.h"

namespace switchplan::io::opendss {
namespace {

DeviceType deviceTypeOfRole(Role role) {
    if (role == Role::Fuse || role == Role::Recloser) {
        return role == Role::Fuse ? DeviceType::Fuse : DeviceType::Recloser;
    }
    return role == Role::Relay ? DeviceType::Breaker : DeviceType::Manual;
}

bool isOpenDevice(const Object& device) {
    return device.is_enabled && device.is_normally_open.value_or(device.is_state_open.value_or(false));
}

/// Turns the objects of a finished script into nodes, lines and devices.
class CircuitConverter {
public:
    CircuitConverter(Script script, Reading& reading, const IncludeLoader& load)
        : script_(std::move(script)),
          circuit_(script_.circuit),
          reading_(reading),
          faults_(script_, reading),
          loads_(script_, load, draft_) {}

    Draft convert() && {
        draft_.network.settings.name = circuit_.name;
        draft_.has_poles = true;
        for (Object& object : circuit_.objects) {
            if (object.role() == Role::Source && object.buses.empty()) {
                object.buses = {circuit_.busOf("sourcebus")};
            } else if (isDevice(object.role()) || object.role() == Role::Meter) {
                addControl(object);
            }
        }
        draft_.reserve(circuit_.buses.size());
        nodes_.resize(circuit_.buses.size());
        for (const Object& object : circuit_.objects) {
            reading_.control().throwIfStopped();
            addElement(object);
        }
        errors_.throwIfAny();
        if (!has_source_ && reading_.options().supplies.empty()) {
            reading_.refuse(
                "defines no circuit. Open the master file, the one with the line \"New Circuit\".");
        }
        for (const Mounted& control : controls_) {
            placeControl(control);
        }
        addShuntsToEarth();
        electrics_.finish();
        dropSwitchesAtOpenEnds();
        giveNotices();
        return std::move(draft_);
    }

private:
    /// A device or a meter, and the element that it sits on.
    struct Mounted {
        const Object* object = nullptr;
        const Object* element = nullptr;
    };

    void addControl(const Object& control) {
        if (control.role() == Role::Meter && !(control.faults.rate > 0.0 && control.is_enabled)) {
            return;
        }
        Object* const element = circuit_.find(control.switched);
        if (element != nullptr && control.is_enabled && (isOpenDevice(control) || control.is_state_open)) {
            element->switchings.push_back(
                {control.state_step, control.switched_terminal, isOpenDevice(control)});
        }
        controls_.push_back({&control, element});
        terminals_.try_emplace(element);
        meters_ += control.role() == Role::Meter ? 1 : 0;
    }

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
        const bool is_link = role == Role::Transformer || (role == Role::Series && object.buses.size() > 1);
        const bool is_shunt = role == Role::Load || role == Role::Source || role == Role::Generator;
        if (role == Role::Line || (is_link && object.is_enabled)) {
            addBranch(object);
        } else if (is_link || (is_shunt && (!object.is_enabled || object.isOpenAt(0)))) {
            switched_off_.push_back(object.fullName());
        } else if (role == Role::Generator) {
            ++draft_.generators;
        } else if (const std::optional<NodeIndex> node = is_shunt ? nodeAt(object, 0) : std::nullopt) {
            addShunt(object, *node);
        }
    }

    void addShunt(const Object& object, NodeIndex node) {
        if (object.role() == Role::Source) {
            draft_.setKind(node, NodeKind::Supply);
            Electrics::addToSource(object, draft_.network.nodes[node]);
            has_source_ = true;
        } else {
            loads_.add(object, node);
        }
    }

    /// The node of each terminal, or none at all if one is missing.
    std::vector<NodeIndex> nodesOf(const Object& branch) {
        std::vector<NodeIndex> nodes(std::max<std::size_t>(branch.buses.size(), 2));
        for (std::size_t terminal = 0; terminal < nodes.size(); ++terminal) {
            const std::optional<NodeIndex> node = nodeAt(branch, terminal);
            if (!node) {
                return {};
            }
            nodes[terminal] = *node;
            if (branch.role() == Role::Transformer) {
                constexpr float kDefaultKv = 12.47F;
                const bool is_given = terminal < branch.kv.size() && branch.kv[terminal] > 0;
                float& voltage_kv = draft_.node_facts[*node].voltage_kv;
                voltage_kv = is_given ? branch.kv[terminal] : (voltage_kv > 0 ? voltage_kv : kDefaultKv);
            }
        }
        return nodes;
    }

    void addBranch(const Object& object) {
        const std::vector<NodeIndex> nodes = nodesOf(object);
        // The two halves of a centre-tapped winding, or a grounding reactor, stay on one bus.
        std::vector<NodeIndex> ends = nodes;
        ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
        if (ends.size() < 2) {
            return;
        }
        const bool is_line = object.role() == Role::Line;
        Line line{.id = is_line ? object.name : object.fullName(), .from = ends[0], .to = ends[1]};
        LineFacts facts{.branch = Branch::Link};
        const double km_per_unit = is_line ? unitOf(object) : 1;
        if (is_line) {
            line.length_km = converted(object.length, km_per_unit);
            facts = {.branch = object.is_switch ? Branch::Switch : Branch::Line, .has_length = true};
            electrics_.addToLine(object, km_per_unit, line);
        }
        faults_.apply(object, km_per_unit, line);
        const std::vector<LineIndex> legs =
            ends.size() > 2 ? draft_.addStar(line, ends) : std::vector<LineIndex>();
        const LineIndex first = legs.empty() ? draft_.addLine(std::move(line), facts) : legs.front();
        if (!is_line) {
            electrics_.addToLink(object, legs.empty() ? std::span(&first, 1) : legs);
        }
        if (object.is_switch) {
            draft_.network.devices.push_back({{first, ends[0]}, DeviceType::Manual});
        }
        settleTerminals(object, nodes, ends, legs.empty() ? std::vector(2, first) : legs);
    }

    /// `legs` has the line at each of the ends.
    void settleTerminals(const Object& object, const std::vector<NodeIndex>& nodes,
                         const std::vector<NodeIndex>& ends, const std::vector<LineIndex>& legs) {
        const auto controlled = terminals_.find(&object);
        for (std::size_t terminal = 0; terminal < nodes.size(); ++terminal) {
            const NodeIndex node = nodes[terminal];
            const Position end{legs[std::ranges::find(ends, node) - ends.begin()], node};
            if (controlled != terminals_.end()) {
                controlled->second.push_back(end);
            }
            if (object.isOpenAt(terminal) || (!object.is_enabled && terminal == 1)) {
                draft_.open(end, object.is_switch ? std::optional(Operation::Manual) : std::nullopt);
                draft_.line_facts[end.line].is_disabled =
                    !object.is_enabled || object.role() == Role::Transformer;
            }
        }
    }

    /// In km. OpenDSS works out a geometry's impedance by the metre.
    double unitOf(const Object& line) {
        constexpr double kMetre = 0.001;
        if (line.km_per_unit) {
            return *line.km_per_unit;
        }
        if (line.has_geometry) {
            return kMetre;
        }
        if (line.line_code != nullptr && line.line_code->km_per_unit) {
            return *line.line_code->km_per_unit;
        }
        const std::optional<LengthUnit> chosen = reading_.options().length_unit;
        if (!chosen && !line.is_switch) {
            unitless_.push_back(line.name);
        }
        return chosen ? kilometresIn(*chosen) : 1;
    }

    void placeControl(const Mounted& control) {
        const Object& device = *control.object;
        const std::vector<Position>& ends = terminals_[control.element];
        if (ends.empty()) {
            misplaced_.push_back(device.fullName());
            return;
        }
        const std::size_t terminal = std::min<std::size_t>(device.switched_terminal, ends.size() - 1);
        const DeviceType type = deviceTypeOfRole(device.role());
        if (device.role() == Role::Meter) {
            addUpstreamFaults(device, ends[terminal]);
        } else if (isOpenDevice(device) && control.element->isOpenAt(device.switched_terminal)) {
            draft_.open(ends[terminal], operationOf(type));
        } else if (type != DeviceType::Manual || !control.element->is_switch) {
            draft_.network.devices.push_back({ends[terminal], type});
            if (!device.is_enabled) {
                idle_devices_.push_back(device.fullName());
            }
        }
    }

    /// Each of several meters has its own feeder's, so those go to the far end of the metered line.
    void addUpstreamFaults(const Object& meter, Position end) {
        const NodeIndex node = meters_ == 1 ? end.at : draft_.network.lines[end.line].otherEnd(end.at);
        addFaults(draft_.network.nodes[node],
                  Node{.failure_rate = meter.faults.rate, .repair_h = meter.faults.repair_h.value_or(0)});
        draft_.node_facts[node].is_terminal = true;
        with_upstream_faults_.push_back(meter.fullName());
    }

    void addShuntsToEarth() {
        for (const Object& object : circuit_.objects) {
            const bool is_shunt = object.role() == Role::Series && !object.buses.empty() &&
                                  object.buses.front() && object.buses.back() == object.buses.front();
            if (is_shunt && object.is_enabled && !object.isOpenAt(0) && nodes_[*object.buses.front()]) {
                electrics_.addShunt(object, *nodes_[*object.buses.front()]);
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
        loads_.finish(reading_);
        faults_.giveNotices();
        reading_.noticeOf("upstream_interruptions", with_upstream_faults_, "meter gives", "meters give",
                          "{0} interruptions from upstream, which affect all customers downstream: {1}.");
        reading_.warnOf({"length_unit_assumed", ItemKind::Line}, unitless_, "line has", "lines have",
                        "{0} no unit of length; km is assumed: {1}.",
                        Remedy{"To change this", {{Setting::LengthUnit}}});
        reading_.noticeOf("elements_out_of_service", switched_off_, "element is", "elements are",
                          "{0} switched off and left out: {1}.");
        reading_.noticeOf("disabled_devices_kept", idle_devices_, "device is", "devices are",
                          "{0} disabled for the simulation, but assumed to be in service: {1}.");
        reading_.warnOf("devices_left_out", misplaced_, "device is", "devices are",
                        "{0} on no line or transformer, and left out: {1}.");
    }

    Script script_;
    Circuit& circuit_;
    Reading& reading_;
    Draft draft_;
    /// By bus number. A bus gets its node once something connects to it.
    std::vector<std::optional<NodeIndex>> nodes_;
    BranchFaults faults_;
    LoadConverter loads_;
    Electrics electrics_{circuit_, draft_};
    std::vector<Mounted> controls_;
    /// For each element with a control, the position of each terminal.
    std::unordered_map<const Object*, std::vector<Position>> terminals_;
    ErrorList errors_;
    bool has_source_ = false;
    std::size_t meters_ = 0;
    std::vector<std::string> with_upstream_faults_;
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
    return CircuitConverter(runScript(text, reading, load), reading, load).convert();
}

}  // namespace switchplan::io::opendss
