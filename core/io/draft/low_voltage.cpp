#include "core/io/draft/low_voltage.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/draft/node_groups.h"
#include "core/network/walk.h"

namespace switchplan::io {
namespace {

bool statesLowVoltage(const NodeFacts& node) {
    return node.voltage_kv > 0 && node.voltage_kv < 1;
}

/// A node of unknown voltage has that of the nodes it is joined to. Among poles, every transformer states
/// both its voltages, so any other link is a reactor.
void spreadLowVoltage(Draft& draft) {
    const Network& network = draft.network;
    const Adjacency adjacency(network);
    std::vector<NodeIndex> pending;
    for (const NodeIndex node : network.nodes.indices()) {
        if (statesLowVoltage(draft.node_facts[node])) {
            draft.node_facts[node].is_low_voltage = true;
            pending.push_back(node);
        }
    }
    while (!pending.empty()) {
        const NodeIndex node = pending.back();
        pending.pop_back();
        for (const LineIndex line : adjacency.linesAt(node)) {
            const NodeIndex far = network.lines[line].otherEnd(node);
            NodeFacts& facts = draft.node_facts[far];
            const bool may_step_up = draft.line_facts[line].branch == Branch::Link && !draft.has_poles;
            if (!facts.is_low_voltage && facts.voltage_kv == 0 && !may_step_up) {
                facts.is_low_voltage = true;
                pending.push_back(far);
            }
        }
    }
}

/// A low-voltage tie cannot feed back through its transformer, so it gets the capacity of one such network.
std::vector<std::string> limitTies(Draft& draft, const std::vector<LineIndex>& ties) {
    if (ties.empty()) {
        return {};
    }
    Network& network = draft.network;
    NodeGroups groups(network.nodes.size());
    for (const Line& line : network.lines) {
        if (!line.isOpen() && draft.node_facts[line.from].is_low_voltage &&
            draft.node_facts[line.to].is_low_voltage) {
            groups.join(line.from, line.to);
        }
    }
    IndexedVector<NodeIndex, double> loads_kw(network.nodes.size());
    for (const NodeIndex node : network.nodes.indices()) {
        loads_kw[groups.groupOf(node)] += network.nodes[node].load_kw;
    }
    std::vector<std::string> ids;
    for (const LineIndex index : ties) {
        Line& tie = network.lines[index];
        tie.capacity_kw = std::max(loads_kw[groups.groupOf(tie.from)], loads_kw[groups.groupOf(tie.to)]);
        ids.push_back(tie.id);
    }
    return ids;
}

/// Except where a device that clears a fault at once stands already.
void addFuses(Network& network, const std::vector<Position>& positions) {
    std::vector<Position> guarded;
    for (const Device& device : network.devices) {
        if (device.type != DeviceType::Manual && device.type != DeviceType::Remote) {
            guarded.push_back(device.position);
        }
    }
    std::ranges::sort(guarded);
    for (const Position position : positions) {
        if (!std::ranges::binary_search(guarded, position)) {
            network.devices.push_back({position, DeviceType::Fuse});
        }
    }
}

}  // namespace

void findLowVoltage(Draft& draft) {
    if (std::ranges::none_of(draft.node_facts, statesLowVoltage)) {
        return;
    }
    spreadLowVoltage(draft);
    const Network& network = draft.network;
    const auto low_ends = [&](LineIndex line) {
        return static_cast<int>(draft.node_facts[network.lines[line].from].is_low_voltage) +
               static_cast<int>(draft.node_facts[network.lines[line].to].is_low_voltage);
    };
    bool has_medium_voltage_lines = false;
    for (const LineIndex line : network.lines.indices()) {
        has_medium_voltage_lines |= draft.line_facts[line].branch == Branch::Line && low_ends(line) == 0;
    }
    for (const LineIndex line : network.lines.indices()) {
        draft.line_facts[line].is_service = has_medium_voltage_lines && low_ends(line) == 1;
    }
    draft.has_poles |= !has_medium_voltage_lines;
}

void fuseServiceTransformers(Draft& draft, Reading& reading) {
    if (std::ranges::none_of(draft.line_facts, &LineFacts::is_service)) {
        return;
    }
    Network& network = draft.network;
    const Walk walk(network, Adjacency(network));
    IndexedVector<NodeIndex, bool> is_served(network.nodes.size());
    std::vector<Position> heads;
    for (const NodeIndex node : walk.order) {
        const std::optional<LineIndex> via = walk.visits[node].via;
        if (!via || !draft.node_facts[node].is_low_voltage) {
            continue;
        }
        const NodeIndex above = network.lines[*via].otherEnd(node);
        is_served[node] = draft.line_facts[*via].is_service || is_served[above];
        if (draft.line_facts[*via].is_service) {
            heads.push_back({*via, above});
        } else if (is_served[node] && !draft.has_poles && !network.nodes[node].failure_rate) {
            network.nodes[node].failure_rate = 0;
        }
    }

    std::erase_if(network.barred, [&](const Bar& bar) {
        return is_served[network.lines[bar.position.line].from] ||
               is_served[network.lines[bar.position.line].to];
    });
    std::vector<LineIndex> ties;
    for (const LineIndex index : network.lines.indices()) {
        if (const Line& line = network.lines[index]; is_served[line.from] || is_served[line.to]) {
            network.barred.insert(network.barred.end(), {{{index, line.from}}, {{index, line.to}}});
            if (line.isOpen() && !line.capacity_kw) {
                ties.push_back(index);
            }
        }
    }
    addFuses(network, heads);
    if (!heads.empty()) {
        reading
            .notice(
                "service_transformers_fused",
                fmt::format("{} assumed to be fused: a fault there or in the low-voltage network downstream "
                            "interrupts only its own customers, and no new switch is placed there.",
                            counted(heads.size(), "service transformer is", "service transformers are")))
            .with("count", heads.size());
    }
    reading.noticeOf({"low_voltage_ties_limited", ItemKind::Line}, limitTies(draft, ties),
                     "low-voltage tie is", "low-voltage ties are",
                     "{0} limited to the load of one low-voltage network: {1}.");
}

}  // namespace switchplan::io
