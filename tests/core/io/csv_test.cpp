#include "core/network/problems.h"
#include "tests/core/io/reading_support.h"

/// One table in the many ways that people save and type it.
namespace switchplan::test {
namespace {

const std::string clean_header = "id,from,to,length_km,load_kw,customers\n";
const std::string clean_rows = "L1,S,Łódź,1.25,1200.5,40\nL2,Łódź,7,0.4,80,3\nL3,7,c,2,1500,1200\n";
const std::string clean_table = clean_header + clean_rows;

void expectAsClean(const std::string& text, const ReadOptions& options = {}) {
    SCOPED_TRACE(text);
    const Network expected = readFileWith("clean.csv", clean_table).network;
    const Network network = readFileWith("grid.csv", text, options).network;
    EXPECT_EQ(network.nodes, expected.nodes);
    EXPECT_EQ(network.lines, expected.lines);
}

std::string csvRefusal(std::string_view part, std::string_view by) {
    return refusalOf("grid.csv", replaced(clean_table, part, by));
}

TEST(Csv, ARowIsALineWithTheLoadOfItsToNode) {
    const ReadResult result = readFileWith("grid.csv", clean_table);
    EXPECT_EQ(linesOf(result.network), "*S-Łódź Łódź-7 7-c");
    EXPECT_EQ(nodeNamed(result.network, "Łódź"), (Node{"Łódź", NodeKind::Load, 1200.5, 40}));
    EXPECT_EQ(lineNamed(result.network, "L2").length_km, 0.4);
    EXPECT_THAT(result, hasNotice(R"("S" is assumed to be the main supply)"));
}

TEST(Csv, Encodings) {
    expectAsClean("\xEF\xBB\xBF" + clean_table);
    expectAsClean("\xFF\xFE" + asUtf16(replacedAll(clean_table, ",", "\t")));
    const std::string code_page = replacedAll(clean_table, "Łódź",
                                              "\xA3\xF3"
                                              "d\x9F");
    expectAsClean(code_page, {.encoding = "windows-1250"});
    EXPECT_THAT(readFileWith("grid.csv", code_page), hasNotice("not in UTF-8", "[encoding]"));
    EXPECT_THAT(refusalOf("grid.csv", code_page, {.encoding = "utf-8"}),
                mentions("question: ", "[encoding]"));

    EXPECT_THAT(refusalOf("grid.csv", replaced(code_page, "0.4", "x")),
                mentions("question: ", "row 3", "[encoding]"));

    const ReadResult mixed = readFileWith("grid.csv", replaced(clean_table, "7,c", "7,\xE9"));
    EXPECT_EQ(linesOf(mixed.network), "*S-Łódź Łódź-7 7-é");
    EXPECT_THAT(mixed, hasNotice("first in line 4"));
}

TEST(Csv, SeparatorsQuotesAndLineEnds) {
    for (const char* const separator : {";", "\t", "|", ", ", " ; "}) {
        expectAsClean(replacedAll(clean_table, ",", separator));
    }
    for (const char* const line_end : {"\r\n", "\r", "\r\r\n", "\n\n", ",\n", "\n,,,,,\n", "\n  \n"}) {
        expectAsClean(replacedAll(clean_table, "\n", line_end));
    }
    expectAsClean(clean_table.substr(0, clean_table.size() - 1));
    expectAsClean("sep=;\n" + replacedAll(clean_table, ",", ";"));
    expectAsClean(replaced(clean_table, "L2,Łódź,7,0.4", R"("L2", " Łódź" ,"7","0.4")"));
    expectAsClean(replaced(clean_table, "L2,Łódź", "L2\u00A0,Łódź\u200B"));
}

TEST(Csv, DecimalMarksAndThousands) {
    const std::string semicolons = replacedAll(replacedAll(clean_table, ",", ";"), ".", ",");
    expectAsClean(semicolons);
    expectAsClean(replaced(replaced(semicolons, "1200,5", "1.200,5"), "1500", "1.500"));
    expectAsClean(replaced(semicolons, "1200,5", "1\u00A0200,5"));
    expectAsClean(replaced(replaced(clean_table, "1200.5", R"("1,200.5")"), "1500", R"("1,500")"));
    expectAsClean(replaced(clean_table, "1500", "1.5E+03"));
    expectAsClean(replaced(clean_table, "L3,7", "L3,7.0"));
}

TEST(Csv, ANumberThatMayMeanTwoThingsIsAQuestion) {
    const std::string text = "from;to;load_kw\nS;a;1.500\n";
    EXPECT_THAT(refusalOf("grid.tsv", replacedAll(text, ";", "\t")), mentions("question: "));
    EXPECT_THAT(refusalOf("grid.csv", text),
                mentions("question: ", "row 2", "1.5 or 1500", "[decimal_mark]"));
    EXPECT_THAT(refusalOf("grid.csv", "from,to,load_kw\nS,a,\"1,500\"\n"),
                mentions("question: ", "[decimal_mark]"));
    EXPECT_EQ(
        readFileWith("grid.csv", text, {.decimal_mark = DecimalMark::Comma}).network.nodes.back().load_kw,
        1500);
    EXPECT_EQ(
        readFileWith("grid.csv", text, {.decimal_mark = DecimalMark::Point}).network.nodes.back().load_kw,
        1.5);
}

TEST(Csv, RowsThatAreNoData) {
    expectAsClean("Feeder North, 2026\nExported by,J. Doe\n\n" + clean_table);
    expectAsClean(",Ends,,Size,Demand,\n" + clean_table);
    expectAsClean("id,from,to,length,load,customers\n,-,-,km,[kW],meters served\n" + clean_rows);
    expectAsClean(clean_header + "-,-,-,-,-,-\n" + clean_rows);
    expectAsClean(replaced(clean_table, "L3", clean_header + "L3"));
    expectAsClean(clean_table + "\nSource: the operator's records\n");
    for (const char* const totals :
         {"Total,,,3.65,2780.5,1243\n", ",Sum,,3.65,,\n", "Total,Total,Total,3.65,,\n",
          ",,,3.65,,\n\nSource: ours\n", "# a comment, longer\n", ",,,3.65,2780.5,1243\n"}) {
        expectAsClean(clean_table + totals);
        EXPECT_THAT(readFileWith("grid.csv", clean_table + totals), hasNotice("skipped", "row 5"));
    }
}

TEST(Csv, UsualHeaders) {
    for (const char* const header :
         {"ID,FROM,TO,LENGTH_KM,LOAD_KW,CUSTOMERS", " Id , From , To , Length km , Load kW , Customers ",
          "Line,From_Bus,To_Bus,Length [km],P [kW],Number_of_Customers",
          "Branch no.,f_bus,t_bus,L (km),Pd (kW),NumCust",
          "Line number,Sending node,Receiving node,Line length in km,Average demand (kW),No. of consumers",
          "name,FromNodeId,ToNodeId,LengthKm,kW,customer count",
          "section,bus1,bus2,km,Active power kW,clients"}) {
        expectAsClean(header + ("\n" + clean_rows));
    }
}

TEST(Csv, UnitsComeFromTheHeaderOrAreAskedFor) {
    const std::string rows = "L1,S,Łódź,1250,1.2005,40\nL2,Łódź,7,400,0.08,3\nL3,7,c,2000,1.5,1200\n";
    expectAsClean("id,from,to,Length [m],P (MW),customers\n" + rows, {.load_unit = LoadUnit::W});
    const std::string bare = "id,from,to,length,P,customers\n" + rows;
    EXPECT_THAT(refusalOf("grid.csv", bare), mentions("question: ", "[length_unit]", "[load_unit]"));
    expectAsClean(bare, {.load_unit = LoadUnit::Mw, .length_unit = LengthUnit::M});
    for (const char* const header : {"P (pu)", "P [p.u.]", "Load (kvar)", "Q (kW)", "Load factor"}) {
        EXPECT_THAT(refusalOf("grid.csv", "from,to," + std::string(header) + "\nS,a,1\n"),
                    mentions("question: ", "HEADER=load"))
            << header;
    }
}

TEST(Csv, ColumnsCanBeGivenAMeaning) {
    const std::string foreign = "Title\nNr,Alku,Loppu,Pituus (km),Teho (kW),Asiakkaat\n" + clean_rows;
    EXPECT_THAT(refusalOf("grid.csv", foreign),
                mentions("question: ", R"("Alku")", "[columns Alku=from][columns Loppu=to]"));
    expectAsClean(foreign, {.columns = {{"alku", Column::From},
                                        {"Loppu", Column::To},
                                        {"4", Column::Length},
                                        {"grid.csv!Teho (kW)", Column::Load},
                                        {"Asiakkaat", Column::Customers}}});
    ReadOptions by_number{.load_unit = LoadUnit::Kw,
                          .length_unit = LengthUnit::Km,
                          .columns = {{"1", Column::Id},
                                      {"2", Column::From},
                                      {"3", Column::To},
                                      {"4", Column::Length},
                                      {"5", Column::Load},
                                      {"6", Column::Customers}}};
    expectAsClean(clean_rows, by_number);
    by_number.header_row = 2;
    expectAsClean("1,2,3,4,5,6\n7,8,9,10,11,12\n" + clean_rows, by_number);
}

TEST(Csv, TwoColumnsOfOneMeaningAreAQuestion) {
    const std::string text = "from,to,Winter load (kW),Summer load (kW)\nS,a,10,4\n";
    EXPECT_THAT(refusalOf("grid.csv", text),
                mentions("question: ", "Winter load", "Summer load", "[columns"));
    EXPECT_EQ(readFileWith("grid.csv", text, {.columns = {{"4", Column::Load}}}).network.nodes.back().load_kw,
              4);
    EXPECT_EQ(readFileWith("grid.csv", text, {.columns = {{"3", Column::Load}, {"4", Column::Load}}})
                  .network.nodes.back()
                  .load_kw,
              14);
}

TEST(Csv, AFaultyCellIsNamedByRowAndColumn) {
    for (const char* const value :
         {"n/a", "NaN", "inf", "#REF!", "ca. 0.4", "0.4 kg", "-0.4", "1e16", "1.2.3", "4 0"}) {
        EXPECT_THAT(csvRefusal("0.4", value),
                    mentions("error: ", "grid.csv", R"(row 3, column "length_km")", value));
    }
    EXPECT_THAT(csvRefusal("L2,Łódź", "L2,"), mentions(R"(row 3, column "from")", "is empty"));
    EXPECT_THAT(csvRefusal("L2", "L1"), mentions("row 3", R"(another line has the id "L1")"));
    EXPECT_THAT(refusalOf("grid.csv", replaced(replaced(clean_table, "0.4", "x"), "1500", "y")),
                mentions("row 3", "row 4"));
}

TEST(Csv, AMissingFigureIsAssumedWithANotice) {
    const ReadResult result = readFileWith("grid.csv", replaced(clean_table, "0.4,80", "-,"));
    EXPECT_THAT(result, hasNotice("1 line has no length"));
    EXPECT_THAT(result, hasNotice("1 node has customers but no load", R"("7")"));
}

TEST(Csv, RowsThatDoNotFitTheHeaderAreErrors) {
    EXPECT_THAT(csvRefusal("0.4", "0,4"), mentions("row 3", "7 fields", "decimal comma"));
    EXPECT_THAT(csvRefusal("0.4,80,3", "0,4,80,"), mentions("row 3", "7 fields"));
    EXPECT_THAT(csvRefusal(",1500,1200\n", ",15"), mentions("row 4", "cut short"));
    EXPECT_THAT(csvRefusal("L2", "\"L2"), mentions("row 3", "never closes"));
    EXPECT_THAT(refusalOf("grid.csv", clean_header), mentions("holds no lines"));
}

TEST(Csv, IdsInAnotherLetterCaseAreOneNodeOnlyIfOtherwiseApart) {
    const ReadResult slip = readFileWith("grid.csv", "from,to\nS,Mill\nMILL,b\n");
    EXPECT_EQ(linesOf(slip.network), "*S-Mill Mill-b");
    EXPECT_THAT(slip, hasNotice("letter case", "MILL"));
    EXPECT_EQ(linesOf(readFileWith("grid.csv", "from,to\nS,s\ns,007\n007,7\n").network), "*S-s s-007 007-7");
}

}  // namespace
}  // namespace switchplan::test
