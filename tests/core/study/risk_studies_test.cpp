#include <functional>

#include <gmock/gmock.h>

#include "core/io/network_file.h"
#include "core/network/edits.h"
#include "core/released/invest.h"
#include "core/released/optimize.h"
#include "core/released/tradeoff.h"
#include "tests/reference/plain_risk_search.h"
#include "tests/support/files.h"
#include "tests/support/matchers.h"
#include "tests/support/random_network.h"
#include "tests/support/risk_simulation.h"

namespace switchplan::test::risk_studies {
namespace {

using testing::HasSubstr;
using Plans = std::vector<SimulatedPlacement>;

struct Case {
    Network network;
    Tree tree;
    Index index;
    SwitchRules rules;
    /// The simulation is the judge of small cases. Larger ones have the evaluator, which it has judged.
    bool is_simulated;

    static Case of(unsigned seed, int lines, bool is_simulated) {
        NetworkRecipe recipe =
            seed % 3 == 0 ? NetworkRecipe::everything(lines) : NetworkRecipe::varied(seed, lines);
        recipe.feeders = seed % 5 == 0 ? 2 : 1;
        recipe.chain_share = 0.7;
        Network network = withRandomRisks(randomNetwork(seed, recipe), seed);
        network.nodes[network.lines.front().otherEnd(NodeIndex{})].customers += 1;
        const SwitchRules rules{seed % 7 < 3 ? std::optional<std::size_t>(seed / 7 % 4) : std::nullopt,
                                seed % 11 < 4 ? std::optional<std::size_t>(seed / 11 % 4) : std::nullopt};
        return {network, Tree(network), seed % 13 < 7 ? Index::Cost : allValues<Index>().at(seed % 13 % 3),
                rules, is_simulated};
    }

    /// Every plan of up to so many switches that keeps to the rules.
    Plans allPlans(const std::vector<Operation>& types, std::size_t most) const {
        Plans plans(1);
        for (const Place place : tree.admissiblePlaces(Operation::Automatic)) {
            for (std::size_t i = plans.size(); i-- > 0;) {
                for (const Operation type : types) {
                    std::vector<Switch> switches = plans[i].switches;
                    switches.push_back({tree[place].position, type});
                    if (switches.size() <= most && tree.isAdmissible(place, type) &&
                        (rules == SwitchRules() || keepsRules(network, switches, rules))) {
                        plans.push_back({switches});
                    }
                }
            }
        }
        for (SimulatedPlacement& plan : plans) {
            plan.indices = is_simulated ? simulateRisks(network, plan.switches).indices
                                        : indicesWith(tree, plan.switches);
        }
        return plans;
    }
};

Operation typeOf(unsigned seed) {
    return seed % 17 < 10 ? Operation::Recloser : kTieOperations.at(seed % 17 % 3);
}

void forEachCase(unsigned simulated, unsigned larger, int lines,
                 const std::function<void(const Case&, unsigned)>& check) {
    for (unsigned seed = 0; seed < simulated + larger && !testing::Test::HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        check(Case::of(seed, seed < simulated ? 5 : lines, seed < simulated), seed);
    }
}

TEST(RiskStudies, TheOptimaEqualBruteForceAndEndWhereTheRulesDo) {
    forEachCase(30, 100, 11, [](const Case& of, unsigned seed) {
        const StudySettings settings{
            of.index, of.is_simulated ? 3U : 4U, typeOf(seed), Method::Exact, false, seed % 19 == 0,
            of.rules};
        std::map<std::size_t, double> best;
        for (const SimulatedPlacement& plan : of.allPlans({settings.device}, settings.max_switches)) {
            double& least = best.try_emplace(plan.switches.size(), HUGE_VAL).first->second;
            least = std::min(least, *plan.indices.of(of.index));
        }
        const Optimization found = optimize(of.tree, settings);
        ASSERT_EQ(found.optima.size(), best.size());
        for (const auto& [p, value] : best) {
            EXPECT_NEAR(found.value(p), value, roundingOf(best[0])) << "p = " << p;
            EXPECT_TRUE(
                keepsRules(of.network, switchesAt(found.optima[p].switches, settings.device), of.rules));
        }
    });
}

TEST(RiskStudies, NestedRingsWithDevicesThatFailEqualBruteForce) {
    for (unsigned seed = 0; seed < 20; ++seed) {
        SCOPED_TRACE(seed);
        Network network =
            withRandomRisks(randomNetwork(seed, {.lines = 16, .devices = true, .chain_share = 0.75}), seed);
        for (std::uint32_t ring = 0; ring < 4; ++ring) {
            network.lines.add({.id = "ring" + std::to_string(ring),
                               .from = NodeIndex{1 + (seed + 3 * ring) % 16},
                               .to = NodeIndex{16 - (seed / 16 + 5 * ring) % 16},
                               .tie = kTieOperations.at(ring / 3)});
        }
        network.settings.protection.failure_probability.fill(0.1 * (1 + seed % 5));
        const Case of{network, Tree(network), seed % 2 == 0 ? Index::Cost : Index::Aens, {}, false};
        const Plans plans = of.allPlans({Operation::Recloser}, 3);
        const Optimization found = optimize(of.tree, {of.index, 3, Operation::Recloser});
        for (std::size_t p = 0; p <= 3; ++p) {
            EXPECT_NEAR(found.value(p), bruteForceOptimum(plans, of.index, p), roundingOf(found.value(0)));
        }
    }
}

TEST(RiskStudies, ATargetTakesTheFewestSwitchesOrIsSaidToBeOutOfReach) {
    forEachCase(0, 100, 5, [](const Case& of, unsigned seed) {
        const Plans plans = of.allPlans({typeOf(seed)}, 100);
        const double target =
            bruteForceOptimum(plans, of.index, 100) * (seed % 2 == 0 ? 1.001 : 0.999) - 1e-9;
        std::optional<std::size_t> fewest;
        for (const SimulatedPlacement& plan : plans) {
            fewest = *plan.indices.of(of.index) <= target
                         ? std::min(fewest.value_or(100), plan.switches.size())
                         : fewest;
        }
        const TargetOptimization answer = optimizeToTarget(
            of.tree, {.index = of.index, .max_switches = 100, .device = typeOf(seed), .rules = of.rules},
            target);
        EXPECT_EQ(answer.fewest, fewest);
        EXPECT_EQ(answer.isReachable(), fewest.has_value());
    });
}

TEST(RiskStudies, TheFrontHoldsAPlanAsGoodAsEachOther) {
    forEachCase(20, 100, 11, [](const Case& of, unsigned seed) {
        const std::array indices{Index::Cost, allValues<Index>().at(seed % 3)};
        const Tradeoff found = findTradeoff(of.tree, {indices, 3, typeOf(seed), false, of.rules});
        for (const SimulatedPlacement& plan : of.allPlans({typeOf(seed)}, 3)) {
            const auto is_as_good = [&](const Optimum& point) {
                return std::ranges::all_of(indices, [&](Index index) {
                    return *point.indices.of(index) <=
                           *plan.indices.of(index) + roundingOf(*plan.indices.of(index));
                });
            };
            ASSERT_TRUE(plan.switches.size() != found.request.switches ||
                        std::ranges::any_of(found.front, is_as_good));
        }
        for (const Optimum& point : found.front) {
            EXPECT_TRUE(keepsRules(of.network, switchesAt(point.switches, typeOf(seed)), of.rules));
        }
    });
}

double priceOf(const Case& of, const InvestRequest& request, const std::vector<Switch>& switches) {
    double price = 0;
    for (const Switch& added : switches) {
        const bool is_upgrade = std::ranges::count(of.network.devices, added.position, &Device::position) > 0;
        if (is_upgrade && request.upgrade_prices.contains(added.type)) {
            price += request.upgrade_prices.at(added.type);
        } else {
            price += request.prices.empty() ? request.purchases.at(added.type).price
                                            : request.prices.at(added.type);
        }
    }
    return price;
}

TEST(RiskStudies, TheBestInABudgetEqualsBruteForce) {
    forEachCase(10, 70, 7, [](const Case& of, unsigned seed) {
        InvestRequest request{.goal = InvestRequest::Goal::Budget,
                              .amount = 5.0 + seed % 7,
                              .index = of.index,
                              .with_curve = seed % 2 == 0};
        request.rules = of.rules;
        request.prices = {{Operation::Recloser, 5}, {kTieOperations.at(seed % 3), 3}};
        request.upgrade_prices = {{Operation::Recloser, 3.5}};
        if (seed % 4 < 2) {
            request.goal = InvestRequest::Goal::CapitalBudget;
            for (const auto& [type, price] : std::exchange(request.prices, {})) {
                request.purchases[type] = {price, 10, 100};
            }
        }
        Plans plans = of.allPlans(request.pricing().types(), 3);
        std::erase_if(plans,
                      [&](const auto& plan) { return priceOf(of, request, plan.switches) > request.amount; });
        const InvestmentPlan best = planInvestment(of.tree, request).best.value();
        EXPECT_NEAR(*best.indices.of(of.index), bruteForceOptimum(plans, of.index, 3),
                    roundingOf(*plans.front().indices.of(of.index)));
        EXPECT_LE(priceOf(of, request, best.switches), request.amount);
        EXPECT_TRUE(keepsRules(of.network, best.switches, of.rules));
    });
}

TEST(RiskStudies, TheLeastCostEqualsBruteForce) {
    forEachCase(0, 60, 4, [](const Case& of, unsigned seed) {
        const double unit = *indicesWith(of.tree).cost / (10 + seed % 40);
        InvestRequest request{
            .prices = {{Operation::Recloser, 2 * unit}, {kTieOperations.at(seed % 3), unit}},
            .index = Index::Cost};
        request.upgrade_prices = {{Operation::Recloser, unit / 2}};
        request.rules = of.rules;
        const Investment found = planInvestment(of.tree, request);
        const std::vector<Switch>& switches = found.best.value().switches;
        double least = HUGE_VAL;
        for (const SimulatedPlacement& plan :
             of.allPlans(request.pricing().types(), std::max<std::size_t>(3, switches.size()))) {
            least = std::min(least, priceOf(of, request, plan.switches) + *plan.indices.cost);
        }
        EXPECT_NEAR(found.totalCost(*found.best), least, roundingOf(least));
        EXPECT_TRUE(keepsRules(of.network, switches, of.rules));
    });
}

TEST(RiskStudies, LargeNetworksEqualThePlainSearch) {
    for (unsigned seed = 0; seed < 16; ++seed) {
        SCOPED_TRACE(seed);
        Network network = withRandomRisks(
            randomNetwork(seed, {.lines = 150, .feeders = 2, .devices = true, .chain_share = 0.8}), seed);
        for (std::uint32_t node = 37; node < 150; node += 37) {
            network.nodes[NodeIndex{node}].kind = NodeKind::AltSupply;
        }
        network.settings.protection.failure_probability.fill(0.1);
        network.settings.sectors.at("homes") =
            network.settings.sectors.at("default") = {{{{0, 1}, {2, 3}}, 0.5}};
        network.settings.sectors.at("works") = {{{{0, 4}, {1, 9}, {4, 50}}, 3}};
        const Tree tree(network);
        const StudySettings settings{seed % 2 == 0 ? Index::Cost : Index::Saidi, 10, typeOf(3 * seed)};
        const std::vector<double> expected = plainRiskOptima(tree, settings);
        const Optimization found = optimize(tree, settings);
        for (std::size_t p = 0; p < expected.size(); ++p) {
            EXPECT_NEAR(found.value(p), expected[p], roundingOf(expected[p])) << "p = " << p;
        }
    }
}

TEST(RiskStudies, ACachedSolutionIsNotTakenForOtherRisksOrRules) {
    const Resources resources{.cache = makeSearchCache()};
    Network network = withRandomRisks(randomNetwork(3, NetworkRecipe::everything(60)), 3);
    StudySettings settings{Index::Cost, 6, Operation::Recloser};
    for (unsigned step = 0; step < 24; ++step) {
        network.settings.protection.failure_probability[offset(DeviceType::Recloser)] = 0.3 * (step % 2);
        network.settings.protection.transfer_probability = step / 2 % 2;
        settings.rules = {step / 4 % 3 + 1, step / 12 + 2};
        const Tree tree(network);
        EXPECT_EQ(optimize(tree, settings, resources).optima.back().switches,
                  optimize(tree, settings).optima.back().switches);
    }
}

TEST(RiskStudies, SayWhenTheRulesMakeAPImpossible) {
    Network network = chainNetwork(8);
    setDevice(network, {LineIndex{3}, network.lines[LineIndex{3}].from}, DeviceType::Recloser);
    const Optimization found =
        optimize(Tree(network), {.max_switches = 5, .device = Operation::Recloser, .rules = {3}});
    EXPECT_EQ(found.optima.size(), 3);
    EXPECT_THAT(found.status.notices,
                testing::Contains(
                    HasSubstr("With at most 3 reclosers in series, more than 2 switches are impossible")));
    EXPECT_THAT(optimize(Tree(network), {.device = Operation::Recloser, .rules = {0}}).status.notices,
                testing::Contains(HasSubstr("1 recloser stands in series already")));
}

TEST(RiskStudies, TheExhaustiveMethodsAgreeOrRefuse) {
    Network network = withRandomRisks(randomNetwork(6, NetworkRecipe::everything(12)), 6);
    network.settings.protection = {};
    network.lines.front().temporary_rate = 1;
    const auto value_by = [&](StudySettings settings, Method method) {
        settings.method = method;
        return optimize(Tree(network), settings).value(2);
    };
    EXPECT_NEAR(value_by({Index::Aens, 2}, Method::Es3), value_by({Index::Aens, 2}, Method::Exact), 1e-6);
    EXPECT_THAT(messageThrownBy([&] {
                    value_by({Index::Cost, 2}, Method::Es2);
                }),
                HasSubstr("cannot handle the interruption cost"));
    EXPECT_THAT(messageThrownBy([&] {
                    value_by({Index::Aens, 2, Operation::Recloser}, Method::Es2);
                }),
                HasSubstr("temporary faults"));
    EXPECT_THAT(messageThrownBy([&] {
                    value_by({.max_switches = 2, .rules = {{}, 3}}, Method::Es2);
                }),
                HasSubstr("limits"));
    network.settings.protection.transfer_probability = 0.9;
    EXPECT_THAT(messageThrownBy([&] {
                    value_by({Index::Aens, 2}, Method::Es);
                }),
                HasSubstr("Choose the method exact"));
}

TEST(Appraisal, EqualsTheDiscountedCashFlowsYearByYear) {
    const Pricing pricing{.purchases = {{Operation::Recloser, {25'000, 20, 400}}},
                          .upgrade_prices = {{Operation::Recloser, 18'000}},
                          .discount_rate = 0.06};
    const Appraisal appraisal =
        Appraisal::of(pricing, {{Operation::Recloser, false, 2}, {Operation::Recloser, true, 1}}, 15'000);
    double present_value = -68'000;
    for (int year = 1; year <= 20; ++year) {
        present_value += (15'000 - 1'200) / std::pow(1.06, year);
    }
    EXPECT_EQ(appraisal.capital, 68'000);
    EXPECT_NEAR(*appraisal.net_present_value, present_value, 0.001);
    EXPECT_NEAR(*appraisal.payback_years, 68'000.0 / 13'800, 1e-12);
    // Tables of interest give a capital recovery factor of 0.08718.
    EXPECT_NEAR(appraisal.switch_cost, 68'000 * 0.08718 + 1'200, 0.5);
    EXPECT_EQ(Appraisal::of(pricing, {{Operation::Recloser, false, 1}}, 300).payback_years, std::nullopt);
}

TEST(RiskStudies, TheSamplesBestPlanByCostIsNotItsBestByEnergy) {
    const Network network = sampleNetwork("overhead-feeder");
    const Tree tree(network);
    StudySettings settings = network.settings.study.value().settings;
    const std::size_t p = network.settings.study->shown_p.value();
    const Indices by_cost = optimize(tree, settings).optima.at(p).indices;
    settings.index = Index::Aens;
    const Indices by_energy = optimize(tree, settings).optima.at(p).indices;
    EXPECT_GT(*by_energy.cost, 1.1 * *by_cost.cost);
    EXPECT_LT(by_energy.aens, by_cost.aens);
}

}  // namespace
}  // namespace switchplan::test::risk_studies
