#include <stdexcept>

#include "core/reliability/evaluation.h"
#include "core/study/run.h"
#include "tests/bench/inputs.h"
#include "tests/reference/programme_milp.h"

/// Capital programmes, from the network to the assessed plan, on all cores.
namespace switchplan::bench {
namespace programmes {
namespace {

using On = ReliabilityLimit::On;
using Figure = ReliabilityLimit::Figure;
using Question = std::pair<Network, Request>;

Network priced(const std::string& file, std::array<double, 3> prices = {8'000, 25'000, 60'000}) {
    ReadOptions options;
    options.failure_data = file.ends_with(".swplan") ? options.failure_data : FailureData::Overhead;
    Network network = readNetwork(outsidePath(file), options).network;
    network.settings.planning.catalogue.pricing.purchases = {{Operation::Manual, {prices[0]}},
                                                             {Operation::Remote, {prices[1]}},
                                                             {Operation::Recloser, {prices[2]}}};
    return network;
}

/// It counts as unfinished unless it reaches the request's gap.
void addProgramme(Suite& suite, const std::string& name, int runs, const std::function<Question()>& make) {
    suite.add({"programme/" + name, runs, [=]() -> Work {
                   return [question = make()] {
                       const Result result = run(question.first, question.second);
                       if (result.status > Result::Status::Feasible) {
                           throw std::runtime_error("No programme was found.");
                       }
                       return Outcome{.timed_out = result.gap() > question.second.max_gap + 1e-9};
                   };
               }});
}

constexpr const char* kMux = "gis/mux/Mux_Energia_401_2024-12-31_V11_20250806-1857.gdb.zip";
constexpr const char* kJ1 = "opendss/epri/J1/Master_noPV.dss";
constexpr const char* kOberrhein = "pandapower/v1.6.1/mv_oberrhein.json";

Question muxWithTies() {
    return {priced(kMux),
            {.index = Index::Saidi,
             .max_ties = 3,
             .min_voltage_pu = 0.9,
             .budgets = {400'000},
             .proposed_ties = 10,
             .tie_capital_per_km = 60'000,
             .tie_type = Operation::Remote}};
}

Question j1(bool with_risks) {
    Question question{priced(kJ1, {4'300, 13'750, 27'900}), {.index = Index::Saidi, .budgets = {400'000}}};
    if (with_risks) {
        question.first.settings.protection = test::sampleNetwork("overhead-feeder").settings.protection;
        question.second.min_voltage_pu = 0.9;
    }
    return question;
}

Question oberrheinWithLimits() {
    return {priced(kOberrhein),
            {.goal = Request::Goal::LeastCapital,
             .limits = {{On::EveryFeeder, "", Figure::Saidi, 1},
                        {On::Node, "bus_200", Figure::OutageHours, 0.8}}}};
}

/// Each feeder with customers must gain a fifth.
Question bauruWithLimits() {
    Question question{priced("hard/bauru-ties.swplan"),
                      {.index = Index::Saidi, .budgets = {3'000'000}, .max_gap = 0.005}};
    for (const FeederFigures& feeder : evaluateFeeders(Tree(question.first)).feeders) {
        if (feeder.indices.saidi > 0.0) {
            question.second.limits.push_back({On::Feeder, question.first.lines[feeder.first_line].id,
                                              Figure::Saidi, 0.8 * *feeder.indices.saidi});
        }
    }
    return question;
}

Question small300() {
    return test::withWorkForMilp(readNetwork(outsidePath("hard/small-300.swplan")).network, 150'000, 0.8);
}

}  // namespace
}  // namespace programmes

void addProgrammes(Suite& suite) {
    using namespace programmes;
    addProgramme(suite, "mux-ties", 2, muxWithTies);
    addProgramme(suite, "j1", 3, [] { return j1(false); });
    addProgramme(suite, "j1-risks", 3, [] { return j1(true); });
    addProgramme(suite, "oberrhein-limits", 3, oberrheinWithLimits);
    addProgramme(suite, "bauru-limits", 2, bauruWithLimits);
    for (const auto& [name, file] : {std::pair{"oberrhein", kOberrhein},
                                     {"j1", kJ1},
                                     {"mux", kMux},
                                     {"risk-1000", "hard/risk-1000.swplan"}}) {
        addProgramme(suite, std::string("five-years/") + name, 1, [path = file] {
            return Question{
                priced(path),
                {.index = Index::Saidi, .budgets = std::vector<double>(5, 100'000), .max_gap = 0.01}};
        });
    }
    addProgramme(suite, "small-300", 3, small300);
    suite.add({"programme/small-300/cbc", 1, []() -> Work {
                   if (!test::hasCbc()) {
                       throw Skipped{"cbc is not installed"};
                   }
                   return [question = small300()] {
                       return Outcome{.timed_out =
                                          !test::solveProgrammeByCbc(question.first, question.second, 60)};
                   };
               }});
    suite.add(Ratio{"programme/small-300/cbc", "programme/small-300", ">= 100"});
}

}  // namespace switchplan::bench
