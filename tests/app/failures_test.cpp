#include <csignal>

#include <gmock/gmock.h>

#include "core/io/swplan/swplan.h"
#include "tests/app/program.h"
#include "tests/support/random_network.h"

namespace switchplan::test {
namespace {

using testing::HasSubstr;

/// Runs the program from a shell script, in which it is "$@".
Outcome runInShell(const std::string& script, std::vector<std::string> arguments) {
    std::vector<std::string> words = programWith(std::move(arguments));
    words.insert(words.begin(), {"bash", "-c", script, "bash"});
    return runProcess(words);
}

TEST(Failures, ABadNetworkIsRefusedWithTheElementsName) {
    struct Case {
        std::string sound;
        std::string faulty;
        std::string named;
    };
    const std::string sample = contentOf(samplePath("paper-figure-1"));
    const ScratchFolder folder;
    for (const Case& fault :
         std::vector<Case>{{R"("load_kw": 200)", R"("load_kw": 200,,)", R"(node "5")"},
                           {R"("load_kw": 200)", R"("load_kw": -200)", R"(node "5")"},
                           {R"("load_kw": 200)", R"("load_kw": 1e999)", R"(node "5")"},
                           {R"("length_km": 2.4)", R"("length_km": NaN)", R"(line "c7")"},
                           {R"("id": "c9")", R"("id": "c7")", R"(line "c7")"},
                           {R"("to": "9")", R"("to": "99")", R"(no node "99")"},
                           {R"("to": "9")", R"("to": "4")", R"("c9")"},
                           {R"("kind": "supply")", R"("kind": "junction")", "no main supply"},
                           {R"("version": 1)", R"("version": 4)", "newer"}}) {
        const std::string file = folder.write(
            "bad.swplan",
            std::string(sample).replace(sample.find(fault.sound), fault.sound.size(), fault.faulty));
        for (const char* const command : {"check", "evaluate", "optimize"}) {
            const Outcome outcome = runProgram({command, file});
            EXPECT_EQ(outcome.status, 1) << fault.faulty;
            EXPECT_THAT(outcome.err, testing::AllOf(HasSubstr("bad.swplan"), HasSubstr(fault.named)));
            EXPECT_EQ(outcome.out, "");
        }
    }
}

TEST(Failures, WrongUsageEndsWithTwo) {
    const std::string file = samplePath("paper-figure-1");
    for (const std::vector<std::string>& arguments :
         std::vector<std::vector<std::string>>{{"optimise", file},
                                               {"optimize"},
                                               {"optimize", file, "-p", "-1"},
                                               {"optimize", file, "-p", "1.5"},
                                               {"optimize", file, "--index", "caidi"},
                                               {"optimize", file, "--json", "--csv"},
                                               {"optimize", file, "--chart", "x.gif"},
                                               {"optimize", file, "--chart", "x.png", "--size", "99999x100"},
                                               {"tradeoff", file, "--indices", "aens,aens"},
                                               {"invest", file, "--price", "manual=1"},
                                               {"invest", file, "--price", "manual", "--budget", "1"},
                                               {"report", file, "x.doc"}}) {
        const Outcome outcome = runProgram(arguments);
        EXPECT_EQ(outcome.status, 2) << arguments.back();
        EXPECT_THAT(outcome.err, HasSubstr("--help"));
    }
}

TEST(Failures, TheWindowNeedsADisplay) {
    const Outcome outcome = runProgram({});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("no display"));
}

TEST(Failures, AnInterruptedSearchPrintsWhatItHasProven) {
    Process search(
        programWith({"optimize", samplePath("rural-feeder"), "--method", "es", "-p", "20", "--json"}));
    search.signalOnceItSays("hopeless", SIGINT);
    const Outcome outcome = search.finish();
    EXPECT_EQ(outcome.status, 130);
    EXPECT_THAT(outcome.err, HasSubstr("\"exact\""));
    const nlohmann::json result = nlohmann::json::parse(outcome.out);
    EXPECT_EQ(result["complete"], false);
    EXPECT_LT(result["results"].size(), 21);
}

TEST(Failures, AnInterruptedReportLeavesNoFile) {
    const ScratchFolder folder;
    Process search(
        programWith({"report", samplePath("rural-feeder"), folder / "r.pdf", "--method", "es", "-p", "20"}));
    search.signalOnceItSays("hopeless", SIGINT);
    EXPECT_EQ(search.finish().status, 130);
    EXPECT_TRUE(std::filesystem::is_empty(folder.path()));
}

TEST(Failures, TheMemoryLimitKeepsWhatIsProven) {
    const ScratchFolder folder;
    const std::string file =
        folder.write("n.swplan", writeSwplan(randomNetwork(3, {.lines = 3000, .ties = 4})));
    const Outcome outcome =
        runProgram({"optimize", file, "-p", "3000", "--memory-limit", "1", "--json", "--values-only"});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("memory limit of 1 MB"));
    EXPECT_FALSE(nlohmann::json::parse(outcome.out)["results"].empty());
}

TEST(Failures, AFullDiskOrAClosedPipeEndsWithOne) {
    const ScratchFolder folder;
    const std::string file = samplePath("rural-feeder");
    EXPECT_EQ(runInShell(R"("$@" > /dev/full)", {"check", file}).status, 1);
    // The output is larger than a pipe holds, so the write fails however early it comes.
    EXPECT_EQ(runInShell(R"(set -o pipefail; "$@" | true)", {"optimize", file, "-p", "88", "--json"}).status,
              1);

    const auto old = folder.write("old.swplan", "old");
    const Outcome outcome = runInShell(R"(ulimit -f 1; "$@")", {"convert", file, old});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("cannot be written"));
    EXPECT_EQ(contentOf(old), "old");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
}

TEST(Failures, NoCommandOverwritesItsInput) {
    const ScratchFolder folder;
    const std::string workbook = folder / "grid.xlsx";
    ASSERT_EQ(runProgram({"convert", samplePath("paper-figure-1"), workbook}).status, 0);
    const std::string before = contentOf(workbook);
    std::filesystem::create_symlink(workbook, folder / "link.png");
    for (const std::vector<std::string>& arguments :
         std::vector<std::vector<std::string>>{{"convert", workbook, folder / "./grid.xlsx"},
                                               {"report", workbook, workbook},
                                               {"optimize", workbook, "--chart", folder / "link.png"}}) {
        const Outcome outcome = runProgram(arguments);
        EXPECT_EQ(outcome.status, 1);
        EXPECT_THAT(outcome.err, HasSubstr("input file"));
    }
    EXPECT_EQ(contentOf(workbook), before);
}

}  // namespace
}  // namespace switchplan::test
