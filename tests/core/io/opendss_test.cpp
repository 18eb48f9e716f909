#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/network/problems.h"
#include "tests/core/io/reading_support.h"

namespace switchplan::test {
namespace {

const std::string circuit_head = "Clear\nNew Circuit.test bus1=S\n";
const std::string dss_ring = "New Line.1 S a\nNew Line.2 a b\nNew Line.3 S c\nNew Line.4 c b\n";

ReadResult readDss(const std::string& script, const ReadOptions& options = {}) {
    return readFileWith("master.dss", circuit_head + script, options);
}

double dssLength(const std::string& script) {
    return lineNamed(readDss(script).network, "a").length_km;
}

double dssLoad(const std::string& properties) {
    return nodeNamed(readDss("New Line.a S b\nNew Load.x bus1=b " + properties).network, "b").load_kw;
}

TEST(OpenDss, ARingArrivesAsATreeAndOneOpenLine) {
    for (const char* const opening : {"Open Line.4 2", "open object=line.4 term=2", "~ enabled=no",
                                      "Disable Line.4", "Line.4.enabled=false", "Edit Line.4 en=n",
                                      "BatchEdit Line.^4$ enabled=no", "New SwtControl.s Line.4 2 State=open",
                                      "New SwtControl.s SwitchedObj=Line.4 SwitchedTerm=2 Normal=o State=c",
                                      "New Recloser.r Line.4 2 action=open"}) {
        const Network network = readDss(dss_ring + opening).network;
        EXPECT_EQ(linesOf(network), "*S-a a-b *S-c c/b") << opening;
        EXPECT_THAT(problemKindsOf(network), testing::IsEmpty()) << opening;
    }
    EXPECT_EQ(linesOf(readDss(dss_ring + "Open Line.4 1").network), "*S-a a-b *S-c b/c");
    EXPECT_EQ(linesOf(readDss(dss_ring + "Open Line.4 2\nClose Line.4 2").network), "*S-a a-b *S-c c-b");
}

TEST(OpenDss, PropertiesApplyInOrder) {
    EXPECT_EQ(dssLength("New Line.a S b length=5 switch=y"), 0.001);
    EXPECT_EQ(dssLength("New Line.a S b switch=y length=5"), 5);
    EXPECT_EQ(dssLength("New Line.a S b length=5 switch=n"), 5);
}

TEST(OpenDss, Syntax) {
    for (const char* const script :
         {"NEW LINE.a BUS1=s.1.2 Bus2 = b.1.2, LEN=2", "New object=Line.a S b code 2", "n line.a S b,,2",
          "New \"Line.a\" 'S' [b] len=(8 4 /)", "New Line.a S b\n! a comment\n~ length=2 ! length=3",
          "New Line.a S b\n~length=2// length=3", "New Line.a S b\nMore length={1 sqr 1 +}",
          "New Line.a S b length=2\n/* length=3\nLine.a.length=4\n*/",
          "New Line.a S b\nNew Line.z b c\nline.A.length=2",
          "New Line.z b c length=2\nNew Line.a like=z bus1=S bus2=b",
          "New Line.a S b\nNew Line.z b c\nSelect Line.a\nm length=2",
          "New Line.a S b length=2\nNew LoadShape.s npts=2\n~ length=3",
          "var @long=2\nNew Line.a S b length=@long",
          "New Line.a S b\r\n~ length=2\r\nSolve\r\nDOScmd anything",
          "New Line.a S b units=m\nClear\nNew Circuit.again S\nNew Line.a S b length=2"}) {
        EXPECT_EQ(dssLength(script), 2) << script;
    }
    EXPECT_EQ(readDss("New Line.l(r:a-b) S b").network.lines.front().id, "l(r:a-b)");
}

TEST(OpenDss, LengthIsInTheLinesUnitElseInItsCodes) {
    const std::string code = "New LineCode.c units=kft\n";
    EXPECT_EQ(dssLength(code + "New Line.a S b linecode=c length=2"), 0.6096);
    EXPECT_EQ(dssLength(code + "New Line.a S b units=m linecode=C length=2"), 0.002);
    EXPECT_THAT(readDss("New Line.a S b"), hasNotice("no unit of length", "[length_unit]"));
    EXPECT_EQ(readDss("New Line.a S b", {.length_unit = LengthUnit::Mi}).network.lines.front().length_km,
              1.609344);
}

TEST(OpenDss, FaultsFollowTheLengthAsWritten) {
    const Network network =
        readDss(
            "New LineCode.c faultrate=9\nNew Line.a S b length=500 units=m faultrate=0.002\n"
            "New Line.z b c linecode=c\nNew Line.y c d repair=8")
            .network;
    EXPECT_EQ(lineNamed(network, "a").failure_rate, 0.2);
    EXPECT_EQ(lineNamed(network, "a").repair_h, 3);
    EXPECT_EQ(lineNamed(network, "z").failure_rate, 1.8);
    EXPECT_EQ(lineNamed(network, "y").failure_rate, 0.02);
}

TEST(OpenDss, ALoadIsWhatWasGivenLast) {
    EXPECT_EQ(dssLoad(""), 10);
    EXPECT_EQ(dssLoad("kV=0.4 25"), 25);
    EXPECT_EQ(dssLoad("kW=5 kVA=100 pf=-0.9"), 90);
    EXPECT_EQ(dssLoad("kVA=100 kW=5"), 5);
    EXPECT_EQ(dssLoad("kW=0.0001 xfkVA=50"), 22);
    EXPECT_EQ(dssLoad("xfkVA=50 pf=1\nLoad.x.allocationfactor=0.3"), 15);
    EXPECT_EQ(dssLoad("xfkVA=50 pf=1\nSet allocationfactors=0.2"), 10);
    EXPECT_EQ(dssLoad("kWh=1440"), 2);
    EXPECT_EQ(dssLoad("kW=-5"), 0);
    EXPECT_EQ(dssLoad("kW=5 enabled=no"), 0);
}

TEST(OpenDss, TwoLoadsOnABusAddUp) {
    const ReadResult result = readDss(
        "New Line.a S b\nNew Load.x bus1=b.1 kW=5 numcust=3\nNew Load.y bus1=B.2 kW=7\nNew PVSystem.p "
        "bus1=b");
    const Node& bus = nodeNamed(result.network, "b");
    EXPECT_EQ(bus.load_kw, 12);
    EXPECT_EQ(bus.customers, 4);
    EXPECT_NEAR(bus.load_kvar, 12 * std::tan(std::acos(0.88)), 1e-6);  // OpenDSS's default power factor
    EXPECT_THAT(result, hasNotice("1 load has no customer count"));
    EXPECT_THAT(result, hasNotice("1 local generator"));
}

TEST(OpenDss, ARegulatorInParallelWithALineIsOneBranchUnderTheLinesName) {
    const Network network =
        readDss(
            "New Line.a S b\nNew Transformer.r1 buses=(b.1 c.1)\nNew Line.jumper b.2 c.2\n"
            "New Transformer.r3 wdg=1 bus=c.3 wdg=2 bus=b.3\nNew Fuse.f Transformer.r1 1")
            .network;
    EXPECT_EQ(linesOf(network), "*S-b b-c");
    EXPECT_EQ(devicesOf(network), "fuse jumper@b");
}

TEST(OpenDss, TheSupplyIsTheBusbar) {
    const std::string feeders =
        "New Line.f1 Bar a\nNew Line.f2 Bar b\nNew Transformer.t buses=(b lv.1.0 lv.0.2)\nNew Load.x bus1=hv "
        "kW=3";
    for (const char* const station :
         {"New Reactor.r S hv\nNew Transformer.sub buses=[hv Bar]\nNew Capacitor.c Bar\n",
          "New Line.in S mid switch=y\nNew Transformer.sub buses=[mid hv]\nNew Reactor.r hv Bar\n"}) {
        const Network network = readDss(station + feeders).network;
        EXPECT_EQ(linesOf(network), "*Bar-a *Bar-b b-lv");
        EXPECT_EQ(nodeNamed(network, "Bar").load_kw, 3);
        EXPECT_EQ(lineNamed(network, "Transformer.t").failure_rate, 0);
    }
}

TEST(OpenDss, DevicesStandAtTheSwitchedTerminal) {
    const Network network = readDss(
                                "New Line.a S b\nNew Line.z b c switch=yes\nNew Relay.r Line.a 2\nNew Fuse.f "
                                "monitoredobj=Line.z\n"
                                "New Recloser.c Line.a 1 switchedobj=Line.z switchedterm=2")
                                .network;
    EXPECT_EQ(devicesOf(network), "manual z@b, breaker a@b, fuse z@b, recloser z@c");
}

TEST(OpenDss, ADisabledLineWithADarkEndIsNoTie) {
    const std::string script = "New Line.a S b\nNew Line.z b far enabled=no";
    EXPECT_EQ(linesOf(readDss(script).network), "*S-b");
    EXPECT_THAT(readDss(script), hasNotice("disabled line", "[alt_supply]"));
    EXPECT_EQ(linesOf(readDss(script, {.alt_supplies = {"far"}}).network), "*S-b b/far");
}

TEST(OpenDss, IncludesAreFoundAsOnWindows) {
    const ScratchFolder folder;
    const auto lines = folder.write("my grid (v2)/sub/lines.dss",
                                    "New Line.a S b\nRedirect ..\\more lines.txt ! beside the master");
    folder.write("my grid (v2)/more lines.txt", "New Line.z b c");
    folder.write("my grid (v2)/xy.csv", "B, 1, 2\nnowhere 3 4\n");
    folder.write("my grid (v2)/sub/empty.dss", "");
    folder.write("my grid (v2)/sub/ll.csv", "c 50 20\n");
    const ReadResult result = readNetwork(folder.write(
        "my grid (v2)/master.dss", circuit_head + "Redirect Sub\\LINES.dss\nBusCoords XY.csv\nCompile "
                                                  "(SUB/empty)\nLatLongCoords ll.csv\nBusCoords gone.csv"));
    EXPECT_EQ(linesOf(result.network), "*S-b b-c");
    EXPECT_EQ(nodeNamed(result.network, "b").location, (Point{1, 2}));
    EXPECT_EQ(nodeNamed(result.network, "c").location, (Point{20, 50}));
    EXPECT_THAT(result.sources, testing::AllOf(testing::SizeIs(6), testing::Contains(lines)));
    EXPECT_THAT(result, hasNotice("coordinates", "gone.csv"));
}

TEST(OpenDss, IncludesHaveLimits) {
    EXPECT_THAT(refusalOf("a.dss", "Redirect A.DSS"), mentions("line 1", "includes itself"));
    EXPECT_THAT(refusalOf("a.dss", "\nRedirect lines.dss"),
                mentions("line 2", R"("lines.dss" is not found)"));
    const ScratchFolder folder;
    for (std::size_t level = 0; level <= limits::kIncludeDepth + 1; ++level) {
        folder.write(fmt::format("deep{}.dss", level), fmt::format("Redirect deep{}.dss", level + 1));
        folder.write(fmt::format("wide{}.dss", level),
                     level < 20 ? fmt::format("Redirect wide{0}.dss\nRedirect wide{0}.dss", level + 1) : "");
    }
    EXPECT_THAT(refusalOf(folder / "deep0.dss"), mentions("more than 32 deep"));
    EXPECT_THAT(refusalOf(folder / "wide0.dss"), mentions("more than 20,000 files"));
}

TEST(OpenDss, FaultsAreListedByLine) {
    EXPECT_THAT(
        refusalOf("a.dss",
                  circuit_head +
                      "New Line.a S b length=abc\nNew Line.z b c units=rod\nBatchEdit Line.(a enabled=no"),
        mentions("line 3", "Line.a", "abc", "line 4", "rod", "line 5", "pattern"));
    EXPECT_THAT(refusalOf("a.dss", circuit_head + "New Line.a bus1=S"),
                mentions("line 3", "no bus at terminal 2", "cut short"));
    EXPECT_THAT(refusalOf("lines.dss", dss_ring), mentions("master file"));
}

TEST(OpenDss, SlipsOfThePenGetANotice) {
    const ReadResult result = readDss(
        "New Line.a S b lenght=2\nNwe Line.z b c\nNew Lod.x bus1=b\nEdit Line.q length=3\nNew Line.a "
        "length=4");
    EXPECT_THAT(result, hasNotice("Line.lenght", "Lod"));
    EXPECT_THAT(result, hasNotice("no OpenDSS command", "Nwe"));
    EXPECT_THAT(result, hasNotice("not defined", "Line.q"));
    EXPECT_THAT(result, hasNotice("defined again", "Line.a"));
}

}  // namespace
}  // namespace switchplan::test
