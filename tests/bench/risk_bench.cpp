#include "core/released/optimize.h"
#include "core/reliability/evaluation.h"
#include "core/study/risk/risk_parts.h"
#include "tests/bench/inputs.h"

/// How sure a plan is.
namespace switchplan::bench {
namespace sureness {
namespace {

constexpr std::size_t kDraws = 1000;
constexpr StudySettings kTenSwitches{.max_switches = 10};

Network thousandLines() {
    return test::randomNetwork(1, {.lines = 1000, .ties = 2, .chain_share = 0.8});
}

Work oneSolve() {
    return [tree = Tree(thousandLines())] {
        optimize(tree, kTenSwitches, {1});
        return Outcome();
    };
}

Work draws() {
    const Network network = thousandLines();
    const Tree tree(network);
    const std::vector<Switch> plan =
        switchesAt(optimize(tree, kTenSwitches).optima.back().switches, kTenSwitches.device);
    return [=] {
        assessRisk(network, tree, plan, {.settings = kTenSwitches, .years = 1, .draws = kDraws});
        return Outcome{kDraws};
    };
}

Work yearsOfMux() {
    const std::string file = "gis/mux/Mux_Energia_401_2024-12-31_V11_20250806-1857.gdb.zip";
    return [tree = Tree(readNetwork(outsidePath(file)).network)] {
        MemoryMeter meter(limits::kSearchMemoryBytes);
        risk::annualSpread(tree, {}, 100'000, RandomStream(1), {}, meter);
        return Outcome();
    };
}

}  // namespace
}  // namespace sureness

void addSureness(Suite& suite) {
    suite.add({"sureness/one-solve", 20, sureness::oneSolve});
    suite.add({"sureness/1000-draws", 3, sureness::draws});
    suite.add(Ratio{"sureness/1000-draws", "sureness/one-solve", "<= 2"});
    suite.add({"sureness/100000-years-of-mux", 5, sureness::yearsOfMux});
}

}  // namespace switchplan::bench
