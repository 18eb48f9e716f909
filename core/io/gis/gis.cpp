#include "core/io/gis/gis.h"

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/draft/adjustments.h"
#include "core/io/gis/bdgd.h"
#include "core/io/gis/gaps.h"
#include "core/io/gis/layer_lines.h"
#include "core/io/gis/layer_points.h"
#include "core/io/gis/own_layers.h"
#include "core/io/table/account.h"
#include "core/io/table/preview.h"

namespace switchplan::io::gis {
namespace {

constexpr double kUsualSnapM = 0.1;

void previewFields(const Sources& sources, const ReadOptions& options, MapPreview& preview) {
    preview.sheets.clear();
    for (const Source& source : sources.all()) {
        preview.sheets.push_back(table::previewOf(*source.table, true, options));
        preview.sheets.back().is_worksheet = false;
    }
}

void previewLayers(const Sources& sources, MapPreview& preview) {
    preview.layers.clear();
    for (const Source& source : sources.all()) {
        if (const Layer* const layer = source.layer) {
            MapPreview::LayerPreview& shown = preview.layers.emplace_back(MapPreview::LayerPreview{
                layer->name, source.role, layer->shape == geo::Shape::Lines, layer->size()});
            for (std::size_t part = 0; part + 1 < layer->part_starts.size(); ++part) {
                shown.shapes.emplace_back(layer->part(part).begin(), layer->part(part).end());
            }
        }
    }
}

void checkLinesAreFound(const Sources& sources, const Reading& reading) {
    std::vector<std::string> names;
    for (const Source& source : sources.all()) {
        if (source.use == Source::Use::Branches) {
            return;
        }
        names.push_back(source.table->name);
    }
    if (names.empty()) {
        reading.refuse(
            "holds no lines, or in OpenStreetMap none with a \"power\" tag. Check that it is the right file, "
            "and complete.");
    }
    reading.ask("no_lines", fmt::format("no lines are found in {}.", quotedList(names, 20)),
                Remedy{"If another file or a layer that is left out has them",
                       {{Setting::FurtherFiles}, {Setting::Layers, "NAME=lines"}}});
}

/// The last steps, which BDGD shares.
void settleParts(Draft& draft, std::vector<PointDevice> devices, Metric metric, bool needs_supply,
                 Reading& reading, MapPreview* preview) {
    cutAtChosenSupplies(draft, metric, reading.options());
    std::ranges::move(chosenOpenPoints(draft, metric, reading), std::back_inserter(devices));
    markChosenSupplies(draft.network, reading);
    placeDevices(draft, devices, reading);
    surveyParts(draft, metric, needs_supply, reading, preview);
}

void adopt(const Coordinates& coordinates, Draft& draft, MapPreview* preview) {
    draft.has_poles = true;
    draft.network.settings.crs = coordinates.ground.crs().definition;
    if (preview != nullptr) {
        preview->crs = draft.network.settings.crs;
        preview->metres = coordinates.metric.metres;
    }
}

Draft readLayers(std::vector<Layer>& layers, const std::vector<Sheet>& sheets, Reading& reading,
                 MapPreview* preview) {
    const ReadOptions& options = reading.options();
    Sources sources(layers, sheets, reading);
    if (preview != nullptr) {  // What follows may throw.
        previewFields(sources, options, *preview);
        previewLayers(sources, *preview);
    }
    checkLinesAreFound(sources, reading);
    const Coordinates coordinates = unifyCoordinates(sources.layersInUse(layers), reading);
    sources.settleLengths(coordinates.ground, reading);
    if (preview != nullptr) {
        previewFields(sources, options, *preview);
        previewLayers(sources, *preview);
    }

    reading.beginStage(0.5, 0.85);
    Draft draft;
    adopt(coordinates, draft, preview);
    LayerRows rows(draft, reading);
    for (const Source& source : sources.all()) {
        if (source.use == Source::Use::Settings) {
            rows.readSettings(source);
        }
    }
    const Metric metric = coordinates.metric;
    const double snap_m = options.snap_m.value_or(kUsualSnapM);
    const Joining joining = joinLines(sources.all(), metric, snap_m, reading);
    addLines(draft, joining, sources.all(), coordinates, rows, reading);
    dropRepeatedLines(draft, metric, snap_m, reading);
    closeGaps(draft, metric, joining.by == Join::Geometry ? snap_m : 0, reading);
    std::vector<PointDevice> devices =
        addPoints(draft, joining.by, sources.all(), metric, snap_m, rows, reading);
    rows.finish();
    table::applyParameters(sources.layout().parameters, draft, reading);
    sources.forgetUntakenColumns(rows.findings());
    table::giveAccount(sheets, sources.layout().tables, table::LineEnds({}), reading);
    // The direction in which fields name a line's ends can tell the supply. That of a drawing cannot.
    settleParts(draft, std::move(devices), metric, joining.by == Join::Geometry, reading, preview);
    return draft;
}

}  // namespace

Draft readGis(Reading& reading, MapPreview* preview) {
    reading.beginStage(0, 0.5);
    return readOpenFiles(openFiles(reading), reading, preview);
}

Draft readOpenFiles(const Files& files, Reading& reading, MapPreview* preview) {
    const ReadOptions& options = reading.options();
    if (isBdgd(files.datasets) && options.layers.empty() && options.columns.empty() &&
        options.join != Join::Geometry) {
        auto [draft, coordinates] = readBdgd(files.datasets, reading, preview);
        adopt(coordinates, draft, preview);
        closeGaps(draft, coordinates.metric, 0, reading);
        settleParts(draft, {}, coordinates.metric, true, reading, preview);
        return std::move(draft);
    }
    if (!options.feeders.empty()) {
        reading.ask("feeder_choice_not_supported", "only a BDGD file can be read in part, and this is none.",
                    Remedy{"", {{.setting = Setting::ReadFeeders, .unsets = true}}});
    }
    std::vector<Layer> layers = loadLayers(files.datasets, reading);
    return areOwnLayers(layers) ? readOwnLayers(layers, reading)
                                : readLayers(layers, files.sheets, reading, preview);
}

}  // namespace switchplan::io::gis
