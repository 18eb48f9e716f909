#include <random>

#include "core/io/import_choices.h"
#include "core/io/map_preview.h"
#include "core/network/course.h"
#include "core/network/edits.h"
#include "core/reliability/evaluation.h"
#include "tests/core/io/reading_support.h"
#include "tests/support/map_text.h"

/// How layers of lines and points become a network.
namespace switchplan::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::SizeIs;

ReadResult readMap(const MapText& map, const ReadOptions& options = {}) {
    return readFileWith("map.geojson", map.text(), options);
}

double metresOnMap(const Line& line) {
    return 1000 * line.length_km * MapText::kUtmScale;
}

/// A trunk with a lateral that starts `gap` metres off its middle.
MapText trunkAndLateral(double gap) {
    return MapText()
        .supply()
        .line("trunk", {{0, 0}, {1000, 0}})
        .line("lateral", {{400, gap}, {400, 300}})
        .load("a", {1000, 0})
        .load("b", {400, 300});
}

MapText ring() {
    return MapText()
        .supply()
        .line("north", {{0, 0}, {500, 500}, {1000, 0}})
        .line("south", {{0, 0}, {500, -300}})
        .line("east", {{500, -300}, {1000, 0}})
        .load("a", {1000, 0})
        .load("b", {500, -300});
}

TEST(GisLayers, LinesJoinWhereOneEndsOnAnotherButNotWhereTheyCross) {
    const ReadResult result = readMap(
        MapText()
            .supply()
            .line("trunk", {{0, 0}, {300, 0}, {600, 0}, {1000, 0}}, R"(,"failure_rate":1,"fuse":"to")")
            .line("lateral", {{300, 200}, {300, 0.05}})
            .line("crossing", {{600, -100}, {600, 0}, {600, 100}})
            .load("a", {1000, 0})
            .load("b", {300, 200}));
    const Network& network = result.network;
    EXPECT_EQ(linesOf(network), "*S-N4 b-N4 N5-N6 N4-a");
    EXPECT_EQ(devicesOf(network), "fuse trunk (2)@a");
    EXPECT_NEAR(metresOnMap(lineNamed(network, "trunk")), 300, 0.01);
    EXPECT_NEAR(*lineNamed(network, "trunk (2)").failure_rate, 0.7, 1e-9);
    EXPECT_THAT(lineNamed(network, "trunk (2)").path, ElementsAre(MapText::onMap({600, 0})));
    EXPECT_THAT(result, hasWarning("1 part is not connected", "\"crossing\"", "100 m at"));
    EXPECT_EQ(network.settings.crs, "EPSG:32633");
}

TEST(GisLayers, RepeatedLinesCountOnceAndThePartsOfOneShareItsLength) {
    const ReadResult result = readMap(MapText()
                                          .supply()
                                          .add("lines", "multi", R"(,"length_m":"450")", "MultiLineString",
                                               '[' + MapText::listOf({{0, 0}, {100, 0}}) + ',' +
                                                   MapText::listOf({{100, 0}, {400, 0}}) + ']')
                                          .line("last", {{400, 0}, {400, 50}})
                                          .line("again", {{400, 50}, {400, 0}})
                                          .line("dot", {{400, 0}, {400, 0}})
                                          .load("a", {400, 50}));
    ASSERT_THAT(result.network.lines, SizeIs(3));
    EXPECT_NEAR(lineNamed(result.network, "multi").length_km, 0.1125, 1e-6);
    EXPECT_NEAR(lineNamed(result.network, "multi (2)").length_km, 0.3375, 1e-6);
    EXPECT_THAT(result, hasNotice("drawn twice", "\"again\""));
    EXPECT_THAT(result, hasNotice("both ends at one node", "\"dot\""));
}

TEST(GisLayers, TheFieldsJoinTheLinesUnlessTheGeometryDoesBetter) {
    const auto map = [](const std::string& start_of_second) {
        return MapText()
            .supply()
            .line("1", {{100, 0}, {50, 20}, {0, 0}}, R"(,"bus1":"s","bus2":"m")")
            .line("2", {{100, 0}, {200, 0}}, R"(,"bus1":")" + start_of_second + R"(","bus2":"e")")
            .load("a", {200, 0});
    };
    const ReadResult right = readMap(map("m"));
    EXPECT_EQ(linesOf(right.network), "*s-m m-e");
    EXPECT_EQ(nodeNamed(right.network, "s").location, MapText::onMap({0, 0}));
    EXPECT_THAT(lineNamed(right.network, "1").path, ElementsAre(MapText::onMap({50, 20})));
    EXPECT_THAT(right, hasNotice("joined by the fields"));

    const ReadResult wrong = readMap(map("typo"));
    EXPECT_THAT(wrong, hasNotice("joined by geometry", "fields give 2 parts"));
    EXPECT_THAT(doubtsOf(wrong), IsEmpty());
    EXPECT_THAT(readMap(map("typo"), {.join = Join::Fields}), hasWarning("1 part is not connected"));
    EXPECT_THAT(refusalOf("map.geojson", ring().text(), {.join = Join::Fields}),
                mentions("question", "[columns HEADER=from]"));
}

TEST(GisLayers, AFieldOfLengthsGetsTheUnitThatTheMapBearsOut) {
    const auto read = [](const std::string& field) {
        return readMap(MapText().supply().line("1", {{0, 0}, {1000, 0}}, field).load("a", {1000, 0}));
    };
    EXPECT_EQ(read(R"(,"length":1020)").network.lines.front().length_km, 1.02);
    EXPECT_NEAR(read(R"(,"length":3300)").network.lines.front().length_km, 3300 * 0.0003048, 1e-12);
    const ReadResult unfit = read(R"(,"length":0.009)");
    EXPECT_NEAR(metresOnMap(unfit.network.lines.front()), 1000, 0.01);
    EXPECT_THAT(unfit, hasWarning("states no unit", "measured on the map"));
    EXPECT_THAT(read(R"(,"length_km":1000)"), hasWarning("times as long as \"length_km\""));
}

TEST(GisLayers, GapsAreListedAndClosedAsChosen) {
    EXPECT_THAT(doubtsOf(readMap(trunkAndLateral(0.04))), IsEmpty());
    EXPECT_THAT(readMap(trunkAndLateral(3)), hasWarning("3.0 m at 500400.00,5450003.00", "[close_gap]"));
    EXPECT_THAT(readMap(trunkAndLateral(3), {.close_gaps_m = 2}), hasWarning("not connected"));
    for (const ReadOptions& options :
         {ReadOptions{.closed_gaps = {MapText::onMap({401, 3})}}, {.close_gaps_m = 4}}) {
        const ReadResult result = readMap(trunkAndLateral(3), options);
        EXPECT_THAT(problemKindsOf(result.network), IsEmpty());
        EXPECT_NEAR(metresOnMap(lineNamed(result.network, "gap")), 3, 0.01);
        EXPECT_NEAR(metresOnMap(lineNamed(result.network, "trunk")), 400, 0.01);
    }
}

TEST(GisLayers, ThePreviewShowsWhatIsLeftToMendEvenWithoutASupply) {
    const ScratchFolder folder;
    const auto path = folder.write("map.geojson", ring().line("loose", {{1010, 0}, {1500, 0}}).text());
    const ReadOptions unsupplied{.layers = {{"substation", LayerRole::Ignored}}};
    EXPECT_THAT(refusalOf(path, unsupplied), mentions("question", "[supply_place]", "2 parts", "10 m at"));
    const MapPreview preview = previewMap(path, unsupplied).value();
    ASSERT_THAT(preview.gaps, SizeIs(1));
    ASSERT_THAT(preview.loops, SizeIs(1));
    EXPECT_THAT(preview.loops.front().courses, SizeIs(3));

    ReadOptions mended = unsupplied;
    mended.supplies = {MapText::textOf({20, 5})};
    mended.closed_gaps = {preview.gaps.front().from};
    mended.open_places = {preview.loops.front().place};
    const Network network = readNetwork(path, mended).network;
    EXPECT_THAT(problemKindsOf(network), IsEmpty());
    EXPECT_EQ(std::ranges::count_if(network.lines, &Line::isOpen), 1);
    EXPECT_FALSE(previewMap(sourcePath("samples/example.csv"), {}));
    EXPECT_THAT(refusalOf(path, {.supplies = {"15.0,49.2"}}),
                mentions("lies outside the network", "500000.00"));
}

TEST(GisLayers, ADeviceSwitchesTheLineThatItStandsOn) {
    const ReadResult result =
        readMap(ring()
                    .point("fuses", "F", {250, 250})
                    .point("switches", "O", {750, -150}, R"(,"status":"open","scada":"yes")"));
    EXPECT_EQ(linesOf(result.network), "*S-N4 *S-b b-N5 N4-a a/N5");
    EXPECT_EQ(devicesOf(result.network), "fuse north (2)@N4");
    EXPECT_EQ(lineNamed(result.network, "east (2)").tie, Operation::Remote);
    EXPECT_THAT(doubtsOf(result), IsEmpty());
}

TEST(GisLayers, WhatTheMapCannotTellOfADeviceIsWarnedOf) {
    const ReadResult result = readMap(trunkAndLateral(0)
                                          .point("fuses", "F", {400, 0})
                                          .point("SWITCH_OPEN", "O", {800, 0})
                                          .point("switches", "X", {100, 0}, R"(,"type":"K7")"));
    EXPECT_THAT(devicesOf(result.network), testing::HasSubstr("fuse lateral@"));
    EXPECT_THAT(result, hasWarning("at a junction", "\"F\""));
    EXPECT_THAT(result, hasWarning("on no loop", "\"O\""));
    EXPECT_THAT(result, hasWarning("not known", "\"K7\""));
    EXPECT_THAT(problemKindsOf(result.network), IsEmpty());
}

TEST(GisLayers, ADeviceBetweenTwoNodeIdsIsABranch) {
    const ReadResult result = readMap(MapText()
                                          .supply()
                                          .line("1", {{0, 0}, {100, 0}}, R"(,"from":"s","to":"a")")
                                          .line("2", {{100, 0}, {200, 0}}, R"(,"from":"b","to":"c")")
                                          .point("reclosers", "R", {100, 0}, R"(,"from":"a","to":"b")")
                                          .load("T", {200, 0}));
    EXPECT_EQ(linesOf(result.network), "*s-a b-c a-b");
    EXPECT_EQ(devicesOf(result.network), "recloser R@a");
}

TEST(GisLayers, LoadsComeFromPointsRatingsOrATableThatNamesThem) {
    const ScratchFolder folder;
    const auto path =
        folder.write("map.geojson", MapText()
                                        .supply()
                                        .line("L1", {{0, 0}, {1000, 0}})
                                        .point("trafos", "T1", {500, 8}, R"(,"RATEDKVA":"100")")
                                        .point("trafos", "T2", {1000, 80}, R"(,"RATEDKVA":"50")")
                                        .point("trafos", "T3", {1000, 9000}, R"(,"RATEDKVA":"50")")
                                        .point("wells", "W", {1, 1}, R"(,"depth":3)")
                                        .point("poles", "P", {2, 0})
                                        .text());
    const auto table =
        folder.write("meters.csv", "serial,fed by,customers\n1,T1,3\n2,T1,4\n3,T2,5\n4,T9,1\n");
    const auto rates = folder.write("records.csv", "asset,failure_rate,repair_h\nL1,0.5,4\n");
    const ReadResult result =
        readNetwork(path, {.load_factor = 1, .further_files = {table, rates}, .power_factor = 0.9});
    EXPECT_EQ(nodeNamed(result.network, "T1").load_kw, 90);
    EXPECT_EQ(nodeNamed(result.network, "T1").customers, 7);
    EXPECT_NEAR(*indicesWith(Tree(result.network)).saidi, 2, 1e-9);  // No pole adds to it.
    EXPECT_THAT(result, hasWarning("ratings under \"RATEDKVA\" are used"));
    EXPECT_THAT(result, hasWarning("more than 50 m from any line", "\"T2\""));
    EXPECT_THAT(result, hasWarning("no line within 2 km", "\"T3\""));
    EXPECT_THAT(result, hasWarning("no point or node has the id", "\"T9\""));
    EXPECT_THAT(result, hasWarning("not understood", "\"wells\""));
    EXPECT_THAT(result, hasNotice("left out", "\"poles\""));
    EXPECT_THAT(refusalOf(path, {.layers = {{"nope", LayerRole::Loads}}}),
                mentions("question", "The layers are", "[layers]"));
}

TEST(GisLayers, FeedersThatStartInOneYardAreAllSupplied) {
    const ReadResult result =
        readMap(MapText()
                    .supply()
                    .line("1", {{10, 0}, {900, 0}})
                    .line("2", {{0, 12}, {0, 900}})
                    .add("roads", "R", "", "LineString", MapText::listOf({{0, 900}, {900, 0}}))
                    .load("a", {900, 0})
                    .load("b", {0, 900}));
    EXPECT_THAT(Tree(result.network).feeders(), SizeIs(2));
    EXPECT_THAT(doubtsOf(result), IsEmpty());
}

TEST(GisLayers, ARandomTreeThatIsDrawnInAnyOrderAndDirectionKeepsItsIndices) {
    for (unsigned seed = 1; seed <= 20; ++seed) {
        std::mt19937 dice(seed);
        Network network = newNetwork();
        network.settings.defaults.load_failure_rate = network.settings.defaults.junction_failure_rate = 0;
        addNode(network, NodeKind::Supply, {0, 0});
        std::uniform_real_distribution<double> across(-3000, 3000);
        std::vector<std::pair<std::string, std::vector<Point>>> courses;
        MapText map = MapText().supply();
        for (std::uint32_t i = 1; i < 40; ++i) {
            const NodeIndex node = addNode(network, NodeKind::Load, {across(dice), across(dice)});
            Line& line =
                network.lines[addLine(network, NodeIndex{static_cast<std::uint32_t>(dice() % i)}, node)];
            line.path = {{across(dice), across(dice)}};
            std::vector<Point> course = courseOnMap(network, line);
            line.length_km = (std::hypot(course[0].x - course[1].x, course[0].y - course[1].y) +
                              std::hypot(course[2].x - course[1].x, course[2].y - course[1].y)) /
                             1000 / MapText::kUtmScale;
            map.point("loads", network.nodes[node].id, course.back(), R"(,"kw":100)");
            if (dice() % 2 == 0) {
                std::ranges::reverse(course);
            }
            courses.emplace_back(line.id, course);
        }
        std::ranges::shuffle(courses, dice);
        for (const auto& [id, course] : courses) {
            map.line(id, course);
        }
        const double expected = indicesWith(Tree(network)).aens;
        EXPECT_NEAR(indicesWith(Tree(readMap(map).network)).aens, expected, 1e-6 * expected) << seed;
    }
}

TEST(GisLayers, TheChoicesOfAnImportAreKeptInAFile) {
    const ScratchFolder folder;
    const ReadOptions options{.supplies = {"1.5,2"},
                              .open_loops = true,
                              .assumed_tie = Operation::Manual,
                              .load_factor = 0.3,
                              .header_row = 2,
                              .columns = {{"a\"b!c", Column::Load}},
                              .failure_data = FailureData::Cable,
                              .layers = {{"MT", LayerRole::Lines}},
                              .join = Join::Geometry,
                              .snap_m = 0.5,
                              .crs = "EPSG:2154",
                              .closed_gaps = {{1, -2.25}},
                              .open_places = {{3, 4}},
                              .close_gaps_m = 2,
                              .feeders = {"F"}};
    writeImportChoices(options, folder / "choices.json");
    ReadOptions loaded;
    readImportChoices(folder / "choices.json", loaded);
    EXPECT_EQ(loaded, options);
    for (const char* const text : {R"({"format":"switchplan-import","version":1,"snap_m":9,"join":"magic"})",
                                   R"({"format":"switchplan-import","version":1,"further_files":["a"]})",
                                   R"({"format":"switchplan-import","version":1,"layers":[1]})", "[1"}) {
        EXPECT_THROW(readImportChoices(folder.write("bad.json", text), loaded), Error) << text;
        EXPECT_EQ(loaded, options);
    }
}

TEST(GisLayers, EditsKeepALinesCourse) {
    Network network =
        readMap(
            MapText().supply().line("1", {{0, 0}, {300, 0}, {300, 100}, {900, 100}}).load("a", {900, 100}))
            .network;
    const NodeIndex middle = splitLine(network, LineIndex{0}, 0.35);
    EXPECT_NEAR(network.nodes[middle].location->y, MapText::onMap({300, 50}).y, 1e-6);
    EXPECT_THAT(network.lines.front().path, ElementsAre(MapText::onMap({300, 0})));
    EXPECT_THAT(network.lines.back().path, ElementsAre(MapText::onMap({300, 100})));
}

}  // namespace
}  // namespace switchplan::test
