#include <functional>

#include "core/released/optimize.h"
#include "core/study/analysis/compare.h"
#include "core/study/prepare/snapshot.h"
#include "tests/core/io/reading_support.h"

namespace switchplan::test {
namespace {

std::vector<std::string> warningsOn(const Network& network) {
    return sentencesOf(withSeverity(diagnosticsOf(*Snapshot::of(network)), Severity::Warning));
}

Network plausibleFeeder() {
    return readFileWith(
               "a.csv",
               "from,to,length_km,load_kw,customers,failure_rate,repair_h,tie\n"
               "S,a,2,300,100,0.2,4,\na,b,3,200,80,0.3,4,\nS,c,1,200,80,0.1,4,\nb,c,1,,,0,4,manual\n")
        .network;
}

TEST(Doubts, ThePublishedSamplesRaiseNone) {
    for (const char* const name : {"rural-feeder", "rbts-bus2", "rbts-bus2-no-switches", "paper-figure-1"}) {
        EXPECT_THAT(warningsOn(sampleNetwork(name)), testing::IsEmpty()) << name;
    }
    EXPECT_THAT(warningsOn(plausibleFeeder()), testing::IsEmpty());
}

TEST(Doubts, EachWrongUnitIsNamedAsTheLikelyCause) {
    struct Slip {
        std::string cause;
        std::function<void(Line&)> of_line = [](Line& /*line*/) {};
        std::function<void(Node&)> of_node = [](Node& /*node*/) {};
    };
    for (const Slip& slip : std::vector<Slip>{
             {"per 100 km", [](Line& line) { *line.failure_rate *= 100; }},
             {"per metre or per hour", [](Line& line) { *line.failure_rate /= 8760; }},
             {"in minutes", [](Line& line) { *line.repair_h *= 60; }},
             {"in days or years", [](Line& line) { *line.repair_h /= 8760; }},
             {"metres or feet", [](Line& line) { line.length_km *= 1000; }},
             {"read as metres", [](Line& line) { line.length_km /= 1000; }},
             {"ever fails", [](Line& line) { line.failure_rate = 0; }},
             {.cause = "in W", .of_node = [](Node& node) { node.load_kw *= 1000; }},
             {.cause = "in MW", .of_node = [](Node& node) { node.load_kw /= 1000; }},
             {.cause = "customer's id", .of_node = [](Node& node) { node.customers += 40'100; }},
             {.cause = "poles or houses",
             .of_node = [](Node& node) { node.failure_rate = node.kind == NodeKind::Load ? 8 : 0; }}}) {
        Network network = plausibleFeeder();
        std::ranges::for_each(network.lines, slip.of_line);
        std::ranges::for_each(network.nodes, slip.of_node);
        EXPECT_THAT(warningsOn(network), testing::Contains(mentions(slip.cause)));
    }
}

TEST(Doubts, UnsuppliedLoadIsAWarningAndNothingSuppliedAnError) {
    const std::string lines = "from,to,length_km,load_kw\nS,a,1,{}\nx,y,1,5\n";
    const auto problems_with = [&](std::string_view load) {
        return findProblems(readFileWith("a.csv", replaced(lines, "{}", load), {.supplies = {"S"}}).network);
    };
    EXPECT_TRUE(problems_with("5").front().isWarning());
    EXPECT_THAT(problems_with("5").front().message, mentions("kW of load", "\"y\""));
    EXPECT_TRUE(problems_with("0").front().isError());
}

TEST(Doubts, AStudyThatCanGainNothingSaysWhy) {
    Network network = plausibleFeeder();
    EXPECT_THAT(optimize(Tree(network), {.device = Operation::Manual}).status.warnings, testing::IsEmpty());
    EXPECT_THAT(optimize(Tree(network), {.index = Index::Saifi, .device = Operation::Manual}).status.warnings,
                testing::ElementsAre(mentions("cannot lower SAIFI")));
    EXPECT_THAT(optimize(Tree(network), {.upgrade_only = true}).status.warnings,
                testing::ElementsAre(mentions("no slower device")));
    for (Line& line : network.lines) {
        line.repair_h = 0.983;
    }
    EXPECT_THAT(optimize(Tree(network), {.device = Operation::Manual}).status.warnings,
                testing::ElementsAre(mentions("gain nothing", "1 h", "0.983 h")));
    EXPECT_THAT(compareSupplies(network, Tree(network), {}).status.warnings,
                testing::Contains(mentions("ties gain nothing", "0.983 h")));
}

}  // namespace
}  // namespace switchplan::test
