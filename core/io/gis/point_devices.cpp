#include "core/io/gis/point_devices.h"

#include <set>

#include "core/io/draft/node_groups.h"
#include "core/network/walk.h"

namespace switchplan::io::gis {
namespace {

class DevicePlacer {
public:
    DevicePlacer(Draft& draft, const std::vector<PointDevice>& devices)
        : draft_(draft), network_(draft.network), devices_(devices), adjacency_(network_) {}

    /// Joins all lines but at the open points, and then, point by point, those that close no loop.
    void openLoops() {
        IndexedVector<NodeIndex, bool> is_open(network_.nodes.size());
        for (const PointDevice& device : devices_) {
            is_open[device.node] = is_open[device.node] || device.is_open;
        }
        NodeGroups groups = groupsApartFrom(is_open);
        for (const PointDevice& device : devices_) {
            if (!device.is_open) {
                continue;
            }
            std::vector<LineIndex> lines = closedLinesAt(device.node);
            const bool is_junction = lines.size() > 2;
            const bool ends_bare = lines.size() == 1 && !isLoaded(device.node) &&
                                   network_.nodes[device.node].kind != NodeKind::Supply;
            const bool is_open_already = lines.size() < adjacency_.linesAt(device.node).size();
            std::erase_if(lines, [&](LineIndex line) {
                const bool is_apart = groups.groupOf(device.node) != groups.groupOf(groupMember(line));
                groups.join(device.node, groupMember(line));
                return !is_open[device.node] || (is_apart && !ends_bare);
            });
            is_open[device.node] = false;
            for (const LineIndex line : lines) {
                draft_.open({line, device.node}, device.operation);
            }
            if (!lines.empty() && is_junction) {
                guessed_.push_back(device.name);
            } else if (lines.empty() && !is_open_already) {
                left_closed_.push_back(device.name);
            }
        }
    }

    /// Each switches the branch with the least line behind it that has no device yet.
    void placeClosed() {
        const Walk walk(network_, Adjacency(network_));
        IndexedVector<NodeIndex, double> km_behind(network_.nodes.size());
        for (auto node = walk.order.rbegin(); node != walk.order.rend(); ++node) {
            if (const std::optional<LineIndex> via = walk.visits[*node].via) {
                km_behind[*node] += network_.lines[*via].length_km;
                km_behind[network_.lines[*via].otherEnd(*node)] += km_behind[*node];
            }
        }
        std::set<Position> taken;
        for (const PointDevice& device : devices_) {
            const NodeIndex node = device.node;
            const std::optional<LineIndex> via = walk.visits[node].via;
            if (device.is_open || network_.nodes[node].kind == NodeKind::Supply) {
                continue;  // Each feeder has its breaker anyway.
            }
            std::vector<LineIndex> onward = closedLinesAt(node);
            std::erase(onward, via);
            const auto line = std::ranges::min_element(onward, {}, [&](LineIndex other) {
                return std::pair(taken.contains({other, node}),
                                 km_behind[network_.lines[other].otherEnd(node)]);
            });
            if (line != onward.end() || via) {
                const Position position{line != onward.end() ? *line : *via, node};
                taken.insert(position);
                network_.devices.push_back({position, device.type});
            }
            // A fuse on a transformer's pole may be its own.
            if (onward.size() + (device.type == DeviceType::Fuse && isLoaded(node) ? 1 : 0) > 1) {
                guessed_.push_back(device.name);
            }
        }
    }

    void tell(Reading& reading) const {
        reading.warnOfUnread(
            "device_branch_assumed", guessed_, "device is", "devices are",
            "{0} at a junction, where the map cannot tell which branch is switched; the shortest is "
            "assumed, or for an open point one on a loop: {1}. Check them on the canvas.");
        reading.warnOf("open_points_left_closed", left_closed_, "open point is", "open points are",
                       "{0} on no loop, and left closed, as everything downstream would lose its supply: "
                       "{1}. If it is not a bypass, add "
                       "the line or the supply that is missing.");
    }

private:
    bool isLoaded(NodeIndex node) const {
        return network_.nodes[node].load_kw > 0 || network_.nodes[node].customers > 0;
    }
    /// Lines are members of the groups too, after the nodes.
    NodeIndex groupMember(LineIndex line) const {
        return static_cast<NodeIndex>(network_.nodes.size() + offset(line));
    }

    std::vector<LineIndex> closedLinesAt(NodeIndex node) const {
        std::vector<LineIndex> lines;
        std::ranges::copy_if(adjacency_.linesAt(node), std::back_inserter(lines),
                             [this](LineIndex line) { return !network_.lines[line].isOpen(); });
        return lines;
    }

    NodeGroups groupsApartFrom(const IndexedVector<NodeIndex, bool>& is_open) const {
        NodeGroups groups(network_.nodes.size() + network_.lines.size());
        std::optional<NodeIndex> supply;
        for (const NodeIndex node : network_.nodes.indices()) {
            if (network_.nodes[node].kind == NodeKind::Supply) {
                groups.join(supply.value_or(node), node);
                supply = node;
            }
            for (const LineIndex line : adjacency_.linesAt(node)) {
                if (!is_open[node] && !adjacency_.endsOf(line).is_open) {
                    groups.join(node, groupMember(line));
                }
            }
        }
        return groups;
    }

    Draft& draft_;
    Network& network_;
    const std::vector<PointDevice>& devices_;
    Adjacency adjacency_;
    std::vector<std::string> guessed_;
    std::vector<std::string> left_closed_;
};

}  // namespace

std::vector<PointDevice> chosenOpenPoints(Draft& draft, Metric metric, Reading& reading) {
    constexpr double kReachM = 100;
    constexpr double kSameM = 0.01;
    const std::vector<Point>& places = reading.options().open_places;
    if (places.empty()) {
        return {};
    }
    const LineFinder finder(draft.network, metric,
                            [&](LineIndex line) { return !draft.network.lines[line].isOpen(); });
    std::vector<Cut> cuts;
    std::vector<std::string> missed;
    for (const Point place : places) {
        if (const std::optional<Spot> spot = finder.nearest(place, kReachM)) {
            cuts.push_back({*spot});
        } else {
            missed.push_back(placeText(place));
        }
    }
    reading.warnOf("no_line_at_place", missed, "place has", "places have", "{0} no line to open: {1}.");
    cutLines(draft, cuts, metric, kSameM);
    std::vector<PointDevice> points;
    points.reserve(cuts.size());
    for (const Cut& cut : cuts) {
        points.push_back({.node = *cut.node, .name = placeText(cut.spot.place), .is_open = true});
    }
    return points;
}

void placeDevices(Draft& draft, const std::vector<PointDevice>& devices, Reading& reading) {
    if (!devices.empty()) {
        DevicePlacer placer(draft, devices);
        placer.openLoops();
        placer.placeClosed();
        placer.tell(reading);
    }
}

}  // namespace switchplan::io::gis
