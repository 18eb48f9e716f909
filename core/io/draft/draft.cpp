#include "core/io/draft/draft.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "core/base/large_memory.h"
#include "core/base/limits.h"
#include "core/network/course.h"

namespace switchplan::io {
namespace {

/// Closes the gaps that elements leave when they are dropped or merged. Returns where each one has gone.
template <typename ItemIndex, typename Item, typename Facts>
auto compact(IndexedVector<ItemIndex, Item>& items, IndexedVector<ItemIndex, Facts>& facts,
             const IndexedVector<ItemIndex, std::optional<ItemIndex>>& fates) {
    IndexedVector<ItemIndex, std::optional<ItemIndex>> moved(items.size());
    std::size_t kept = 0;
    for (const ItemIndex index : items.indices()) {
        if (fates[index] == index) {
            const auto place = static_cast<ItemIndex>(kept++);
            moved[index] = place;
            if (place != index) {
                items[place] = std::move(items[index]);
                facts[place] = facts[index];
            }
        }
    }
    for (const ItemIndex index : items.indices()) {
        if (fates[index]) {
            moved[index] = moved[*fates[index]];
        }
    }
    items.resize(kept);
    facts.resize(kept);
    return moved;
}

void absorbNode(Draft& draft, NodeIndex into, NodeIndex from) {
    Node& kept = draft.network.nodes[into];
    const Node& gone = draft.network.nodes[from];
    kept.load_kw += gone.load_kw;
    kept.customers += gone.customers;
    kept.load_kvar += gone.load_kvar;
    kept.capacitor_kvar += gone.capacitor_kvar;
    kept.shunt_kw += gone.shunt_kw;
    draft.node_facts[into].rated_kvar += draft.node_facts[from].rated_kvar;
    draft.node_facts[into].kvar_per_kv2 += draft.node_facts[from].kvar_per_kv2;
    kept.voltage_kv = kept.voltage_kv ? kept.voltage_kv : gone.voltage_kv;
    kept.voltage_pu = kept.voltage_pu ? kept.voltage_pu : gone.voltage_pu;
    kept.location = kept.location ? kept.location : gone.location;
    addFaults(kept, gone);
    draft.addSector(into, gone.sector, draft.node_facts[from].sector_kw);
    draft.node_facts[into].uncounted_loads += draft.node_facts[from].uncounted_loads;
    draft.node_facts[into].is_unlisted &= draft.node_facts[from].is_unlisted;
    draft.node_facts[into].is_out_of_service |= draft.node_facts[from].is_out_of_service;
    if (draft.node_facts[into].voltage_kv == 0) {
        draft.node_facts[into].voltage_kv = draft.node_facts[from].voltage_kv;
    }
    if (gone.kind == NodeKind::Supply ||
        (draft.node_facts[from].has_kind && !draft.node_facts[into].has_kind)) {
        draft.setKind(into, gone.kind);
        kept.tie = gone.tie;
        kept.capacity_kw = gone.capacity_kw;
    }
}

}  // namespace

Operation operationOf(DeviceType type) {
    if (type == DeviceType::Manual || type == DeviceType::Fuse) {
        return Operation::Manual;
    }
    return type == DeviceType::Remote ? Operation::Remote : Operation::Automatic;
}

void Draft::reserve(std::size_t lines) {
    lines = std::min(lines, limits::kLines);
    reserveLarge(network.nodes, lines + 1);
    reserveLarge(node_facts, lines + 1);
    reserveLarge(network.lines, lines);
    reserveLarge(line_facts, lines);
}

NodeIndex Draft::addNode(std::string id) {
    node_facts.add({});
    return network.nodes.add({.id = std::move(id)});
}

LineIndex Draft::addLine(Line line, LineFacts facts) {
    line_facts.add(facts);
    return network.lines.add(std::move(line));
}

void Draft::setKind(NodeIndex node, NodeKind kind) {
    network.nodes[node].kind = kind;
    node_facts[node].has_kind = true;
}

void Draft::addLoad(NodeIndex node, double load_kw, std::optional<double> customers) {
    Node& loaded = network.nodes[node];
    loaded.customers += customers.value_or(0);
    if (load_kw < 0) {
        negative_loads.push_back(loaded.id);
    } else {
        loaded.load_kw += load_kw;
        node_facts[node].uncounted_loads += customers ? 0 : 1;
    }
}

void Draft::addCapacitor(NodeIndex node, double kilovars, std::optional<double> rated_kv) {
    constexpr double kLowestKv = 0.01;
    network.nodes[node].capacitor_kvar += kilovars;
    if (rated_kv > kLowestKv && std::abs(kilovars) < limits::kFigure) {
        node_facts[node].rated_kvar += static_cast<float>(kilovars);
        node_facts[node].kvar_per_kv2 += static_cast<float>(kilovars / (*rated_kv * *rated_kv));
    }
}

void Draft::addSector(NodeIndex node, std::string_view sector, double load_kw) {
    std::string& own = network.nodes[node].sector;
    if (sector.empty()) {
        return;
    }
    if (!own.empty() && own != sector) {
        mixed_sectors.insert(network.nodes[node].id);
    }
    if (float& largest_kw = node_facts[node].sector_kw; own.empty() || load_kw > largest_kw) {
        own = sector;
        largest_kw = static_cast<float>(load_kw);
    }
}

void Draft::open(Position end, std::optional<Operation> operation) {
    Line& line = network.lines[end.line];
    if (line.to != end.at) {
        swapEnds(line);
        line.voltage_ratio = line.voltage_ratio ? std::optional(1 / *line.voltage_ratio) : std::nullopt;
        line_facts[end.line].nominal_ratio = 1 / line_facts[end.line].nominal_ratio;
    }
    line.tie = operation.value_or(Operation::Automatic);
    line_facts[end.line].lacks_operation = !operation;
}

std::vector<LineIndex> Draft::addStar(const Line& transformer, const std::vector<NodeIndex>& buses) {
    const NodeIndex centre = addNode(transformer.id);
    network.nodes[centre].failure_rate = 0;
    node_facts[centre].is_terminal = true;
    network.nodes[centre].location = network.nodes[buses.front()].location;
    node_facts[centre].voltage_kv = node_facts[buses.front()].voltage_kv;
    Line first = transformer;
    first.from = buses.front();
    first.to = centre;
    std::vector legs{addLine(std::move(first), {Branch::Link})};
    for (std::size_t winding = 1; winding < buses.size(); ++winding) {
        legs.push_back(addLine({.id = fmt::format("{} winding {}", transformer.id, winding + 1),
                                .from = centre,
                                .to = buses[winding]},
                               {Branch::Link}));
    }
    return legs;
}

void Draft::regroup(const IndexedVector<NodeIndex, std::optional<NodeIndex>>& node_fates,
                    const IndexedVector<LineIndex, std::optional<LineIndex>>& line_fates) {
    for (const NodeIndex node : network.nodes.indices()) {
        if (node_fates[node] && node_fates[node] != node) {
            absorbNode(*this, *node_fates[node], node);
        }
    }
    const auto nodes_moved = compact(network.nodes, node_facts, node_fates);
    const auto lines_moved = compact(network.lines, line_facts, line_fates);
    for (Line& line : network.lines) {
        line.from = nodes_moved[line.from].value();
        line.to = nodes_moved[line.to].value();
    }
    const auto follow = [&](auto& items) {
        std::erase_if(items, [&](const auto& item) { return !lines_moved[item.position.line]; });
        for (auto& item : items) {
            item.position = {*lines_moved[item.position.line], nodes_moved[item.position.at].value()};
        }
    };
    follow(network.devices);
    follow(network.barred);
}

}  // namespace switchplan::io
