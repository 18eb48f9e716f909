#include "core/io/draft/adjustments.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/geo/ground.h"
#include "core/io/input/scanning.h"
#include "core/io/input/units.h"
#include "core/layout/projection.h"
#include "core/network/course.h"
#include "core/network/grid.h"
#include "core/network/problems.h"
#include "core/network/stand_in.h"
#include "core/network/walk.h"

namespace switchplan::io {
namespace {

Node& nodeNearest(Network& network, Point place, Setting setting, const Reading& reading) {
    const Projection projection(network);
    const Point wanted = projection.toPlane(place);
    const auto distance = [&](const Node& node) {
        const Point point = projection.pointOf(node);
        return node.location ? std::hypot(point.x - wanted.x, point.y - wanted.y) : INFINITY;
    };
    const Extent extent = extentOf(network);
    const double margin = std::max(extent.width(), extent.height()) / 4;
    if (place.x < extent.low.x - margin || place.x > extent.high.x + margin ||
        place.y < extent.low.y - margin || place.y > extent.high.y + margin) {
        reading.ask("place_outside_network",
                    fmt::format("the place {} lies outside the network, which reaches from {} to {}. A place "
                                "has x or the longitude first.",
                                placeText(place), placeText(extent.low), placeText(extent.high)),
                    Remedy{"To choose another", {{setting}}}, {{"place", placeText(place)}});
    }
    return *std::ranges::min_element(network.nodes, {}, distance);
}

Node& chosenNode(Network& network, const std::string& id, Setting setting, const Reading& reading) {
    if (const std::optional<NodeIndex> exact = findNode(network, id)) {
        return network.nodes[*exact];
    }
    if (const std::optional<Point> place = parsePlace(id); place && !extentOf(network).empty()) {
        return nodeNearest(network, *place, setting, reading);
    }
    const auto is_alike = [&](const Node& node) { return equalIgnoringCase(node.id, trimmed(id)); };
    if (std::ranges::count_if(network.nodes, is_alike) != 1) {
        reading.ask("unknown_node",
                    fmt::format("there is no node {}.{}", inQuotes(id),
                                network.nodes.empty()
                                    ? ""
                                    : " An example of an id is " + inQuotes(network.nodes.front().id) + '.'),
                    Remedy{"To choose another", {{setting}}}, {{"id", id}});
    }
    return *std::ranges::find_if(network.nodes, is_alike);
}

void scaleLoads(Network& network, Reading& reading) {
    const double factor = reading.options().load_factor;
    if (factor == 1) {
        return;
    }
    if (!isValidFigure(factor) || factor == 0) {
        reading.ask("invalid_load_factor", "the load factor is not a positive number, such as 0.6.",
                    Remedy{"", {{Setting::LoadFactor}}});
    }
    for (Node& node : network.nodes) {
        node.load_kw = converted(node.load_kw, factor);
        node.load_kvar = converted(node.load_kvar, factor);
    }
    // The power flow goes on seeing the loads of the file, which are then the peaks.
    if (factor < 1 && hasElectricalData(network)) {
        network.settings.flow.peak_factor = rounded(network.settings.flow.peak_factor / factor);
    }
    reading
        .notice("loads_scaled",
                fmt::format("All loads are multiplied by the load factor {}.", exactNumber(factor)))
        .with("factor", factor);
}

void openLoops(Network& network, Reading& reading) {
    const Operation operation = reading.options().assumed_tie;
    const Walk walk(network, Adjacency(network));
    std::vector<std::string> opened;
    for (const LineIndex closer : walk.loop_closers) {
        network.lines[closer].tie = operation;
        opened.push_back(network.lines[closer].id);
    }
    reading.warnOf(
        {"loops_opened", ItemKind::Line}, opened, "loop is", "loops are",
        fmt::format(
            "{{0}} opened at the line farthest from the supply, which becomes a normally open {} tie: {{1}}.",
            nameOf(operation)));
}

}  // namespace

void markChosenSupplies(Network& network, Reading& reading) {
    const ReadOptions& options = reading.options();
    if (!options.supplies.empty()) {
        for (Node& node : network.nodes) {
            if (node.kind == NodeKind::Supply) {
                node.kind = node.load_kw > 0 || node.customers > 0 ? NodeKind::Load : NodeKind::Junction;
            }
        }
    }
    for (const std::string& id : options.alt_supplies) {
        if (Node& node = chosenNode(network, id, Setting::AltSupply, reading);
            node.kind != NodeKind::AltSupply) {
            node.kind = NodeKind::AltSupply;
            node.tie = options.assumed_tie;
        }
    }
    for (const std::string& id : options.supplies) {
        if (std::ranges::count(options.alt_supplies, id) > 0) {
            reading.ask("supply_named_twice",
                        fmt::format("{} is given as both a main and an alternative supply.", inQuotes(id)),
                        Remedy{"To keep it as only one of them", {{Setting::Supply}, {Setting::AltSupply}}},
                        {{"id", id}});
        }
        chosenNode(network, id, Setting::Supply, reading).kind = NodeKind::Supply;
    }
}

void applyChosenFailureData(Network& network, Reading& reading) {
    if (const std::optional<FailureData> chosen = reading.options().failure_data;
        chosen && !setStandIn(network.settings, *chosen)) {
        reading.notice(
            "failure_data_not_needed",
            "The file has default failure figures of its own, so the chosen failure data are not used.");
    }
}

void applyLastOptions(Network& network, Reading& reading) {
    for (Node& node : network.nodes) {
        if (node.kind == NodeKind::Supply && !node.voltage_kv) {
            node.voltage_kv = reading.options().voltage_kv;
        }
    }
    if (const std::string& crs = reading.options().crs; !crs.empty()) {
        network.settings.crs = geo::Ground(crs).crs().definition;
    }
    scaleLoads(network, reading);
    if (reading.options().open_loops) {
        openLoops(network, reading);
    }
}

}  // namespace switchplan::io
