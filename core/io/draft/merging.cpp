#include "core/io/draft/merging.h"

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

#include "core/base/text.h"
#include "core/io/draft/electrics.h"
#include "core/io/draft/node_groups.h"
#include "core/io/draft/source_impedance.h"
#include "core/io/input/id_index.h"
#include "core/io/input/scanning.h"
#include "core/network/walk.h"

namespace switchplan::io {
namespace {

/// Finds the nodes that belong to each main supply's substation.
class SubstationFinder {
public:
    explicit SubstationFinder(const Draft& draft)
        : draft_(draft),
          network_(draft.network),
          adjacency_(network_),
          groups_(network_.nodes.size()),
          is_inside_(network_.nodes.size()) {
        for (const NodeIndex node : network_.nodes.indices()) {
            if (network_.nodes[node].kind == NodeKind::Supply) {
                enter(node);
            }
        }
        // NOLINTNEXTLINE(modernize-loop-convert): the list grows while it is read.
        for (std::size_t next = 0; next < inside_.size(); ++next) {
            const NodeIndex node = inside_[next];
            for (const LineIndex line : adjacency_.linesAt(node)) {
                const NodeIndex far = network_.lines[line].otherEnd(node);
                if (staysInside(line, far)) {
                    groups_.join(node, far);
                    enter(far);
                }
            }
        }
    }

    /// For each node the busbar of its substation, which is where most feeders start, or else itself.
    /// Busbars with an open line between them stay apart.
    IndexedVector<NodeIndex, std::optional<NodeIndex>> busbars() {
        auto fates = keepAll(network_.nodes);
        IndexedVector<NodeIndex, std::size_t> most_feeders(network_.nodes.size());
        for (const NodeIndex node : inside_) {
            const NodeIndex group = groups_.groupOf(node);
            const auto feeders =
                static_cast<std::size_t>(std::ranges::count_if(adjacency_.linesAt(node), [&](LineIndex line) {
                    return groups_.groupOf(network_.lines[line].otherEnd(node)) != group;
                }));
            if (feeders > most_feeders[group]) {
                most_feeders[group] = feeders;
                fates[group] = node;
            }
        }
        for (const NodeIndex node : inside_) {
            fates[node] = fates[groups_.groupOf(node)];
        }
        for (const LineIndex index : network_.lines.indices()) {
            if (const Line& line = network_.lines[index]; isTieBetweenBusbars(index)) {
                fates[line.from] = line.from;
                fates[line.to] = line.to;
            }
        }
        return fates;
    }

    bool isInside(NodeIndex node) const { return is_inside_[node]; }

    bool vanishes(LineIndex line) { return joinsOneSubstation(line) && !isTieBetweenBusbars(line); }

private:
    bool joinsOneSubstation(LineIndex index) {
        const Line& line = network_.lines[index];
        return is_inside_[line.from] && groups_.groupOf(line.from) == groups_.groupOf(line.to);
    }

    bool isTieBetweenBusbars(LineIndex line) {
        return network_.lines[line].isOpen() && draft_.line_facts[line].branch == Branch::Line &&
               joinsOneSubstation(line);
    }

    void enter(NodeIndex node) {
        if (!is_inside_[node]) {
            is_inside_[node] = true;
            inside_.push_back(node);
        }
    }

    bool staysInside(LineIndex line, NodeIndex far) const {
        const Branch branch = draft_.line_facts[line].branch;
        if (network_.lines[line].isOpen() || draft_.line_facts[line].is_service ||
            network_.nodes[far].kind == NodeKind::AltSupply) {
            return false;
        }
        return branch == Branch::Link || (branch == Branch::Switch && !is_inside_[far] && isSwitchgear(far));
    }

    /// A switch that leads to a transformer, or to several more switches, and to nothing else, is the
    /// substation's incomer. Any other is the breaker of a feeder.
    bool isSwitchgear(NodeIndex node) const {
        const std::span<const LineIndex> lines = adjacency_.linesAt(node);
        const auto has = [&](Branch branch) {
            return std::ranges::any_of(
                lines, [&](LineIndex line) { return draft_.line_facts[line].branch == branch; });
        };
        return network_.nodes[node].load_kw == 0 && !has(Branch::Line) &&
               (has(Branch::Link) || lines.size() > 2);
    }

    const Draft& draft_;
    const Network& network_;
    Adjacency adjacency_;
    NodeGroups groups_;
    IndexedVector<NodeIndex, bool> is_inside_;
    std::vector<NodeIndex> inside_;
};

/// "2" for "Bus 2", "node_02" and "B2", and anything else in lower case.
std::string bareId(std::string_view id) {
    const std::string lower = asciiLower(id);
    const std::size_t digits = std::min(lower.find_first_of("0123456789"), lower.size());
    const std::vector<std::string_view> words = split(std::string_view(lower).substr(0, digits), " _-.#");
    const bool is_numbered =
        digits < lower.size() &&
        std::all_of(lower.begin() + static_cast<std::ptrdiff_t>(digits), lower.end(), isDigit) &&
        std::ranges::all_of(words,
                            [](std::string_view word) { return isOneOf(word, "bus busbar node no nr b n"); });
    return is_numbered ? lower.substr(std::min(lower.find_first_not_of('0', digits), lower.size() - 1))
                       : lower;
}

/// "a" for "a.1.2.3" and "a.AB".
std::string_view withoutPhases(std::string_view id) {
    for (int left = 4; left > 0; --left) {
        const std::size_t dot = id.rfind('.');
        if (dot == 0 || dot == std::string_view::npos ||
            !isOneOf(asciiLower(id.substr(dot + 1)), "0 1 2 3 4 a b c n ab ac bc ca abc an bn cn abcn")) {
            break;
        }
        id = id.substr(0, dot);
    }
    return id;
}

void absorbParallel(Draft& draft, LineIndex into, LineIndex from) {
    Line& kept = draft.network.lines[into];
    joinInParallel(kept, draft.network.lines[from]);
    if (kept.failure_rate || draft.line_facts[into].branch == Branch::Link) {
        addFaults(kept, draft.network.lines[from]);
    }
}

void dropRepeatedDevices(Network& network) {
    std::set<std::pair<Position, DeviceType>> seen;
    std::erase_if(network.devices,
                  [&](const Device& device) { return !seen.emplace(device.position, device.type).second; });
}

}  // namespace

void mergeSpellings(Draft& draft, Reading& reading) {
    const Network& network = draft.network;
    NodeGroups islands = NodeGroups::islandsOf(network);
    // All supplies are one island, so that like names on two working feeders stay apart.
    std::optional<NodeIndex> supply;
    for (const NodeIndex node : network.nodes.indices()) {
        if (network.nodes[node].kind == NodeKind::Supply) {
            islands.join(supply.value_or(node), node);
            supply = node;
        }
    }
    if (std::ranges::all_of(keepAll(network.nodes),
                            [&](auto node) { return islands.groupOf(*node) == NodeIndex{}; })) {
        return;
    }

    auto fates = keepAll(network.nodes);
    std::vector<std::string> merged;
    IdIndex spellings;
    std::vector<NodeIndex> first_spelled;
    for (const NodeIndex node : network.nodes.indices()) {
        const IdIndex::Entry entry = spellings.insert(asciiLower(network.nodes[node].id));
        if (entry.is_new) {
            first_spelled.push_back(node);
        } else if (const NodeIndex first = first_spelled[entry.number];
                   islands.groupOf(first) != islands.groupOf(node)) {
            islands.join(first, node);
            fates[node] = first;
            merged.push_back(network.nodes[node].id);
        }
    }
    draft.regroup(fates, keepAll(network.lines));
    reading.noticeOf({"ids_merged_by_case", ItemKind::Node}, merged, "id differs", "ids differ",
                     "{0} from another only in letter case; the same node is assumed: {1}.");
}

void mergePhaseSuffixes(Draft& draft, Reading& reading) {
    Network& network = draft.network;
    if (std::ranges::all_of(network.nodes,
                            [](const Node& node) { return withoutPhases(node.id) == node.id; })) {
        return;
    }
    NodeGroups islands = NodeGroups::islandsOf(network);
    auto fates = keepAll(network.nodes);
    IdMap<NodeIndex> buses;
    bool joins_parts = false;
    for (const NodeIndex node : network.nodes.indices()) {
        if (const std::string_view bus = withoutPhases(network.nodes[node].id); !buses.insert(bus, node)) {
            fates[node] = *buses.find(bus);
            joins_parts |= islands.groupOf(node) != islands.groupOf(*fates[node]);
        }
    }
    // Poles are often numbered 7.1, 7.2 and so on along a branch, and then lines run between them.
    if (!joins_parts || std::ranges::any_of(network.lines, [&](const Line& line) {
            return line.from != line.to && fates[line.from] == fates[line.to];
        })) {
        return;
    }
    std::vector<std::string> shortened;
    for (Node& node : network.nodes) {
        if (const std::string bus(withoutPhases(node.id)); bus != node.id) {
            shortened.push_back(std::exchange(node.id, bus));
        }
    }
    draft.regroup(fates, keepAll(network.lines));
    reading.noticeOf("phase_suffixes_removed", shortened, "id ends", "ids end",
                     "{0} in phases, and the part before them is read as the node: {1}.");
}

void mergePrefixedIds(Draft& draft, Reading& reading) {
    const Network& network = draft.network;
    IndexedVector<NodeIndex, bool> has_line(network.nodes.size());
    for (const Line& line : network.lines) {
        has_line[line.from] = has_line[line.to] = true;
    }
    if (std::ranges::count(has_line, false) == 0) {
        return;
    }
    IdMap<NodeIndex> connected;
    IdIndex ambiguous;
    for (const NodeIndex node : network.nodes.indices()) {
        if (const std::string id = bareId(network.nodes[node].id);
            has_line[node] && !connected.insert(id, node)) {
            ambiguous.insert(id);
        }
    }
    auto fates = keepAll(network.nodes);
    std::vector<std::string> merged;
    for (const NodeIndex node : network.nodes.indices()) {
        const std::string id = has_line[node] ? "" : bareId(network.nodes[node].id);
        if (const NodeIndex* const same = connected.find(id); same != nullptr && !ambiguous.find(id)) {
            fates[node] = *same;
            merged.push_back(network.nodes[node].id);
        }
    }
    draft.regroup(fates, keepAll(network.lines));
    reading.noticeOf({"ids_merged_by_number", ItemKind::Node}, merged, "id has", "ids have",
                     "{0} no line, and the node of the same number is assumed to be meant: {1}.");
}

void mergeSubstations(Draft& draft, Reading& reading) {
    Network& network = draft.network;
    SubstationFinder substations(draft);
    settleSourceImpedances(draft, [&](LineIndex line) { return substations.vanishes(line); });
    const auto node_fates = substations.busbars();
    std::vector<std::string> merged;
    for (const NodeIndex node : network.nodes.indices()) {
        if (node_fates[node] != node) {
            merged.push_back(network.nodes[node].id);
        } else if (substations.isInside(node)) {
            draft.setKind(node, NodeKind::Supply);
        }
    }
    auto line_fates = keepAll(network.lines);
    for (const LineIndex line : network.lines.indices()) {
        if (substations.vanishes(line) && network.lines[line].from != network.lines[line].to) {
            line_fates[line].reset();
            if (const Line& gone = network.lines[line]; gone.failure_rate > 0.0 && !gone.isOpen()) {
                addFaults(network.nodes[gone.from], gone);
            }
        }
    }
    draft.regroup(node_fates, line_fates);
    reading.noticeOf(
        "busbars_merged", merged, "bus", "buses",
        "The main supply is the substation's busbar, merged with {0} before the first lines: {1}.");
}

void mergeParallels(Draft& draft, Reading& reading) {
    Network& network = draft.network;
    const auto rank = [&](LineIndex index) {
        const Line& line = network.lines[index];
        return std::tuple(line.isOpen(), draft.line_facts[index].branch, -line.length_km, index);
    };
    const Adjacency adjacency(network);
    auto fates = keepAll(network.lines);
    std::vector<std::string> merged;
    IndexedVector<NodeIndex, std::optional<LineIndex>> best_to(network.nodes.size());
    for (const NodeIndex node : network.nodes.indices()) {
        const std::span<const LineIndex> lines = adjacency.linesAt(node);
        for (const LineIndex line : lines) {
            std::optional<LineIndex>& best = best_to[network.lines[line].otherEnd(node)];
            best = best && rank(*best) < rank(line) ? *best : line;
        }
        for (const LineIndex line : lines) {
            const NodeIndex far = network.lines[line].otherEnd(node);
            if (node < far && best_to[far] != line) {
                // The devices of an open bypass do not stand in the closed path.
                fates[line] = network.lines[line].isOpen() ? std::nullopt : best_to[far];
                merged.push_back(network.lines[line].id);
                if (fates[line]) {
                    absorbParallel(draft, *fates[line], line);
                }
            }
        }
        for (const LineIndex line : lines) {
            best_to[network.lines[line].otherEnd(node)].reset();
        }
    }
    if (merged.empty()) {
        return;
    }
    draft.regroup(keepAll(network.nodes), fates);
    dropRepeatedDevices(draft.network);
    reading.noticeOf("parallel_branches_merged", merged, "branch is", "branches are",
                     "{0} merged with a parallel one: {1}.");
}

}  // namespace switchplan::io
