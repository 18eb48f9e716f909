#include <fmt/format.h>

#include "core/io/table_preview.h"
#include "core/network/problems.h"
#include "tests/core/io/reading_support.h"

/// What the columns of tables mean, and how several tables join.
namespace switchplan::test {
namespace {

/// Reads the first table with the others as further files.
ReadResult readTogether(const std::vector<std::string>& tables) {
    std::vector<std::pair<std::string, std::string>> files;
    files.reserve(tables.size());
    for (const std::string& table : tables) {
        files.emplace_back(std::to_string(files.size()) + ".csv", table);
    }
    return readFiles(files);
}

TEST(Tables, TheSupplyIsMarkedInferredOrAskedFor) {
    EXPECT_EQ(linesOf(readFileWith("a.csv", "from,to,kind\na,S,Supply\na,b,\n").network), "a-*S a-b");
    EXPECT_EQ(linesOf(readFileWith("a.csv", "node,parent\nS,\na,S\nb,a\n").network), "*S-a a-b");
    EXPECT_EQ(linesOf(readFileWith("a.csv", "from,to,type\na,S,source\na,b,cable\n").network), "a-*S a-b");
    const std::string two_roots = "from,to\nS,a\nb,a\n";
    EXPECT_THAT(refusalOf("a.csv", two_roots), mentions("question: ", R"("S" and "b")", "[supply]"));
    const Network network =
        readFileWith("a.csv", two_roots, {.supplies = {"s"}, .alt_supplies = {"b"}}).network;
    EXPECT_EQ(linesOf(network), "*S-a b-a");
    EXPECT_EQ(nodeNamed(network, "b").kind, NodeKind::AltSupply);
}

TEST(Tables, ALineIsOpenedByAnyOfTheUsualColumns) {
    for (const auto& [header, closed, open] : {std::tuple{"tie", "", "Manual"},
                                               {"status", "1", "0"},
                                               {"Status", "Closed", "OPEN"},
                                               {"state", "N.C.", "N.O."},
                                               {"normally open", "no", "yes"},
                                               {"closed", "TRUE", "FALSE"}}) {
        const std::string text =
            fmt::format("from,to,{0}\nS,a,{1}\na,b,{1}\nS,c,{1}\nc,b,{2}\n", header, closed, open);
        EXPECT_EQ(linesOf(readFileWith("a.csv", text).network), "*S-a a-b *S-c c/b") << text;
    }
    EXPECT_THAT(refusalOf("a.csv", "from,to,status\nS,a,planned\n"),
                mentions("row 2", "planned", "closed, open"));
}

TEST(Tables, AnOpenLineHangsFromItsFedEndUnlessTheOtherSideIsDark) {
    const ReadResult outside = readFileWith("a.csv", "from,to,tie\nS,a,\nfar,a,manual\n");
    EXPECT_EQ(linesOf(outside.network), "*S-a a/far");
    EXPECT_THAT(outside, hasNotice("a supply is assumed at the far end"));

    const Network dark = readFileWith("a.csv", "from,to,tie,load_kw\nS,a,,1\na,b,manual,5\n").network;
    EXPECT_EQ(linesOf(dark), "*S-a b/a");
    EXPECT_EQ(findProblems(dark).at(0).kind, Problem::Kind::Unsupplied);
}

TEST(Tables, FailureFiguresFollowTheirUnits) {
    const auto failure_of = [](const std::string& headers, const std::string& values) {
        const Network network =
            readFileWith("a.csv", "from,to,length_km," + headers + "\nS,a,2," + values + "\n").network;
        const Failure failure = failureOf(network, network.lines.front());
        return std::pair(failure.rate, failure.repair_h);
    };
    EXPECT_EQ(failure_of("failure_rate,repair_h", "0.3,4"), std::pair(0.3, 4.0));
    EXPECT_EQ(failure_of("Failure_Rate [1/yr/km],Repair_Time [h]", "0.3,4"), std::pair(0.6, 4.0));
    EXPECT_EQ(failure_of("Faults per 100 km,MTTR (min)", "5,90"), std::pair(0.1, 1.5));
    EXPECT_EQ(failure_of("lambda_temp,lambda_perm,r_perm,load_kw", "9,0.3,4,1"), std::pair(0.3, 4.0));
}

TEST(Tables, ALinesRowCanHoldItsDevicesAndItsTransformer) {
    const Network network =
        readFileWith("a.csv",
                     "id,from,to,breaker,switch,device,Transformer failure rate,Transformer repair time\n"
                     "1,S,a,yes,N,,,\n2,a,b,,B,,0.015,10\n3,b,c,no,D,Fuse,,\n")
            .network;
    EXPECT_EQ(devicesOf(network), "breaker 1@S, manual 2@a, manual 2@b, manual 3@c, fuse 3@b");
    EXPECT_EQ(nodeNamed(network, "b").failure_rate, 0.015);
    EXPECT_EQ(nodeNamed(network, "b").repair_h, 10);
}

TEST(Tables, LoadsAddUpGenerationIsNoLoadAndParallelsAreOneLine) {
    const ReadResult result = readFileWith("a.csv", "from,to,load_kw\nS,a,10\nS,a,5\na,b,-7\n");
    EXPECT_EQ(linesOf(result.network), "*S-a a-b");
    EXPECT_EQ(nodeNamed(result.network, "a").load_kw, 15);
    EXPECT_EQ(nodeNamed(result.network, "b").load_kw, 0);
    EXPECT_THAT(result, hasNotice("1 load is added"));
    EXPECT_THAT(result, hasNotice("1 negative load"));
    EXPECT_THAT(result, hasNotice("merged with a parallel one"));
}

TEST(Tables, JoinByNodeByLineAndByEndsInEitherOrder) {
    const ReadResult result = readTogether(
        {"line,at,type\nL2,b,recloser\nL1,a,barred\n", "bus,P (kW),x,y\nb,20,1,2\nTotal,20,,\n",
         "line,from,to\nL1,S,a\nL2,a,b\nL3,b,far\n", "from,to,length_km\nb,a,3\n", "line,repair_h\nL2,8\n",
         "Node,Customers\nb,4\n", "f_bus,t_bus,breaker,closed\na,S,True,True\nfar,b,False,False\n"});
    EXPECT_EQ(linesOf(result.network), "*S-a a-b b/far");
    EXPECT_EQ(lineNamed(result.network, "L2").length_km, 3);
    EXPECT_EQ(lineNamed(result.network, "L2").repair_h, 8);
    EXPECT_EQ(lineNamed(result.network, "L3").tie, Operation::Manual);
    EXPECT_EQ(
        nodeNamed(result.network, "b"),
        (Node{.id = "b", .kind = NodeKind::Load, .load_kw = 20, .customers = 4, .location = Point{1, 2}}));
    EXPECT_EQ(devicesOf(result.network), "recloser L2@b, breaker L1@a");
    EXPECT_EQ(result.network.barred.size(), 1);
    EXPECT_EQ(result.sources.size(), 7);
}

TEST(Tables, OneBelowAnother) {
    const ReadResult result = readFileWith(
        "a.csv", "Nodes\nid,kind,load_kw\nS,supply,\na,load,5\n\nLines\nfrom,to,length_km\nS,a,2\na,bb,1\n");
    EXPECT_EQ(linesOf(result.network), "*S-a a-bb");
    EXPECT_EQ(nodeNamed(result.network, "a").load_kw, 5);
    EXPECT_THAT(result, hasNotice("missing from the table of nodes", R"("bb")"));
}

TEST(Tables, ASheetsColumnsAndTablesHaveLimits) {
    EXPECT_THAT(refusalOf("a.csv", "from,to\nS,a" + std::string(20'000, ',') + "x\n"),
                mentions("more than 16,384 columns"));
    std::string text;
    for (int table = 0; table <= 200; ++table) {
        text += fmt::format("from,to,note{0}\nS,a{0},\n\n", table);
    }
    EXPECT_THAT(refusalOf("a.csv", text), mentions("more than 200 tables"));
}

TEST(Tables, AnUnknownSettingOrElementIsAnError) {
    EXPECT_THAT(refusalOf("a.csv", "from,to\nS,a\n\nsetting,value\nline_repair,4\n"),
                mentions("row 5", "line_repair_h"));
    EXPECT_THAT(refusalOf("a.csv", "element,from,to,type,repair_h\nline,S,a,,\nlinetyp,,,cable,4\n"),
                mentions("row 3", "linetyp"));
}

TEST(Tables, ThatDisagreeAreAQuestion) {
    EXPECT_THROW(readTogether({"from,to,load_kw\nS,a,5\n", "node,load_kw\na,6\n"}), OpenQuestion);
    EXPECT_THROW(readTogether({"from,to,length_km\nS,a,5\n", "from,to,length_km\na,S,6\n"}), OpenQuestion);
    EXPECT_EQ(readTogether({"from,to,load_kw\nS,a,5\n", "node,load_kw\na,5\n"}).network.nodes.front().load_kw,
              5);
    EXPECT_THAT(readTogether({"from,to\nS,a\na,b\n", "from,to,length_km\nS,a,1\na,d,2\n"}),
                hasNotice("matches no line", "a-d"));
}

TEST(Tables, NumberedTypesMarkTheSupplyOnlyInMatpowersLayout) {
    const std::string lines = "from,to\n1,2\n";
    EXPECT_EQ(linesOf(readTogether({lines, "bus,type,Pd (kW)\n1,1,5\n2,3,0\n"}).network), "1-*2");
    EXPECT_EQ(linesOf(readTogether({lines, "bus,type,load_kw\n1,1,5\n2,3,0\n"}).network), "*1-2");
}

TEST(Tables, ThePreviewWorksWhileAQuestionIsOpen) {
    const ScratchFolder folder;
    const std::vector<SheetPreview> sheets =
        previewSheets(folder.write("a.csv", "Title\n\nfrom,to,P,Q\nS,a,,2\n"), {});
    ASSERT_EQ(sheets.size(), 1);
    EXPECT_EQ(sheets[0].header_row, 3);
    EXPECT_EQ(sheets[0].columns.at(2).meaning, Column::Load);
    EXPECT_EQ(sheets[0].columns.at(3).key, "a.csv!4");
    EXPECT_THAT(sheets[0].rows.at(2).cells, testing::ElementsAre("S", "a", "", "2"));
    EXPECT_THAT(previewSheets(folder.write("a.dot", "graph { a -- b }"), {}), testing::IsEmpty());
}

}  // namespace
}  // namespace switchplan::test
