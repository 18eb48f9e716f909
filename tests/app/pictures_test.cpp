#include <gmock/gmock.h>

#include "core/base/text.h"
#include "core/io/network_file.h"
#include "tests/app/program.h"
#include "tests/support/random_network.h"

namespace switchplan::test {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

/// All XML in a workbook. CMake serves as the unzip tool.
std::string workbookText(const ScratchFolder& folder, const std::string& name) {
    runProcess({"cmake", "-E", "chdir", folder.path(), "cmake", "-E", "tar", "xf", name});
    std::string text;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder / "xl")) {
        text += entry.is_regular_file() ? contentOf(entry.path()) : "";
    }
    return text;
}

TEST(Pictures, AreWrittenWithoutADisplayInAllFormats) {
    const ScratchFolder folder;
    const std::string file = samplePath("rural-feeder");
    const std::string best =
        readableNumber(runForJson({"optimize", file, "--chart", folder / "c.pdf", "--diagram",
                                   folder / "d.pdf"})["results"][10]["value"]);
    EXPECT_THAT(pdfText(folder / "c.pdf"),
                AllOf(HasSubstr("Number of switches p"), HasSubstr("p = 10: " + best + " kWh/yr")));
    EXPECT_THAT(pdfText(folder / "d.pdf"), AllOf(HasSubstr("10 switches, optimal"), HasSubstr("Backup")));

    const Outcome outcome = runProgram(
        {"optimize", file, "--chart", folder / "c.svg", "--diagram", folder / "d.png", "--size", "1280x768"});
    EXPECT_EQ(outcome.err, "");
    EXPECT_THAT(contentOf(folder / "c.svg"), HasSubstr(">AENS (kWh/yr)<"));
    EXPECT_EQ(contentOf(folder / "d.png").substr(12, 12), std::string("IHDR\0\0\5\0\0\0\3\0", 12));
}

TEST(Pictures, AReportWithPricesGivesThePlanAndTotalsOfInvest) {
    const ScratchFolder folder;
    const auto with = [](std::vector<std::string> arguments) {
        arguments.insert(arguments.end(), {"--price", "manual=400,remote=1500", "--energy-cost", "10"});
        return arguments;
    };
    const std::string file = samplePath("rbts-bus2-no-switches");
    const nlohmann::json best = runForJson(with({"invest", file}));
    ASSERT_EQ(runProgram(with({"report", file, folder / "r.pdf"})).status, 0);
    EXPECT_THAT(pdfText(folder / "r.pdf"),
                AllOf(HasSubstr("Switches, manual"), HasSubstr(readableNumber(best["switch_cost"])),
                      HasSubstr(readableNumber(best["total_cost"]))));
    ASSERT_EQ(runProgram(with({"report", file, folder / "r.xlsx"})).status, 0);
    EXPECT_THAT(
        workbookText(folder, "r.xlsx"),
        AllOf(HasSubstr("name=\"Costs\""), HasSubstr("formatCode=\"#,##0.0\""), HasSubstr("state=\"frozen\""),
              ContainsRegex("s=\"5\"><v>" + exactNumber(best["switch_cost"]) + "<")));
    EXPECT_EQ(runProgram({"report", file, folder / "r.pdf", "--budget", "10"}).status, 2);
    EXPECT_EQ(runProgram(with({"report", file, folder / "r.pdf", "-p", "3"})).status, 0);
}

TEST(Pictures, TheReportOfALargeNetworkHasACloseUpOfEachSwitchWithItsNeighbours) {
    const ScratchFolder folder;
    const Network network = manyFeeders(8, 60);
    writeNetwork(network, folder / "large.swplan");
    ASSERT_EQ(runProgram({"report", folder / "large.swplan", folder / "r.pdf", "-p", "6"}).status, 0);
    const std::string text = pdfText(folder / "r.pdf");
    EXPECT_THAT(text, Not(HasSubstr("…")));
    const std::string close_ups = text.substr(text.find("Each switch close up"));
    const nlohmann::json switches =
        runForJson({"optimize", folder / "large.swplan", "-p", "6"})["results"][6]["switches"];
    ASSERT_EQ(switches.size(), 6);
    for (const nlohmann::json& added : switches) {
        const NodeIndex at = findNode(network, added["at"].get<std::string>()).value();
        for (const Line& line : network.lines) {
            if (line.from == at || line.to == at) {
                EXPECT_THAT(close_ups, ContainsRegex(network.nodes[line.otherEnd(at)].id + "[^0-9]"));
            }
        }
    }
}

TEST(Pictures, EachStudyHasAChart) {
    const ScratchFolder folder;
    const auto chart_of = [&](std::vector<std::string> arguments) {
        arguments.insert(arguments.end(), {samplePath("rural-feeder"), "--chart", folder / "c.svg"});
        EXPECT_EQ(runProgram(arguments).status, 0);
        return contentOf(folder / "c.svg");
    };
    EXPECT_THAT(chart_of({"compare"}), HasSubstr("With supply Backup"));
    EXPECT_THAT(chart_of({"tradeoff", "-p", "4"}), HasSubstr("Pareto front for 4 switches"));
    EXPECT_THAT(chart_of({"invest", "--price", "remote=500", "--energy-cost", "5"}), HasSubstr("Best: "));
    EXPECT_THAT(chart_of({"optimize", "--target", "2000"}), HasSubstr(">Target<"));
    EXPECT_THAT(chart_of({"explain"}), HasSubstr("Without this switch"));
}

TEST(Report, PdfHoldsTheResultsAndTheImportNotices) {
    const ScratchFolder folder;
    ASSERT_EQ(runProgram({"report", samplePath("rbts-bus2-no-switches"), folder / "r.pdf", "--device",
                          "manual", "-p", "9"})
                  .status,
              0);
    EXPECT_THAT(pdfText(folder / "r.pdf"),
                AllOf(ContainsRegex("AENS \\(kWh/yr\\) +14,923 +8,736"), HasSubstr("9 switches, optimal"),
                      HasSubstr("Results per feeder"), HasSubstr("Towards"), HasSubstr("One fault happens")));

    const std::string table = folder.write("t.csv", "from,to,length_km,load_kw\nS,a,1,10\na,b,2,20\n");
    ASSERT_EQ(runProgram({"convert", table, folder / "t.swplan"}).status, 0);
    ASSERT_EQ(runProgram({"report", folder / "t.swplan", folder / "t.pdf"}).status, 0);
    EXPECT_THAT(pdfText(folder / "t.pdf"), HasSubstr("no customer count"));
}

TEST(Report, WorkbookHoldsRealNumbersForEachLoad) {
    const ScratchFolder folder;
    ASSERT_EQ(runProgram({"report", samplePath("rbts-bus2-no-switches"), folder / "r.xlsx", "--device",
                          "manual", "-p", "9"})
                  .status,
              0);
    EXPECT_THAT(workbookText(folder, "r.xlsx"), AllOf(ContainsRegex("<v>873[56]\\.[0-9]+</v>"),
                                                      HasSubstr("name=\"Loads\""), HasSubstr("LP22")));
}

TEST(Report, UsersTextStaysTextInEveryOutput) {
    const ScratchFolder folder;
    Network network = sampleNetwork("paper-figure-1");
    network.settings.name = "<i>n</i> & %1";
    network.nodes[*findNode(network, "7")].id = "<b>x</b>";
    network.nodes[*findNode(network, "5")].id = "=1+1";
    network.nodes[*findNode(network, "4")].id = "a\"];\x1b[2J";
    const std::string file = folder / "n.swplan";
    writeNetwork(network, file);

    ASSERT_EQ(runProgram({"report", file, folder / "r.pdf", "--diagram", folder / "d.svg"}).status, 0);
    EXPECT_THAT(pdfText(folder / "r.pdf"),
                AllOf(HasSubstr("<b>x</b>"), HasSubstr("<i>n</i> & %1"), HasSubstr("a\"];")));
    EXPECT_THAT(contentOf(folder / "d.svg"), AllOf(HasSubstr("&lt;b&gt;x&lt;/b&gt;"), Not(HasSubstr("<b>")),
                                                   Not(HasSubstr("<i>")), Not(HasSubstr("\x1b"))));
    ASSERT_EQ(runProgram({"report", file, folder / "r.xlsx"}).status, 0);
    EXPECT_THAT(workbookText(folder, "r.xlsx"), AllOf(HasSubstr("=1+1"), Not(HasSubstr("<f>"))));
    EXPECT_THAT(runProgram({"evaluate", file, "--csv"}).out, HasSubstr("'=1+1"));
    EXPECT_THAT(runProgram({"evaluate", file}).out, Not(HasSubstr("\x1b")));
    EXPECT_EQ(runForJson({"evaluate", file})["load_points"][1]["id"], "a\"];\x1b[2J");
}

}  // namespace
}  // namespace switchplan::test
