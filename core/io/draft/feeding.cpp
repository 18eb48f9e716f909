#include "core/io/draft/feeding.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/draft/node_groups.h"
#include "core/network/course.h"

namespace switchplan::io {
namespace {

/// What each part that closed lines hold together contains.
class Islands {
public:
    struct Content {
        bool has_supply = false;
        bool has_alt_supply = false;
        bool has_load = false;
    };

    explicit Islands(const Network& network)
        : groups_(NodeGroups::islandsOf(network)), contents_(network.nodes.size()) {
        for (const NodeIndex index : network.nodes.indices()) {
            const Node& node = network.nodes[index];
            Content& content = contents_[groups_.groupOf(index)];
            content.has_supply |= node.kind == NodeKind::Supply;
            content.has_alt_supply |= node.kind == NodeKind::AltSupply;
            content.has_load |= node.load_kw > 0 || node.customers > 0;
        }
    }

    const Content& of(NodeIndex node) { return contents_[groups_.groupOf(node)]; }
    bool isLive(NodeIndex node) { return of(node).has_supply || of(node).has_alt_supply; }

private:
    NodeGroups groups_;
    IndexedVector<NodeIndex, Content> contents_;
};

double suppliedLoadKw(const Network& network) {
    Islands islands(network);
    double load_kw = 0;
    for (const NodeIndex node : network.nodes.indices()) {
        load_kw += islands.of(node).has_supply ? network.nodes[node].load_kw : 0;
    }
    return load_kw;
}

}  // namespace

void dropBusesOutOfService(Draft& draft, Reading& reading) {
    const Network& network = draft.network;
    auto node_fates = keepAll(network.nodes);
    std::vector<std::string> dropped;
    for (const NodeIndex node : network.nodes.indices()) {
        if (draft.node_facts[node].is_out_of_service) {
            node_fates[node].reset();
            dropped.push_back(network.nodes[node].id);
        }
    }
    if (dropped.empty()) {
        return;
    }
    auto line_fates = keepAll(network.lines);
    for (const LineIndex line : network.lines.indices()) {
        if (!node_fates[network.lines[line].from] || !node_fates[network.lines[line].to]) {
            line_fates[line].reset();
        }
    }
    const double supplied_before_kw = suppliedLoadKw(network);
    draft.regroup(node_fates, line_fates);
    reading.warnOf("buses_out_of_service", dropped, "bus is", "buses are",
                   fmt::format("{{0}} out of service and left out, so {} kW of load is lost: {{1}}.",
                               readableNumber(supplied_before_kw - suppliedLoadKw(network))));
}

void dropDisabledSpurs(Draft& draft, Reading& reading) {
    if (std::ranges::none_of(draft.line_facts, &LineFacts::is_disabled)) {
        return;
    }
    const Network& network = draft.network;
    Islands islands(network);
    auto line_fates = keepAll(network.lines);
    IndexedVector<NodeIndex, std::optional<NodeIndex>> node_fates(network.nodes.size());
    std::vector<std::string> dropped;
    for (const LineIndex index : network.lines.indices()) {
        const Line& line = network.lines[index];
        if (draft.line_facts[index].is_disabled && !(islands.isLive(line.from) && islands.isLive(line.to))) {
            line_fates[index].reset();
            dropped.push_back(line.id);
        } else {
            node_fates[line.from] = line.from;
            node_fates[line.to] = line.to;
        }
    }
    for (const NodeIndex node : network.nodes.indices()) {
        if (islands.isLive(node) || islands.of(node).has_load) {
            node_fates[node] = node;
        }
    }
    draft.regroup(node_fates, line_fates);
    reading.noticeOf("disabled_lines_left_out", dropped, "disabled line or open transformer is",
                     "disabled lines or open transformers are",
                     "{0} left out, as one end has no supply: {1}.",
                     Remedy{"If it has one", {{Setting::AltSupply}}});
}

void orientOpenLines(Network& network, Reading& reading) {
    Islands islands(network);
    std::vector<std::string> from_outside;
    for (Line& line : network.lines) {
        if (!line.isOpen() || islands.of(line.from).has_supply == islands.of(line.to).has_supply) {
            continue;
        }
        if (!islands.of(line.from).has_supply) {
            swapEnds(line);
        }
        if (islands.of(line.to).has_alt_supply) {
            continue;
        }
        if (islands.of(line.to).has_load) {
            swapEnds(line);
        } else {
            from_outside.push_back(line.id);
        }
    }
    reading.warnOf({"outside_supply_assumed", ItemKind::Line}, from_outside, "open line leads",
                   "open lines lead", "{0} out of the network; a supply is assumed at the far end: {1}.");
}

}  // namespace switchplan::io
