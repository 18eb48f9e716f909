#include <fmt/format.h>

#include "tests/core/io/reading_support.h"

/// The units of columns, and what only their cells can tell.
namespace switchplan::test {
namespace {

Network lineWith(std::string_view headers, std::string_view values, const ReadOptions& options = {}) {
    return readFileWith("a.csv", fmt::format("from,to,{}\nS,a,{}\n", headers, values), options).network;
}

using Spellings = std::vector<std::pair<std::string, std::string>>;

TEST(TableUnits, OfLoads) {
    for (const auto& [headers, values] : Spellings{{"Load (kW x 1000)", "0.15"},
                                                   {"P [10^3 W]", "150"},
                                                   {"P (×10⁻³ MW)", "150"},
                                                   {"Demand [10 kW]", "15"},
                                                   {"P", "0.15 MW"},
                                                   {"P (kW)", "0.15MW"},
                                                   {"P,Unit", "0.15,MW"},
                                                   {"p_set", "0.15"},
                                                   {"Sa (kVA),Sb (kVA),pf", "100,100,0.75 lag"},
                                                   {"p_mw,scaling", "0.3,0.5"},
                                                   {"S (MVA),cos phi", "0.2,0.75"},
                                                   {"Load (kVA),Power factor (%)", "200,75"},
                                                   {"Load (kVA),P (kW)", "999,150"},
                                                   {"p_a_mw,p_b_mw,p_c_mw", "0.05,0.04,0.06"},
                                                   {"kW A,kW B,kW C", "50,,100"},
                                                   {"Load L1 (kW),Load L2 (kW)", "50,100"},
                                                   {"Phase R (kW),Phase Y (kW),Phase B (kW)", "50,50,50"},
                                                   {"Pa (kW),Pb (kW),Total load (kW)", "50,100,150"},
                                                   {"Pa (kW),Qa (kvar),Pb (kW),Qb (kvar)", "50,9,100,9"}}) {
        EXPECT_EQ(lineWith(headers, values).nodes.back().load_kw, 150) << headers;
    }
}

TEST(TableUnits, ALoadInKvaNeedsAPowerFactor) {
    const std::string text = "from,to,Load (kVA)\nS,a,200\n";
    EXPECT_THAT(refusalOf("a.csv", text), mentions("question: ", "is in kVA", "[power_factor]"));
    EXPECT_EQ(readFileWith("a.csv", text, {.power_factor = 0.75}).network.nodes.back().load_kw, 150);
    EXPECT_EQ(readFileWith("a.csv", text, {.load_unit = LoadUnit::Kw, .columns = {{"3", Column::Load}}})
                  .network.nodes.back()
                  .load_kw,
              200);
    EXPECT_THAT(refusalOf("a.csv", "from,to,Load (kVA),pf\nS,a,200,80\n"),
                mentions("row 2", "\"pf\"", "impossible"));
}

TEST(TableUnits, NumberedLoadsMayBeYearsAndAreNotAdded) {
    EXPECT_THAT(refusalOf("a.csv", "from,to,Load 1 (kW),Load 2 (kW)\nS,a,1,2\n"),
                mentions("question: ", "could both be"));
}

TEST(TableUnits, OfLengths) {
    for (const auto& [headers, values] : Spellings{{"Length (100 m)", "25"},
                                                   {"Length (m x1000)", "2.5"},
                                                   {"length", "2500 m"},
                                                   {"length_km", "2500m"},
                                                   {"length,unit,P,unit", "2500,m,1,kW"},
                                                   {"Length unit,Length", "m,2500"}}) {
        EXPECT_EQ(lineWith(headers, values).lines.front().length_km, 2.5) << headers;
    }
    EXPECT_EQ(readFileWith("a.csv", "Branch lengths (m)\nfrom,to,length\nS,a,2500\n")
                  .network.lines.front()
                  .length_km,
              2.5);
    EXPECT_THAT(refusalOf("a.csv", "from,to,length_km,unit\nS,a,5,m\n"),
                mentions("row 2", "header says km", "row says m"));
    EXPECT_THAT(refusalOf("a.csv", "from,to,length_km\nS,a,5 kW\n"), mentions("row 2", "not a number"));
}

TEST(TableUnits, OfFailureRates) {
    for (const auto& [header, value] : Spellings{{"Faults/100km/yr", "10"},
                                                 {"failure_rate_per_100km", "10"},
                                                 {"FR (f/km/yr)", "0.1"},
                                                 {"Failure rate per 50 km", "5"},
                                                 {"λ (10^-3 /km.a)", "100"},
                                                 {"Failure rate (x 1e-2)", "20"},
                                                 {"lambda × 1000", "200"},
                                                 {"Failures per 1000 m", "0.1"},
                                                 {"Failure rate (f/mile/yr)", "0.1609344"},
                                                 {"Faults per 100 years", "20"},
                                                 {"Failure rate (1/h)", "2.283105022831e-5"},
                                                 {"Failure(s) per km", "0.1"}}) {
        const Network network = lineWith("length_km,load_kw," + header, "2,1," + value);
        EXPECT_NEAR(failureOf(network, network.lines.front()).rate, 0.2, 1e-12) << header;
    }
}

TEST(TableUnits, OfAFieldThatOnlyItsHeaderWordsName) {
    EXPECT_EQ(lineWith("Transfer limit (MW)", "1.5").lines.front().capacity_kw, 1500);
    EXPECT_THAT(refusalOf("a.csv", "from,to,Tie limit\nS,a,2\n"), mentions("states no unit"));
}

TEST(TableUnits, OfTimes) {
    for (const auto& [header, value] : Spellings{{"Repair time", "2:30"},
                                                 {"Repair time", "2 h 30 min"},
                                                 {"Repair time [h]", "02:30:00"},
                                                 {"MTTR (min)", "150:00"},
                                                 {"Repair time", "150 min"},
                                                 {"r (min)", "150"},
                                                 {"Repair time,Unit", "150,minutes"}}) {
        EXPECT_EQ(lineWith(header, value).lines.front().repair_h, 2.5) << header << ' ' << value;
    }
    EXPECT_THAT(refusalOf("a.csv", "from,to,repair_h\nS,a,2:75\n"), mentions("not a number"));
}

TEST(TableUnits, OneSwitchingTimeIsTakenAndSeveralAreAWarning) {
    const std::string text = "from,to,Switching time (min)\nS,a,30\na,b,";
    EXPECT_EQ(readFileWith("a.csv", text + "30\n").network.settings.operating_times.manual_h, 0.5);
    EXPECT_THAT(readFileWith("a.csv", text + "45\n"), hasWarning("switching times are not used"));
}

TEST(TableContents, CustomersAreCountedOrNamed) {
    const auto read = [](std::string_view header, std::string_view a, std::string_view b,
                         std::string_view c) {
        return readFileWith("a.csv", fmt::format("from,to\nS,a\n\nbus,load_kw,{}\na,1,{}\na,1,{}\na,1,{}\n",
                                                 header, a, b, c));
    };
    EXPECT_EQ(read("Customer", "Mill", "Farm", "Mill").network.nodes.front().customers, 2);
    EXPECT_EQ(read("Customer ID", "4", "9", "30").network.nodes.front().customers, 3);
    EXPECT_EQ(read("Customer No.", "11", "12", "13").network.nodes.front().customers, 3);
    EXPECT_EQ(read("Customer No.", "10", "10", "4").network.nodes.front().customers, 24);
    EXPECT_THAT(read("Customer No.", "10", "10", "4"), testing::Not(hasWarning("counts of customers")));
    EXPECT_EQ(read("Customer No.", "10", "25", "4").network.nodes.front().customers, 3);
    EXPECT_THAT(readFileWith("a.csv", "from,to,Customer No.\nS,a,10\na,b,25\n"),
                hasWarning("counts of customers", "customer_id"));
}

TEST(TableContents, NoMeansNormallyOpenOnlyWhereTheColumnShowsIt) {
    const auto read = [](std::string_view header, std::string_view closed, std::string_view open) {
        return readFileWith("a.csv",
                            fmt::format("from,to,load_kw,{}\nS,a,1,{}\na,X,,{}\n", header, closed, open))
            .network;
    };
    for (const char* const header : {"switch", "device", "type", "normally open", "Normal", "NO/NC"}) {
        EXPECT_EQ(linesOf(read(header, "NC", "NO")), "*S-a a/X") << header;
    }
    EXPECT_EQ(linesOf(read("switch", "", "N.O.")), "*S-a a/X");
    EXPECT_EQ(devicesOf(read("switch", "closed", "open")), "manual S-a@S");
    EXPECT_EQ(linesOf(read("switch", "YES", "NO")), "*S-a a-X");
    EXPECT_EQ(linesOf(read("switch", "NO", "NO")), "*S-a a-X");
    EXPECT_EQ(linesOf(read("type", "cable", "Tie line")), "*S-a a/X");
    EXPECT_EQ(read("status,SCADA", "1,", "0,yes").lines.back().tie, Operation::Remote);
}

TEST(TableContents, TheColumnToWhichTheLinesReferNamesTheNodes) {
    for (const char* const nodes : {"No.,Name,load_kw\n7,a,5\n", "Bus no.,Bus name,load_kw\n7,a,5\n",
                                    "id,name,load_kw\n7,a,5\n", "Unnamed: 0,load_kw\na,5\n"}) {
        EXPECT_EQ(
            nodeNamed(readFileWith("a.csv", std::string("from,to\nS,a\n\n") + nodes).network, "a").load_kw, 5)
            << nodes;
    }
    EXPECT_THAT(readFileWith("a.csv", "from,to\n1,2\n\n,load_kw\n0,0\n1,5\n"),
                hasWarning("only numbers the rows"));
}

TEST(TableContents, TheRootOfAListOfParents) {
    for (const char* const parent : {"0", "-1", "1", "None", ""}) {
        EXPECT_EQ(
            linesOf(
                readFileWith("a.csv", fmt::format("node,parent,length_km\n1,{},0\n2,1,3\n", parent)).network),
            "*1-2")
            << parent;
    }
    EXPECT_EQ(linesOf(readFileWith("a.csv", "node,parent,length_km\n1,0,2\n2,1,3\n").network), "*0-1 1-2");
}

TEST(TableContents, AnOpenLinesLoadCountsOnlyWhereNoOtherRowGivesOne) {
    const std::string text = "from,to,load_kw,status\na,b,{},0\nS,a,100,1\nS,b,50,1\n";
    EXPECT_EQ(nodeNamed(readFileWith("a.csv", replaced(text, "{}", "50")).network, "b").load_kw, 50);
    EXPECT_THAT(readFileWith("a.csv", replaced(text, "{}", "70")), hasWarning("another load", "\"b\""));
}

TEST(TableContents, AStatusInUnknownWordsIsAWarningNotAnError) {
    EXPECT_THAT(readFileWith("a.csv", "from,to\nS,a\n\nbus,load_kw,status\na,5,planned\n"),
                hasWarning("\"status\""));
}

TEST(TableContents, TheSuppliesThatAQuestionNamesAreTheRightOnes) {
    const std::string text = "from,to\n1,2\n1,101\n3,4\n4,102\n\nnode,load_kw\n1,5\n2,5\n3,5\n4,5\n";
    EXPECT_THAT(refusalOf("a.csv", text), mentions("[supply 101][supply 102]"));
}

}  // namespace
}  // namespace switchplan::test
