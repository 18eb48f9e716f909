#include <fmt/format.h>

#include "core/network/back_feed.h"
#include "tests/core/io/reading_support.h"
#include "tests/support/map_text.h"
#include "tests/support/process.h"

/// Further inputs of the kinds in tests/cases/faults.
namespace switchplan::test::true_figures {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

ReadResult script(const std::string& text) {
    return readFileWith("m.dss", "New Circuit.c bus1=S basekv=10\n" + text);
}

Node loadWith(const std::string& properties) {
    return nodeNamed(script("New Line.a S b\nNew Load.x bus1=b " + properties).network, "b");
}

TEST(OpenDssOrder, ALoadsPropertiesAffectEachOtherAsInOpenDss) {
    EXPECT_EQ(loadWith("kVA=100 pf=0.8\n~ kvar=30").load_kw, 80);
    EXPECT_EQ(loadWith("kVA=100 kvar=30").load_kw, 10);
    EXPECT_THAT(script("New Line.a S b\nNew Load.x bus1=b kVA=100 kvar=30"), hasWarning("kvar after kVA"));
    EXPECT_EQ(loadWith("kW=40 kvar=30 pf=1").load_kvar, 30);
    EXPECT_NEAR(loadWith("kW=40 kvar=30\n~ kW=80").load_kvar, 60, 1e-9);
    EXPECT_EQ(loadWith("kvar=30 pf=1 kW=80").load_kvar, 0);
}

TEST(OpenDssOrder, CloseWithoutATerminalTakesTheLastOneNamed) {
    EXPECT_EQ(linesOf(script("New Line.a S b\nOpen Line.a 2\nClose Line.a").network), "*S-b");
}

const std::string substation =
    "New Transformer.t buses=[S m] kvs=[10 20] kvas=[4000 4000] xhl=8 %loadloss=1\nNew Line.a m b\n";

TEST(Substation, ItsTransformersGiveTheSupplyAnImpedanceAndARating) {
    const Node one = nodeNamed(script(substation).network, "m");
    EXPECT_NEAR(one.source_x_ohm, 8, 1e-4);  // 8 % of (20 kV)² / 4 MVA.
    EXPECT_NEAR(one.source_kva.value(), 4400, 0.1);
    const Node two = nodeNamed(script(substation + "New Transformer.u like=t buses=[S m]").network, "m");
    EXPECT_NEAR(two.source_r_ohm, 0.5, 1e-4);
    EXPECT_NEAR(two.source_kva.value(), 8800, 0.1);
    const Node held = nodeNamed(script(substation + "New RegControl.r transformer=t").network, "m");
    EXPECT_EQ(held.source_x_ohm, 0);
    EXPECT_EQ(held.source_kva, one.source_kva);
}

/// Two supplies of 10 kV. The second feeds 1,000 kW over two feeders, and a tie to 400 kW and then 500 kW.
Network twoSupplies(const std::string& figures) {
    return readFileWith(
               "n.swplan",
               fmt::format(R"({{"format": "switchplan", "version": 3, "flow": {{"min_voltage_pu": 0.9}},
      "nodes": [{{"id": "A", "kind": "supply", "voltage_kv": 10}}, {{"id": "B", "kind": "supply", "voltage_kv": 10, {}}},
        {{"id": "a", "kind": "load", "load_kw": 500}}, {{"id": "b", "kind": "load", "load_kw": 400}},
        {{"id": "c", "kind": "load", "load_kw": 300}}, {{"id": "d", "kind": "load", "load_kw": 700}}],
      "lines": [{{"id": "1", "from": "A", "to": "a", "r_ohm": 0.001}}, {{"id": "2", "from": "a", "to": "b"}},
        {{"id": "3", "from": "B", "to": "c"}}, {{"id": "4", "from": "B", "to": "d"}},
        {{"id": "T", "from": "c", "to": "b", "tie": "manual"}}]}})",
                           figures))
        .network;
}

std::size_t refusedOnFirstFeeder(const Network& network) {
    return Tree(network).feeders().at(0).ties.at(0).refused.size();
}

TEST(Substation, AllItsFeedersLoadItInTheNormalStateAndInABackFeed) {
    // Behind r = 0.06 pu, a load p has v = (1 + sqrt(1 - 4 r p)) / 2: 0.907 with 1.4 MW, and 0.869 with 1.9
    // MW.
    const Network weak = twoSupplies(R"("source_r_ohm": 6)");
    const Tree tree(weak);
    EXPECT_NEAR(Grid(weak, tree).voltagePu(*findNode(weak, "c")), (1 + std::sqrt(1 - 4 * 0.06)) / 2, 1e-9);
    EXPECT_EQ(refusedOnFirstFeeder(weak), 2);  // Node a, and the first line.
    EXPECT_EQ(refusedOnFirstFeeder(twoSupplies(R"("source_kva": 1910)")), 0);
    EXPECT_EQ(refusedOnFirstFeeder(twoSupplies(R"("source_kva": 1890)")), 2);
    EXPECT_EQ(refusedOnFirstFeeder(twoSupplies(R"("source_kva": 1390)")), 4);
}

TEST(Substation, ItsFiguresSurviveEveryFormatThatIsWritten) {
    const Network network =
        twoSupplies(R"("source_r_ohm": 1, "source_x_ohm": 6, "source_kva": 1900, "shunt_kw": 5)");
    const ScratchFolder folder;
    for (const std::string ending : {"swplan", "csv", "xlsx", "dot"}) {
        writeNetwork(network, folder / ("n." + ending));
        EXPECT_EQ(nodeNamed(readNetwork(folder / ("n." + ending)).network, "B"), nodeNamed(network, "B"))
            << ending;
    }
}

TEST(Account, WhatIsUnreadAndMayMatterIsAWarning) {
    EXPECT_THAT(script("New Line.a S b wires=[w w w]\nSet year=5"), hasWarning("Line.wires", "Set.year"));
    EXPECT_THAT(readFileWith("t.csv", "from,to,length_km,load_kw,Impedance (ohm)\nS,a,1,5,2\n"),
                hasWarning("Impedance"));
    const ReadResult result =
        readFiles({{"t.csv", "from,to,length_km,load_kw,type\nS,a,1,5,OH\n"},
                   {"u.csv", "type,failure_rate_per_km,repair_h,customers\nOH,0.1,4,7\n"}});
    EXPECT_THAT(result, hasWarning("customers", "not used"));
    EXPECT_THAT(result.account.back().itemsThatAre(InputUse::Unread), ElementsAre("customers"));
}

Node loadInTable(const std::string& headers, const std::string& cells) {
    return nodeNamed(
        readFileWith("t.csv", fmt::format("from,to,length_km,{}\nS,a,1,{}\n", headers, cells)).network, "a");
}

TEST(TableLoads, TheAverageComesFirstAndPartsAddUp) {
    EXPECT_EQ(loadInTable("Peak load (kW),Avg load (kW)", "9,4").load_kw, 4);
    EXPECT_NEAR(loadInTable("Max demand [kW],Energy (MWh/yr)", "900,876").load_kw, 100, 1e-9);
    EXPECT_NEAR(loadInTable("Monthly energy (kWh)", "730").load_kw, 1, 1e-9);
    EXPECT_EQ(loadInTable("Residential load (kW),Commercial load (kW)", "9,4").load_kw, 13);
    EXPECT_EQ(loadInTable("kW,Residential customers,Industrial customers", "1,9,4").customers, 13);
    EXPECT_EQ(loadInTable("kW,Residential customers,Total customers", "1,9,14").customers, 14);
}

TEST(TableQuestions, GiveCompleteOptions) {
    EXPECT_THAT(refusalOf("t.csv", "Nr,Anfang,Schluss,kW\n7,S,a,5\n8,a,b,5\n9,a,c,5\n"),
                mentions("Anfang=from", "Schluss=to"));
    EXPECT_THAT(refusalOf("t.csv", "from,to,length_km,Bezug (kWh)\nS,a,1,5\n"), mentions("Bezug (kWh)=load"));
    EXPECT_THAT(refusalOf("t.csv", "from,to,length_km,Load 1 (kW),Load 2 (kW)\nS,a,1,5,6\n"),
                mentions("their sum", "Load 2 (kW)=load"));
}

TEST(TableEnds, AreFoundByTheirCells) {
    const std::pair<std::string, std::string> lines{"t.csv", "from,to,length_km,kW\nS,a,1,5\nS,b,1,5\n"};
    EXPECT_EQ(linesOf(readFiles({lines, {"ties.csv", "Name,Here,There\nT,a,b\n"}}).network), "*S-a *S-b a/b");
    EXPECT_THAT(readFiles({lines, {"more.csv", "Name,Here,There\nT,a,b\n"}}),
                hasWarning("more.csv!Here=from", "more.csv!There=to"));
}

TEST(TableEnds, PolesThatAreNumberedAlongABranchKeepTheirNumbers) {
    EXPECT_EQ(
        linesOf(readFileWith("t.csv", "from,to,length_km,kW\nS,7,1,5\n7,7.1,1,5\n7.1,7.2,1,5\n").network),
        "*S-7 7-7.1 7.1-7.2");
}

TEST(Layers, WhatIsNotInServiceIsLeftOut) {
    for (const std::string state : {"Proposed", "out of service", "Retired", "UNDER_CONSTRUCTION"}) {
        const ReadResult result = readFileWith(
            "m.geojson", MapText()
                             .supply()
                             .line("a", {{0, 0}, {900, 0}}, R"(,"Status":"Existing")")
                             .line("b", {{900, 0}, {900, 500}}, fmt::format(R"(,"Status":"{}")", state))
                             .load("x", {900, 0})
                             .text());
        EXPECT_EQ(result.network.lines.size(), 1) << state;
        EXPECT_THAT(result, hasNotice("not in service", state));
        EXPECT_THAT(doubtsOf(result), IsEmpty());
    }
}

TEST(Layers, CircuitsOnOneRouteStayApartHoweverTheyAreCut) {
    const Network network =
        readFileWith("m.geojson",
                     MapText()
                         .supply()
                         .line("a", {{0, 0}, {500, 0}, {1000, 0}, {1000, 300}}, R"(,"circuit":"F1")")
                         .line("b", {{0, 0}, {500, 0}}, R"(,"circuit":"F2")")
                         .line("c", {{500, 0}, {1000, 0}}, R"(,"circuit":"F2")")
                         .point("transformers", "x", {700, 0}, R"(,"load_kw":10,"circuit":"F2")")
                         .text())
            .network;
    const Tree tree(network);
    ASSERT_EQ(tree.feeders().size(), 2);
    EXPECT_EQ(network.lines[tree.feeders()[tree.placeOf(*findNode(network, "x"))->feeder].firstLine()].id,
              "b");
}

TEST(Kml, HoldsAnyIdAndIsWellFormed) {
    Network network = readNetwork(sourcePath("samples/river-bend.geojson")).network;
    network.lines.front().id = "a]]>b\x01<&_x0041_";
    const ScratchFolder folder;
    writeNetwork(network, folder / "n.kml");
    EXPECT_EQ(runProcess({"ogrinfo", "-q", folder / "n.kml"}).status, 0);
    EXPECT_EQ(readNetwork(folder / "n.kml").network.lines.front(), network.lines.front());

    const std::stop_source stopped;
    stopped.request_stop();
    EXPECT_THROW(writeNetwork(network, folder / "m.kml", {stopped.get_token()}), Stopped);
    EXPECT_FALSE(exists(folder / "m.kml"));
}

TEST(LineTypes, PandapowersCablesAndOverheadLinesHaveTheirOwn) {
    std::string text = contentOf(sourcePath("tests/cases/faults/18-pandapower-impedance.json"));
    text = replaced(text, R"(\"name\", \"from_bus\", \"to_bus\", \"length)",
                    R"(\"type\", \"from_bus\", \"to_bus\", \"length)");
    const Network network = readFileWith("n.json", replaced(replaced(text, "l1", "cs"), "l2", "ol")).network;
    EXPECT_EQ(lineNamed(network, "0").type, "cable");
    EXPECT_EQ(lineNamed(network, "1").type, "overhead");
    EXPECT_EQ(network.settings.line_types.size(), 2);
}

}  // namespace
}  // namespace switchplan::test::true_figures
