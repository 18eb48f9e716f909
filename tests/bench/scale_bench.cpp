#include <memory>

#include <benchmark/benchmark.h>

#include "core/layout/layout.h"
#include "core/reliability/evaluation.h"
#include "core/search/exact/exact_search.h"
#include "tests/bench/inputs.h"
#include "tests/support/random_network.h"

/// Each job on a network and on one ten times as large, which shows up any cost that grows faster.
namespace switchplan::bench {
namespace scale {
namespace {

/// A network's file, which lasts as long as any copy of this.
class ScratchFile {
public:
    ScratchFile(const Network& network, const std::string& ending) : path_(*folder_ / ("network" + ending)) {
        writeNetwork(network, path_);
    }

    const std::filesystem::path& path() const { return path_; }

private:
    std::shared_ptr<test::ScratchFolder> folder_ = std::make_shared<test::ScratchFolder>();
    std::filesystem::path path_;
};

Work reading(const Network& network, const std::string& ending) {
    return [file = ScratchFile(network, ending)] {
        benchmark::DoNotOptimize(readNetwork(file.path()));
        return Outcome();
    };
}

Work saving(const Network& network) {
    return [network, file = ScratchFile(network, ".swplan")] {
        writeNetwork(network, file.path());
        return Outcome();
    };
}

/// Finding the problems and rooting the tree.
Work checking(const Network& network) {
    return [network] {
        benchmark::DoNotOptimize(Tree(network));
        return Outcome();
    };
}

Work evaluating(const Network& network) {
    return [tree = Tree(network)] {
        benchmark::DoNotOptimize(evaluate(tree));
        return Outcome();
    };
}

Work layingOut(const Network& network) {
    return [copy = network]() mutable {
        layOut(copy, 1.5);
        return Outcome();
    };
}

/// Reading, checking and searching on one thread, for as many switches as there are feeders of 500 lines.
Work optimizingFromFile(int feeders) {
    return [feeders, file = ScratchFile(test::manyFeeders(feeders, 500), ".swplan")] {
        const Tree tree(readNetwork(file.path()).network);
        searchExactly(tree, {.max_switches = static_cast<std::size_t>(feeders)}, {.threads = 1},
                      [](const Optimum& optimum) { benchmark::DoNotOptimize(optimum); });
        return Outcome();
    };
}

void addShape(Suite& suite, const std::string& shape, Network (*make)(int lines)) {
    const auto add = [&](const std::string& job, const std::function<Work(const Network&)>& prepare) {
        suite.addScaling("scale/" + shape + "/" + job, 20'000, 3,
                         [=](int lines) { return prepare(make(lines)); });
    };
    add("read-swplan", [](const Network& network) { return reading(network, ".swplan"); });
    add("read-csv", [](const Network& network) { return reading(network, ".csv"); });
    add("check", checking);
    add("evaluate", evaluating);
    add("layout", layingOut);
    add("save", saving);
}

}  // namespace
}  // namespace scale

void addScale(Suite& suite) {
    suite.add({"read/8500-node", 10,
               []() -> Work {
                   return [path = outsidePath("opendss/ieee/8500-Node/Run_RecloserSiting.DSS")] {
                       benchmark::DoNotOptimize(readNetwork(path));
                       return Outcome();
                   };
               },
               true});
    suite.addScaling("scale/utility/optimize", 200, 3, scale::optimizingFromFile);
    scale::addShape(suite, "chain", test::chainNetwork);
    scale::addShape(suite, "star", test::starNetwork);
    scale::addShape(suite, "feeders", [](int lines) { return test::manyFeeders(lines / 10, 10); });
}

}  // namespace switchplan::bench
