#include <gmock/gmock.h>

#include "tests/app/program.h"

namespace switchplan::test::run_command {
namespace {

using nlohmann::json;
using testing::HasSubstr;

bool hasCode(const json& result, const std::string& code) {
    return std::ranges::any_of(result["diagnostics"], [&](const json& each) { return each["code"] == code; });
}

TEST(RunCommand, ItsResultIsAPlanForEveryOtherCommand) {
    const ScratchFolder folder;
    const std::string file = samplePath("two-valleys");
    const json result = runForJson({"run", file, "--purchase", "remote=12000,manual=4000", "--lifetime", "20",
                                    "--capital-budget", "400000", "--new-ties", "2", "-p", "5"});
    const std::string plan = folder.write("plan.json", result.dump());
    const double value = result["value"];
    EXPECT_EQ(result["status"], "optimal");
    EXPECT_EQ(result["actions"].back()["action"], "tie");
    EXPECT_LE(result["capital"], 400'000);
    EXPECT_TRUE(hasCode(result, "tie_capital_estimated"));

    EXPECT_NEAR(runForJson({"evaluate", file, "--plan", plan})["aens"], value, 1e-6);
    const json explained = runForJson({"explain", file, "--plan", plan});
    EXPECT_NEAR(explained["after"], value, 1e-6);
    EXPECT_NEAR(explained["before"], result["before"]["aens"], 1e-6);
    EXPECT_NEAR(runForJson({"risk", file, "--plan", plan, "--years", "100", "--draws", "0"})["value"], value,
                1e-6);
    EXPECT_GT(runForJson({"flow", file, "--plan", plan})["ties"].size(),
              runForJson({"flow", file})["ties"].size());
    ASSERT_EQ(runProgram({"report", file, folder / "r.pdf", "--plan", plan}).status, 0);
    EXPECT_THAT(pdfText(folder / "r.pdf"), testing::AllOf(HasSubstr("plan.json"), HasSubstr("New ties")));
    ASSERT_EQ(runProgram({"convert", file, folder / "done.swplan", "--plan", plan}).status, 0);
    EXPECT_NEAR(runForJson({"evaluate", folder / "done.swplan"})["aens"], value, 1e-6);

    const Outcome elsewhere = runProgram({"evaluate", samplePath("rbts-bus2"), "--plan", plan});
    EXPECT_EQ(elsewhere.status, 1);
    EXPECT_THAT(elsewhere.err, HasSubstr("no such candidate"));
    EXPECT_EQ(runProgram({"report", file, folder.write("p.xlsx", result.dump()), "--plan", folder / "p.xlsx"})
                  .status,
              1);
}

TEST(RunCommand, RunsSavedStudiesAndKeptPlansByName) {
    const ScratchFolder folder;
    const std::string file = sourcePath("tests/cases/format/version-3.swplan");
    const json result = runForJson({"run", file, "--study", "One year"});
    EXPECT_EQ(result["capital"], 72'000);
    EXPECT_EQ(
        runForJson({"run", file, "--request", folder.write("r.json", result["request"].dump())})["actions"],
        result["actions"]);
    EXPECT_EQ(runForJson({"run", file, "--study", "One year", "--capital-budget", "0"})["capital"], 0);
    EXPECT_EQ(runForJson({"run", file, "--plan", "Tied"})["status"], "feasible");
    ASSERT_EQ(runProgram({"report", file, folder / "r.pdf", "--study", "One year", "--risk"}).status, 0);
    EXPECT_THAT(pdfText(folder / "r.pdf"),
                testing::AllOf(HasSubstr("80,000"), HasSubstr("One year in ten"), HasSubstr("EUR")));
    EXPECT_THAT(runProgram({"run", file, "--study", "Two years"}).err,
                testing::AllOf(HasSubstr("Two years"), HasSubstr("\"One year\"")));
    EXPECT_THAT(runProgram({"explain", file, "--plan", "Untied"}).err, HasSubstr("\"Tied\""));
}

TEST(RunCommand, TiesGoWithATarget) {
    const std::string file = samplePath("two-valleys");
    const json best = runForJson({"run", file, "-p", "3", "--new-ties", "1"});
    const std::string target = std::to_string(best["value"].get<double>() + 1e-3);
    EXPECT_EQ(runForJson({"optimize", file, "--target", target, "--new-ties", "1"})["target_p"], 3);
    EXPECT_GT(runForJson({"optimize", file, "--target", target})["target_p"], 3);
    const json hopeless = runForJson({"run", file, "--target", "1", "--new-ties", "1"});
    EXPECT_EQ(hopeless["status"], "infeasible");
    EXPECT_EQ(hopeless["unmet"].at(0)["aens"], 1);
}

TEST(RunCommand, ChecksAnImportElectricallyAsTheWindowDoesAndOptimizeSaysThatItDoesNot) {
    SKIP_WITHOUT_REFERENCE_DATA();
    const std::string file = referencePath("matpower/case33bw.m");
    EXPECT_NEAR(runForJson({"run", file})["value"], 1823, 0.5);
    const json released = runForJson({"optimize", file, "-p", "5"});
    EXPECT_NEAR(released["results"][5]["value"], 1679, 0.5);
    EXPECT_TRUE(hasCode(released, "electrical_check_off"));
}

}  // namespace
}  // namespace switchplan::test::run_command
