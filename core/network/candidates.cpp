#include "core/network/candidates.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/base/text.h"

namespace switchplan {
namespace {

/// Where a supply from outside is drawn: a line's length from the node, across that line.
std::optional<Point> besideNode(const Network& network, NodeIndex node, std::optional<Point> Node::*drawing) {
    const std::optional<Point> at = network.nodes[node].*drawing;
    for (const Line& line : network.lines) {
        if (line.from == node || line.to == node) {
            const std::optional<Point> other = network.nodes[line.otherEnd(node)].*drawing;
            if (at && other && at != other) {
                const Point along{at->x - other->x, at->y - other->y};
                return Point{at->x + 0.5 * (along.x - along.y), at->y + 0.5 * (along.x + along.y)};
            }
        }
    }
    return at;
}

void buildLine(Network& network, const CandidateTie& candidate) {
    Line line = candidate.line;
    line.from = findNode(network, candidate.from).value();
    if (candidate.to.empty()) {
        Node outside{.id = candidate.id() + " supply",
                     .kind = NodeKind::AltSupply,
                     .location = besideNode(network, line.from, &Node::location),
                     .schematic = besideNode(network, line.from, &Node::schematic)};
        while (findNode(network, outside.id)) {
            outside.id += '\'';
        }
        line.to = network.nodes.add(std::move(outside));
    } else {
        line.to = findNode(network, candidate.to).value();
    }
    // Without it, no candidate changes the check of another.
    line.charging_us = 0;
    network.lines.add(std::move(line));
}

void buildUpgrade(Network& network, const CandidateTie& candidate) {
    const NodeOrLine tie = findTie(network, candidate.upgrades).value();
    const auto* const line = std::get_if<LineIndex>(&tie);
    Operation& operation =
        line != nullptr ? *network.lines[*line].tie : network.nodes[std::get<NodeIndex>(tie)].tie;
    const OperatingTimes& times = network.settings.operating_times;
    if (times.of(*candidate.line.tie) < times.of(operation)) {
        operation = *candidate.line.tie;
    }
}

}  // namespace

void buildTies(Network& network, std::span<const std::string> ids) {
    const auto is_chosen = [&](const CandidateTie& candidate) {
        return std::ranges::count(ids, candidate.id()) > 0;
    };
    for (const CandidateTie& candidate : network.settings.candidate_ties) {
        if (is_chosen(candidate)) {
            (candidate.isUpgrade() ? buildUpgrade : buildLine)(network, candidate);
        }
    }
    std::erase_if(network.settings.candidate_ties, is_chosen);
}

std::optional<NodeOrLine> findTie(const Network& network, std::string_view id) {
    if (const std::optional<LineIndex> line = findLine(network, id); line && network.lines[*line].isOpen()) {
        return *line;
    }
    const std::optional<NodeIndex> node = findNode(network, id);
    return node && network.nodes[*node].kind == NodeKind::AltSupply ? std::optional<NodeOrLine>(*node)
                                                                    : std::nullopt;
}

std::optional<std::string> flawOf(const Network& network, const CandidateTie& candidate) {
    if (candidate.isUpgrade()) {
        if (findTie(network, candidate.upgrades)) {
            return std::nullopt;
        }
        return fmt::format("there is no open line or alternative supply {}. Name the tie that it upgrades.",
                           inQuotes(candidate.upgrades));
    }
    for (const std::string* const end : {&candidate.from, &candidate.to}) {
        if ((end == &candidate.from || !end->empty()) && !findNode(network, *end)) {
            return fmt::format("there is no node {}. Name another end.", inQuotes(*end));
        }
    }
    if (candidate.from == candidate.to) {
        return "its two ends are the same node. Name another end.";
    }
    if (findLine(network, candidate.id())) {
        return "a line has the same id. Rename one.";
    }
    return std::nullopt;
}

void findFlawedCandidates(const Network& network, std::vector<Problem>& problems) {
    for (const CandidateTie& candidate : network.settings.candidate_ties) {
        if (const std::optional<std::string> flaw = flawOf(network, candidate)) {
            problems.push_back({.kind = Problem::Kind::FlawedCandidate,
                                .message = fmt::format("The candidate tie {} cannot be built: {}",
                                                       inQuotes(candidate.id()), *flaw),
                                .arguments = {{"tie", candidate.id()}}});
        }
    }
}

std::string freeCandidateId(const Network& network) {
    for (std::size_t number = 1;; ++number) {
        std::string id = fmt::format("T{}", number);
        if (std::ranges::count(network.settings.candidate_ties, id, &CandidateTie::id) == 0 &&
            !findLine(network, id) && !findNode(network, id)) {
            return id;
        }
    }
}

std::string courseOf(const CandidateTie& candidate) {
    if (candidate.isUpgrade()) {
        return "upgrade of " + inQuotes(candidate.upgrades);
    }
    return candidate.to.empty()
               ? fmt::format("from {} to a supply outside", inQuotes(candidate.from))
               : fmt::format("between {} and {}", inQuotes(candidate.from), inQuotes(candidate.to));
}

}  // namespace switchplan
