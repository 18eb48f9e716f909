#pragma once

#include <filesystem>

#include "core/results/study_result.h"
#include "core/study/assess/result.h"
#include "core/study/prepare/snapshot.h"

/// What a diagram or a report shows, as plain data for whoever draws it.
namespace switchplan {

/// What lies behind the network on its map: a GeoTIFF or an MBTiles file, or web tiles.
struct Background {
    std::filesystem::path file;
    /// An address with {z}, {x} and {y} in it.
    std::string tiles;
    std::string attribution;

    bool empty() const { return file.empty() && tiles.empty(); }
};

/// A plan, and how a diagram or a report shows it.
struct Presentation {
    const Result& result;
    std::string title;
    Background background;
    bool shows_schematic = result.study.network().settings.view.shows_schematic;
};

/// The widths at which a chart can be made for a journal.
inline constexpr double kNarrowestColumnMm = 60;
inline constexpr double kWidestColumnMm = 300;

bool isPictureFile(const std::filesystem::path& path);
bool isReportFile(const std::filesystem::path& path);

}  // namespace switchplan
