#include <cstdlib>
#include <memory>

#include "tests/bench/inputs.h"
#include "tests/support/process.h"

/// Whole commands, from the start of the process to its last line of output, beside those of an earlier
/// release.
namespace switchplan::bench {
namespace commands {
namespace {

using FileMaker = std::function<std::filesystem::path(const test::ScratchFolder&)>;

FileMaker written(const std::string& name, const std::function<Network()>& make) {
    return [=](const test::ScratchFolder& folder) {
        Network network = make();
        // The earlier release must be able to read the file.
        network.settings.import_notices.clear();
        network.settings.import_warnings.clear();
        network.settings.import_diagnostics.clear();
        for (Node& node : network.nodes) {
            node.source_r_ohm = node.source_x_ohm = 0;
            node.source_kva.reset();
        }
        writeNetwork(network, folder / name);
        return folder / name;
    };
}

FileMaker outside(const std::string& name) {
    return [=](const test::ScratchFolder& /*folder*/) { return outsidePath(name); };
}

/// `line` is for the shell, with the file as $1. The program is named by this variable of the environment.
void addLine(Suite& suite, const std::string& name, int runs, const char* variable, const std::string& line,
             const FileMaker& file_in) {
    suite.add({name, runs, [=]() -> Work {
                   const char* const program = std::getenv(variable);  // NOLINT(concurrency-mt-unsafe)
                   if (program == nullptr) {
                       throw Skipped{"needs scripts/bench --against COMMIT"};
                   }
                   const auto folder = std::make_shared<test::ScratchFolder>();
                   return [folder, command = std::vector<std::string>{"sh", "-c",
                                                                      "exec \"$0\" " + line + " >/dev/null",
                                                                      program, file_in(*folder)}] {
                       if (const test::Outcome outcome = test::runProcess(command); outcome.status != 0) {
                           throw std::runtime_error(outcome.err);
                       }
                       return Outcome();
                   };
               }});
}

void addCommand(Suite& suite, const std::string& name, int runs, const std::string& line,
                const FileMaker& file_in, const std::string& target) {
    const std::string stem = "release/command/" + name;
    addLine(suite, stem + "/earlier", runs, "SWITCHPLAN_EARLIER_PROGRAM", line + " \"$1\" --json", file_in);
    addLine(suite, stem + "/now", runs, "SWITCHPLAN_PROGRAM", line + " \"$1\" --json", file_in);
    suite.add(Ratio{stem + "/earlier", stem + "/now", target});
}

Network mux() {
    return readNetwork(outsidePath("gis/mux/Mux_Energia_401_2024-12-31_V11_20250806-1857.gdb.zip")).network;
}

/// With the sample's failing devices, temporary faults and costs.
Network j1WithRisks() {
    const NetworkSettings sample = test::sampleNetwork("overhead-feeder").settings;
    Network network = readNetwork(outsidePath("opendss/epri/J1/Master_noPV.dss")).network;
    network.settings.protection = sample.protection;
    network.settings.sectors = {{std::string(kDefaultSector), sample.sectors.at("shops")}};
    network.settings.defaults.line_temporary_rate_per_km = sample.defaults.line_temporary_rate_per_km;
    return network;
}

/// One command for each study, against release 2. None may be over 10 % slower.
void addStudyCommands(Suite& suite) {
    const std::string invest = "invest --price manual=400,remote=1500";
    const std::string least_cost = invest + " --energy-cost 10";
    const std::string small_budget = invest + " --budget 10000";
    const std::string ties = " --propose-ties 4 --tie-price 1500 --new-ties 2";
    for (const auto& [name, line] :
         std::vector<std::pair<std::string, std::string>>{{"evaluate", "evaluate"},
                                                          {"optimize", "optimize -p 100"},
                                                          {"optimize-ties", "optimize -p 5" + ties},
                                                          {"target", "optimize --target 3010"},
                                                          {"invest-least-cost", least_cost},
                                                          {"invest-budget", invest + " --budget 20000"},
                                                          {"invest-least-cost-ties", least_cost + ties},
                                                          {"invest-budget-ties", small_budget + ties},
                                                          {"explain", "explain -p 30"},
                                                          {"tradeoff", "tradeoff -p 10"},
                                                          {"compare", "compare -p 20"},
                                                          {"rank", "compare --rank -p 20"}}) {
        addCommand(suite, "study/" + name, 15, line, written("mux.swplan", mux), ">= 0.91");
    }
    addCommand(suite, "study/risk", 2, "risk --index cost -p 8", written("j1.swplan", j1WithRisks), ">= 10");
}

}  // namespace
}  // namespace commands

void addCommands(Suite& suite) {
    using namespace commands;
    addStudyCommands(suite);
    // The targets of the rest are against release 1.
    const FileMaker large = written("large.swplan", [] { return test::manyFeeders(400, 500); });
    addCommand(suite, "200000-lines", 7, "optimize -p 200", large, "");
    addLine(suite, "release/command/python", 7, "SWITCHPLAN_PYTHON",
            "-c 'import json, os, sys; kept = json.load(open(sys.argv[1])); os._exit(0)' \"$1\"", large);
    suite.add(Ratio{"release/command/python", "release/command/200000-lines/now", ">= 2"});
    addCommand(
        suite, "3000-lines-values", 15, "optimize -p 3000 --values-only",
        written("feeder.swplan", [] { return test::randomNetwork(1, {.lines = 3000, .chain_share = 0.8}); }),
        ">= 6");
    addCommand(suite, "n1149", 15, "optimize -p 2000", outside("optima/n1149.swplan"), ">= 4");
    const std::string budget = "invest --budget 40 --price manual=1,remote=3,automatic=5";
    addCommand(suite, "budget-mixed-devices", 3, budget, outside("hard/mixed-devices.swplan"), ">= 6");
    addCommand(suite, "budget-long-backbone", 2, budget, outside("hard/long-backbone.swplan"), ">= 10");
    addCommand(suite, "chain-to-tie", 3, "optimize",
               written("chain.swplan", [] { return test::chainToTie(10'000); }), ">= 10");
}

}  // namespace switchplan::bench
