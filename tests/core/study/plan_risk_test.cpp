#include "core/study/risk/plan_risk.h"

#include <numeric>

#include <gmock/gmock.h>

#include "core/network/edits.h"
#include "core/released/optimize.h"
#include "core/reliability/added_switch.h"
#include "core/reliability/evaluation.h"
#include "tests/support/files.h"
#include "tests/support/matchers.h"
#include "tests/support/random_network.h"
#include "tests/support/risk_simulation.h"
#include "tests/support/simulation.h"

namespace switchplan::test::plan_risk {
namespace {

std::vector<Switch> bestPlan(const Tree& tree, const StudySettings& settings) {
    return switchesAt(optimize(tree, settings).optima.back().switches, settings.device);
}

PlanRisk riskOfBest(const Network& network, const RiskRequest& request, unsigned threads = 1) {
    const Tree tree(network);
    return assessRisk(network, tree, bestPlan(tree, request.settings), request, {threads});
}

void expectYearsToHaveTheMoments(const Spread& spread) {
    const auto count = static_cast<double>(spread.years.size());
    const double mean = std::accumulate(spread.years.begin(), spread.years.end(), 0.0) / count;
    const double square =
        std::inner_product(spread.years.begin(), spread.years.end(), spread.years.begin(), 0.0);
    EXPECT_NEAR(mean, spread.mean, 4.5 * spread.sd / std::sqrt(count));
    EXPECT_NEAR(std::sqrt(square / count - mean * mean), spread.sd, 0.1 * spread.sd);
}

TEST(AnnualSpread, RbtsBus2HasTheDeviationOfItsCompoundSum) {
    const Spread spread = riskOfBest(sampleNetwork("rbts-bus2"), {.settings = {Index::Aens, 0}, .draws = 0})
                              .after.at(Index::Aens);
    EXPECT_NEAR(spread.sd, 6850, 1);
    expectYearsToHaveTheMoments(spread);
}

TEST(AnnualSpread, ItsMomentsAreThoseOfTheSimulatedFaults) {
    for (unsigned seed = 0; seed < 30; ++seed) {
        SCOPED_TRACE(seed);
        const Network network = randomNetwork(seed, NetworkRecipe::varied(seed, 12));
        const RiskRequest request{.settings = {Index::Aens, 2}, .years = 10'000, .draws = 0};
        const std::vector<Switch> plan = bestPlan(Tree(network), request.settings);
        double mean = 0;
        double variance = 0;
        for (const SimulatedFault& fault : simulateFaults(network, plan)) {
            double energy = 0;
            for (const NodeIndex node : network.nodes.indices()) {
                energy += network.nodes[node].load_kw * fault.outages[node].hours;
            }
            mean += fault.failure.rate * energy;
            variance += fault.failure.rate * energy * energy;
        }
        const Spread spread = riskOfBest(network, request).after.at(Index::Aens);
        EXPECT_NEAR(spread.mean, mean, roundingOf(mean));
        EXPECT_NEAR(spread.sd, std::sqrt(variance), roundingOf(spread.sd));
        expectYearsToHaveTheMoments(spread);
    }
}

TEST(AnnualSpread, FailingDevicesTemporaryFaultsAndUpstreamArePlayedToo) {
    for (unsigned seed = 0; seed < 10; ++seed) {
        SCOPED_TRACE(seed);
        Network network = withRandomRisks(randomNetwork(seed, NetworkRecipe::everything(10)), seed);
        network.settings.calibration.fits = {
            {network.lines[Tree(network).feeders()[0].firstLine()].id, 1, 1, 0.7, 2}};
        const PlanRisk risk =
            riskOfBest(network, {.settings = {Index::Saidi, 2}, .years = 20'000, .draws = 0});
        for (const auto& [index, spread] : risk.after) {
            expectYearsToHaveTheMoments(spread);
        }
    }
}

TEST(AnnualSpread, TheCountOfFaultsOnAFeederWithoutSwitchesIsPoissons) {
    const Spread spread =
        riskOfBest(chainNetwork(30), {.settings = {Index::Saifi, 0}, .draws = 0}).after.at(Index::Saifi);
    double term = std::exp(-spread.mean);
    double above = 1;
    for (int count = 0; count < 4; ++count) {
        above -= term;
        term *= spread.mean / (count + 1);
        const Estimate share = spread.probabilityAbove(count + 0.5);
        EXPECT_NEAR(share.value, above, 4 * share.error);
    }
}

TEST(RateUncertainty, WithoutErrorThereIsNoRegretAndWithMoreThereIsMore) {
    const Network network = sampleNetwork("rural-feeder");
    const auto risk_at = [&](double error) {
        return riskOfBest(network,
                          {.settings = {Index::Aens, 4}, .years = 1, .draws = 200, .rate_error = error});
    };
    const PlanRisk sure = risk_at(0);
    EXPECT_EQ(sure.regret, Regret());
    for (const SwitchRisk& each : sure.switches) {
        EXPECT_EQ(each.chosen_share, (Estimate{1, 0}));
    }
    const Regret wide = risk_at(1.5).regret.value();
    EXPECT_GT(wide.mean.value, risk_at(0.3).regret->mean.value + 3 * wide.mean.error);
    EXPECT_GT(wide.p90.value, wide.mean.value);
}

TEST(RateUncertainty, ResultsDependOnTheSeedAndNotOnTheThreads) {
    const Network network = withRandomRisks(randomNetwork(3, NetworkRecipe::everything(25)), 3);
    RiskRequest request{.settings = {Index::Saidi, 3}, .years = 3000, .draws = 40, .rate_error = 2};
    const PlanRisk one = riskOfBest(network, request, 1);
    const PlanRisk five = riskOfBest(network, request, 5);
    EXPECT_EQ(one.after, five.after);
    EXPECT_EQ(one.regret, five.regret);
    EXPECT_EQ(one.switches, five.switches);
    request.seed = 2;
    EXPECT_NE(one.after, riskOfBest(network, request).after);
    EXPECT_NE(one.regret, riskOfBest(network, request).regret);
}

TEST(RateUncertainty, CuttingLinesIntoSpansChangesNothing) {
    const Network whole = sampleNetwork("rural-feeder");
    Network cut = whole;
    for (const LineIndex line : whole.lines.indices()) {
        if (!whole.lines[line].isOpen()) {
            cut.nodes[splitLine(cut, line, 0.3)].failure_rate = 0;
        }
    }
    const RiskRequest request{.settings = {Index::Aens, 4}, .years = 1, .draws = 100, .rate_error = 1};
    const double regret = riskOfBest(whole, request).regret->mean.value;
    EXPECT_GT(regret, 0);
    EXPECT_NEAR(riskOfBest(cut, request).regret->mean.value, regret, 1e-9);
}

TEST(Alternatives, TheyAreTheBestOfAllSingleMoves) {
    std::size_t compared = 0;
    for (unsigned seed = 0; seed < 80; ++seed) {
        SCOPED_TRACE(seed);
        const Network network = randomNetwork(seed, NetworkRecipe::varied(seed, 10));
        const Tree tree(network);
        const StudySettings settings{seed % 2 == 0 ? Index::Aens : Index::Saidi, 3,
                                     seed % 3 == 0 ? Operation::Manual : Operation::Automatic};
        const PlanRisk risk = riskOfBest(network, {.settings = settings, .years = 1, .draws = 0});
        for (std::size_t i = 0; i < risk.switches.size(); ++i) {
            const auto value_at = [&](Position position) {
                std::vector<Switch> moved;
                for (const SwitchRisk& each : risk.switches) {
                    moved.push_back(each.planned);
                }
                moved[i].position = position;
                return *simulate(network, moved).indices.of(settings.index);
            };
            std::vector<double> values;
            for (const Place place : tree.admissiblePlaces(settings.device)) {
                const auto stands_there = [&](const SwitchRisk& each) {
                    return each.planned.position == tree[place].position;
                };
                if (std::ranges::none_of(risk.switches, stands_there)) {
                    values.push_back(value_at(tree[place].position));
                }
            }
            std::ranges::sort(values);
            ASSERT_EQ(risk.switches[i].alternatives.size(), std::min<std::size_t>(values.size(), 3));
            for (std::size_t rank = 0; rank < risk.switches[i].alternatives.size(); ++rank, ++compared) {
                const auto [position, loss] = risk.switches[i].alternatives[rank];
                EXPECT_NEAR(risk.value + loss, values[rank], roundingOf(values[rank]));
                EXPECT_NEAR(value_at(position), values[rank], roundingOf(values[rank]));
            }
        }
    }
    EXPECT_GT(compared, 300);
}

void expectChangesOfEvaluations(const Tree& tree, const std::vector<Switch>& plan, Operation type,
                                Index index) {
    const double before = *indicesWith(tree, plan).of(index);
    for (std::uint32_t f = 0; f < tree.feeders().size(); ++f) {
        const std::vector<double> changes = changesByAddedSwitch(tree, Placement(tree, plan), f, type, index);
        for (ElementIndex e = 0; e < std::ssize(changes); ++e) {
            const Element& element = tree[{f, e}];
            if (!element.at_supply && std::ranges::count(plan, element.position, &Switch::position) == 0) {
                std::vector<Switch> more = plan;
                more.push_back({element.position, type});
                ASSERT_NEAR(before + changes[e], *indicesWith(tree, more).of(index), 1e-11 * before) << e;
            }
        }
    }
}

TEST(Alternatives, EachPositionsChangeIsThatOfAnEvaluationWithTheSwitch) {
    for (unsigned seed = 0; seed < 120; ++seed) {
        SCOPED_TRACE(seed);
        const Network network = randomNetwork(
            seed, seed % 2 == 0 ? NetworkRecipe::everything(20) : NetworkRecipe::varied(seed / 2, 20));
        const Tree tree(seed % 5 == 0 ? network : withRandomRisks(network, seed));
        std::vector<Switch> plan;
        const std::vector<Place> places = tree.admissiblePlaces(Operation::Manual);
        for (std::size_t i = seed % 7; i < places.size(); i += 7) {
            plan.push_back({tree[places[i]].position, allValues<Operation>().at(i % 4)});
        }
        for (const Index index : allValues<Index>()) {
            if (indicesWith(tree).of(index)) {
                expectChangesOfEvaluations(tree, plan, allValues<Operation>().at(seed / 2 % 4), index);
            }
        }
    }
}

TEST(Alternatives, TheStretchReachesAsFarAsEveryPositionIsWithinOnePercent) {
    const Network network = chainToTie(50);
    const PlanRisk risk = riskOfBest(network, {.settings = {Index::Aens, 1}, .years = 1, .draws = 0});
    std::vector<Position> along;
    for (const LineIndex line : network.lines.indices()) {
        along.push_back({line, network.lines[line].from});
        along.push_back({line, network.lines[line].to});
    }
    const auto is_beyond = [&](Position position) {
        return simulate(network, {{position, Operation::Automatic}}).indices.aens > 1.01 * risk.value;
    };
    const auto planned = std::ranges::find(along, risk.switches.at(0).planned.position);
    const std::span run(std::find_if(std::reverse_iterator(planned), along.rend(), is_beyond).base(),
                        std::find_if(planned, along.end(), is_beyond));
    EXPECT_GT(run.size(), 4);
    for (const LineIndex line : network.lines.indices()) {
        EXPECT_EQ(std::ranges::count(risk.switches.at(0).stretch, NodeOrLine(line)),
                  std::ranges::count(run, line, &Position::line) / 2);
    }
}

struct Assessed {
    Network network = withRandomRisks(randomNetwork(3, NetworkRecipe::everything(200)), 3);
    Tree tree{network};
    RiskRequest request{.settings = {Index::Aens, 3}, .years = 2000, .draws = 12};
    std::vector<Switch> plan = bestPlan(tree, request.settings);

    Assessed() {
        network.settings.protection = {};  // Sampling the devices' states would take most of the time.
        tree = Tree(network);
    }
    PlanRisk with(const Resources& resources) const {
        return assessRisk(network, tree, plan, request, resources);
    }
};

TEST(RiskLimits, ProgressRisesThroughAllPartsAndAStopInAnyEndsItAtOnce) {
    const Assessed assessed;
    std::vector<double> shares{0};
    assessed.with({.threads = 2, .control = {{}, [&](double share) { shares.push_back(share); }}});
    EXPECT_EQ(shares.back(), 1);
    for (std::size_t i = 1; i < shares.size(); ++i) {
        EXPECT_THAT(shares[i] - shares[i - 1], testing::AllOf(testing::Ge(-1e-12), testing::Lt(0.1)));
    }
    for (std::size_t last = 1; shares[last] < 0.99; ++last) {
        std::stop_source stop;
        std::size_t reports = 0;
        const auto count = [&](double /*share*/) { return ++reports == last && stop.request_stop(); };
        EXPECT_EQ(assessed.with({.threads = 1, .control = {stop.get_token(), count}}).status.ending,
                  StudyStatus::Ending::Stopped);
        EXPECT_LE(reports, last + 1);
    }
}

TEST(RiskLimits, ManyThreadsNeedNoMoreMemoryThanOne) {
    Assessed assessed;
    std::size_t bytes = 1 << 10;
    while (assessed.with({1, bytes}).status.ending == StudyStatus::Ending::OutOfMemory) {
        bytes += bytes / 2;
    }
    EXPECT_GT(bytes, assessed.tree.elementCount() * sizeof(Element));
    const PlanRisk crowded = assessed.with({64, bytes});
    EXPECT_TRUE(crowded.status.isComplete());
    EXPECT_EQ(crowded.regret, assessed.with({}).regret);
    assessed.request.years = bytes;
    EXPECT_EQ(assessed.with({1, bytes}).status.ending, StudyStatus::Ending::OutOfMemory);
}

}  // namespace
}  // namespace switchplan::test::plan_risk
