#include "core/io/draft/supplies.h"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/draft/node_groups.h"

namespace switchplan::io {
namespace {

/// The nodes that could feed one part that closed lines hold together.
struct Candidates {
    /// No line leads to these. That tells little where each line runs from the lower number to the higher.
    std::vector<NodeIndex> roots;
    /// The table of nodes leaves these out.
    std::vector<NodeIndex> unlisted;

    /// The one node that the evidence points to, if there is one.
    std::optional<NodeIndex> best(const Network& network) const {
        const bool is_bare_root = roots.size() == 1 && network.nodes[roots.front()].load_kw == 0;
        if (unlisted.size() == 1 && !is_bare_root) {
            return unlisted.front();
        }
        return roots.size() == 1 ? std::optional(roots.front()) : std::nullopt;
    }
};

/// By the part's first node.
std::map<NodeIndex, Candidates> candidatesByPart(const Draft& draft) {
    const Network& network = draft.network;
    IndexedVector<NodeIndex, bool> has_line(network.nodes.size());
    IndexedVector<NodeIndex, bool> ends_line(network.nodes.size());
    for (const Line& line : network.lines) {
        if (!line.isOpen()) {
            has_line[line.from] = has_line[line.to] = ends_line[line.to] = true;
        }
    }
    NodeGroups islands = NodeGroups::islandsOf(network);
    std::map<NodeIndex, Candidates> parts;
    for (const NodeIndex node : network.nodes.indices()) {
        if (!has_line[node] || network.nodes[node].kind == NodeKind::AltSupply) {
            continue;
        }
        Candidates& part = parts[islands.groupOf(node)];
        if (!ends_line[node]) {
            part.roots.push_back(node);
        }
        if (draft.node_facts[node].is_unlisted && network.nodes[node].load_kw == 0) {
            part.unlisted.push_back(node);
        }
    }
    return parts;
}

/// Names nodes only where giving them mends the file, or where they are few enough to choose from.
std::pair<std::string, Remedy> questionOn(const Network& network,
                                          const std::map<NodeIndex, Candidates>& parts) {
    constexpr std::size_t kMostNamed = 20;
    std::vector<std::string> best;
    std::vector<std::string> roots;
    bool are_roots_bare = true;
    for (const auto& [first_node, part] : parts) {
        if (const std::optional<NodeIndex> node = part.best(network)) {
            best.push_back(network.nodes[*node].id);
        }
        for (const NodeIndex root : part.roots) {
            roots.push_back(network.nodes[root].id);
            are_roots_bare &= network.nodes[root].load_kw == 0;
        }
    }
    if (!best.empty() && best.size() == parts.size() && best.size() <= kMostNamed) {
        Remedy remedy{"If they do"};
        for (const std::string& id : best) {
            remedy.changes.push_back({Setting::Supply, id});
        }
        return {fmt::format("the lines form {}, which {} seem to feed.",
                            counted(parts.size(), "separate part", "separate parts"), fullQuotedList(best)),
                remedy};
    }
    const std::string finding = !roots.empty() && are_roots_bare ? "no line leads to " + quotedList(roots)
                                                                 : "the lines do not show which it is";
    return {finding + '.', Remedy{"To name each main supply", {{Setting::Supply}}}};
}

}  // namespace

void inferSupply(Draft& draft, Reading& reading) {
    Network& network = draft.network;
    const auto is_supply = [&](NodeIndex node) { return network.nodes[node].kind == NodeKind::Supply; };
    if (!reading.options().supplies.empty() || std::ranges::any_of(network.lines, [&](const Line& line) {
            return is_supply(line.from) || is_supply(line.to);
        })) {
        return;
    }
    std::vector<std::string> loose;
    for (Node& node : network.nodes) {
        if (node.kind == NodeKind::Supply) {
            loose.push_back(node.id);
            node.kind = NodeKind::Junction;
        }
    }
    const std::string lack = loose.empty() ? "no node is marked as the main supply"
                                           : "no line touches the main supply " + quotedList(loose);
    const std::map<NodeIndex, Candidates> parts = candidatesByPart(draft);
    const std::optional<NodeIndex> best =
        parts.size() == 1 ? parts.begin()->second.best(network) : std::nullopt;
    if (!best) {
        const auto [finding, remedy] = questionOn(network, parts);
        reading.ask("supply_needed", fmt::format("{}, and {}", lack, finding), remedy);
    }
    draft.setKind(*best, NodeKind::Supply);
    const bool is_root = parts.begin()->second.roots == std::vector{*best};
    const std::string told =
        fmt::format("{} is assumed to be the main supply, as {}{}.", inQuotes(network.nodes[*best].id),
                    is_root ? "no line leads to it" : "it alone is missing from the table of nodes",
                    loose.empty() ? "" : ", and " + lack);
    const bool is_evident = is_root && loose.empty() && network.nodes[*best].load_kw == 0;
    reading.tell({"supply_assumed",
                  is_evident ? Severity::Notice : Severity::Warning,
                  told,
                  {.node = network.nodes[*best].id},
                  {},
                  Remedy{"If it is not", {{Setting::Supply}}}});
}

}  // namespace switchplan::io
