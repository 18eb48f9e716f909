#pragma once

#include <filesystem>

#include "core/results/study_result.h"
#include "core/study/prepare/snapshot.h"
#include "core/study/search/optimize.h"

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

/// New switches in a valid network.
struct Diagram {
    const Snapshot& snapshot;
    /// These tell which positions are admissible.
    StudySettings settings;
    std::vector<Switch> switches;
    /// Names the switches in the legend.
    std::string label;
    bool shows_schematic = snapshot.network.settings.view.shows_schematic;
    /// Keeps `snapshot` alive where it is one that a plan has built.
    SnapshotPtr built;
    Background background;

    static Diagram of(const Snapshot& snapshot, const StudySettings& settings, const ProposedPlan& plan);
    static Diagram of(const Snapshot& snapshot, const Optimization& optimization, std::size_t p);
};

struct ReportSubject {
    /// Of a valid network, as it stands.
    const Snapshot& snapshot;
    StudySettings settings;
    ProposedPlan plan;
    /// That of the study which the plan comes from. It may be empty.
    ChartData chart;
    /// The optimum for each p, to compare with. May be null.
    const Optimization* optimization = nullptr;
    std::string title;
    /// Those of the import and of the study.
    Diagnostics diagnostics;
    bool shows_schematic = snapshot.network.settings.view.shows_schematic;
    Background background;
    /// How sure the plan is. May be null.
    const StudyResult* risk = nullptr;
};

/// With all that puts the plan's figures in doubt.
Diagnostics diagnosticsOf(const ReportSubject& subject);

/// The widths at which a chart can be made for a journal.
inline constexpr double kNarrowestColumnMm = 60;
inline constexpr double kWidestColumnMm = 300;

bool isPictureFile(const std::filesystem::path& path);
bool isReportFile(const std::filesystem::path& path);

}  // namespace switchplan
