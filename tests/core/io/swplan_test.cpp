#include "core/io/swplan/swplan.h"

#include "tests/core/io/reading_support.h"
#include "tests/support/random_network.h"

namespace switchplan::test {
namespace {

std::string frozenText() {
    return contentOf(sourcePath("tests/cases/format/version-1.swplan"));
}

std::string swplanRefusal(std::string_view part, std::string_view by) {
    return refusalOf("grid.swplan", replaced(frozenText(), part, by));
}

TEST(Swplan, RandomNetworksSurviveWritingAndReading) {
    for (unsigned seed = 0; seed < 50; ++seed) {
        const Network network = randomNetwork(seed, NetworkRecipe::everything(20));
        EXPECT_EQ(readSwplan(writeSwplan(network), "random").network, network) << "seed " << seed;
    }
}

TEST(Swplan, AFileOfVersion1OpensWhole) {
    const ReadResult result = readFileWith("grid.swplan", frozenText());
    const Network& network = result.network;
    EXPECT_TRUE(result.is_native);
    EXPECT_THAT(result.notices, testing::IsEmpty());
    EXPECT_EQ(network.settings.name, "Every field of version 1");
    EXPECT_EQ(network.settings.import_notices.size(), 1);
    EXPECT_EQ(network.settings.defaults, (Defaults{0.05, 4, 0.01, 2, 0.001, 0.25}));
    EXPECT_EQ(network.settings.line_types.at("cable"), (LineType{0.02, 6}));
    EXPECT_EQ(network.settings.operating_times, (OperatingTimes{0.2, 1.5}));
    EXPECT_EQ(network.settings.study,
              (SavedStudy{{Index::Saidi, 4, Operation::Remote, Method::Es3, true}, 2}));
    EXPECT_EQ(nodeNamed(network, "S").location, (Point{-1.5, 2}));
    EXPECT_EQ(nodeNamed(network, "b"), (Node{"b", NodeKind::Load, 120, 40, 0.015, 10}));
    EXPECT_EQ(nodeNamed(network, "G"),
              (Node{.id = "G", .kind = NodeKind::AltSupply, .tie = Operation::Remote, .capacity_kw = 500}));
    EXPECT_EQ(linesOf(network), "*S-a b-a a-G b/*S");
    EXPECT_EQ(lineNamed(network, "L2").type, "cable");
    EXPECT_EQ(lineNamed(network, "L3"), (Line{"L3", NodeIndex{1}, NodeIndex{3}, 0, "", 0.02, 3}));
    EXPECT_EQ(lineNamed(network, "L4"),
              (Line{"L4", NodeIndex{2}, NodeIndex{0}, 1, "", {}, {}, Operation::Manual, 80}));
    EXPECT_EQ(devicesOf(network), "fuse L2@a");
    EXPECT_EQ(positionName(network, network.barred.at(0).position), "L3@a");
    EXPECT_EQ(writeSwplan(network), frozenText());
}

TEST(Swplan, AFileOfVersion2OpensWhole) {
    const std::string text = contentOf(sourcePath("tests/cases/format/version-2.swplan"));
    const ReadResult result = readFileWith("grid.swplan", text);
    EXPECT_THAT(result.notices, testing::IsEmpty());
    EXPECT_EQ(result.network.settings.import_warnings, result.network.settings.import_notices);
    EXPECT_EQ(result.network.settings.stand_in,
              (StandIn{FailureData::Cable, {"line_failure_rate_per_km", "line_repair_h"}}));
    const Planning& planning = result.network.settings.planning;
    EXPECT_EQ((Planning{planning.feeders, planning.trials, planning.curves, planning.plans, planning.inputs}),
              (Planning{{"L1"},
                        {{"L2", "b", Operation::Remote}},
                        {{"Today", Index::Saidi, {2.5, 1.25}}},
                        {{"Cheap",
                          {{"L1", "a", Operation::Manual}},
                          {{{Operation::Manual, 400}},
                           {{Operation::Recloser, {25'000, 20, 500}}},
                           {{Operation::Recloser, 18'000}},
                           0.06},
                          10,
                          {"T1"}}},
                        {{"invest_goal", "budget"}, {"price_manual", 350.0}}}));
    EXPECT_EQ(result.network.settings.protection, (Protection{{0, 0.02, 0.1}, 0.9, true, 2}));
    EXPECT_EQ(result.network.settings.sectors.at("homes"),
              (Sector{{{{1, 0.5}, {4, 4.9}}}, {{{0, 12}, {1, 30}}, 1.8}, "A survey"}));
    EXPECT_EQ(result.network.settings.study.value().settings.rules, (SwitchRules{3, 5}));
    EXPECT_EQ(result.network.settings.flow, (FlowSettings{true, 0.92, 1.5}));
    EXPECT_EQ(result.network.settings.candidate_ties.back(),
              (CandidateTie{{.id = "U1", .tie = Operation::Remote}, "", "", "L4", 400}));
    EXPECT_EQ(result.network.settings.calibration, (Calibration{{{"L1", 1.5, 4, 0.5, 0.25}},
                                                                {{"L1", 2, 0.5, 0.5, 0.5, 0.092, 1.7}},
                                                                {{"cable", {0.03, 8}}}}));
    EXPECT_EQ(result.network.settings.crs, "EPSG:32633");
    EXPECT_THAT(result.network.lines.front().path, testing::ElementsAre(Point{3, 4.5}));
    EXPECT_EQ(result.network.settings.view, (SavedView{true, "L1", {"invest"}, "invest"}));
    EXPECT_EQ(result.network.nodes.at(2).schematic, (Point{100, -50}));
    EXPECT_EQ(readFileWith("grid.swplan", writeSwplan(result.network)).network, result.network);
}

TEST(Swplan, TheOtherKeysOfVersion2AreKeptToo) {
    const std::string text = contentOf(sourcePath("tests/cases/format/version-2-more.swplan"));
    const ReadResult result = readFileWith("grid.swplan", text);
    const NetworkSettings& settings = result.network.settings;
    EXPECT_THAT(result.notices, testing::IsEmpty());
    EXPECT_EQ(settings.flow, (FlowSettings{false, 0.92, 1.5}));
    EXPECT_EQ(settings.sectors.at("default").per_kw.momentary, 1.5);
    EXPECT_EQ(settings.candidate_ties.at(0).line.path, (std::vector<Point>{{1, 2}}));
    EXPECT_EQ(settings.calibration.unfitted_types.at(""), (UnfittedType{0.05, 4}));
    EXPECT_EQ(readFileWith("grid.swplan", writeSwplan(result.network)).network, result.network);
}

TEST(Swplan, FaultyPlanningIsRefusedByItsPlace) {
    const auto refusal = [](std::string_view part, std::string_view by) {
        return refusalOf("grid.swplan",
                         replaced(contentOf(sourcePath("tests/cases/format/version-2.swplan")), part, by));
    };
    EXPECT_THAT(refusal("[2.5, 1.25]", "[]"), mentions("item 1 of \"curves\"", "list of numbers"));
    EXPECT_THAT(refusal(R"("manual": 400)", R"("manuel": 400)"), mentions("prices", "manuel"));
    EXPECT_THAT(refusal(R"("node": "G")", R"("node": "H")"),
                mentions("item 4 of \"schematic\"", "no node \"H\""));
}

TEST(Swplan, AVersion1FileMayUseTheNamesOfVersion2ForKeysOfItsOwn) {
    const std::string text = replaced(frozenText(), R"("name":)", R"("stand_in": "Anna", "name":)");
    Network network = readFileWith("grid.swplan", text).network;
    EXPECT_FALSE(network.settings.stand_in);
    EXPECT_THAT(writeSwplan(network), mentions(R"("version": 1)", R"("stand_in": "Anna")"));
    network.settings.stand_in.emplace();
    EXPECT_THAT(writeSwplan(network), mentions(R"("version": 2)", R"("stand_in_v1": "Anna")"));
}

TEST(Swplan, AKeyThatVersion2KeepsForItselfNeverChangesItsMeaning) {
    const std::string own =
        replaced(frozenText(), R"("kind": "junction")", R"("kind": "junction", "sector": 7)");
    Network network = readFileWith("grid.swplan", own).network;
    network.settings.planning.feeders = {"L1"};
    EXPECT_THAT(writeSwplan(network), mentions(R"("version": 2)", R"("sector_v1": 7)"));

    const std::string kept =
        replaced(replaced(own, R"("version": 1)", R"("version": 2)"), R"("sector")", R"("path")");
    EXPECT_THAT(writeSwplan(readFileWith("grid.swplan", kept).network),
                mentions(R"("version": 2)", R"("path": 7)"));
}

TEST(Swplan, TheQuickAndTheCarefulReaderAgreeOnEveryChangedByte) {
    // A key with an escape is beyond the quick reader, and the same key to the careful one.
    const auto outcome = [](const std::string& text) {
        try {
            return writeSwplan(readSwplan(text, "grid").network);
        } catch (const Error&) {
            return std::string("refused");
        }
    };
    const std::string text = frozenText();
    const std::string careful = replaced(text, R"("format")", R"("\u0066ormat")");
    ASSERT_EQ(outcome(careful), text);
    for (std::size_t from_end = 1; from_end < text.size() - text.find(R"("nodes")"); ++from_end) {
        for (const std::string_view by : {"", "0", ".", ",", "\"", "}", "-", "\\", "e"}) {
            const auto changed = [&](std::string whole) {
                return whole.replace(whole.size() - from_end, 1, by);
            };
            ASSERT_EQ(outcome(changed(text)), outcome(changed(careful))) << changed(text);
        }
    }
}

TEST(Swplan, ListsMayComeInAnyOrderAndIdsMayBeWholeNumbers) {
    const Network network = readFileWith("grid.swplan", R"({"lines": [{"id": 1, "from": 7, "to": "8"}],
        "nodes": [{"id": "7", "kind": "supply"}, {"id": 8, "kind": "load"}], "version": 1, "format": "switchplan"})")
                                .network;
    EXPECT_EQ(linesOf(network), "*7-8");
    EXPECT_EQ(network.settings.defaults, Defaults());
}

TEST(Swplan, MalformedJsonIsPlacedByLineAndElement) {
    EXPECT_THAT(swplanRefusal(R"("load_kw": 120,)", R"("load_kw": 120)"),
                mentions("grid.swplan", "line 16", R"(node "b")"));
    EXPECT_THAT(refusalOf("grid.swplan", frozenText().substr(0, 900)), mentions("ends too early"));
    EXPECT_THAT(swplanRefusal(R"("x": -1.5)", R"("y": 1)"), mentions(R"(node "S")", R"("y" stands twice)"));
    EXPECT_THAT(swplanRefusal("-1.5", std::string(100, '[')), mentions("nested more than 64 deep"));
}

TEST(Swplan, ABadIdNamesItsElement) {
    EXPECT_THAT(swplanRefusal(R"("to": "G")", R"("to": "H")"), mentions(R"(line "L3")", R"(no node "H")"));
    EXPECT_THAT(swplanRefusal(R"("id": "G")", R"("id": "a")"), mentions(R"(node "a")", "same id"));
    EXPECT_THAT(swplanRefusal(R"("id": "L4")", R"("id": "L1")"), mentions(R"(line "L1")", "same id"));
    EXPECT_THAT(swplanRefusal(R"("id": "L4")", R"("id": "")"), mentions("line number 4", "not empty"));
    EXPECT_THAT(swplanRefusal(R"("line": "L2")", R"("line": "L9")"),
                mentions("device number 1", R"(no line "L9")"));
    EXPECT_THAT(swplanRefusal(R"("L3", "at": "a")", R"("L3", "at": "b")"),
                mentions("barred position number 1", "not an end"));
}

TEST(Swplan, ABadValueNamesItsElement) {
    for (const char* const value :
         {"-120", "1e16", "1e999", "NaN", "Infinity", R"("120")", "[120]", "true"}) {
        EXPECT_THAT(swplanRefusal("120", value), mentions("error: ", R"(node "b")", "load_kw")) << value;
    }
    EXPECT_THAT(swplanRefusal(R"("junction"})", R"("joint"})"),
                mentions(R"(node "a")", "supply, alt_supply, junction or load"));
    EXPECT_THAT(swplanRefusal(R"(, "kind": "junction")", ""),
                mentions(R"(node "a")", R"("kind" is missing)"));
    EXPECT_THAT(swplanRefusal(R"(, "y": 2)", ""), mentions(R"(node "S")", "both or neither"));
    EXPECT_THAT(swplanRefusal(R"("repair_h": 6)", R"("repair_h": -6)"), mentions(R"(line type "cable")"));
}

TEST(Swplan, AllErrorsAreListed) {
    const std::string text = replaced(replaced(frozenText(), "120", "-1"), "0.4", "-2");
    EXPECT_THAT(refusalOf("grid.swplan", text), mentions(R"(node "b")", R"(line "L2")"));
}

TEST(Swplan, AHigherVersionIsRefusedBeforeItsContentIsJudged) {
    const std::string text =
        replaced(replaced(frozenText(), R"("version": 1)", R"("version": 4)"), "120", "{}");
    EXPECT_THAT(refusalOf("grid.swplan", text), mentions("version 4", "newer SwitchPlan"));
    EXPECT_THAT(refusalOf("grid.swplan", text), testing::Not(mentions("load_kw")));
}

TEST(Swplan, UnknownKeysGiveANoticeAndSurviveSaving) {
    std::string text = frozenText();
    for (const char* const last :
         {R"("junction_repair_h": 0.25)", R"("repair_h": 6)", R"("manual": 1.5)", R"("p": 2)", R"("y": 2)",
          R"("length_km": 1.2)", R"("type": "fuse")", R"("L3", "at": "a")"}) {
        text = replaced(text, last, last + std::string(R"(, "owner": {"name":[1,null]})"));
    }
    text = replaced(text, " ]\n}", " ],\n \"lenght\": 3\n}");
    const ReadResult result = readFileWith("grid.swplan", text);
    EXPECT_THAT(result, hasNotice(R"("owner")", R"(node "S" and 7 others)"));
    EXPECT_THAT(result, hasNotice(R"("lenght")", "spelling"));
    EXPECT_EQ(writeSwplan(result.network), text);
}

TEST(Swplan, OpensWithAByteOrderMarkAndInUtf16) {
    const std::string text = replaced(frozenText(), "Every", "Łódź");
    const Network expected = readFileWith("grid.swplan", text).network;
    for (const std::string& bytes : {"\xEF\xBB\xBF" + text, "\xFF\xFE" + asUtf16(text), asUtf16(text)}) {
        EXPECT_EQ(readFileWith("grid.swplan", bytes).network, expected);
    }
}

TEST(Swplan, OptionsApplyAndMakeTheResultAnImport) {
    const ReadResult result =
        readFileWith("grid.swplan", frozenText(), {.supplies = {"a"}, .load_factor = 0.5});
    EXPECT_EQ(linesOf(result.network), "S-*a b-*a *a-G b/S");
    EXPECT_EQ(nodeNamed(result.network, "b").load_kw, 60);
    EXPECT_FALSE(result.is_native);
}

}  // namespace
}  // namespace switchplan::test
