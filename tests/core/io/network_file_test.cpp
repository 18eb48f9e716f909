#include <algorithm>

#include <sys/stat.h>

#include "core/base/limits.h"
#include "core/network/problems.h"
#include "tests/core/io/reading_support.h"
#include "tests/support/matchers.h"
#include "tests/support/random_network.h"

namespace switchplan::test {
namespace {

using std::string_literals::operator""s;

constexpr std::string_view kRingTable = "id,from,to,load_kw\n1,S,a,10\n2,a,b,10\n3,S,c,10\n4,c,b,0\n";

TEST(NetworkFile, SaysWhatAFileOfAnotherKindIs) {
    const std::vector<std::pair<std::string, std::string>> kinds{
        {"", "is empty"},
        {"\xEF\xBB\xBF \r\n", "is empty"},
        {"%PDF-1.7\n", "PDF document"},
        {"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", "old Excel workbook (.xls)"},
        {"\x89PNG\r\n", "PNG picture"},
        {"\x1F\x8B\x08", "gzip archive"},
        {"MATLAB 5.0 MAT-file", "binary MATLAB file"},
        {"\x80\x04\x95", "Python pickle"},
        {"<!DOCTYPE html><html></html>", "web page"},
        {"PK\x03\x04 and no more", "damaged or cut short"},
        {"\x01\x00\x00\x00\x07\x00\x00\x00\x00\x09"s, "binary or damaged"},
        {"\xFF\xFE" + asUtf16("from,to") + "x", "damaged or cut short"}};
    for (const char* const name :
         {"grid.swplan", "grid.csv", "grid.xlsx", "grid.dss", "grid.json", "grid.m", "grid.dot"}) {
        for (const auto& [content, what] : kinds) {
            EXPECT_THAT(refusalOf(name, content), mentions("error: ", name, what));
        }
        EXPECT_THAT(refusalOf(name, "Dear colleague\nThe data will follow.\n"), mentions("error: ", name));
    }
    EXPECT_THAT(refusalOf("notes", "Dear colleague\n"), mentions("no known format", ".dss"));
    EXPECT_THAT(refusalOf("grid.json", R"({"type": "Topology"})"),
                mentions("neither a SwitchPlan nor a pandapower"));
}

TEST(NetworkFile, RefusesWhatIsNoRegularFileOrTooLarge) {
    const ScratchFolder folder;
    EXPECT_THAT(refusalOf(folder / "missing.csv"), mentions("missing.csv", "cannot be opened"));
    EXPECT_THAT(refusalOf(folder.path()), mentions("is a folder", "[further_files]"));
    ASSERT_EQ(::mkfifo((folder / "pipe.csv").c_str(), 0600), 0);
    EXPECT_THAT(refusalOf(folder / "pipe.csv"), mentions("a pipe"));
    std::filesystem::resize_file(folder.write("huge.csv", ""), limits::kFileBytes + 1);
    EXPECT_THAT(refusalOf(folder / "huge.csv"), mentions("limit of 1024 MiB"));
}

TEST(NetworkFile, TheContentDecidesWhereTheEndingIsWrongOrMissing) {
    const ScratchFolder folder;
    Network network = chainNetwork(3);
    for (const NodeIndex node : network.nodes.indices()) {
        network.nodes[node].location = Point{7, 48 + 0.01 * static_cast<double>(offset(node))};
    }
    std::vector<std::string> contents{
        "New Circuit.c bus1=S\nNew Line.1 S a\nNew Line.2 a b\nNew Line.3 b c\n"};
    for (const FileFormat& format : fileFormats()) {
        if (format.can_write) {
            writeNetwork(network, folder / ("chain" + format.endings.front()));
            contents.push_back(contentOf(folder / ("chain" + format.endings.front())));
        }
    }
    ASSERT_EQ(contents.size(), 8);
    for (const std::string& content : contents) {
        for (const char* const name :
             {"grid", "GRID.TXT", "grid.xls", "grid.xlsx", "grid.json", "grid.swplan"}) {
            EXPECT_EQ(readFileWith(name, content).network.lines.size(), 3)
                << name << ": " << content.substr(0, 20);
        }
    }
}

TEST(NetworkFile, AnImportHasANameTheDefaultsAndItsNotices) {
    const ScratchFolder folder;
    const ReadResult result = readNetwork(folder.write("North grid.csv", kRingTable));
    EXPECT_FALSE(result.is_native);
    EXPECT_EQ(result.network.settings.name, "North grid");
    EXPECT_EQ(result.network.settings.defaults, Defaults::fromPaper());
    EXPECT_THAT(result, hasNotice("3 loads have no customer count; 1 each is assumed"));
    EXPECT_THAT(result, hasNotice("4 lines have no length; 1 km each is assumed"));
    EXPECT_THAT(result, hasNotice("failure data are used for 4 lines (0.031 faults per km"));
    EXPECT_EQ(result.network.settings.import_notices, result.notices);
    EXPECT_THAT(result.sources, testing::ElementsAre(folder / "North grid.csv"));
}

TEST(NetworkFile, ALoopStaysUnlessItIsToBeOpened) {
    EXPECT_EQ(findProblems(readFileWith("ring.csv", kRingTable).network).at(0).kind, Problem::Kind::Loop);
    const ReadResult opened =
        readFileWith("ring.csv", kRingTable, {.open_loops = true, .assumed_tie = Operation::Remote});
    EXPECT_EQ(linesOf(opened.network), "*S-a a-b *S-c c/b");
    EXPECT_EQ(lineNamed(opened.network, "4").tie, Operation::Remote);
    EXPECT_THAT(opened, hasNotice("1 loop is opened", R"("4")"));
}

TEST(NetworkFile, OptionsThatFitNothingAreQuestions) {
    EXPECT_THAT(refusalOf("a.csv", kRingTable, {.supplies = {"Z"}}),
                mentions("question: ", R"(no node "Z")", "[supply]"));
    EXPECT_THAT(refusalOf("a.csv", kRingTable, {.supplies = {"a"}, .alt_supplies = {"a"}}),
                mentions("question: ", "both"));
    EXPECT_THAT(refusalOf("a.csv", kRingTable, {.load_factor = -1}), mentions("question: ", "[load_factor]"));
    EXPECT_THAT(refusalOf("a.csv", kRingTable, {.encoding = "klingon"}),
                mentions("question: ", "no encoding"));
    EXPECT_THAT(refusalOf("a.csv", kRingTable, {.sheets = {"Lines"}}),
                mentions("question: ", R"(no sheet "Lines")"));
    EXPECT_THAT(refusalOf("a.csv", kRingTable, {.columns = {{"P", Column::Load}}}),
                mentions("question: ", R"(no column "P")"));
    EXPECT_THAT(refusalOf("a.dot", "graph { a -- b }", {.further_files = {"b.csv"}}),
                mentions("question: ", "[further_files]"));
    EXPECT_THAT(refusalOf("a.csv", kRingTable, {.load_factor = 1e15}), mentions(R"(node "a")", "above 1e15"));
}

TEST(NetworkFile, ReportsProgressAndStops) {
    const ScratchFolder folder;
    for (const char* const name : {"chain.swplan", "chain.csv", "chain.xlsx", "chain.dot"}) {
        writeNetwork(chainNetwork(3000), folder / name);
        std::vector<double> shares;
        readNetwork(folder / name, {}, {.on_progress = [&](double share) { shares.push_back(share); }});
        EXPECT_GT(shares.size(), 5) << name;
        EXPECT_TRUE(std::ranges::is_sorted(shares)) << name;
        EXPECT_EQ(shares.back(), 1) << name;

        std::stop_source stop;
        const Control stopping{stop.get_token(), [&](double /*share*/) { stop.request_stop(); }};
        EXPECT_THROW(readNetwork(folder / name, {}, stopping), Stopped) << name;
        EXPECT_EQ(readNetwork(folder / name).network.lines.size(), 3000) << name;
    }
}

TEST(NetworkFile, WritesOnlyFormatsThatTheEndingNames) {
    const ScratchFolder folder;
    EXPECT_THAT(messageThrownBy([&] { writeNetwork(chainNetwork(1), folder / "grid.dss"); }),
                mentions("grid.dss", ".swplan, .xlsx, .csv, .dot"));
    EXPECT_TRUE(std::filesystem::is_empty(folder.path()));
}

TEST(NetworkFile, TheTwoTemplatesDescribeOneValidNetwork) {
    const ReadResult csv = readNetwork(sourcePath("samples/example.csv"));
    const ReadResult workbook = readNetwork(sourcePath("samples/example.xlsx"));
    EXPECT_EQ(csv.network.nodes, workbook.network.nodes);
    EXPECT_EQ(csv.network.lines, workbook.network.lines);
    EXPECT_EQ(devicesOf(workbook.network), "fuse L4@Mill, manual L5@Mill");
    EXPECT_THAT(problemKindsOf(csv.network), testing::IsEmpty());
    EXPECT_THAT(workbook.notices, testing::IsEmpty());
}

}  // namespace
}  // namespace switchplan::test
