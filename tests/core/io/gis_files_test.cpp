#include <numeric>

#include "core/base/limits.h"
#include "core/io/swplan/swplan.h"
#include "core/io/xlsx/zip.h"
#include "core/network/course.h"
#include "core/network/feeders.h"
#include "core/released/optimize.h"
#include "core/reliability/evaluation.h"
#include "tests/core/io/reading_support.h"
#include "tests/support/map_text.h"
#include "tests/support/process.h"
#include "tests/support/random_network.h"
#include "tests/support/web_server.h"

/// The GIS formats and their coordinate systems, both ways.
namespace switchplan::test {
namespace {

namespace fs = std::filesystem;
using testing::IsEmpty;
using testing::SizeIs;

double totalKm(const Network& network) {
    return std::accumulate(network.lines.begin(), network.lines.end(), 0.0,
                           [](double sum, const Line& line) { return sum + line.length_km; });
}

double totalOf(const Network& network, double Node::*figure) {
    return std::accumulate(network.nodes.begin(), network.nodes.end(), 0.0,
                           [&](double sum, const Node& node) { return sum + node.*figure; });
}

class GisFiles : public testing::Test {
protected:
    /// Has GDAL's own program write a layer of the sample.
    fs::path exported(const std::string& name, const std::string& layer,
                      std::vector<std::string> options = {}) const {
        options.insert(options.begin(), {"ogr2ogr", "-append", "-where", "layer='" + layer + "'", "-nln",
                                         layer, "-nlt", layer == "lines" ? "LINESTRING" : "POINT"});
        options.insert(options.end(), {folder / name, sample});
        const Outcome outcome = runProcess(options);
        EXPECT_EQ(outcome.status, 0) << outcome.err;
        return folder / name;
    }

    fs::path exportedWhole(const std::string& name, const std::vector<std::string>& options) const {
        for (const char* const layer : {"lines", "transformers", "substation", "switches", "fuses"}) {
            exported(name, layer, options);
        }
        return folder / name;
    }

    fs::path zipped(const fs::path& content, const std::string& name) const {
        std::vector<io::xlsx::ZipEntry> entries;
        for (const fs::directory_entry& file : fs::directory_iterator(content)) {
            entries.push_back({content.filename() / file.path().filename(), contentOf(file.path())});
        }
        return folder.write(name, io::xlsx::zipBytes(entries));
    }

    void expectTheSample(const fs::path& path) const {
        SCOPED_TRACE(path);
        const ReadResult result = readNetwork(path);
        const Network original = readNetwork(sample).network;
        EXPECT_THAT(doubtsOf(result), IsEmpty());
        EXPECT_NEAR(totalKm(result.network), totalKm(original), 2e-5 * totalKm(original));
        EXPECT_NEAR(indicesWith(Tree(result.network)).aens, indicesWith(Tree(original)).aens, 0.01);
    }

    ScratchFolder folder;
    fs::path sample = sourcePath("samples/river-bend.geojson");
};

TEST_F(GisFiles, EveryFormatAndCoordinateSystemGivesTheSameNetwork) {
    const fs::path shapes = exportedWhole("shapes", {"-f", "ESRI Shapefile", "-t_srs", "EPSG:32633"});
    expectTheSample(shapes);
    expectTheSample(zipped(shapes, "shapes.zip"));
    expectTheSample(exportedWhole("mercator.gpkg", {"-f", "GPKG", "-t_srs", "EPSG:3857"}));
    const fs::path geodatabase = exportedWhole("net.gdb", {"-f", "OpenFileGDB", "-t_srs", "EPSG:5514"});
    expectTheSample(geodatabase);
    expectTheSample(geodatabase / "a00000001.gdbtable");
    expectTheSample(zipped(geodatabase, "net.gdb.zip"));
    ASSERT_EQ(runProcess({"ogr2ogr", "-f", "LIBKML", folder / "net.kmz", folder / "mercator.gpkg"}).status,
              0);
    expectTheSample(folder / "net.kmz");
    expectTheSample(folder.write("sample.json", contentOf(sample)));
}

TEST_F(GisFiles, LengthsAreThoseOnTheEllipsoid) {
    const Outcome judge =
        runProcess({"ogr2ogr", "-f", "CSV", "/vsistdout/", sample, "-dialect", "sqlite", "-sql",
                    "select sum(ST_Length(geometry, 1)) from \"river-bend\" where layer = 'lines'"});
    EXPECT_NEAR(1000 * totalKm(readNetwork(sample).network),
                std::stod(judge.out.substr(judge.out.find('\n'))), 0.01);
}

TEST_F(GisFiles, LayersOfSeveralFilesAndSystemsMakeOneNetwork) {
    const fs::path lines = exported("lines.shp", "lines", {"-t_srs", "EPSG:32633"});
    const ReadOptions options{
        .further_files = {lines, exported("transformers.shp", "transformers"),
                          exported("substation.gpkg", "substation", {"-t_srs", "EPSG:3857"})}};
    exported("switches.shp", "switches");
    const ReadResult result = readNetwork(folder / "lines.dbf", options);
    EXPECT_EQ(totalOf(result.network, &Node::customers),
              totalOf(readNetwork(sample).network, &Node::customers));
    EXPECT_EQ(nodeNamed(result.network, "Substation").kind, NodeKind::Supply);
    EXPECT_THAT(result, hasNotice("1 other shapefile", "switches.shp"));
    EXPECT_THAT(result.sources, testing::Contains(folder / "lines.prj"));
}

TEST_F(GisFiles, ADrawingsLayersTellWhatItsEntitiesAre) {
    ASSERT_EQ(runProcess({"ogr2ogr", "-f", "DXF", "-t_srs", "EPSG:32633", folder / "net.dxf", sample}).status,
              0);
    const ReadResult result = readNetwork(folder / "net.dxf", {.open_loops = true});
    EXPECT_THAT(result, hasWarning("names no coordinate system", "in m", "[crs]"));
    EXPECT_EQ(totalOf(result.network, &Node::customers), 25);
    EXPECT_THAT(result.network.devices, SizeIs(3));
    EXPECT_NEAR(totalKm(readNetwork(folder / "net.dxf", {.crs = "32633"}).network),
                totalKm(readNetwork(sample).network), 1e-4);
}

TEST_F(GisFiles, OnlyThePowerFeaturesOfOpenStreetMapCount) {
    const ReadResult result = readFileWith("map.osm", R"(<?xml version="1.0"?><osm version="0.6">
        <node id="3" lat="0.01" lon="10.01"><tag k="power" v="transformer"/><tag k="rating" v="250 kVA"/></node>
        <node id="1" lat="0" lon="10"><tag k="power" v="substation"/></node><node id="2" lat="0" lon="10.01"/>
        <way id="7"><nd ref="1"/><nd ref="2"/><nd ref="3"/><tag k="power" v="minor_line"/></way>
        <way id="8"><nd ref="1"/><nd ref="3"/><tag k="highway" v="track"/></way>
        <way id="9"><nd ref="3"/><nd ref="1"/><tag k="power" v="line"/></way></osm>)");
    EXPECT_EQ(linesOf(result.network), "*1-3");
    EXPECT_NEAR(lineNamed(result.network, "7").length_km, 1.11319 + 1.10574,
                1e-4);  // A hundredth of a degree each way.
    EXPECT_EQ(nodeNamed(result.network, "3").load_kw, 250);
}

TEST_F(GisFiles, AMissingOrDamagedPartIsNamedWithItsRemedy) {
    const fs::path shapes = exportedWhole("shapes", {"-f", "ESRI Shapefile", "-t_srs", "EPSG:32633"});
    const std::string archive = contentOf(zipped(shapes, "whole.zip"));
    EXPECT_THAT(refusalOf("cut.zip", archive.substr(0, archive.size() / 2)),
                mentions("cut short", "complete copy"));
    for (const char* const part : {"shapes/lines.shp", "shapes/lines.dbf"}) {
        const std::string bytes = contentOf(folder / part);
        folder.write(part, bytes.substr(0, bytes.size() / 2));
        EXPECT_THAT(refusalOf(shapes), mentions("lines.shp", "cut short")) << part;
        folder.write(part, bytes);
    }
    fs::remove(shapes / "lines.prj");
    EXPECT_THAT(readNetwork(shapes), hasWarning(".prj", "that of the others", "\"lines\""));
    fs::remove(shapes / "lines.dbf");
    EXPECT_THAT(readNetwork(shapes), hasWarning("\"lines.shp\" has no .dbf"));
    fs::remove(shapes / "lines.shx");
    EXPECT_THAT(refusalOf(shapes), mentions("lines.shp", ".shx file is missing"));
    EXPECT_THAT(refusalOf(shapes / "transformers.shp"), mentions("no lines are found", "[further_files]"));
    EXPECT_THAT(refusalOf(sourcePath("samples/river-bend.tif")), mentions("is a picture", "[background]"));
    ASSERT_EQ(runProcess({"gdal_translate", "-of", "GPKG", sourcePath("samples/river-bend.tif"),
                          folder / "picture.gpkg"})
                  .status,
              0);
    EXPECT_THAT(refusalOf(folder / "picture.gpkg"), mentions("holds a picture"));
}

TEST_F(GisFiles, AWrongCoordinateSystemIsFound) {
    const MapText map = MapText().supply().line("1", {{0, 0}, {1000, 0}}).load("a", {1000, 0});
    EXPECT_THAT(refusalOf("map.geojson", map.text("null")), mentions("question", "WGS 84", "[crs]"));
    EXPECT_THAT(doubtsOf(readFileWith("map.geojson", map.text("null"), {.crs = "EPSG:32633"})), IsEmpty());
    EXPECT_THAT(refusalOf(sample, {.crs = "EPSG:32633"}), mentions("look like degrees"));
    EXPECT_THAT(readFileWith("map.geojson", map.text(), {.crs = "EPSG:2154"}),
                hasWarning("where that system is not used"));
    EXPECT_THAT(refusalOf(sample, {.crs = "EPSG:0"}), mentions("not a known coordinate system"));
}

TEST_F(GisFiles, AFileHasNoAddressAndNoOtherFileOpened) {
    const WebServer server("+proj=utm +zone=33");
    const MapText map = MapText().supply().line("1", {{0, 0}, {1000, 0}}).load("a", {1000, 0});
    const std::string link = R"({"type":"link","properties":{"href":")" + server.address() + R"(/crs"}})";
    EXPECT_THAT(refusalOf("map.geojson", map.text(link)), mentions("[crs]"));
    EXPECT_THAT(refusalOf(sample, {.crs = server.address()}), mentions("not a known coordinate system"));
    EXPECT_THAT(refusalOf("net.kml", "<kml><Document><NetworkLink><Link><href>" + server.address() +
                                         "/a.kml</href></Link></NetworkLink></Document></kml>"),
                mentions("no lines"));
    for (const std::string& target : {"/vsicurl/" + server.address() + "/a.geojson", sample.string()}) {
        EXPECT_THAT(
            refusalOf("net.gpkg", "<OGRVRTDataSource><OGRVRTLayer name=\"river-bend\"><SrcDataSource>" +
                                      target + "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>"),
            mentions("damaged"));
    }
    EXPECT_THAT(server.requests(), IsEmpty());
}

TEST_F(GisFiles, TheLimitOnAFilesSizeHolds) {
    fs::resize_file(folder.write("large.gpkg", "SQLite format 3"), limits::kFileBytes + 1);
    EXPECT_THAT(refusalOf(folder / "large.gpkg"), mentions("limit of 1024 MiB"));
}

TEST_F(GisFiles, AGeoPackageReadsBackTheSame) {
    std::vector networks{readNetwork(sample).network, sampleNetwork("overhead-feeder"),
                         sampleNetwork("two-valleys")};
    networks.front().nodes.front().id = " =Süd \"1\" <b>";
    for (unsigned seed = 1; seed <= 5; ++seed) {
        networks.push_back(randomNetwork(seed, {.lines = 30, .feeders = 2, .ties = 3}));
    }
    for (Network& network : networks) {
        writeNetwork(network, folder / "net.gpkg");
        ReadResult back = readNetwork(folder / "net.gpkg");
        network.settings.study.reset();
        network.settings.planning = {};
        network.settings.name = back.network.settings.name;
        EXPECT_EQ(writeSwplan(back.network), writeSwplan(network));
    }
}

TEST_F(GisFiles, GeoJsonAndKmlAreWrittenInDegreesAndReadBack) {
    const Network network =
        readNetwork(exportedWhole("utm.gpkg", {"-f", "GPKG", "-t_srs", "EPSG:32633"})).network;
    for (const char* const name : {"net.geojson", "net.kml"}) {
        writeNetwork(network, folder / name);
        const ReadResult back = readNetwork(folder / name);
        EXPECT_THAT(doubtsOf(back), IsEmpty());
        EXPECT_NEAR(indicesWith(Tree(back.network)).aens, indicesWith(Tree(network)).aens, 1e-6);
        EXPECT_EQ(placeText(*nodeNamed(back.network, "Substation").location), "15.3000000,49.2000000");
        EXPECT_THAT(lineNamed(back.network, "L1").path, SizeIs(lineNamed(network, "L1").path.size()));
        EXPECT_THAT([&] { writeNetwork(sampleNetwork("rural-feeder"), folder / name); },
                    testing::ThrowsMessage<Error>(mentions("GeoPackage", "set the coordinate system")));
    }
}

TEST(GisReference, TheTotalsOfEachSet) {
    SKIP_WITHOUT_REFERENCE_DATA();
    const ReadResult edenorte = readNetwork(referencePath("gis/edenorte"));
    EXPECT_THAT(edenorte.network.lines, SizeIs(2440));
    EXPECT_NEAR(totalKm(edenorte.network), 77.746, 0.0005);
    EXPECT_EQ(totalOf(edenorte.network, &Node::customers), 578);
    EXPECT_NEAR(totalOf(edenorte.network, &Node::load_kw), 28'940, 0.5);
    EXPECT_THAT(edenorte, hasNotice("29 lines are drawn twice"));

    const Network france =
        readNetwork(referencePath("gis/france/DERIVED_28_MVFeeder1208_lambert93.gpkg")).network;
    EXPECT_THAT(france.lines, SizeIs(182));
    EXPECT_NEAR(totalKm(france), 56.660, 0.0005);
    EXPECT_NEAR(totalOf(france, &Node::load_kw), 2796.3, 0.05);

    // On the ellipsoid, SpatiaLite measures 203.355 km. The published 203.296 are 0.03 % less.
    const Network ambon =
        readNetwork(referencePath("gis/ambon/ambon.osm"), {.supplies = {"128.18,-3.69"}}).network;
    EXPECT_NEAR(totalKm(ambon), 203.355, 0.0005);
    for (const Network& network : {edenorte.network, france, ambon}) {
        EXPECT_THAT(problemKindsOf(network), IsEmpty());
    }
    EXPECT_THAT(refusalOf(referencePath("gis/maluku")),
                mentions("question", "parts that are not connected", "narrowest first"));

    const auto converted = [](const std::string& name, const ReadOptions& options) {
        return totalKm(readNetwork(referencePath("gis/mux-converted/" + name), options).network);
    };
    EXPECT_NEAR(converted("mux_utm22s.gpkg", {}), 87.398, 0.0005);
    EXPECT_NEAR(converted("mux_geometry_only.kmz", {.supplies = {"-52.0609,-28.093"}}), 86.920, 0.01);
    EXPECT_NEAR(converted("mux_utm22s_no_crs.dxf", {.supplies = {"395775,6892053"}, .crs = "EPSG:31982"}),
                86.920, 0.01);
}

constexpr const char* kMux = "gis/mux/Mux_Energia_401_2024-12-31_V11_20250806-1857.gdb.zip";

TEST(GisReference, MuxOpensWithNoOptions) {
    SKIP_WITHOUT_REFERENCE_DATA();
    const Network network = readNetwork(referencePath(kMux), {.failure_data = FailureData::Overhead}).network;
    const Tree tree(network);
    EXPECT_THAT(problemKindsOf(network), IsEmpty());
    EXPECT_NEAR(totalKm(network), 87.398, 0.0005);
    EXPECT_NEAR(totalOf(network, &Node::load_kw), 9503.6, 0.05);
    const Evaluation evaluation = evaluateFeeders(tree);
    ASSERT_THAT(evaluation.feeders, SizeIs(2));
    EXPECT_EQ(evaluation.feeders[feederNamed(network, tree, "1_TAP2_1")].customers, 7662);
    EXPECT_EQ(evaluation.feeders[feederNamed(network, tree, "2_TAP2_1")].customers, 5315);
    std::array<int, 2> rings_and_ties{};
    for (const Line& line : network.lines) {
        rings_and_ties.at(line.isOpen() && tree.placeOf(line.from)->feeder != tree.placeOf(line.to)->feeder
                              ? 1
                              : 0) += line.isOpen() ? 1 : 0;
    }
    EXPECT_THAT(rings_and_ties, testing::ElementsAre(17, 5));
    EXPECT_LT(optimize(tree, {}).value(10), evaluation.indices.aens);
    EXPECT_THAT(writeSwplan(network), testing::Not(testing::HasSubstr("UC16004")));
}

TEST(GisReference, OneFeederOfMuxKeepsItsTiesToTheOther) {
    SKIP_WITHOUT_REFERENCE_DATA();
    const Network whole = readNetwork(referencePath(kMux), {.failure_data = FailureData::Overhead}).network;
    const ReadResult part =
        readNetwork(referencePath(kMux), {.failure_data = FailureData::Overhead, .feeders = {"tjb16"}});
    EXPECT_THAT(doubtsOf(part), IsEmpty());
    EXPECT_EQ(std::ranges::count(part.network.nodes, NodeKind::AltSupply, &Node::kind), 5);
    EXPECT_NEAR(*indicesWith(Tree(part.network)).saidi,
                *evaluateFeeders(Tree(whole)).feeders.back().indices.saidi, 1e-9);
    EXPECT_THAT(refusalOf(referencePath(kMux), {.feeders = {"3"}}), mentions("question", "\"1_TAP2_1\""));
}

TEST(Bdgd, AFileOfOurOwnMakingGivesItsFeedersDevicesTiesAndSums) {
    const ScratchFolder folder;
    const auto layer = [&](const std::string& name, const std::string& table) {
        const Outcome outcome = runProcess({"ogr2ogr", "-append", "-nln", name, "-a_srs", "EPSG:4674",
                                            folder / "b.gpkg", folder.write("layer.csv", table)});
        ASSERT_EQ(outcome.status, 0) << outcome.err;
    };
    layer("CTMT", "COD_ID,PAC_INI,SUB,TEN_NOM,TEN_OPE\nA,a0,SE,49,1.03\nB,b0,SE,49,1.03\n");
    layer("SSDMT",
          "WKT,COD_ID,PAC_1,PAC_2,COMP,FAS_CON,TIP_CND,CTMT\n"
          "\"LINESTRING(-50 -20,-50.01 -20)\",1,a0,a1,1000,ABC,c,A\n\"LINESTRING(-50.01 -20.01,-50.01 "
          "-20)\",2,a2,a3,1100,B,c,A\n"
          "\"LINESTRING(-50 -20,-50.01 -20.01)\",3,b0,b1,1500,ABC,c,B\n");
    layer("UNSEMT",
          "WKT,COD_ID,PAC_1,PAC_2,P_N_OPE,TIP_UNID,TLCD,CTMT\nPOINT(-50 -20),DJ,x,a0,F,29,0,A\n"
          "POINT(-50.01 -20),R,a1,a2,F,32,0,A\nPOINT(-50.01 -20.01),NA,y,a3,A,19,1,A\nPOINT(-50.01 "
          "-20),BY,a1,a2,A,57,0,A\n");
    layer("SEGCON", "COD_ID,R1,X1,CMAX\nc,0.5,0.4,300\n");
    layer("UNTRMT", "COD_ID,PAC_1,POT_NOM\nt1,a3,45\nt2,b1,75\n");
    layer("UCBT_tab",
          "UNI_TR_MT,SIT_ATIV,CLAS_SUB,ENE_01,ENE_12\nt1,AT,RE1,4380,4380\nt1,AT,IN,17520,0\nt1,DS,RE1,9,"
          "9\nt2,AT,RU1,8760,0\nt9,AT,RE1,1,1\n");
    const ReadResult result = readNetwork(folder / "b.gpkg");
    const Network& network = result.network;
    EXPECT_EQ(linesOf(network), "*SE-a0 *SE-b0 a0-a1 a2-a3 b0-b1 a1-a2 a3/b1");
    EXPECT_EQ(devicesOf(network), "recloser R@a1");
    EXPECT_EQ(lineNamed(network, "NA").tie, Operation::Remote);
    EXPECT_EQ(lineNamed(network, "2").r_ohm, 1.65);
    EXPECT_EQ(nodeNamed(network, "SE").voltage_kv, 13.8);
    const Node& loaded = nodeNamed(network, "a3");
    EXPECT_EQ(std::tuple(loaded.load_kw, loaded.customers, loaded.sector), std::tuple(3, 2, "industrial"));
    EXPECT_THAT(result, hasWarning("1 active customer is left out"));
}

}  // namespace
}  // namespace switchplan::test
