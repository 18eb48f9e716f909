#include <gmock/gmock.h>

#include "core/io/xlsx/zip.h"
#include "tests/app/program.h"

namespace switchplan::test {
namespace {

using testing::HasSubstr;

const std::string doubtful_table =
    "from,to,Length [m],load_kw,age,tie\nS,a,4000,100,30,\na,b,900,50,20,\nb,far,1,,,manual\n";

TEST(Warnings, EveryCommandListsThemAmongItsNoticesAndApart) {
    const ScratchFolder folder;
    const std::string file = folder.write("grid.csv", doubtful_table);
    for (std::vector<std::string> command :
         std::vector<std::vector<std::string>>{{"check"},
                                               {"evaluate"},
                                               {"optimize"},
                                               {"compare"},
                                               {"tradeoff"},
                                               {"explain"},
                                               {"table1", "-p", "1"},
                                               {"invest", "--price", "automatic=1", "--budget", "2"}}) {
        command.push_back(file);
        const nlohmann::json result = runForJson(command);
        const std::vector<std::string> warnings = result.at("warnings");
        EXPECT_THAT(warnings, testing::AllOf(testing::Contains(HasSubstr("Default failure data")),
                                             testing::Contains(HasSubstr("\"age\"")),
                                             testing::Not(testing::Contains(HasSubstr("main supply")))))
            << command.front();
        EXPECT_THAT(warnings, testing::IsSubsetOf(result.at("notices").get<std::vector<std::string>>()))
            << command.front();
    }
    EXPECT_THAT(runProgram({"evaluate", file}).err, HasSubstr("warning: Default failure data"));
}

TEST(Warnings, StandOnAReportsFirstPageAndNameWhatToClick) {
    const ScratchFolder folder;
    const std::string file = folder.write("grid.csv", doubtful_table);
    ASSERT_EQ(runProgram({"report", file, folder / "r.pdf"}).status, 0);
    EXPECT_THAT(
        runProcess({"pdftotext", "-l", "1", folder / "r.pdf", "-"}).out,
        testing::AllOf(HasSubstr("Warnings"), HasSubstr("\"age\""), HasSubstr("default failure data")));
    EXPECT_THAT(runProcess({"pdftotext", folder / "r.pdf", "-"}).out, testing::Not(HasSubstr("--")));

    ASSERT_EQ(runProgram({"report", file, folder / "r.xlsx"}).status, 0);
    const std::string bytes = contentOf(folder / "r.xlsx");
    EXPECT_THAT(io::xlsx::ZipReader(bytes, "r").read("xl/worksheets/sheet1.xml"), HasSubstr("Failure Data"));
}

TEST(Warnings, CheckShowsHowTablesAreReadAndTheOptionsChangeIt) {
    const ScratchFolder folder;
    const std::string file =
        folder.write("grid.csv", "from,to,Length [m],Load (kVA)\nS,a,4000,100\n\nbus,P (kW)\na,7\n");
    const std::vector<std::string> command{
        "check",          file,   "--power-factor", "0.8", "--table", "grid.csv!A4=generators",
        "--failure-data", "cable"};
    EXPECT_THAT(runProgram(command).out,
                testing::AllOf(HasSubstr("length, m\n"), HasSubstr("\"grid.csv!A4\": generators")));
    const nlohmann::json result = runForJson(command);
    EXPECT_EQ(result["load_kw"], 80);
    EXPECT_EQ(result["tables"][0]["columns"][3],
              (nlohmann::json{{"name", "Load (kVA)"}, {"meaning", "load"}, {"unit", "kVA"}}));
    EXPECT_THAT(result["warnings"][0].get<std::string>(), HasSubstr("30 h"));
}

TEST(Writers, IdsComeOutWhateverTheyHold) {
    const ScratchFolder folder;
    ASSERT_EQ(runProgram({"optimize", sourcePath("tests/cases/misread/w_ffff.swplan"), "--diagram",
                          folder / "d.svg"})
                  .status,
              0);
    EXPECT_THAT(contentOf(folder / "d.svg"), testing::Not(HasSubstr("\uFFFF")));

    std::string table = "id,from,to,length_km,load_kw\nfirst,S,a,1,1\n";
    for (int spur = 0; spur < 30; ++spur) {
        table += "%2%1-" + std::to_string(spur) + ",a,n" + std::to_string(spur) + ",9,1\n";
    }
    const std::string out = runProgram({"optimize", folder.write("grid.csv", table), "-p", "30"}).out;
    EXPECT_THAT(out, testing::ContainsRegex("%2%1-[0-9]+@a and [0-9]+ more"));
}

TEST(Warnings, JsonHasThemAsDataWithTheirRemediesAsOptions) {
    const ScratchFolder folder;
    const nlohmann::json result = runForJson({"check", folder.write("grid.csv", doubtful_table)});
    std::map<std::string, nlohmann::json> by_code;
    std::vector<std::string> texts;
    for (const nlohmann::json& diagnostic : result.at("diagnostics")) {
        by_code[diagnostic.at("code")] = diagnostic;
        texts.push_back(diagnostic.at("text"));
    }
    EXPECT_EQ(result.at("notices"), texts);
    const nlohmann::json& supply = by_code.at("supply_assumed");
    EXPECT_EQ(supply.at("severity"), "notice");
    EXPECT_EQ(supply.at("file"), "grid.csv");
    EXPECT_EQ(supply.at("node"), "S");
    EXPECT_THAT(supply.at("text").get<std::string>(), testing::EndsWith("If it is not, give --supply ID."));
    const nlohmann::json& defaults = by_code.at("stand_in_failure_data");
    EXPECT_EQ(defaults.at("severity"), "warning");
    EXPECT_EQ(defaults.at("arguments").at("source"), "paper");
    EXPECT_EQ(defaults.at("remedy").at("changes").at(0).at("setting"), "failure_data");
}

TEST(Warnings, TheOptionsThatAQuestionNamesSettleIt) {
    const ScratchFolder folder;
    const std::string file = folder.write("grid.csv", "from,to,load_kw\nS 1,a,5\nT,b,5\n");
    EXPECT_THAT(runProgram({"check", file}).err,
                HasSubstr(R"(If they do, give --supply "S 1" --supply "T".)"));
    EXPECT_EQ(runProgram({"check", file, "--supply", "S 1", "--supply", "T"}).status, 0);
}

}  // namespace
}  // namespace switchplan::test
