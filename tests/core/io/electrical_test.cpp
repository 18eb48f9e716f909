#include <iterator>
#include <sstream>

#include <nlohmann/json.hpp>

#include "core/io/swplan/swplan.h"
#include "core/network/grid.h"
#include "tests/core/io/reading_support.h"
#include "tests/support/plain_flow.h"
#include "tests/support/random_network.h"

namespace switchplan::test::electrical {
namespace {

constexpr const char* kCircuit = "New Circuit.c basekv=12.47 pu=1.02 bus1=S\n";

Network scriptWith(const std::string& text) {
    return readFileWith("c.dss", kCircuit + text).network;
}

TEST(ElectricalFields, SurviveEveryFormatThatWeWrite) {
    Network network =
        withCandidates(withElectricalData(randomNetwork(3, NetworkRecipe::everything(30)), 3), 3, 12);
    network.settings.name = "grid";
    network.settings.line_types["cable"].conductor = {0.2, 0.1, 300, 3};
    network.settings.defaults.line_conductor = {0.6, 0.35, 150, 1};
    network.nodes.back().capacitor_kvar = -40;
    network.lines.back().x_ohm = -0.5;
    const ScratchFolder folder;
    for (const char* const name : {"g.swplan", "g.csv", "g.xlsx", "g.dot"}) {
        writeNetwork(network, folder / name);
        const ReadResult result = readNetwork(folder / name);
        EXPECT_THAT(result.notices, testing::IsEmpty()) << name;
        EXPECT_EQ(writeSwplan(result.network), writeSwplan(network)) << name;
    }
}

TEST(ElectricalFields, FaultyOnesAreRefusedByName) {
    const auto refusal = [](std::string_view part, std::string_view by) {
        return refusalOf("g.swplan",
                         replaced(contentOf(sourcePath("tests/cases/format/version-2.swplan")), part, by));
    };
    EXPECT_THAT(refusal(R"("min_voltage_pu": 0.92)", R"("min_voltage_pu": 92)"),
                mentions("min_voltage_pu", "0.9"));
    EXPECT_THAT(refusal(R"("peak_factor": 1.5)", R"("peak_factor": 0)"), mentions("peak_factor"));
    EXPECT_THAT(refusal(R"("voltage_pu": 1.02)", R"("voltage_pu": 11)"),
                mentions("node \"S\"", "0.5 to 1.5"));
    EXPECT_THAT(refusal(R"("r_ohm": 0.5)", R"("r_ohm": -0.5)"), mentions("line \"L1\"", "r_ohm"));
    EXPECT_THAT(refusal(R"("phases": 1)", R"("phases": 4)"), mentions("Line type \"cable\"", "1 to 3"));
    EXPECT_THAT(refusal(R"("upgrades": "L4")", R"("type": "")"),
                mentions("candidate tie \"U1\"", "upgrades"));
    EXPECT_THAT(refusal(R"("id": "U1")", R"("id": "T1")"), mentions("\"T1\"", "id of its own"));
}

TEST(ElectricalTables, UnitsComeFromTheHeaders) {
    const Network network =
        readFileWith("t.csv",
                     "From,To,Length (m),P (MW),Q,R (ohm/km),X (ohm/km),Imax (kA),Phases\n"
                     "S,a,500,0.2,0.1,0.4,0.3,0.25,ABC\n"
                     "a,b,250,0.1,-0.05,n/a,,0,AN\n",
                     {.voltage_kv = 11})
            .network;
    EXPECT_EQ(nodeNamed(network, "S").voltage_kv, 11);
    EXPECT_EQ(nodeNamed(network, "a").load_kvar, 100);
    EXPECT_EQ(nodeNamed(network, "b").load_kvar, -50);
    const Line& first = network.lines.front();
    EXPECT_EQ(std::tuple(first.r_ohm, first.x_ohm, first.ampacity_a, first.phases),
              std::tuple(0.2, 0.15, 250.0, 3.0));
    const Line& second = network.lines.back();
    EXPECT_EQ(std::tuple(second.r_ohm, second.ampacity_a, second.phases),
              std::tuple(std::nullopt, std::nullopt, 1.0));
}

TEST(ElectricalTables, PerUnitNeedsAVoltageAndABase) {
    const std::string text = "From,To,P (kW),pf,R (pu),X (pu)\nS,a,80,0.8,0.01,0.02\n";
    const ReadResult bare = readFileWith("t.csv", text);
    EXPECT_THAT(bare, hasNotice("left out", "[voltage]"));
    EXPECT_FALSE(bare.network.lines.front().r_ohm);
    EXPECT_NEAR(nodeNamed(bare.network, "a").load_kvar, 60, 1e-9);
    EXPECT_THAT(readFileWith("t.csv", text, {.voltage_kv = 20}), hasNotice("100 MVA", "[base_mva]"));
    EXPECT_EQ(readFileWith("t.csv", text, {.voltage_kv = 20, .base_mva = 10}).network.lines.front().r_ohm,
              0.4);
}

TEST(CandidateTables, AreReadAloneOrAsASheet) {
    const std::string lines = "From,To,Length (km),Load (kW)\nS,1,1,10\nS,2,1,10\n";
    const std::string ties =
        "Name,From,To,Length (m),Tie,Cost per year\nRiver,1,2.0,400,remote,900\n,2,,100,,50\n";
    const std::vector<CandidateTie> expected{
        {{.id = "River", .length_km = 0.4, .tie = Operation::Remote}, "1", "2", "", 900},
        {{.id = "T1", .length_km = 0.1, .tie = Operation::Automatic}, "2", "", "", 50}};
    const Network together = readFiles({{"lines.csv", lines}, {"candidate ties.csv", ties}}).network;
    EXPECT_EQ(together.settings.candidate_ties, expected);
    EXPECT_EQ(together.lines.size(), 2);
    const ScratchFolder folder;
    const Network plain = readFileWith("lines.csv", lines).network;
    EXPECT_EQ(withCandidatesOf(folder.write("new.csv", ties), plain).network.settings.candidate_ties,
              expected);
    EXPECT_EQ(withCandidatesOf(folder.write("up.csv", "id,upgrades,tie,price\nU,L9,remote,4\n"), plain)
                  .network.settings.candidate_ties.at(0)
                  .upgrades,
              "L9");
    EXPECT_THROW(withCandidatesOf(folder.write("none.csv", "a,b\n1,2\n"), plain), Error);
}

TEST(ElectricalOpenDss, MatricesCodesAndUnitsGiveWhatEachPhaseMeets) {
    const Network network = scriptWith(
        "New LineCode.three nphases=3 units=kft rmatrix=[0.3|0.1 0.3|0.1 0.1 0.3] xmatrix=[0.6|0.2 0.6|0.2 "
        "0.2 0.6] normamps=300\n"
        "New Line.a S a linecode=three length=2000 units=ft\n"
        "New Line.b a.1 b.1 phases=1 r1=0.5 x1=0.25 length=2 units=km normamps=90\n"
        "New Load.a bus1=a kw=80 pf=0.8\nNew Load.b bus1=b.1 kw=10 kvar=3\nNew Capacitor.c bus1=a kvar=[300 "
        "200] states=[1 0]\n");
    EXPECT_EQ(std::pair(nodeNamed(network, "S").voltage_kv, nodeNamed(network, "S").voltage_pu),
              std::pair(std::optional(12.47), std::optional(1.02)));
    const Line& three = lineNamed(network, "a");
    EXPECT_EQ(std::tuple(three.r_ohm, three.x_ohm, three.ampacity_a, three.phases),
              std::tuple(0.4, 0.8, 300.0, 3.0));
    const Line& single = lineNamed(network, "b");
    EXPECT_EQ(std::tuple(single.r_ohm, single.x_ohm, single.ampacity_a, single.phases),
              std::tuple(3.0, 1.5, 30.0, 1.0));
    EXPECT_NEAR(nodeNamed(network, "a").load_kvar, 60, 1e-9);
    EXPECT_EQ(nodeNamed(network, "a").capacitor_kvar, 300);
    EXPECT_EQ(nodeNamed(network, "b").load_kvar, 3);
}

/// Kersting, Distribution System Modeling and Analysis, example 4.1: 0.3061 + j0.6270 ohms a mile.
TEST(ElectricalOpenDss, AGeometryHasTheTextbooksImpedance) {
    const Network network = scriptWith(
        "New WireData.phase Rac=0.306 Runits=mi GMRac=0.0244 GMRunits=ft normamps=530\n"
        "New WireData.neutral Rac=0.592 Runits=mi GMRac=0.00814 GMRunits=ft\n"
        "New LineGeometry.pole nconds=4 nphases=3 reduce=y\n~ cond=1 wire=phase x=0 h=29 units=ft\n~ cond=2 "
        "wire=phase x=2.5 h=29\n"
        "~ cond=3 wire=phase x=7 h=29\n~ cond=4 wire=neutral x=4 h=25\n"
        "New Line.a S a geometry=pole length=1 units=mi\nNew Load.a bus1=a\n");
    EXPECT_NEAR(network.lines.front().r_ohm.value(), 0.3061, 2e-4);
    EXPECT_NEAR(network.lines.front().x_ohm.value(), 0.6270, 2e-4);
    EXPECT_EQ(network.lines.front().ampacity_a, 530);
}

TEST(ElectricalOpenDss, LinesAreReferredAcrossTransformersAndLowVoltageIsLoad) {
    const Network network = scriptWith(
        "New Line.a S a r1=1 x1=1 length=1 units=km\n"
        "New Transformer.t buses=[a b] kvs=[12.47 6.235] kvas=[1000 1000] xhl=5 %rs=[0.5 0.5] taps=[1 1.05]\n"
        "New Line.b b c r1=1 x1=2 length=1 units=km normamps=200\n"
        "New Transformer.s buses=[c d] kvs=[6.235 0.48]\nNew Line.d d e r1=1 x1=1 length=0.1 units=km\nNew "
        "Load.e bus1=e kv=0.48\n");
    const Line& transformer = lineNamed(network, "Transformer.t");
    EXPECT_NEAR(transformer.x_ohm.value(), 0.05 * 12.47 * 12.47, 1e-5);
    EXPECT_NEAR(transformer.r_ohm.value(), 0.01 * 12.47 * 12.47, 1e-5);
    EXPECT_EQ(transformer.voltage_ratio, 1.05);
    EXPECT_NEAR(lineNamed(network, "b").x_ohm.value(), 8, 1e-5);
    EXPECT_NEAR(lineNamed(network, "b").ampacity_a.value(), 100, 1e-4);
    EXPECT_FALSE(lineNamed(network, "Transformer.s").r_ohm || lineNamed(network, "d").r_ohm);
}

TEST(ElectricalImport, ALoadFactorLeavesThePeaksToThePowerFlow) {
    const std::string text =
        std::string(kCircuit) + "New Line.a S a r1=1 x1=1 units=km\nNew Load.a bus1=a kw=1000 kvar=400\n";
    const auto loss_with = [&](double load_factor) {
        const Network network = readFileWith("c.dss", text, {.load_factor = load_factor}).network;
        const Tree tree(network);
        return Grid(network, tree).lossKw();
    };
    EXPECT_NEAR(loss_with(0.5), loss_with(1), 1e-9);
}

TEST(ElectricalImport, CineldiHasEveryStoredVoltage) {
    SKIP_WITHOUT_REFERENCE_DATA();
    const auto buses = referencePath("tables/cineldi/CINELDI_MV_reference_grid_base_bus.csv");
    const ReadResult result =
        readNetwork(referencePath("tables/cineldi/CINELDI_MV_reference_grid_base_branch.csv"),
                    {.load_unit = LoadUnit::Mw, .further_files = {buses}});
    EXPECT_THAT(result, hasNotice("10 MVA", "stored voltages"));
    const Tree tree(result.network);
    const Grid grid(result.network, tree);
    EXPECT_NEAR(grid.lossKw(), 198.516, 0.002);
    std::istringstream rows(replacedAll(contentOf(buses), ";", " "));
    std::string row;
    std::getline(rows, row);
    std::size_t compared = 0;
    for (; std::getline(rows, row); ++compared) {
        std::istringstream cells(row);
        const std::vector<std::string> cell{std::istream_iterator<std::string>(cells), {}};
        EXPECT_NEAR(grid.voltagePu(findNode(result.network, cell.at(0)).value()), std::stod(cell.at(7)),
                    1e-6);
    }
    EXPECT_EQ(compared, result.network.nodes.size());
}

TEST(ElectricalImport, OberrheinHasEveryStoredVoltage) {
    SKIP_WITHOUT_REFERENCE_DATA();
    const auto path = referencePath("pandapower/v2.14.11/mv_oberrhein.json");
    const Network network = readNetwork(path).network;
    const Tree tree(network);
    const Grid grid(network, tree);
    EXPECT_NEAR(grid.lossKw(), 876.018, 0.01);
    const nlohmann::json net = nlohmann::json::parse(contentOf(path)).at("_object");
    const auto column_of = [&](const char* table, const char* column) {
        const nlohmann::json frame = nlohmann::json::parse(net.at(table).at("_object").get<std::string>());
        const auto& columns = frame.at("columns");
        std::map<int, nlohmann::json> cells;
        for (std::size_t row = 0; row < frame.at("index").size(); ++row) {
            cells[frame.at("index")[row]] =
                frame.at("data")[row][std::find(columns.begin(), columns.end(), column) - columns.begin()];
        }
        return cells;
    };
    const auto names = column_of("bus", "name");
    std::size_t compared = 0;
    for (const auto& [bus, voltage] : column_of("res_bus", "vm_pu")) {
        if (const std::optional<NodeIndex> node = findNode(network, names.at(bus).get<std::string>())) {
            EXPECT_NEAR(grid.voltagePu(*node), voltage.get<double>(), 1e-6);
            ++compared;
        }
    }
    EXPECT_EQ(compared, network.nodes.size());
}

}  // namespace
}  // namespace switchplan::test::electrical
