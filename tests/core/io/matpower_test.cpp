#include "core/network/problems.h"
#include "tests/core/io/reading_support.h"

namespace switchplan::test {
namespace {

const std::string ring_case = R"(function mpc = ring
%RING  Four buses. It's a test; [not a matrix
mpc.version = '2';
mpc.bus = [ %% loads in kW
    1  3  0    0  0 0 1 1 0 22/sqrt(3) 1 1.1 0.9;
    2  1  100 -5  0 0 1 1 0 22/sqrt(3) 1 1.1 0.9
    3, 1, 90 - 10, 0, 0 0 1 1 0 ...
        22/sqrt(3) 1 Inf 0.9;
    4  1  -7   0  0 0 1 1 0 22/sqrt(3) 1 1.1 0.9;
];
mpc.branch = [
    1 2 0.1 0.1 0 0 0 0 0 0 1 -360 360;
    2 3 0.1 0.1 0 0 0 0 1 0 1 -360 360;
    1 4 0.1 0.1 0 0 0 0 0 0 1 -360 360;
    4 3 0.1 0.1 0 0 0 0 0 0 0 -360 360;
];
mpc.bus_name = {'a%]'; 'b'};
[PQ, PV, REF, NONE, BUS_I, BUS_TYPE, PD, ...
    QD] = idx_bus;
mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3;
)";

double loadAfter(const std::string& statements) {
    return nodeNamed(readFileWith("ring.m", ring_case + statements).network, "2").load_kw;
}

TEST(Matpower, ARingArrivesAsATreeAndOneOpenLine) {
    const ReadResult result = readFileWith("case.m", ring_case);
    EXPECT_EQ(linesOf(result.network), "*1-2 2-3 *1-4 4/3");
    EXPECT_EQ(result.network.settings.name, "ring");
    EXPECT_EQ(nodeNamed(result.network, "3"), (Node{"3", NodeKind::Load, 80, 1}));
    EXPECT_EQ(lineNamed(result.network, "2-3").length_km, 1);
    EXPECT_THAT(result, hasNotice("1 negative load", R"("4")"));
    EXPECT_THAT(problemKindsOf(result.network), testing::IsEmpty());
}

TEST(Matpower, StatementsOnTheLoadsAreApplied) {
    EXPECT_EQ(loadAfter(""), 100);
    EXPECT_EQ(loadAfter("pf = 0.85; mpc.bus(:, PD) = mpc.bus(:, PD) * pf;"), 85);
    EXPECT_EQ(loadAfter("mpc.bus(2:end, 3:4) = 2^-1 .* mpc.bus(2:end, 3:4)"), 50);
    EXPECT_EQ(loadAfter("mpc.bus(2, PD) = -2^2 * -cos(0) / 1000;"), 4);
    EXPECT_EQ(loadAfter("%{\nmpc.bus(2, PD) = 1;\n%}\nreturn\nmpc.bus(2, PD) = 2;"), 100);
    EXPECT_EQ(
        loadAfter("z = base(mpc)';\nmpc.branch(:, [BR_R BR_X]) = mpc.branch(:, [BR_R BR_X]) / z;\ndisp(z)"),
        100);
}

TEST(Matpower, AStatementOnTheLoadsThatIsNotUnderstoodIsRefusedByLine) {
    for (const char* const statement :
         {"mpc.bus(:, PD) = scale(mpc.bus(:, PD));",
          "k = 2; k = other(); mpc.bus(:, PD) = mpc.bus(:, PD) * k;", "mpc = scale_load(2, mpc);",
          "if peak, mpc.bus(:, PD) = 1; end", "for i = 1:4, mpc.bus(i, PD) = 1; end", "mpc.bus(:, PD) /= 2;",
          "mpc.bus(9, PD) = 1;", "mpc.branch(4, :) = [];", "eval('mpc.bus(2, 3) = 1')", "x = 1:1e12;",
          "if peak mpc.bus(2, PD) = 1; end", "[mpc.bus, n] = reduce(mpc);", "x = [1 2"}) {
        EXPECT_THAT(refusalOf("ring.m", ring_case + statement), mentions("error: ", "line 21", "savecase"))
            << statement;
    }
}

TEST(Matpower, KilowattsAreNeverTakenForMegawatts) {
    const std::string unconverted = replaced(replaced(ring_case, " / 1e3", ""), "100", "1000");
    EXPECT_THAT(refusalOf("ring.m", unconverted), mentions("question: ", "[load_unit]"));
    EXPECT_EQ(
        nodeNamed(readFileWith("ring.m", unconverted, {.load_unit = LoadUnit::Kw}).network, "2").load_kw,
        1000);
}

TEST(Matpower, TheSupplyIsBehindItsTransformersAndOpenLinesKeepBusbarsApart) {
    std::string text = ring_case + "mpc.bus(1, BASE_KV) = 110;\n";
    EXPECT_EQ(linesOf(readFileWith("ring.m", text).network), "*2-3");
    text += "mpc.branch(4, T_BUS) = 2;";
    EXPECT_EQ(linesOf(readFileWith("ring.m", text).network), "*2-3 *4/*2");
}

TEST(Matpower, OtherShapesOfTheFunction) {
    EXPECT_EQ(readFileWith("a.m", replacedAll(ring_case, "mpc", "grid")).network.lines.size(), 4);
    const std::string version_1 =
        replaced(replacedAll(ring_case, "mpc.", ""), "mpc", "[baseMVA, bus, gen, branch]");
    EXPECT_EQ(readFileWith("a.m", version_1).network.lines.size(), 4);
}

TEST(Matpower, FaultsAreNamed) {
    EXPECT_THAT(refusalOf("a.m", ring_case.substr(0, ring_case.find("1 4 0.1"))),
                mentions("line 11", "cut short"));
    EXPECT_THAT(refusalOf("a.m", replaced(ring_case, "100 -5", "100")),
                mentions("row in line 6", "12 columns"));
    EXPECT_THAT(refusalOf("a.m", replaced(ring_case, "4 3 0.1", "4 8 0.1")),
                mentions("row 4 of the branches", "no bus 8"));
    EXPECT_THAT(refusalOf("a.m", replaced(ring_case, "4  1  -7", "3  1  -7")),
                mentions("bus 3 stands twice"));
    EXPECT_THAT(refusalOf("a.m", "x = 1;"), mentions("no MATPOWER case"));
}

}  // namespace
}  // namespace switchplan::test
