#include "core/io/gis/own_layers.h"

#include "core/base/text.h"
#include "core/geo/ground.h"
#include "core/io/gis/gis.h"
#include "core/io/gis/kml_writer.h"
#include "core/io/input/id_index.h"
#include "core/io/input/scanning.h"
#include "core/io/table/tables.h"
#include "core/io/xlsx/cell_text.h"
#include "core/layout/projection.h"
#include "core/network/course.h"

namespace switchplan::io::gis {
namespace {

/// The tables' own names and order, with which they are recognised.
constexpr auto kOwnLayers =
    std::to_array<std::pair<std::string_view, std::string_view>>({{"settings", "Settings"},
                                                                  {"line_types", "Line types"},
                                                                  {"nodes", "Nodes"},
                                                                  {"lines", "Lines"},
                                                                  {"devices", "Devices"},
                                                                  {"candidate_ties", "Candidate ties"}});

const Layer* layerNamed(const std::vector<Layer>& layers, std::string_view name) {
    const auto found = std::ranges::find(layers, name, &Layer::name);
    return found == layers.end() ? nullptr : &*found;
}

std::string_view cellText(const Layer& layer, std::size_t feature, std::string_view field) {
    const auto column =
        static_cast<std::size_t>(std::ranges::find(layer.fields, field) - layer.fields.begin());
    const Cell* const cell = column < layer.fields.size() ? layer.sheet.cellAt(feature + 1, column) : nullptr;
    return cell == nullptr ? "" : cell->text();
}

/// Without the fields that are empty, or tell of a plan.
Sheet plainSheetOf(const Layer& layer, std::string_view name) {
    std::vector<bool> is_filled(layer.fields.size() + 1);
    for (const Cell& cell : std::span(layer.sheet.cells).subspan(layer.sheet.cellsOf(0).size())) {
        is_filled[cell.column] = true;
    }
    std::vector<std::optional<std::size_t>> columns(is_filled.size());
    std::size_t kept = 0;
    for (std::size_t column = 0; column < layer.fields.size(); ++column) {
        const std::string& field = layer.fields[column];
        if (is_filled[column] && field != "Name" &&
            std::ranges::none_of(kResultEndings,
                                 [&](std::string_view ending) { return field.ends_with(ending); })) {
            columns[column] = kept++;
        }
    }
    Sheet sheet;
    sheet.name = name;
    sheet.place = layer.sheet.place;
    sheet.file = layer.sheet.file;
    sheet.store = layer.sheet.store;
    for (std::size_t row = 0; row < layer.sheet.rows.size(); ++row) {
        for (const Cell& cell : layer.sheet.cellsOf(row)) {
            if (columns[cell.column]) {
                // A field that also holds words has its numbers as text.
                const bool is_number =
                    row > 0 && (layer.fields[cell.column] == "value" && parseNumber(cell.text()));
                sheet.addCell(*columns[cell.column], cell.text(), is_number ? Cell::Kind::Number : cell.kind);
            }
        }
        if (row == 0 && name == "Line types" &&
            std::ranges::count(sheet.cells, "repair_h", &Cell::text) == 0) {
            sheet.addCell(kept, "repair_h");  // It tells them from other tables, even if it is empty.
        }
        sheet.endRow(row + 1);
    }
    return sheet;
}

/// Calls `take` with each element that a feature of the layer names, and with its points.
template <typename Items, typename Take>
void forEachDrawn(const Layer* layer, Items& items, Take take) {
    IdMap<typename Items::value_type*> by_id;
    for (auto& item : items) {
        by_id.insert(item.id, &item);
    }
    for (std::size_t feature = 0; layer != nullptr && feature < layer->size(); ++feature) {
        if (const auto* const item = by_id.find(cellText(*layer, feature, "id"));
            item && !layer->pointsOf(feature).empty()) {
            take(**item, layer->pointsOf(feature));
        }
    }
}

void dropColumn(OutputSheet& sheet, std::string_view name) {
    const auto column = std::ranges::find(sheet.header, name) - sheet.header.begin();
    sheet.header.erase(sheet.header.begin() + column);
    for (std::vector<SheetCell>& row : sheet.rows) {
        row.erase(row.begin() + column);
    }
}

std::vector<std::vector<Point>> geometriesOf(std::string_view layer, const Network& network) {
    std::vector<std::vector<Point>> all;
    if (layer == "nodes") {
        for (const NodeIndex node : network.nodes.indices()) {
            all.push_back(placeOnMap(network, node));
        }
    } else if (layer == "lines") {
        for (const Line& line : network.lines) {
            all.push_back(courseOnMap(network, line));
        }
    } else if (layer == "devices") {
        for (const Device& device : network.devices) {
            all.push_back(placeOnMap(network, device.position.at));
        }
        for (const Bar& bar : network.barred) {
            all.push_back(placeOnMap(network, bar.position.at));
        }
    } else {
        for (const CandidateTie& candidate : network.settings.candidate_ties) {
            all.push_back(courseOnMap(network, candidate));
        }
    }
    return all;
}

}  // namespace

bool areOwnLayers(const std::vector<Layer>& layers) {
    const Layer* const settings = layerNamed(layers, "settings");
    return settings != nullptr && settings->size() > 0 && cellText(*settings, 0, "setting") == "format" &&
           cellText(*settings, 0, "value") == "switchplan";
}

Draft readOwnLayers(std::vector<Layer>& layers, Reading& reading) {
    for (Layer& layer : layers) {
        for (Cell& cell : layer.is_of_kml ? std::span(layer.sheet.cells) : std::span<Cell>()) {
            if (contains(cell.text(), "_x")) {
                const std::string_view plain = layer.sheet.store->keep(xlsx::unescaped(cell.text()));
                cell.characters = plain.data();
                cell.size = static_cast<std::uint32_t>(plain.size());
            }
        }
    }
    std::vector<Sheet> sheets;
    for (const auto& [layer_name, sheet_name] : kOwnLayers) {
        if (const Layer* const layer = layerNamed(layers, layer_name)) {
            sheets.push_back(plainSheetOf(*layer, sheet_name));
        }
    }
    std::vector<std::string> foreign;
    for (const Layer& layer : layers) {
        if (std::ranges::count(kOwnLayers, layer.name,
                               &std::pair<std::string_view, std::string_view>::first) == 0 &&
            !isOneOf(layer.name, kResultLayers)) {
            foreign.push_back(layer.name);
        }
    }
    reading.warnOfUnread("unread_layers", foreign, "layer is", "layers are",
                         "{0} not among those that SwitchPlan wrote, and not read: {1}.");
    Draft draft = table::readTables(sheets, reading);
    Network& network = draft.network;
    const Layer* const nodes = layerNamed(layers, "nodes");
    forEachDrawn(nodes, network.nodes,
                 [](Node& node, std::span<const Point> points) { node.location = points.front(); });
    forEachDrawn(layerNamed(layers, "lines"), network.lines, [](Line& line, std::span<const Point> points) {
        if (points.size() > 2) {
            line.path.assign(points.begin() + 1, points.end() - 1);
        }
    });
    if (nodes != nullptr && !nodes->crs.empty()) {
        network.settings.crs = nodes->crs;
    }
    return draft;
}

std::vector<geo::OutputLayer> networkLayers(const Network& network) {
    std::vector<geo::OutputLayer> layers;
    for (OutputSheet& sheet : table::networkSheets(network)) {
        sheet.name =
            std::ranges::find(kOwnLayers, sheet.name, &std::pair<std::string_view, std::string_view>::second)
                ->first;
        geo::OutputLayer& layer = layers.emplace_back(geo::OutputLayer{std::move(sheet)});
        const std::string& name = layer.sheet.name;
        if (name != "settings" && name != "line_types") {
            layer.shape = name == "nodes" || name == "devices" ? geo::Shape::Points : geo::Shape::Lines;
            layer.geometries = geometriesOf(name, network);
        }
        if (name == "nodes") {
            dropColumn(layer.sheet, "x");
            dropColumn(layer.sheet, "y");
        }
    }
    // A GIS opens the first.
    std::ranges::stable_sort(layers, std::greater(), &geo::OutputLayer::shape);
    return layers;
}

std::string mapBytes(geo::MapFormat format, std::vector<geo::OutputLayer> layers, const Network& network,
                     const Control& control) {
    const std::string& crs = network.settings.crs;
    if (format == geo::MapFormat::GeoPackage) {
        return geo::gdal().write(format, layers, crs, control);
    }
    const bool is_on_earth = crs.empty() ? isDrawnInDegrees(network) : geo::Ground(crs).isOnEarth();
    const auto transform =
        is_on_earth ? geo::gdal().transform(crs.empty() ? geo::kWgs84 : crs, geo::kWgs84) : nullptr;
    for (geo::OutputLayer& layer : layers) {
        if (!is_on_earth || !std::ranges::all_of(layer.geometries, [&](std::vector<Point>& points) {
                return transform->apply(points);
            })) {
            throw Error(Diagnostic{.code = "crs_needed",
                                   .severity = Severity::Error,
                                   .text = "GeoJSON and KML need longitudes and latitudes, and the network's "
                                           "coordinates are not placed "
                                           "on "
                                           "the earth. Write a GeoPackage instead.",
                                   .remedy = Remedy{"If they are of a map", {{Setting::Crs}}}});
        }
    }
    return format == geo::MapFormat::Kml ? kmlText(layers, control)
                                         : geo::gdal().write(format, layers, geo::kWgs84, control);
}

}  // namespace switchplan::io::gis
