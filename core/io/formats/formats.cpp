#include "core/io/formats/formats.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/dot/dot.h"
#include "core/io/draft/adjustments.h"
#include "core/io/gis/gis.h"
#include "core/io/input/input_file.h"
#include "core/io/matpower/matpower.h"
#include "core/io/opendss/opendss.h"
#include "core/io/pandapower/pandapower.h"
#include "core/io/swplan/swplan.h"
#include "core/io/table/csv_reader.h"
#include "core/io/table/table_files.h"
#include "core/io/table/tables.h"

namespace switchplan::io {
namespace {

Network readNative(std::string_view text, Reading& reading) {
    ReadResult result = readSwplan(text, reading.source(), reading.control());
    for (Diagnostic& diagnostic : result.diagnostics) {
        if (const auto key = diagnostic.arguments.find("key"); key != diagnostic.arguments.end()) {
            reading.ledger().enter("unknown keys", key->second, InputUse::Unread);
        }
        reading.tell(std::move(diagnostic));
    }
    applyChosenFailureData(result.network, reading);
    markChosenSupplies(result.network, reading);
    applyLastOptions(result.network, reading);
    return std::move(result.network);
}

Draft draftOfTables(std::string_view content, Reading& reading) {
    return table::readTables(table::loadSheets(content, reading), reading);
}

Draft draftOfScript(std::string_view text, Reading& reading) {
    return opendss::readScript(text, reading, opendss::diskLoader(reading));
}

template <Draft (*ReadDraft)(std::string_view, Reading&)>
Network imported(std::string_view content, Reading& reading) {
    return finishDraft(ReadDraft(content, reading), reading);
}

std::string networkWorkbook(const Network& network) {
    return xlsxBytes(table::networkSheets(network));
}

template <geo::MapFormat Kind>
std::string networkMap(const Network& network, const Control& control) {
    return gis::mapBytes(Kind, gis::networkLayers(network), network, control);
}

/// For the writers that are too quick to need stopping.
template <std::string (*Write)(const Network&)>
std::string atOnce(const Network& network, const Control& /*control*/) {
    return Write(network);
}

}  // namespace

bool Format::hasEndingOf(const std::filesystem::path& path) const {
    return std::ranges::count(endings, asciiLower(path.extension().string())) > 0;
}

const std::vector<Format>& formats() {
    using enum Format::Family;
    static const std::vector<Format> all{
        {"SwitchPlan network", {".swplan"}, Native, looksLikeSwplan, readNative, atOnce<writeSwplan>},
        {"Excel workbook",
         {".xlsx", ".xlsm"},
         Table,
         isZipArchive,
         imported<draftOfTables>,
         atOnce<networkWorkbook>},
        {"CSV table",
         {".csv", ".tsv", ".txt"},
         Table,
         table::looksLikeCsv,
         imported<draftOfTables>,
         atOnce<table::networkCsv>},
        {"Graphviz graph",
         {".dot", ".gv"},
         Model,
         dot::looksLikeGraph,
         imported<dot::readGraph>,
         atOnce<dot::writeGraph>},
        {"OpenDSS script", {".dss"}, Model, opendss::looksLikeScript, imported<draftOfScript>, nullptr},
        {"pandapower network",
         {".json"},
         Model,
         pandapower::looksLikeNet,
         imported<pandapower::readNet>,
         nullptr},
        {"MATPOWER case", {".m"}, Model, matpower::looksLikeCase, imported<matpower::readCase>, nullptr},
        {"GeoPackage", {".gpkg"}, Gis, nullptr, nullptr, networkMap<geo::MapFormat::GeoPackage>},
        {"GeoJSON", {".geojson"}, Gis, nullptr, nullptr, networkMap<geo::MapFormat::GeoJson>},
        {"KML", {".kml", ".kmz"}, Gis, nullptr, nullptr, networkMap<geo::MapFormat::Kml>},
        {"Shapefile", {".shp"}, Gis},
        {"File Geodatabase", {".gdb", ".gdbtable"}, Gis},
        {"DXF drawing", {".dxf"}, Gis},
        {"OpenStreetMap XML", {".osm"}, Gis},
        {"Zipped GIS layers", {".zip"}, Gis}};
    return all;
}

const Format& formatOf(std::string_view content, const Reading& reading) {
    const std::span<const Format> all(formats().begin(),
                                      std::ranges::find(formats(), Format::Family::Gis, &Format::family));
    // An archive is not text, so no other format may so much as look at it.
    const auto fits = [&](const Format& format) {
        return isZipArchive(content) ? format.looks_like == isZipArchive : format.looks_like(content);
    };
    const auto named =
        std::ranges::find_if(all, [&](const Format& format) { return format.hasEndingOf(reading.path()); });
    if (named != all.end() && fits(*named)) {
        return *named;
    }
    // A comment of any format may look like a table's header, so tables are the last resort.
    for (const bool takes_tables : {false, true}) {
        for (const Format& format : all) {
            if ((format.family == Format::Family::Table) == takes_tables && fits(format)) {
                return format;
            }
        }
    }
    if (named == all.end()) {
        std::vector<std::string> endings;
        endings.reserve(all.size());
        for (const Format& format : all) {
            endings.push_back(format.endings.front());
        }
        reading.refuse(fmt::format("is text in no known format. If it is in one, give it the ending: {}.",
                                   fmt::join(endings, ", ")));
    }
    return *named;
}

}  // namespace switchplan::io
