#include <gmock/gmock.h>

#include "core/io/network_file.h"
#include "tests/app/program.h"
#include "tests/support/simulation.h"

namespace switchplan::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;
using testing::IsSupersetOf;
using testing::StartsWith;

std::vector<std::string> keysOf(const json& object) {
    std::vector<std::string> keys;
    for (const auto& item : object.items()) {
        keys.push_back(item.key());
    }
    return keys;
}

std::vector<Switch> switchesOf(const Network& network, const json& result, Operation type) {
    std::vector<Switch> switches;
    for (const json& entry : result["switches"]) {
        switches.push_back(
            {{*findLine(network, entry["line"].get<std::string>()),
              *findNode(network, entry["at"].get<std::string>())},
             entry.contains("type") ? *fromName<Operation>(entry["type"].get<std::string>()) : type});
    }
    return switches;
}

TEST(Commands, HelpAndVersion) {
    EXPECT_THAT(runProgram({"--version"}).out, StartsWith("switchplan 2."));
    EXPECT_THAT(runProgram({"--help"}).out, HasSubstr("tradeoff"));
    const Outcome help = runProgram({"optimize", "--help"});
    EXPECT_EQ(help.status, 0);
    EXPECT_THAT(help.out, HasSubstr("--max-switches"));
}

TEST(Commands, CheckCountsThePublishedSystem) {
    EXPECT_EQ(
        runForJson({"check", samplePath("rbts-bus2")})
            .patch(R"([{"op": "remove", "path": "/length_km"}])"_json),
        R"({"nodes": 37, "lines": 38, "feeders": 4, "supplies": 1, "alt_supplies": 0, "open_lines": 2, "devices": 32,
                  "double_powered_lines": 16, "admissible_positions": 26, "customers": 1908, "load_kw": 12291,
                  "unsupplied_kw": 0, "notices": [], "warnings": [], "diagnostics": [], "tables": [], "account": []})"_json);
    EXPECT_THAT(runProgram({"check", samplePath("rbts-bus2")}).out,
                testing::ContainsRegex("Load \\(kW\\) +12,291"));
    EXPECT_THAT(runProgram({"check", samplePath("rbts-bus2"), "--csv"}).out, HasSubstr("load_kw,12291"));
}

TEST(Commands, EvaluateAddsSwitches) {
    const Network network = sampleNetwork("paper-figure-1");
    const json result = runForJson({"evaluate", "--switch", "c7@7", "--switch", "c6@7",
                                    samplePath("paper-figure-1"), "--device", "remote"});
    const Simulation expected = simulate(network, {{parsePosition(network, "c7@7"), Operation::Remote},
                                                   {parsePosition(network, "c6@7"), Operation::Remote}});
    EXPECT_NEAR(result["aens"], expected.indices.aens, 1e-9);
    EXPECT_NEAR(result["caidi"], *expected.indices.saidi / *expected.indices.saifi, 1e-12);
    EXPECT_NEAR(result["asai"], 1 - *expected.indices.saidi / 8760, 1e-12);
    EXPECT_EQ(result["feeders"][0]["saidi"], result["saidi"]);
    ASSERT_EQ(result["load_points"].size(), 5);
    EXPECT_EQ(result["load_points"][0]["id"], "2");
    EXPECT_NEAR(result["load_points"][0]["outage_h"], expected.outage_h[*findNode(network, "2")], 1e-12);
    EXPECT_THAT(runProgram({"evaluate", samplePath("paper-figure-1"), "--switch", "c1@1"}).err,
                HasSubstr("changes nothing"));
}

TEST(Commands, OptimizeReportsPlacementsThatHaveTheirValues) {
    const Network network = sampleNetwork("rural-feeder");
    const json result = runForJson({"optimize", samplePath("rural-feeder")});
    EXPECT_THAT(keysOf(result), IsSupersetOf({"index", "method", "search_seconds", "results"}));
    ASSERT_EQ(result["results"].size(), 11);
    for (const json& optimum : result["results"]) {
        EXPECT_EQ(optimum["switches"].size(), optimum["p"]);
        EXPECT_EQ(optimum["proven_optimal"], true);
        EXPECT_EQ(optimum["value"], optimum["aens"]);
        EXPECT_NEAR(optimum["saidi"],
                    *simulate(network, switchesOf(network, optimum, Operation::Automatic)).indices.saidi,
                    1e-9);
    }
}

TEST(Commands, OptimizeLowersPAndKeepsToTheValuesIfAsked) {
    const Outcome outcome = runProgram({"optimize", samplePath("paper-figure-1"), "-p", "99", "--index",
                                        "saidi", "--method", "es2", "--values-only", "--json"});
    EXPECT_THAT(outcome.err, HasSubstr("lowered from 99 to 13"));
    const json results = json::parse(outcome.out)["results"];
    ASSERT_EQ(results.size(), 14);
    EXPECT_THAT(keysOf(results[2]),
                testing::UnorderedElementsAre("p", "value", "proven_optimal", "evaluated"));
    EXPECT_EQ(results[2]["evaluated"], 13 * 12 / 2);
    EXPECT_THAT(runProgram({"optimize", samplePath("paper-figure-1"), "--csv"}).out,
                StartsWith("p,value,proven_optimal,aens,saidi,saifi,switches"));
    EXPECT_EQ(runForJson({"optimize", samplePath("paper-figure-1"), "-p", "2", "--method",
                          "es4"})["results"][2]["proven_optimal"],
              false);
}

TEST(Commands, EveryStudyCanBeLimitedToSomeFeeders) {
    const std::string file = samplePath("rbts-bus2-no-switches");
    const nlohmann::json feeder = runForJson({"evaluate", file})["feeders"][2];
    const std::string name = feeder["id"];
    const auto limited = [&](std::vector<std::string> arguments) {
        arguments.insert(arguments.end(), {file, "--feeder", name});
        return runForJson(arguments);
    };
    const double before = feeder["aens"];
    EXPECT_DOUBLE_EQ(limited({"evaluate"})["saidi"], feeder["saidi"]);
    EXPECT_DOUBLE_EQ(limited({"optimize"})["results"][0]["value"], before);
    EXPECT_DOUBLE_EQ(limited({"explain"})["before"], before);
    EXPECT_NEAR(limited({"compare"})["cases"][0]["values"][0], before, 1e-6);
    EXPECT_EQ(limited({"compare", "--rank"})["ranking"].size(), 1);
    EXPECT_DOUBLE_EQ(limited({"tradeoff", "-p", "0"})["front"][0]["aens"], before);
    EXPECT_DOUBLE_EQ(limited({"invest", "--price", "manual=9", "--budget", "1"})["aens"], before);

    const Outcome unknown = runProgram({"optimize", file, "--feeder", "nowhere"});
    EXPECT_EQ(unknown.status, 1);
    EXPECT_THAT(unknown.err,
                testing::AllOf(testing::HasSubstr("no feeder \"nowhere\""), testing::HasSubstr(name)));
}

TEST(Commands, TargetAndGapsOnRbtsBusTwo) {
    const std::string file = samplePath("rbts-bus2-no-switches");
    EXPECT_EQ(runForJson({"optimize", file, "--device", "manual", "--target", "8844"})["target_p"], 9);
    const Outcome beyond = runProgram({"optimize", file, "--device", "manual", "--target", "100"});
    EXPECT_EQ(beyond.status, 0);
    EXPECT_THAT(beyond.out, HasSubstr("No placement reaches the target. The floor"));
    EXPECT_EQ(runForJson({"optimize", file, "--gaps"})["results"][4]["best_saidi"],
              runForJson({"optimize", file, "--index", "saidi"})["results"][4]["value"]);
}

TEST(Commands, UpgradesStandOnlyOnExistingSwitches) {
    const Network network = sampleNetwork("rbts-bus2");
    const json result =
        runForJson({"optimize", samplePath("rbts-bus2"), "--device", "remote", "--upgrade-only", "-p", "4"});
    EXPECT_EQ(result["admissible_positions"], 10);
    for (const Switch& added : switchesOf(network, result["results"][4], Operation::Remote)) {
        EXPECT_THAT(network.devices, testing::Contains(Device{added.position, DeviceType::Manual}));
    }
}

TEST(Commands, CompareTradeoffAndExplainAgreeWithOptimize) {
    const std::string file = samplePath("rural-feeder");
    const json results = runForJson({"optimize", file, "-p", "4"})["results"];
    const double best = results[4]["value"];

    const json cases = runForJson({"compare", file, "-p", "4"})["cases"];
    ASSERT_EQ(cases.size(), 2);
    EXPECT_GT(cases[0]["values"][4], best);
    EXPECT_NEAR(cases[1]["values"][4], best, 1e-9);
    EXPECT_NEAR(runForJson({"tradeoff", file, "--indices", "aens,saidi", "-p", "4"})["front"][0]["aens"],
                best, 1e-9);
    EXPECT_NEAR(runForJson({"explain", file, "-p", "1"})["switches"][0]["gain"],
                results[0]["value"].get<double>() - results[1]["value"].get<double>(), 1e-9);
}

TEST(Commands, InvestPricesItsPlan) {
    const Network network = sampleNetwork("rbts-bus2-no-switches");
    const std::string file = samplePath("rbts-bus2-no-switches");
    const json plan =
        runForJson({"invest", file, "--price", "manual=400,remote=1500", "--energy-cost", "2.5"});
    const std::vector<Switch> switches = switchesOf(network, plan, Operation::Automatic);
    const auto manual = std::ranges::count(switches, Operation::Manual, &Switch::type);
    EXPECT_GT(manual, 0);
    EXPECT_EQ(plan["switch_cost"], 400 * manual + 1500 * (std::ssize(switches) - manual));
    EXPECT_NEAR(plan["total_cost"],
                plan["switch_cost"].get<double>() + 2.5 * simulate(network, switches).indices.aens, 1e-6);

    const json nine = runForJson({"invest", file, "--price", "manual=400", "--budget", "3700"});
    EXPECT_NEAR(nine["aens"], 8736, 0.5);
    EXPECT_FALSE(nine.contains("total_cost"));
}

TEST(Commands, TableOneCountsAndTimesEachMethod) {
    const json rows = runForJson({"table1", samplePath("rural-feeder"), "-p", "3"})["rows"];
    EXPECT_EQ(rows[3]["es_selections"], 596'904);
    EXPECT_EQ(rows[3]["es2_selections"], 109'736);
    EXPECT_GT(rows[3]["es4_seconds"], 0);
}

TEST(Commands, ConvertKeepsTheNetwork) {
    const ScratchFolder folder;
    EXPECT_EQ(runProgram({"convert", samplePath("rbts-bus2"), folder / "copy.swplan"}).status, 0);
    EXPECT_EQ(readNetwork(folder / "copy.swplan").network, sampleNetwork("rbts-bus2"));
}

TEST(Commands, IndicesWithoutCustomersAreNull) {
    const ScratchFolder folder;
    const std::string file = folder.write("n.swplan", R"({"format": "switchplan", "version": 1,
        "nodes": [{"id": "S", "kind": "supply"}, {"id": "a", "kind": "load", "load_kw": 10}],
        "lines": [{"id": "L", "from": "S", "to": "a", "failure_rate": 0.5, "repair_h": 4}]})");
    const json result = runForJson({"evaluate", file});
    EXPECT_EQ(result["aens"], 20);
    EXPECT_TRUE(result["saidi"].is_null() && result["caidi"].is_null());
}

}  // namespace
}  // namespace switchplan::test
