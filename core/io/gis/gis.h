#pragma once

#include "core/geo/gdal.h"
#include "core/io/draft/draft.h"
#include "core/io/gis/files.h"
#include "core/io/map_preview.h"

/// Networks as GIS layers. See docs/gis.md.
namespace switchplan::io::gis {

/// Whether the file or a further one is for this reader. It looks at little of each, and does not load GDAL.
bool isGisInput(const Reading& reading);

/// Fills `preview` on its way, unless that is null. Throws Error, OpenQuestion or Stopped.
Draft readGis(Reading& reading, MapPreview* preview = nullptr);

/// The same for files that are at hand, which is how the fuzzer has them.
Draft readOpenFiles(const Files& files, Reading& reading, MapPreview* preview = nullptr);

/// The tables of networkSheets(), with the nodes, lines, devices and candidates on the map.
std::vector<geo::OutputLayer> networkLayers(const Network& network);
/// Fields with these endings and layers of these names describe a plan, and are left out on reading.
inline constexpr std::array<std::string_view, 2> kResultEndings{"_before", "_after"};
inline constexpr std::string_view kResultLayers = "new_switches new_ties loads warnings";

/// The bytes of a file of the network's layers. Throws Error if the format needs longitudes, and the network
/// is not placed on the earth.
std::string mapBytes(geo::MapFormat format, std::vector<geo::OutputLayer> layers, const Network& network,
                     const Control& control = {});

}  // namespace switchplan::io::gis
