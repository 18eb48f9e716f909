#include "core/io/gis/circuits.h"

#include <cmath>

namespace switchplan::io::gis {
namespace {

/// One way in which a line leaves a node.
struct Arm {
    NodeIndex node{};
    std::uint32_t circuit = 0;
    double bearing = 0;
    /// Where the joining names the node.
    NodeIndex* slot = nullptr;
};

std::vector<Arm> armsOf(Joining& joining, Metric metric) {
    std::vector<Arm> arms;
    const auto add = [&](const Joining::Stroke& stroke, NodeIndex& node, std::size_t point,
                         std::size_t next) {
        if (const std::uint32_t circuit = stroke.source->circuitOf(stroke.row);
            circuit != 0 && next < stroke.points.size()) {
            const Point from = stroke.points[point];
            const Point to = stroke.points[next];
            arms.push_back({node, circuit,
                            std::atan2((to.y - from.y) * metric.metres.y, (to.x - from.x) * metric.metres.x),
                            &node});
        }
    };
    for (Joining::Stroke& stroke : joining.strokes) {
        add(stroke, stroke.from, 0, 1);
        add(stroke, stroke.to, stroke.points.size() - 1, stroke.points.size() - 2);
    }
    for (Joining::Touch& touch : joining.touches) {
        add(joining.strokes[touch.stroke], touch.node, touch.point, touch.point - 1);
        add(joining.strokes[touch.stroke], touch.node, touch.point, touch.point + 1);
    }
    std::ranges::stable_sort(arms, {}, [](const Arm& arm) { return std::pair(arm.node, arm.circuit); });
    return arms;
}

bool onlyPassEachOther(std::span<const Arm> one, std::span<const Arm> others) {
    constexpr double kSameBearing = 0.01;
    return (one.size() > 1 && others.size() > 1) || std::ranges::any_of(one, [&](const Arm& arm) {
               return std::ranges::any_of(others, [&](const Arm& other) {
                   return std::cos(arm.bearing - other.bearing) > std::cos(kSameBearing);
               });
           });
}

}  // namespace

void separateCircuits(Joining& joining, const std::vector<Point>& supplies, Metric metric) {
    const std::vector<Arm> arms = armsOf(joining, metric);
    std::set<NodeIndex> busbars;
    for (const Point supply : arms.empty() ? std::vector<Point>() : supplies) {
        const auto nearest = std::ranges::min_element(
            joining.places, {}, [&](Point place) { return metric.between(place, supply); });
        busbars.insert(static_cast<NodeIndex>(nearest - joining.places.begin()));
    }
    for (auto first = arms.begin(), start = first; start != arms.end();) {
        first = start->node == first->node ? first : start;
        const auto end = std::find_if(start, arms.end(), [&](const Arm& arm) {
            return arm.node != start->node || arm.circuit != start->circuit;
        });
        if (start != first && !busbars.contains(start->node) &&
            onlyPassEachOther({start, end}, {first, start})) {
            const auto own = static_cast<NodeIndex>(joining.places.size());
            const Point place = joining.places[offset(start->node)];
            joining.places.push_back(place);
            joining.shared_poles.insert({start->node, own});
            std::for_each(start, end, [&](const Arm& arm) { *arm.slot = own; });
        }
        start = end;
    }
}

}  // namespace switchplan::io::gis
