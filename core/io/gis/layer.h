#pragma once

#include "core/io/gis/files.h"

namespace switchplan::io::gis {

/// Features of one shape, in memory.
struct Layer {
    std::string name;
    geo::Shape shape = geo::Shape::None;
    /// Empty if the file names none.
    std::string crs;
    std::vector<std::string> fields;
    /// Its first row is the header, and each further one a feature. So that none is empty, each ends in a
    /// cell beyond the fields.
    Sheet sheet;
    std::vector<Point> points;
    /// Where each part starts in `points`, and each feature in the parts. Both end with the total.
    std::vector<std::uint32_t> part_starts{0};
    std::vector<std::uint32_t> feature_starts{0};
    /// Lines are connected wherever they share a point, as in OpenStreetMap.
    bool joins_at_shared_points = false;
    /// Its text may spell characters as kmlText() does.
    bool is_of_kml = false;

    std::size_t size() const { return feature_starts.size() - 1; }
    std::span<const Point> part(std::size_t number) const {
        return {points.data() + part_starts[number], points.data() + part_starts[number + 1]};
    }
    /// Those of all its parts.
    std::span<const Point> pointsOf(std::size_t feature) const {
        return {points.data() + part_starts[feature_starts[feature]],
                points.data() + part_starts[feature_starts[feature + 1]]};
    }
};

/// Where a format has one layer for all, its features are parted by what they say that they are. So are those
/// of different shapes. Throws Error or Stopped.
std::vector<Layer> loadLayers(const std::vector<OpenFile>& files, Reading& reading);

/// Throws Error for a coordinate that is no number, or out of range.
void checkPlaces(const geo::Feature& feature, const std::string& source, std::size_t number);

}  // namespace switchplan::io::gis
