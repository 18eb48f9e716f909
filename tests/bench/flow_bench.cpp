#include <stdexcept>

#include <fmt/format.h>

#include "core/network/back_feed.h"
#include "core/network/candidates.h"
#include "core/released/new_ties.h"
#include "core/study/prepare/tie_proposals.h"
#include "tests/bench/inputs.h"
#include "tests/support/plain_flow.h"

/// The electrical check, and the choice of ties.
namespace switchplan::bench {
namespace flows {
namespace {

/// Ten proposed ties are built. Its regulators are at neutral taps, so half its load is a state in which
/// back-feeds can pass.
Network feeder8500WithTies() {
    Network network = readNetwork(outsidePath("opendss/ieee/8500-Node/Master.dss")).network;
    proposeTies(network, Tree(network), {.count = 10});
    std::vector<std::string> ids;
    for (const CandidateTie& candidate : network.settings.candidate_ties) {
        ids.push_back(candidate.id());
    }
    buildTies(network, ids);
    for (Line& line : network.lines) {
        line.phases.reset();  // They would refuse most back-feeds before any flow is needed.
    }
    network.settings.flow.peak_factor = 0.5;
    return network;
}

/// The positions that are refused. The circuit of a tie is built once for all of them, which favours this
/// side.
std::size_t refusalsOneByOne(const Network& network, const Tree& tree) {
    const Grid grid(network, tree);
    std::size_t refusals = 0;
    for (std::uint32_t f = 0; f < tree.feeders().size(); ++f) {
        for (const TieEnd& end : tree.feeders()[f].ties) {
            const BackFeed feed(grid, f, end);
            for (int step = 0; step < feed.steps(); ++step) {
                refusals += feed.obstacleAt(step) ? 1 : 0;
            }
        }
    }
    return refusals;
}

std::size_t refusalsScreened(const Network& network, Tree tree) {
    tree.checkBackFeeds(Grid(network, tree));
    std::size_t refusals = 0;
    for (const Feeder& feeder : tree.feeders()) {
        for (const TieEnd& end : feeder.ties) {
            refusals += end.refused.size();
        }
    }
    return refusals;
}

void addCheck(Suite& suite, const std::string& name, const std::function<Network()>& make) {
    suite.add({name + "/screened", 5, [=]() -> Work {
                   const Network network = make();
                   return [network, tree = Tree(network)] {
                       refusalsScreened(network, tree);
                       return Outcome();
                   };
               }});
    suite.add({name + "/one-by-one", 2, [=]() -> Work {
                   const Network network = make();
                   return
                       [network, tree = Tree(network), expected = refusalsScreened(network, Tree(network))] {
                           if (refusalsOneByOne(network, tree) != expected) {
                               throw std::runtime_error("the answers differ");
                           }
                           return Outcome();
                       };
               }});
    suite.add(Ratio{name + "/one-by-one", name + "/screened", ">= 10"});
}

void addBestThreeOfThirty(Suite& suite, int feeders) {
    suite.add(
        {fmt::format("ties/3-of-30/{}-feeders", feeders), 1, [=]() -> Work {
             const Network network = test::withCandidates(
                 test::randomNetwork(1, {.lines = 5000, .feeders = feeders, .chain_share = 0.8}), 1, 30);
             return [network, tree = Tree(network)] {
                 return Outcome{
                     .timed_out =
                         !optimizeWithTies(network, tree, {.max_switches = 20}, {3}).optima.back().proven};
             };
         }});
}

Work rbtsTable() {
    const Network network = readNetwork(outsidePath("published/rbts-bus2-costs.swplan")).network;
    return [network, tree = Tree(network)] {
        for (int budget = 0; budget <= 12; ++budget) {
            planInvestmentWithTies(
                network, tree,
                {{{Operation::Manual, 1}}, InvestRequest::Goal::Budget, 1.0 * budget, Index::Cost}, {2});
        }
        return Outcome();
    };
}

}  // namespace
}  // namespace flows

void addFlows(Suite& suite) {
    flows::addCheck(suite, "check/8500-node", flows::feeder8500WithTies);
    flows::addCheck(suite, "check/oberrhein",
                    [] { return readNetwork(outsidePath("pandapower/v2.14.11/mv_oberrhein.json")).network; });
    for (const int feeders : {1, 5, 20}) {
        flows::addBestThreeOfThirty(suite, feeders);
    }
    suite.add({"ties/rbts-table", 5, flows::rbtsTable});
}

}  // namespace switchplan::bench
