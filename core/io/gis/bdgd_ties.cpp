#include "core/io/gis/bdgd_ties.h"

#include <fmt/format.h>

namespace switchplan::io::gis::bdgd {
namespace {

Operation operationOf(const SwitchUnit& unit) {
    if (unit.transfers) {
        return Operation::Automatic;
    }
    return unit.is_remote ? Operation::Remote : Operation::Manual;
}

/// Adds the node of a line that ends at the place, and is not among the ends yet, if there is one.
void addLineEndAt(const Network& network, Point place, const LineFinder& finder, Metric metric,
                  std::vector<NodeIndex>& ends) {
    constexpr double kSamePoleM = 0.5;
    const auto other_end = [&](LineIndex index) -> std::optional<NodeIndex> {
        for (const NodeIndex end : {network.lines[index].from, network.lines[index].to}) {
            if (std::ranges::count(ends, end) == 0 &&
                metric.between(*network.nodes[end].location, place) <= kSamePoleM) {
                return end;
            }
        }
        return std::nullopt;
    };
    if (const auto spot =
            finder.nearest(place, kSamePoleM, [&](LineIndex line) { return other_end(line).has_value(); })) {
        ends.push_back(*other_end(spot->line));
    }
}

NodeIndex addNeighbour(Draft& draft, const std::string& feeder, NodeIndex beside, const SwitchUnit& unit) {
    const NodeIndex node = draft.addNode(fmt::format("{} at {}", feeder, unit.id));
    draft.setKind(node, NodeKind::AltSupply);
    draft.network.nodes[node].tie = operationOf(unit);
    draft.network.nodes[node].location = draft.network.nodes[beside].location;
    return node;
}

}  // namespace

IndexedVector<NodeIndex, std::uint32_t> degreesOf(const Network& network) {
    IndexedVector<NodeIndex, std::uint32_t> counts(network.nodes.size());
    for (const Line& line : network.lines) {
        ++counts[line.from];
        ++counts[line.to];
    }
    return counts;
}

void OpenSwitches::add(SwitchUnit unit) {
    for (const std::string& pac : unit.pacs) {
        if (!pac.empty()) {
            neighbours_by_pac_.try_emplace(pac);
        }
    }
    for (const Point place : unit.place) {
        neighbours_at_.try_emplace({place.x, place.y});
    }
    units_.push_back(std::move(unit));
}

void OpenSwitches::noteNeighbour(const std::string& feeder, const std::array<std::string, 2>& pacs,
                                 const std::vector<Point>& points) {
    for (const std::string& pac : pacs) {
        if (const auto found = neighbours_by_pac_.find(pac); found != neighbours_by_pac_.end()) {
            found->second = feeder;
        }
    }
    for (const Point end :
         points.empty() ? std::vector<Point>() : std::vector{points.front(), points.back()}) {
        if (const auto found = neighbours_at_.find({end.x, end.y}); found != neighbours_at_.end()) {
            found->second = feeder;
        }
    }
}

std::string OpenSwitches::neighbourOf(const SwitchUnit& unit) const {
    for (const std::string& pac : unit.pacs) {
        if (const auto found = neighbours_by_pac_.find(pac);
            found != neighbours_by_pac_.end() && !found->second.empty()) {
            return found->second;
        }
    }
    const auto found = unit.place.empty() ? neighbours_at_.end()
                                          : neighbours_at_.find({unit.place.front().x, unit.place.front().y});
    return found == neighbours_at_.end() ? "" : found->second;
}

void OpenSwitches::addTies(Draft& draft, const IdMap<NodeIndex>& nodes, Metric metric,
                           Reading& reading) const {
    const auto counts = degreesOf(draft.network);
    const LineFinder finder(draft.network, metric,
                            [&](LineIndex line) { return draft.line_facts[line].branch == Branch::Line; });
    std::vector<std::string> unmatched;
    for (const SwitchUnit& unit : units_) {
        std::vector<NodeIndex> ends;
        for (const std::string& pac : unit.pacs) {
            if (const NodeIndex* const node = nodes.find(pac);
                node != nullptr && counts[*node] > 0 && std::ranges::count(ends, *node) == 0) {
                ends.push_back(*node);
            }
        }
        const std::string neighbour = neighbourOf(unit);
        if (ends.size() == (neighbour.empty() ? 1 : 0) && !unit.place.empty()) {
            addLineEndAt(draft.network, unit.place.front(), finder, metric, ends);
        }
        if (ends.size() == 1 && !neighbour.empty()) {
            ends.push_back(addNeighbour(draft, neighbour, ends.front(), unit));
        }
        if (ends.size() == 2) {
            draft.addLine({.id = unit.id, .from = ends[0], .to = ends[1], .tie = operationOf(unit)},
                          {Branch::Switch});
        } else if (ends.size() == 1) {
            unmatched.push_back(unit.id);
        }
    }
    reading.noticeOf("open_switches_without_line", unmatched, "open switch has", "open switches have",
                     "{0} a line on one side only, and cannot back-feed: {1}.");
}

}  // namespace switchplan::io::gis::bdgd
