#pragma once

#include "core/geo/gdal.h"

namespace switchplan::test {

/// Features in a form that a fuzzer can vary without GDAL's parsers in its way. Each line is one: its layer,
/// id, two ends, feeder, status and load between semicolons, and then pairs of coordinates in metres. A |
/// starts another part. A text that starts with "osm" joins its lines as OpenStreetMap does.
std::unique_ptr<geo::Dataset> typedLayers(std::string_view text);

}  // namespace switchplan::test
