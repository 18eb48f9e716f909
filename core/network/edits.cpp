#include "core/network/edits.h"

#include <algorithm>
#include <set>
#include <unordered_set>

#include "core/network/course.h"
#include "core/network/named_switches.h"
#include "core/network/stand_in.h"
#include "core/network/walk.h"

namespace switchplan {
namespace {

/// Hands out ids that no item has.
class IdSource {
public:
    template <typename Items>
    IdSource(const Items& items, std::string prefix) : prefix_(std::move(prefix)), taken_(items.size()) {
        for (const auto& item : items) {
            taken_.insert(item.id);
        }
    }

    std::string next() {
        while (true) {
            std::string id = prefix_ + std::to_string(++number_);
            if (taken_.insert(id).second) {
                return id;
            }
        }
    }

    std::string keepOrReplace(const std::string& id) { return taken_.insert(id).second ? id : next(); }

private:
    std::string prefix_;
    std::unordered_set<std::string> taken_;
    std::size_t number_ = 0;
};

template <typename ItemIndex>
IndexedVector<ItemIndex, bool> marked(std::size_t count, const std::vector<ItemIndex>& chosen) {
    IndexedVector<ItemIndex, bool> marks(count);
    for (const ItemIndex index : chosen) {
        marks[index] = true;
    }
    return marks;
}

void movePosition(Network& network, Position from, Position to) {
    const auto move_on = [&](auto& items) {
        for (auto& item : items) {
            item.position = item.position == from ? to : item.position;
        }
    };
    move_on(network.devices);
    move_on(network.barred);
    for (WorkSite& site : network.settings.sites) {
        site.position = site.position == nameOf(network, from) ? nameOf(network, to) : site.position;
    }
}

/// Appends the kept nodes of `source` to `target`, with the kept lines between them and what stands on those.
ElementSet appendElements(Network& target, const Network& source,
                          const IndexedVector<NodeIndex, bool>& kept_nodes,
                          const IndexedVector<LineIndex, bool>& kept_lines) {
    ElementSet added;
    IndexedVector<NodeIndex, NodeIndex> new_node(source.nodes.size());
    for (const NodeIndex node : source.nodes.indices()) {
        if (kept_nodes[node]) {
            new_node[node] = added.nodes.emplace_back(target.nodes.add(source.nodes[node]));
        }
    }
    IndexedVector<LineIndex, std::optional<LineIndex>> new_line(source.lines.size());
    for (const LineIndex index : source.lines.indices()) {
        if (Line line = source.lines[index];
            kept_lines[index] && kept_nodes[line.from] && kept_nodes[line.to]) {
            line.from = new_node[line.from];
            line.to = new_node[line.to];
            new_line[index] = added.lines.emplace_back(target.lines.add(std::move(line)));
        }
    }
    const auto append_placed = [&](auto& to, const auto& from) {
        for (auto item : from) {
            if (const std::optional<LineIndex> line = new_line[item.position.line]) {
                item.position = {*line, new_node[item.position.at]};
                to.push_back(std::move(item));
            }
        }
    };
    append_placed(target.devices, source.devices);
    append_placed(target.barred, source.barred);
    return added;
}

}  // namespace

ElementSet ElementSet::of(NodeOrLine element) {
    if (const auto* const node = std::get_if<NodeIndex>(&element)) {
        return {.nodes = {*node}};
    }
    return {.lines = {std::get<LineIndex>(element)}};
}

ElementSet ElementSet::all(const Network& network) {
    ElementSet elements;
    for (const NodeIndex node : network.nodes.indices()) {
        elements.nodes.push_back(node);
    }
    for (const LineIndex line : network.lines.indices()) {
        elements.lines.push_back(line);
    }
    return elements;
}

std::optional<NodeOrLine> ElementSet::single() const {
    if (size() != 1) {
        return std::nullopt;
    }
    return nodes.empty() ? NodeOrLine(lines.front()) : NodeOrLine(nodes.front());
}

Network newNetwork() {
    return {.settings = {.defaults = Defaults::fromPaper(), .stand_in = paperStandIn()}};
}

NodeIndex addNode(Network& network, NodeKind kind, Point location) {
    const bool is_load = kind == NodeKind::Load;
    return network.nodes.add({.id = IdSource(network.nodes, "").next(),
                              .kind = kind,
                              .load_kw = is_load ? 100.0 : 0.0,
                              .customers = is_load ? 1.0 : 0.0,
                              .location = location});
}

LineIndex addLine(Network& network, NodeIndex from, NodeIndex to) {
    return network.lines.add(
        {.id = IdSource(network.lines, "L").next(), .from = from, .to = to, .length_km = 1});
}

NodeIndex splitLine(Network& network, LineIndex line, double share, NodeKind kind, bool follows_path) {
    Line second = network.lines[line];
    std::vector course{network.nodes[second.from].location.value_or(Point())};
    course.insert(course.end(), second.path.begin(), follows_path ? second.path.end() : second.path.begin());
    course.push_back(network.nodes[second.to].location.value_or(Point()));
    const auto [place, points_before] = pointAlong(course, share);
    const NodeIndex middle = addNode(network, kind, place);

    Line& first = network.lines[line];
    first.path.resize(follows_path ? points_before - 1 : first.path.size() / 2);
    second.path.erase(second.path.begin(), second.path.begin() + std::ssize(first.path));
    first.to = second.from = middle;
    first.tie.reset();
    first.capacity_kw.reset();
    first.length_km *= share;
    second.length_km -= first.length_km;
    first.voltage_ratio.reset();
    first.charging_us *= share;
    second.charging_us -= first.charging_us;
    for (const auto amount : {&Line::failure_rate, &Line::temporary_rate, &Line::r_ohm, &Line::x_ohm}) {
        if (first.*amount && second.*amount) {
            *(first.*amount) *= share;
            *(second.*amount) -= *(first.*amount);
        }
    }
    second.id = IdSource(network.lines, "L").next();

    const NodeIndex far_end = second.to;
    for (Project& project : network.settings.projects) {
        project.lines.insert(project.lines.end(), std::ranges::count(project.lines, first.id), second.id);
    }

    movePosition(network, {line, far_end}, {network.lines.add(std::move(second)), far_end});
    return middle;
}

void moveEnd(Network& network, LineIndex line, NodeIndex Line::*end, NodeIndex node) {
    movePosition(network, {line, network.lines[line].*end}, {line, node});
    network.lines[line].*end = node;
}

void removeElements(Network& network, const ElementSet& elements) {
    auto nodes = marked(network.nodes.size(), elements.nodes);
    auto lines = marked(network.lines.size(), elements.lines);
    nodes.flip();
    lines.flip();
    Network rest{network.settings};
    appendElements(rest, network, nodes, lines);
    network = std::move(rest);
}

Network copyElements(const Network& network, const ElementSet& elements) {
    auto nodes = marked(network.nodes.size(), elements.nodes);
    auto lines = marked(network.lines.size(), elements.lines);
    for (const LineIndex line : network.lines.indices()) {
        lines[line] = lines[line] || (nodes[network.lines[line].from] && nodes[network.lines[line].to]);
    }
    for (const LineIndex line : elements.lines) {
        nodes[network.lines[line].from] = nodes[network.lines[line].to] = true;
    }
    Network part{{.defaults = network.settings.defaults,
                  .line_types = network.settings.line_types,
                  .sectors = network.settings.sectors}};
    appendElements(part, network, nodes, lines);
    return part;
}

ElementSet pasteElements(Network& network, const Network& part) {
    IdSource node_ids(network.nodes, "");
    IdSource line_ids(network.lines, "L");
    ElementSet added = appendElements(network, part, IndexedVector<NodeIndex, bool>(part.nodes.size(), true),
                                      IndexedVector<LineIndex, bool>(part.lines.size(), true));
    for (const NodeIndex index : added.nodes) {
        Node& node = network.nodes[index];
        node.id = node_ids.keepOrReplace(node.id);
        if (const auto sector = part.settings.sectors.find(node.sector);
            sector != part.settings.sectors.end()) {
            network.settings.sectors.insert(*sector);
        }
    }
    for (const LineIndex index : added.lines) {
        Line& line = network.lines[index];
        line.id = line_ids.keepOrReplace(line.id);
        if (const auto type = part.settings.line_types.find(line.type);
            type != part.settings.line_types.end()) {
            network.settings.line_types.insert(*type);
        }
    }
    return added;
}

void changeKind(Network& network, NodeIndex node, NodeKind kind) {
    Node& changed = network.nodes[node];
    const Failure before = failureOf(network, changed);
    changed.kind = kind;
    const Failure after = failureOf(network, changed);
    if (after.rate != before.rate) {
        changed.failure_rate = before.rate;
    }
    if (after.repair_h != before.repair_h) {
        changed.repair_h = before.repair_h;
    }
}

void setOpen(Network& network, std::span<const LineIndex> lines, std::optional<Operation> tie) {
    std::vector<LineIndex> opened;
    for (const LineIndex line : lines) {
        if (tie && !network.lines[line].isOpen()) {
            opened.push_back(line);
        }
        network.lines[line].tie = tie;
    }
    if (opened.empty()) {
        return;
    }
    const Walk walk(network, Adjacency(network));
    for (const LineIndex index : opened) {
        if (Line& line = network.lines[index];
            !walk.visits[line.from].supplied && walk.visits[line.to].supplied) {
            swapEnds(line);
        }
    }
}

void renameSector(Network& network, const std::string& from, const std::string& to) {
    for (Node& node : network.nodes) {
        const bool is_implied =
            node.sector.empty() && from == kDefaultSector && (node.load_kw > 0 || node.customers > 0);
        node.sector = node.sector == from || is_implied ? to : node.sector;
    }
    if (auto entry = network.settings.sectors.extract(from); entry && !to.empty()) {
        entry.key() = to;
        network.settings.sectors.insert(std::move(entry));
    }
}

void setDevice(Network& network, Position position, std::optional<DeviceType> type) {
    std::erase_if(network.devices, [&](const Device& device) { return device.position == position; });
    if (type) {
        network.devices.push_back({position, *type});
    }
}

void setBarred(Network& network, Position position, bool barred) {
    std::erase_if(network.barred, [&](const Bar& bar) { return bar.position == position; });
    if (barred) {
        network.barred.push_back({position});
    }
}

void install(Network& network, std::span<const Switch> switches) {
    std::set<Position> taken;
    for (const Switch& added : switches) {
        taken.insert(added.position);
    }
    std::erase_if(network.devices, [&](const Device& device) { return taken.contains(device.position); });
    for (const Switch& added : switches) {
        network.devices.push_back({added.position, deviceTypeOf(added.type)});
    }
}

}  // namespace switchplan
