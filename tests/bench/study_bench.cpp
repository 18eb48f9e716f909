#include <algorithm>
#include <stdexcept>

#include "core/released/invest.h"
#include "core/released/optimize.h"
#include "core/released/tradeoff.h"
#include "tests/bench/inputs.h"

/// The studies as the command line runs them, from the rooted tree to the evaluated plans, on one thread.
namespace switchplan::bench {
namespace studies {
namespace {

using Study = std::function<StudyStatus(const Tree&, const Resources&)>;

void addStudy(
    Suite& suite, const std::string& name, int runs, const Study& study,
    const std::function<Tree()>& make_tree = [] { return Tree(thousandLines()); }) {
    suite.add({"study/" + name, runs, [=]() -> Work {
                   return [=, tree = make_tree()] {
                       if (const StudyStatus status = study(tree, {.threads = 1}); !status.isComplete()) {
                           throw std::runtime_error(status.failure);
                       }
                       return Outcome();
                   };
               }});
}

/// The prices are 1, 3 and 5 units of 400.
Study investment(InvestRequest::Goal goal, double amount) {
    const InvestRequest request{
        {{Operation::Manual, 400}, {Operation::Remote, 1200}, {Operation::Automatic, 2000}}, goal, amount};
    return [=](const Tree& tree, const Resources& resources) {
        return planInvestment(tree, request, resources).status;
    };
}

/// Each run gets a tree in which one more load has changed, so it must solve one feeder.
Work optimumAfterEdit(int runs) {
    Network network = readNetwork(outsidePath("hard/bauru-ties.swplan")).network;
    const Resources resources{.threads = 1, .cache = makeSearchCache()};
    optimize(Tree(network), {}, resources);
    std::vector<Tree> edited;
    for (int run = 0; run < runs; ++run) {
        std::ranges::find(network.nodes, NodeKind::Load, &Node::kind)->load_kw += 1;
        edited.emplace_back(network);
    }
    return [resources, edited = std::move(edited), run = std::size_t{0}]() mutable {
        optimize(edited.at(run++), {}, resources);
        return Outcome();
    };
}

}  // namespace
}  // namespace studies

void addStudies(Suite& suite) {
    studies::addStudy(suite, "tradeoff-20", 5, [](const Tree& tree, const Resources& resources) {
        return findTradeoff(tree, {.switches = 20}, resources).status;
    });
    studies::addStudy(suite, "least-cost", 20, studies::investment(InvestRequest::Goal::LeastCost, 1));
    const studies::Study budget = studies::investment(InvestRequest::Goal::Budget, 40 * 400);
    studies::addStudy(suite, "budget-40", 3, budget);
    for (const std::string name : {"bauru-ties", "mixed-devices", "long-backbone"}) {
        studies::addStudy(suite, "budget-40/" + name, 3, budget,
                          [=] { return outsideTree("hard/" + name + ".swplan"); });
    }
    constexpr int kEdits = 10;
    suite.add({"study/after-edit/bauru-ties", kEdits, [] { return studies::optimumAfterEdit(kEdits); }});
}

}  // namespace switchplan::bench
