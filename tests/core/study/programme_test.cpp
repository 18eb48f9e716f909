#include <cmath>
#include <set>

#include <gmock/gmock.h>

#include "core/io/json/request_json.h"
#include "core/io/swplan/swplan.h"
#include "core/network/edits.h"
#include "core/reliability/device_worth.h"
#include "core/reliability/evaluation.h"
#include "core/study/assess/assess.h"
#include "core/study/run.h"
#include "tests/reference/programme_milp.h"
#include "tests/support/files.h"
#include "tests/support/matchers.h"
#include "tests/support/programme_brute_force.h"
#include "tests/support/random_network.h"
#include "tests/support/random_programme.h"
#include "tests/support/random_request.h"
#include "tests/support/risk_simulation.h"

namespace switchplan::test::programmes {
namespace {

using testing::HasSubstr;
using Status = Result::Status;
using On = ReliabilityLimit::On;
using Figure = ReliabilityLimit::Figure;
using Kind = PlanAction::Kind;

/// The catalogue rounds a yearly cost to six decimals.
double toleranceOf(const Request& request, double value) {
    return 2e-9 * value + (request.goal == Request::Goal::LeastTotalCost ? 1e-5 : 1e-12);
}

void compareWithBruteForce(unsigned seed, std::map<Status, int>& statuses, std::map<Kind, int>& kinds) {
    const auto [network, request] = randomProgramme(seed, 7, 3);
    SCOPED_TRACE("seed " + std::to_string(seed) + ": " + requestJson(request));
    ProgrammeJudge judge(network, request);
    const ProgrammeJudge::Best best = judge.tryAll();
    if (best.excess == ProgrammeJudge::kNone) {
        EXPECT_THAT(messageThrownBy([&, &network = network, &request = request] { run(network, request); }),
                    HasSubstr("required"));
        return;
    }
    double least_bound = 0;
    const PreparedStudy study = prepare(network, request);
    const Result result = run(study, {.threads = 1}, {.on_better = [&](const Optimization& so_far) {
                                  least_bound = std::max(least_bound, so_far.optima.back().bound.value_or(0));
                              }});
    const ProgrammeJudge::Verdict verdict = judge.judge(result.plan.actions());
    ++statuses[result.status];
    for (const Result::Work& work : result.actions) {
        ++kinds[work.action.kind];
    }
    ASSERT_TRUE(verdict.is_allowed);
    EXPECT_NEAR(result.value, verdict.value, toleranceOf(request, verdict.value));
    EXPECT_NEAR(verdict.excess, best.excess, 1e-8);
    ASSERT_EQ(result.status, best.value == ProgrammeJudge::kNone ? Status::Infeasible : Status::Optimal);
    if (result.status == Status::Optimal) {
        EXPECT_NEAR(result.value, best.value, toleranceOf(request, best.value));
        EXPECT_LE(least_bound, best.value + toleranceOf(request, best.value));
    }
    for (std::size_t year = 1; year <= result.years.size() && seed % 4 == 0; ++year) {
        expectSameIndices(result.years[year - 1].indices,
                          simulateRisks(judge.networkIn(year, result.plan.actions())).indices);
    }
}

class ProgrammeSeeds : public testing::TestWithParam<unsigned> {};

TEST_P(ProgrammeSeeds, EqualTheBestOfAllProgrammes) {
    const char* const more = std::getenv("SWITCHPLAN_SEEDS");
    const unsigned count = more != nullptr ? static_cast<unsigned>(std::stoul(more)) : 60;
    std::map<Status, int> statuses;
    std::map<Kind, int> kinds;
    for (unsigned seed = GetParam() * count; seed < (GetParam() + 1) * count; ++seed) {
        compareWithBruteForce(seed, statuses, kinds);
    }
    EXPECT_GT(statuses[Status::Optimal], 10);
    EXPECT_GT(statuses[Status::Infeasible], 3);
    EXPECT_EQ(kinds.size(), 4);
}

INSTANTIATE_TEST_SUITE_P(Programme, ProgrammeSeeds, testing::Range(0U, 4U));

TEST(Programme, EqualsAMixedIntegerProgrammeOnMiddleSizes) {
    if (!hasCbc()) {
        GTEST_SKIP() << "cbc is not installed";
    }
    for (unsigned seed = 0; seed < 4; ++seed) {
        auto [network, request] = withWorkForMilp(
            randomNetwork(
                seed,
                {.lines = seed % 3 == 1 ? 12 : 22, .feeders = 1 + static_cast<int>(seed % 2), .ties = 2}),
            45'000, 0.8);
        request.goal = seed % 3 == 2 ? Request::Goal::LeastCapital : request.goal;
        request.budgets = seed % 3 == 1 ? std::vector<double>{26'000, 33'000} : request.budgets;
        SCOPED_TRACE(requestJson(request));
        const std::optional<double> expected = solveProgrammeByCbc(network, request, 120);
        const Result result = run(network, request);
        ASSERT_TRUE(expected);
        ASSERT_EQ(result.status, std::isinf(*expected) ? Status::Infeasible : Status::Optimal);
        if (result.status == Status::Optimal) {
            EXPECT_NEAR(result.value, *expected, 1e-6 * *expected);
        }
    }
}

// These are large enough for positions to be dropped on the way.
TEST(Programme, EqualsTheSearchWithRowsOfMoney) {
    for (unsigned seed = 0; seed < 16; ++seed) {
        Network network = networkForRequests(seed, 90, 3);
        std::erase_if(network.devices, [](const Device& device) { return device.type == DeviceType::Fuse; });
        network.settings.planning.catalogue.pricing = {.purchases = {{Operation::Manual, {43}},
                                                                     {Operation::Remote, {137}},
                                                                     {Operation::Recloser, {279}}}};
        const PreparedStudy study = prepare(
            network, {.actions = {Kind::Install, Kind::Tie}, .max_ties = 2, .budgets = {500.0 + 37 * seed}});
        PreparedStudy by_rows = study;
        ASSERT_TRUE(std::exchange(by_rows.request.is_programme, false));
        const Result result = run(study);
        EXPECT_EQ(result.status, Status::Optimal) << seed;
        EXPECT_NEAR(result.value, run(by_rows).value, 1e-9 * result.value) << seed;
    }
}

Network sample() {
    return sampleNetwork("five-year-programme");
}

Request savedStudy() {
    return sample().settings.planning.studies.front();
}

TEST(Programme, IsNoWorseThanSpendingEachBudgetInTurn) {
    Network network = sample();
    network.settings.sites.clear();
    const Request request{
        .index = Index::Saidi, .actions = {Kind::Install, Kind::Harden}, .budgets = {30'000, 30'000, 30'000}};
    const Result whole = run(network, request);
    double in_turn = 0;
    Request one_year = request;
    one_year.budgets.resize(1);
    for (const double weight : request.weightsOfYears(3)) {
        const Result year = run(network, one_year);
        in_turn += weight * year.value;
        applyPlan(network, year);
        for (const NamedSwitch& added : year.plan.switches) {
            network.settings.sites.push_back({.position = {added.line, added.at}, .fixed = true});
        }
    }
    EXPECT_EQ(whole.status, Status::Optimal);
    EXPECT_LE(whole.value, in_turn * (1 + 1e-9));
}

TEST(Programme, DoesNotDependOnTheThreads) {
    const auto [network, request] = withWorkForMilp(manyFeeders(3, 90), 150'000, 0.9);
    EXPECT_EQ(run(network, request, {.threads = 1}).plan, run(network, request, {.threads = 2}).plan);
}

TEST(Programme, InstallingItGivesItsFigures) {
    Network network = sample();
    const Result result = run(network, {.index = Index::Saidi, .budgets = {200'000}});
    ASSERT_FALSE(result.plan.projects.empty());
    applyPlan(network, result);
    expectSameIndices(indicesWith(Tree(network)), result.indices);
    EXPECT_EQ(std::ranges::count(network.settings.sites, true, &WorkSite::required), 0);
}

TEST(Programme, NamesALimitThatCannotBeMetWithTheBestThatCan) {
    const Request lowest{.index = Index::Saidi, .budgets = {60'000}};
    Request request = lowest;
    request.index = Index::Aens;
    request.limits = {{On::System, "", Figure::Saidi, 0.01}, {On::System, "", Figure::Saifi, 100}};
    const Result result = run(sample(), request);
    EXPECT_EQ(result.status, Status::Infeasible);
    ASSERT_EQ(result.search->misses.size(), 1);
    EXPECT_TRUE(result.search->misses.front().is_proven);
    EXPECT_NEAR(result.search->misses.front().best, run(sample(), lowest).value, 1e-9);
    EXPECT_NEAR(result.limits.front().after, result.search->misses.front().best, 1e-9);
    EXPECT_TRUE(result.limits.back().is_met);
}

TEST(Programme, KeepsPinnedWorkAndLeavesOutBannedWork) {
    Request request{.index = Index::Saidi, .budgets = {60'000, 60'000}};
    const Result free = run(sample(), request);
    const auto is_optional = [](const PlanAction& action) { return action.type != Operation::Fuse; };
    std::vector<PlanAction> work = free.plan.actions();
    request.banned = {*std::find_if(work.rbegin(), work.rend(), is_optional)};
    request.pinned = {{.kind = Kind::Tie, .id = "Motorise", .year = 2}};
    const Result held = run(sample(), request);
    work = held.plan.actions();
    EXPECT_EQ(held.status, Status::Optimal);
    EXPECT_GT(held.value, free.value);
    EXPECT_THAT(work, testing::Contains(request.pinned.front()));
    for (PlanAction& action : work) {
        action.year = request.banned.front().year;
        EXPECT_NE(action, request.banned.front());
    }
}

TEST(Programme, AStopKeepsTheBestSoFar) {
    auto [network, request] = withWorkForMilp(manyFeeders(2, 120), 0, 2);
    request.budgets.assign(5, 100'000);
    std::stop_source source;
    const Result result = run(prepare(network, request), {.control = {source.get_token()}},
                              {.on_better = [&](const Optimization&) { source.request_stop(); }});
    EXPECT_EQ(result.outcome.ending, StudyStatus::Ending::Stopped);
    EXPECT_EQ(result.status, Status::Feasible);
    EXPECT_LE(result.value, *result.before.saidi);
    EXPECT_LT(result.bound, result.value);
}

TEST(Programme, ProposesEachStretchOnceAndCanAssessTheProposalsAgain) {
    Network network = sample();
    network.settings.projects.clear();
    const Result result = run(network, {.index = Index::Saifi,
                                        .actions = {Kind::Install, Kind::Harden},
                                        .budgets = {300'000},
                                        .propose_projects = true});
    std::multiset<LineIndex> covered;
    for (const Hardening& project : *result.study.projects) {
        covered.insert(project.lines.begin(),
                       project.measure_name == "covered" ? project.lines.end() : project.lines.begin());
    }
    for (const LineIndex line : network.lines.indices()) {
        EXPECT_EQ(covered.count(line), network.lines[line].isOpen() ? 0 : 1) << network.lines[line].id;
    }
    ASSERT_FALSE(result.plan.projects.empty());
    expectSameIndices(assess(network, {}, result.plan).indices, result.indices);
}

TEST(Programme, RefusesByName) {
    const auto refusal = [](const std::function<void(Network&, Request&)>& spoil) {
        Network network = sample();
        Request request = savedStudy();
        spoil(network, request);
        return messageThrownBy([&] { run(network, request); });
    };
    EXPECT_THAT(refusal([](Network& network, Request&) {
                    network.settings.projects.front().lines = {"North-N1", "S8-S9"};
                }),
                HasSubstr("not connected: \"S8-S9\""));
    EXPECT_THAT(
        refusal([](Network& network, Request&) { network.settings.projects.front().measure = "gold"; }),
        HasSubstr("\"gold\""));
    EXPECT_THAT(refusal([](Network&, Request& request) {
                    request.limits = {{On::Node, "nowhere", Figure::OutageHours, 1}};
                }),
                HasSubstr("\"nowhere\""));
    EXPECT_THAT(refusal([](Network&, Request& request) {
                    request.limits = {{On::Feeder, "N1-N2", Figure::Saidi, 1}};
                }),
                HasSubstr("\"N1-N2\""));
    EXPECT_THAT(refusal([](Network&, Request& request) {
                    request.limits = {{On::System, "", Figure::Saidi, 1, 9}};
                }),
                HasSubstr("by_year"));
    EXPECT_THAT(refusal([](Network&, Request& request) { request.budgets.front() = 100; }),
                HasSubstr("The required sites \""));
    EXPECT_THAT(
        refusal([](Network&, Request& request) { request.pinned = {{.kind = Kind::Harden, .id = "P9"}}; }),
        HasSubstr("\"P9\""));
    EXPECT_THAT(refusal([](Network& network, Request&) {
                    network.settings.planning.catalogue.pricing.move_prices[Operation::Manual] = -1;
                }),
                HasSubstr("price to move of a manual"));
}

TEST(Programme, IsSavedWholeWithItsPlan) {
    Network network = sample();
    Planning& planning = network.settings.planning;
    planning.studies.front().max_gap = 0.5;
    planning.studies.front().curve = false;
    Plan& plan = planning.plans.emplace_back(run(network, planning.studies.front()).plan);
    plan.name = "Kept";
    planning.studies.front().pinned = plan.actions();
    EXPECT_EQ(readSwplan(writeSwplan(network), "copy").network, network);
}

TEST(Programme, EachStandingDeviceIsWorthWhatItsRemovalCosts) {
    for (unsigned seed = 0; seed < 12; ++seed) {
        const Network network = withRandomRisks(randomNetwork(seed, NetworkRecipe::everything(12)), seed);
        const double with_all = simulateRisks(network).indices.aens;
        for (const auto& [position, worth] : worthOfDevices(Tree(network), {}, Index::Aens)) {
            Network without = network;
            setDevice(without, position, std::nullopt);
            EXPECT_NEAR(worth, simulateRisks(without).indices.aens - with_all, 1e-9 * with_all) << seed;
        }
    }
}

TEST(Programme, AProposedTieCostsItsSwitchAndMotorisesOneThatStands) {
    Network network = sample();
    network.settings.candidate_ties.clear();
    const Request request{
        .budgets = {1e5}, .proposed_ties = 1, .tie_capital_per_km = 1000, .tie_type = Operation::Remote};
    const CandidateTie proposed = prepare(network, request).network().settings.candidate_ties.at(0);
    EXPECT_NEAR(proposed.capital.value(), 1000 * proposed.line.length_km + 12'000, 0.5);

    // A tie that can carry nothing leaves the same pair of nodes the best.
    network.lines.add({.id = "weak",
                       .from = *findNode(network, proposed.from),
                       .to = *findNode(network, proposed.to),
                       .tie = Operation::Manual,
                       .capacity_kw = 0});
    const CandidateTie upgrade = prepare(network, request).network().settings.candidate_ties.at(0);
    EXPECT_EQ(upgrade.upgrades, "weak");
    EXPECT_EQ(upgrade.capital, 9'000);
}

TEST(Programme, ASwitchBesideASlowerOneIsItsUpgrade) {
    Network network = chainToTie(4);
    network.nodes.at(2) = {.id = "pole", .failure_rate = 0};
    network.devices = {{{LineIndex{2}, NodeIndex{2}}, DeviceType::Manual}};
    for (const Place place : Tree(network).admissiblePlaces(Operation::Remote)) {
        if (const Position position = Tree(network)[place].position; position.at != NodeIndex{2}) {
            network.barred.push_back({position});
        }
    }
    for (const Request& request : {Request{.types = {Operation::Remote}, .max_switches = 1},
                                   Request{.types = {Operation::Remote},
                                   .max_switches = 1,
                                   .limits = {{On::System, "", Figure::Saifi, 100}}}}) {
        const Result result = run(network, request);
        ASSERT_EQ(result.switches.size(), 1);
        EXPECT_EQ(result.switches.front().position, network.devices.front().position);
        expectSameIndices(result.indices, simulateRisks(network, result.switches).indices);
    }
}

}  // namespace
}  // namespace switchplan::test::programmes
