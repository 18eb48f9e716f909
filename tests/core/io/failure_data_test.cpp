#include <fmt/format.h>

#include "core/network/stand_in.h"
#include "core/released/optimize.h"
#include "core/reliability/evaluation.h"
#include "tests/core/io/reading_support.h"

/// What fails in an imported network, and what stands in where the file does not say.
namespace switchplan::test {
namespace {

Indices indicesOf(const Network& network) {
    return indicesWith(Tree(network));
}

/// A line of 10 km to one load, on as many spans as asked.
std::string scriptOfSpans(int spans) {
    std::string script = "New Circuit.c bus1=p0 basekv=12.47\n";
    for (int span = 0; span < spans; ++span) {
        script += fmt::format("New Line.l{0} p{0} p{1} length={2} units=km\n", span, span + 1, 10.0 / spans);
    }
    return script + fmt::format("New Load.x bus1=p{} kw=100\n", spans);
}

const std::string script_with_services = R"(New Circuit.c bus1=s basekv=12.47
New Line.main s a length=10 units=km
New Transformer.t1 buses=[a a1] kvs=[12.47 0.24]
New Transformer.t2 buses=[a a2] kvs=[12.47 0.24]
New Line.drop1 a1 h1 length=1 units=km
New Line.drop2 a2 h2 length=3 units=km
New Load.x bus1=h1 kw=10 kv=0.24
New Load.y bus1=h2 kw=10 kv=0.24
)";

TEST(FailureData, CuttingALineIntoSpansChangesNoIndex) {
    const Indices whole = indicesOf(readFileWith("a.dss", scriptOfSpans(1)).network);
    const Indices cut = indicesOf(readFileWith("a.dss", scriptOfSpans(200)).network);
    EXPECT_NEAR(*whole.saifi, 10 * 0.031, 1e-12);
    EXPECT_NEAR(*cut.saifi, *whole.saifi, 1e-12);
    EXPECT_NEAR(*cut.saidi, *whole.saidi, 1e-12);
    EXPECT_NEAR(cut.aens, whole.aens, 1e-9);
}

TEST(FailureData, AServiceTransformerShieldsTheOthersAndTakesNoSwitch) {
    const Network network =
        readFileWith("a.dss", script_with_services, {.failure_data = FailureData::Overhead}).network;
    const Tree tree(network);
    for (const LoadPoint& point : evaluate(tree).load_points) {
        EXPECT_NEAR(point.frequency, 0.065 * (network.nodes[point.node].id == "h1" ? 11 : 13), 1e-12);
    }
    for (const Place place : tree.admissiblePlaces(Operation::Automatic, false)) {
        EXPECT_EQ(network.lines[tree[place].position.line].id, "main");
    }
}

TEST(FailureData, ANetworkThatIsLowVoltageThroughoutIsStudiedAsItIs) {
    const Network network = readFileWith("a.dss", R"(New Circuit.c bus1=s basekv=11
New Transformer.t buses=[s a] kvs=[11 0.4]
New Line.l1 a b length=0.1 units=km
New Line.l2 b c length=0.1 units=km
New Load.x bus1=b kw=10 kv=0.4
New Load.y bus1=c kw=10 kv=0.4
)")
                                .network;
    EXPECT_THAT(network.barred, testing::IsEmpty());
    const Optimization result = optimize(Tree(network), {.max_switches = 1});
    EXPECT_LT(result.value(1), result.value(0));
}

TEST(FailureData, EachChoiceGivesItsFiguresOnImportAndLater) {
    const std::string table = "from,to,length_km,load_kw\nS,a,10,100\n";
    for (const auto& [source, saifi, saidi] : {std::tuple{FailureData::Overhead, 0.65, 3.25},
                                               {FailureData::Cable, 0.4, 12.0},
                                               {FailureData::None, 0.0, 0.0}}) {
        const Network chosen = readFileWith("a.csv", table, {.failure_data = source}).network;
        EXPECT_NEAR(*indicesOf(chosen).saifi, saifi, 1e-12);
        EXPECT_NEAR(*indicesOf(chosen).saidi, saidi, 1e-12);
        EXPECT_TRUE(standInWarning(chosen));

        Network changed = readFileWith("a.csv", table).network;
        const Defaults before = changed.settings.defaults;
        ASSERT_TRUE(setStandIn(changed.settings, source));
        EXPECT_EQ(changed.settings.defaults, chosen.settings.defaults);
        ASSERT_TRUE(setStandIn(changed.settings, FailureData::Paper));
        EXPECT_EQ(changed.settings.defaults, before);
    }
}

TEST(FailureData, NoneIsInventedBesideAFilesOwn) {
    const ReadResult lines_only =
        readFileWith("a.csv", "from,to,load_kw,failure_rate,repair_h\nS,j,0,0.1,4\nj,a,5,0.1,4\n");
    EXPECT_NEAR(*indicesOf(lines_only.network).saifi, 0.2, 1e-12);
    EXPECT_FALSE(standInWarning(lines_only.network));

    const ReadResult nodes_only =
        readFileWith("a.csv", "from,to,length_km,load_kw,node_failure_rate,node_repair_h\nS,a,9,5,0.1,4\n");
    EXPECT_NEAR(*indicesOf(nodes_only.network).saifi, 0.1, 1e-12);
    EXPECT_THAT(nodes_only, hasWarning("There are no failure data", "1 line"));
}

TEST(FailureData, FiguresThatTheUserTypesAreNoStandIn) {
    Network network = readFileWith("a.dss", scriptOfSpans(1)).network;
    network.settings.defaults.line_failure_rate_per_km = 0.2;
    network.settings.defaults.line_repair_h = 7;
    EXPECT_FALSE(standInWarning(network));
    EXPECT_FALSE(setStandIn(network.settings, FailureData::Cable));
    EXPECT_EQ(network.settings.defaults.line_repair_h, 7);
}

TEST(FailureData, OpenDssDefaultsNeedAScriptThatIsAboutReliability) {
    const auto saifi_of = [](const std::string& script) {
        return *indicesOf(readFileWith("a.dss", script).network).saifi;
    };
    EXPECT_NEAR(saifi_of(scriptOfSpans(1) + "RelCalc\n"), 10 * 0.02, 1e-12);
    EXPECT_NEAR(saifi_of(scriptOfSpans(1) +
                         "New LineCode.k faultrate=0.1 pctperm=20 repair=3\nEdit Line.l0 linecode=k\n"),
                10 * 0.031, 1e-12);
    EXPECT_THAT(readFileWith("a.dss", scriptOfSpans(1) + "Edit Line.l0 length=900 units=ft\nRelCalc\n"),
                hasWarning("feet or metres", "far too high"));
}

TEST(FailureData, TheChoiceAndTheWarningsSurviveEachWrittenFormat) {
    const Network network =
        readFileWith("a.csv", "from,to,load_kw,age\nS,a,5,30\n", {.failure_data = FailureData::Cable})
            .network;
    ASSERT_THAT(network.settings.import_warnings, testing::Contains(mentions("age")));
    const ScratchFolder folder;
    for (const char* const name : {"b.swplan", "b.csv", "b.xlsx", "b.dot"}) {
        writeNetwork(network, folder / name);
        const NetworkSettings again = readNetwork(folder / name).network.settings;
        EXPECT_EQ(again.stand_in, network.settings.stand_in) << name;
        EXPECT_EQ(again.import_warnings, network.settings.import_warnings) << name;
    }
}

TEST(FailureData, RealFeedersHaveBelievableFigures) {
    SKIP_WITHOUT_REFERENCE_DATA();
    const Network j1 = referenceNetwork("opendss/epri/J1/Master_noPV.dss");
    double line_faults = 0;
    for (const Line& line : j1.lines) {
        line_faults += failureOf(j1, line).rate;
    }
    EXPECT_LE(*indicesOf(j1).saifi, line_faults + 0.1);
    EXPECT_LT(*indicesOf(j1).saifi, 5);
    EXPECT_NEAR(*indicesOf(referenceNetwork("opendss/ieee/8500-Node/Run_RecloserSiting.DSS")).saifi, 2.0,
                0.05);
    EXPECT_TRUE(standInWarning(referenceNetwork("opendss/epri/ckt5/Master_ckt5.dss")));

    const auto cineldi = [](const std::string& name) {
        return referencePath("tables/cineldi/CINELDI_MV_reference_" + name + ".csv");
    };
    const ReadOptions options{
        .alt_supplies = {"36", "62", "88"},
        .load_unit = LoadUnit::Mw,
        .further_files = {cineldi("grid_base_bus"), cineldi("system_reldata"), cineldi("system_switchgear")}};
    EXPECT_NEAR(*indicesOf(readNetwork(cineldi("grid_base_branch"), options).network).saifi, 0.86, 0.005);
}

}  // namespace
}  // namespace switchplan::test
