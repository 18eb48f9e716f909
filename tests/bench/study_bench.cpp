#include <stdexcept>

#include "core/study/invest.h"
#include "core/study/tradeoff.h"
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

}  // namespace
}  // namespace studies

void addStudies(Suite& suite) {
    studies::addStudy(suite, "tradeoff-20", 5, [](const Tree& tree, const Resources& resources) {
        return findTradeoff(tree, {.switches = 20}, resources).status;
    });
    studies::addStudy(suite, "least-cost", 20, studies::investment(InvestRequest::Goal::LeastCost, 1));
    const studies::Study budget = studies::investment(InvestRequest::Goal::Budget, 40 * 400);
    studies::addStudy(suite, "budget-40", 3, budget);
    studies::addStudy(suite, "budget-40/bauru-ties", 3, budget,
                      [] { return outsideTree("hard/bauru-ties.swplan"); });
}

}  // namespace switchplan::bench
