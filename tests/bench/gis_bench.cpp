#include <benchmark/benchmark.h>
#include <gdal.h>

#include "tests/bench/inputs.h"
#include "tests/support/map_text.h"
#include "tests/support/process.h"

/// The GIS reader beside GDAL alone, and on a file ten times as large.
namespace switchplan::bench {
namespace maps {
namespace {

/// Feeders of 100 spans with a bend each, and a transformer on every fifth pole.
std::filesystem::path writeLayers(const test::ScratchFolder& folder, int lines, const std::string& name,
                                  bool names_ends) {
    test::MapText map;
    map.supply();
    for (int line = 0; line < lines; ++line) {
        const int feeder = line / 100;
        const int span = line % 100;
        const Point end{50.0 * span + 100, 30.0 * feeder};
        const std::string ends = fmt::format(R"(,"bus1":"n{}","bus2":"n{}")", span == 0 ? 0 : line, line + 1);
        map.line(fmt::format("L{}", line),
                 {span == 0 ? Point() : Point{end.x - 50, end.y}, {end.x - 20, end.y + 5}, end},
                 R"(,"conductor":"AAAC 50","phases":"ABC","built":1998,"owner":"utility")" +
                     (names_ends ? ends : ""));
        if (span % 5 == 4) {
            map.load(fmt::format("T{}", line), end);
        }
    }
    const std::filesystem::path text = folder.write("map.geojson", map.text());
    for (const std::string layer : {"lines", "transformers", "substation"}) {
        if (name != "map.geojson") {
            test::runProcess({"ogr2ogr", "-append", "-f", name == "shapes" ? "ESRI Shapefile" : "GPKG",
                              "-nln", layer, "-nlt", layer == "lines" ? "LINESTRING" : "POINT", "-where",
                              "layer='" + layer + "'", folder / name, text});
        }
    }
    return folder / name;
}

/// Opens the file, and takes each feature of these layers, or of all, with its coordinate system.
void goThrough(const std::filesystem::path& path, const std::set<std::string>& layers = {}) {
    GDALDatasetH file = GDALOpenEx(path.c_str(), GDAL_OF_VECTOR, nullptr, nullptr, nullptr);
    if (file == nullptr) {
        throw std::runtime_error("GDAL cannot open " + path.string());
    }
    const auto is_wanted = [&](OGRLayerH layer) {
        return layers.empty() || layers.contains(OGR_L_GetName(layer));
    };
    for (int number = 0; number < GDALDatasetGetLayerCount(file); ++number) {
        if (OGRLayerH layer = GDALDatasetGetLayer(file, number); is_wanted(layer)) {
            benchmark::DoNotOptimize(OGR_L_GetSpatialRef(layer));
            while (OGRFeatureH feature = OGR_L_GetNextFeature(layer)) {
                OGR_F_Destroy(feature);
            }
        }
    }
    GDALClose(file);
}

void addBesideGdal(Suite& suite, const std::string& name,
                   const std::function<std::filesystem::path(const test::ScratchFolder&)>& make,
                   const std::set<std::string>& layers = {}) {
    for (const bool is_ours : {true, false}) {
        suite.add({"gis/" + name + (is_ours ? "/read" : "/gdal"), 7, [=]() -> Work {
                       const auto folder = std::make_shared<test::ScratchFolder>();
                       const std::filesystem::path path = make(*folder);
                       readNetwork(path);  // It also registers the drivers.
                       return [=, keep = folder] {
                           is_ours ? benchmark::DoNotOptimize(readNetwork(path)) : goThrough(path, layers);
                           return Outcome();
                       };
                   }});
    }
    suite.add(Ratio{"gis/" + name + "/read", "gis/" + name + "/gdal", "<= 2"});
}

}  // namespace
}  // namespace maps

void addMaps(Suite& suite) {
    using maps::addBesideGdal;
    addBesideGdal(suite, "mux",
                  [](const auto& /*folder*/) {
                      return outsidePath("gis/mux/Mux_Energia_401_2024-12-31_V11_20250806-1857.gdb.zip");
                  },
                  {"CTMT", "SSDMT", "UNSEMT", "UNREMT", "UNTRMT", "SEGCON", "UCBT_tab", "UCMT_tab"});
    addBesideGdal(suite, "edenorte", [](const auto& /*folder*/) { return outsidePath("gis/edenorte"); });
    addBesideGdal(suite, "france", [](const auto& /*folder*/) {
        return outsidePath("gis/france/DERIVED_28_MVFeeder1208_lambert93.gpkg");
    });
    for (const std::string name : {"shapes", "map.gpkg", "map.geojson"}) {
        addBesideGdal(suite, name, [=](const test::ScratchFolder& folder) {
            return maps::writeLayers(folder, 50'000, name, false);
        });
    }
    for (const std::string ending : {"geojson", "kml"}) {
        suite.add({"gis/write/" + ending, 3, [=]() -> Work {
                       const auto folder = std::make_shared<test::ScratchFolder>();
                       const auto network = std::make_shared<Network>(
                           readNetwork(maps::writeLayers(*folder, 100'000, "map.geojson", false)).network);
                       return [=] {
                           writeNetwork(*network, *folder / ("out." + ending));
                           return Outcome();
                       };
                   }});
    }
    suite.add(Ratio{"gis/write/kml", "gis/write/geojson", "<= 3"});
    for (const bool names_ends : {false, true}) {
        suite.addScaling(names_ends ? "gis/by-fields" : "gis/by-geometry", 20'000, 3, [=](int lines) -> Work {
            const auto folder = std::make_shared<test::ScratchFolder>();
            const std::filesystem::path path = maps::writeLayers(*folder, lines, "map.gpkg", names_ends);
            readNetwork(test::sourcePath("samples/river-bend.geojson"));  // Loading GDAL is no part of it.
            return [folder, path] {
                benchmark::DoNotOptimize(readNetwork(path));
                return Outcome();
            };
        });
    }
}

}  // namespace switchplan::bench
