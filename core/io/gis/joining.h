#pragma once

#include "core/io/gis/sources.h"

namespace switchplan::io::gis {

/// Which lines meet.
struct Joining {
    /// A feature, or by geometry one part of it.
    struct Stroke {
        const Source* source = nullptr;
        std::uint32_t row = 0;
        std::span<const Point> points;
        NodeIndex from{};
        NodeIndex to{};
    };
    /// Another line ends on one of a stroke's inner points.
    struct Touch {
        std::uint32_t stroke = 0;
        std::uint32_t point = 0;
        NodeIndex node{};
    };

    Join by = Join::Geometry;
    /// Those of one feature are neighbours.
    std::vector<Stroke> strokes;
    std::vector<Touch> touches;
    /// By fields, each node has a name, and by geometry a place.
    std::vector<std::string_view> names;
    std::vector<Point> places;
    /// The nodes at whose places another circuit has a node too.
    std::set<NodeIndex> shared_poles;

    std::size_t nodes() const { return std::max(names.size(), places.size()); }
};

/// As the options say, or else whichever leaves fewer loose parts and loops, with a notice of which it is.
/// Throws OpenQuestion.
Joining joinLines(const std::vector<Source>& sources, Metric metric, double snap_m, Reading& reading);

}  // namespace switchplan::io::gis
