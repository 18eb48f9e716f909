#include "core/study/run.h"

#include <cmath>

#include <gmock/gmock.h>

#include "core/network/candidates.h"
#include "core/network/named_switches.h"
#include "core/results/answer.h"
#include "core/study/assess/assess.h"
#include "tests/support/brute_force.h"
#include "tests/support/files.h"
#include "tests/support/random_network.h"
#include "tests/support/random_request.h"
#include "tests/support/simulation.h"

namespace switchplan::test::requests {
namespace {

using enum Result::Status;
using testing::Contains;
using testing::Field;
using testing::HasSubstr;

auto hasCode(const std::string& code) {
    return Contains(Field(&Diagnostic::code, code));
}

/// Prices and judges plans by the rules of docs/requests.md, with none of the product's search or money code.
class Judge {
public:
    Judge(const Network& network, const Request& request) : network_(network), request_(request) {
        network_.settings.flow = flowFor(request, network.settings.flow);
    }

    /// The least value, or for a target the fewest switches. Infinite if there is no such plan.
    double best() const {
        const std::vector<CandidateTie>& all = network_.settings.candidate_ties;
        const std::vector<Operation> types = request_.types.empty()
                                                 ? std::vector(kTieOperations.begin(), kTieOperations.end())
                                                 : request_.types;
        double least = INFINITY;
        for (unsigned set = 0; set < 1U << all.size(); ++set) {
            std::vector<std::string> ties;
            for (std::size_t c = 0; c < all.size(); ++c) {
                ties.insert(ties.end(), (set >> c) & 1U, all[c].id());
            }
            if (ties.size() <= request_.max_ties.value_or(SIZE_MAX)) {
                const Network built = with(ties);
                for (const SimulatedPlacement& placement :
                     allPlacements(built, unbarredLineEnds(built), types, *request_.max_switches)) {
                    least = std::min(least, valueOf(built, ties, placement));
                }
            }
        }
        return least;
    }

    double valueOf(const Plan& plan) const {
        const Network built = with(plan.ties);
        const std::vector<Switch> switches = switchesNamed(built, plan.switches);
        const bool is_too_much = switches.size() > request_.max_switches ||
                                 plan.ties.size() > request_.max_ties.value_or(SIZE_MAX);
        return is_too_much ? INFINITY
                           : valueOf(built, plan.ties, {switches, simulate(built, switches).indices});
    }

private:
    Network with(const std::vector<std::string>& ties) const {
        Network built = network_;
        buildTies(built, ties);
        return built;
    }

    double annuityFactor(double years) const {
        double factor = 0;
        for (int year = 1; year <= years; ++year) {
            factor += std::pow(1 + request_.discount_rate, -year);
        }
        return factor;
    }

    double valueOf(const Network& built, const std::vector<std::string>& ties,
                   const SimulatedPlacement& placement) const {
        const Pricing& prices = network_.settings.planning.catalogue.pricing;
        const Tree tree(built);
        double capital = 0;
        double yearly = 0;
        std::map<std::uint32_t, std::size_t> on_feeder;
        for (const auto& [position, type] : placement.switches) {
            const std::optional<Place> place = tree.placeBelow(position);
            if (!place || !tree.isAdmissible(*place, type) ||
                ++on_feeder[place->feeder] > request_.max_per_feeder.value_or(SIZE_MAX)) {
                return INFINITY;
            }
            const Purchase& purchase = prices.purchases.at(type);
            const double price = tree[*place].device && prices.upgrade_prices.contains(type)
                                     ? prices.upgrade_prices.at(type)
                                     : purchase.price;
            capital += price;
            yearly += price / annuityFactor(purchase.lifetime_years) + purchase.upkeep;
        }
        for (const CandidateTie& tie : network_.settings.candidate_ties) {
            if (std::ranges::count(ties, tie.id()) > 0) {
                capital += tie.capital.value_or(tie.price * annuityFactor(tie.lifetime_years));
                yearly += tie.capital ? *tie.capital / annuityFactor(tie.lifetime_years) : tie.price;
            }
        }
        const double index = *placement.indices.of(request_.index);
        if ((request_.budgets.empty() ? yearly : capital) > request_.budget().value_or(INFINITY) + 1e-9 ||
            index > request_.target.value_or(INFINITY) * (1 + 1e-11)) {
            return INFINITY;
        }
        if (request_.target) {
            return static_cast<double>(placement.switches.size());
        }
        return request_.energy_cost ? yearly + *request_.energy_cost * placement.indices.aens : index;
    }

    Network network_;
    const Request& request_;
};

TEST(Run, MixedRequestsEqualBruteForceOverTheSimulation) {
    std::size_t with_ties = 0;
    std::size_t infeasible = 0;
    for (unsigned seed = 0; seed < 90; ++seed) {
        SCOPED_TRACE(seed);
        const Network network = networkForRequests(seed, 4, 2);
        const Request request = randomRequest(seed, network, 2);
        const Judge judge(network, request);
        const double best = judge.best();
        const Result result = run(network, request);
        ASSERT_EQ(result.status, std::isinf(best) ? Infeasible : Optimal);
        infeasible += result.status == Infeasible ? 1 : 0;
        with_ties += result.plan.ties.empty() ? 0 : 1;
        if (result.status == Optimal) {
            // Annuities are rounded to six decimals.
            ASSERT_NEAR(judge.valueOf(result.plan), best, roundingOf(best) + 1e-5);
            ASSERT_NEAR(request.target ? static_cast<double>(result.switches.size()) : result.value, best,
                        roundingOf(best) + 1e-5);
        }
    }
    EXPECT_GT(with_ties, 10);
    EXPECT_GT(infeasible, 0);
}

TEST(Run, ABudgetAndACountThatBothBindAreBothKeptExactly) {
    std::size_t both_bind = 0;
    for (unsigned seed = 0; seed < 10; ++seed) {
        SCOPED_TRACE(seed);
        const Network network = networkForRequests(4 * seed + 2, 5, 1);
        Request request{.max_per_feeder = 2 + seed % 2, .budgets = {13}};
        const std::size_t free_count = run(network, request).switches.size();
        request.max_switches = 2;
        const Result result = run(network, request);
        const double best = Judge(network, request).best();
        EXPECT_NEAR(result.value, best, roundingOf(best));
        both_bind += free_count > 2 ? 1 : 0;
    }
    EXPECT_GT(both_bind, 1);
}

TEST(Run, WhatCannotBeAnsweredIsRefusedByName) {
    const Network network = networkForRequests(2, 8, 2);
    for (const auto& [request, named] : std::vector<std::pair<Request, std::string>>{
             {{.budgets = {1, -2}}, "budgets"},
             {{.load_growth = 2}, "load_growth"},
             {{.types = {Operation::Fuse}, .target = 1}, "target"},
             {{.budgets = {1}, .yearly_budget = 1}, "yearly_budget"},
             {{.types = {Operation::Recloser}, .budgets = {1}}, "recloser"},
             {{.feeders = {"nowhere"}}, "nowhere"},
             {{.discount_rate = 6}, "discount_rate"},
             {{.target = 1}, "target"},
             {{.types = {Operation::Manual}, .max_ties = 1, .second_index = Index::Saidi}, "second_index"},
             {{.types = {Operation::Manual}, .max_ties = 1, .method = Method::Es}, "method"},
             {{.goal = Request::Goal::LeastTotalCost}, "sector"},
             {{.unknown = {{"wishes", "[]"}}}, "wishes"}}) {
        const Request& asked = request;
        EXPECT_THAT([&] { run(network, asked); }, testing::ThrowsMessage<Error>(HasSubstr(named)));
    }
}

TEST(Run, AStopGivesAPlanWithinTheBudgetAndATrueBound) {
    Network network = chainToTie(60, 3);
    network.settings.planning = networkForRequests(2, 8, 0).settings.planning;
    const Request request{.budgets = {40}};
    const Result best = run(network, request);
    std::stop_source stop;
    stop.request_stop();
    const Result stopped = run(network, request, {.control = {stop.get_token()}});
    EXPECT_EQ(stopped.outcome.ending, StudyStatus::Ending::Stopped);
    EXPECT_LE(stopped.appraisal.value().capital, 40);
    EXPECT_LE(stopped.bound, best.value * (1 + 1e-9));
    EXPECT_EQ(stopped.status == Optimal, stopped.bound == stopped.value);
    EXPECT_NEAR(simulate(network, stopped.switches).indices.aens, stopped.value, roundingOf(stopped.value));
}

TEST(Run, ATimeLimitEndsAnyMethodAndIsNeverCalledOptimal) {
    const Result result =
        run(sampleNetwork("rural-feeder"), {.max_switches = 20, .method = Method::Es, .time_limit_s = 0});
    EXPECT_EQ(result.status, Feasible);
    EXPECT_TRUE(result.outcome.isComplete());
    EXPECT_THAT(result.diagnostics, hasCode("time_limit_reached"));
    EXPECT_LT(result.bound, run(sampleNetwork("rural-feeder"), {.max_switches = 20}).value);
    EXPECT_THAT(claimOf(result), HasSubstr("not proven"));
}

TEST(Run, TheMemoryLimitCoversTheCopiesOfATieSearch) {
    const Network network = networkForRequests(2, 3000, 2);
    const Resources tight{.memory_bytes = 2 << 20};
    EXPECT_EQ(run(network, {.types = {Operation::Manual}, .max_switches = 1, .max_ties = 0}, tight).status,
              Optimal);
    const Result result =
        run(network, {.types = {Operation::Manual}, .max_switches = 1, .max_ties = 1}, tight);
    EXPECT_EQ(result.outcome.ending, StudyStatus::Ending::OutOfMemory);
    EXPECT_EQ(result.status, Feasible);
}

TEST(Assess, NamesWhatThePlanAsksForInVainAndWarnsOfBackFeedsThatWouldFail) {
    Network network = sampleNetwork("two-valleys");
    network.settings.flow.is_on = false;
    Plan plan = run(network, {.max_switches = 6}).plan;
    plan.switches.push_back({"gone", "N1"});
    plan.ties.emplace_back("lost");
    const Result result = assess(network, {}, plan);
    EXPECT_THAT(result.diagnostics,
                testing::AllOf(hasCode("plan_switch_missing"), hasCode("plan_tie_missing"),
                               hasCode("back_feed_would_fail")));
    EXPECT_EQ(result.switches.size(), 6);
    EXPECT_EQ(result.status, Feasible);
    EXPECT_EQ(assess(network, {.target = 1}, plan).status, Unknown);
}

TEST(Assess, APlanWithTiesIsExplainedAgainstTheNetworkAsItStands) {
    const Network network = sampleNetwork("two-valleys");
    const Plan plan = run(network, {.max_switches = 4, .max_ties = 1}).plan;
    ASSERT_EQ(plan.ties.size(), 1);
    const Result result = assess(network, {}, plan, {.ranked = 1000});
    const auto standing = simulate(network, {});
    double shares = 0;
    for (const Explanation::Contributor& element : result.explanation->elements) {
        shares += element.before;
    }
    EXPECT_NEAR(shares, standing.indices.aens, 1e-6);
    for (const Explanation::Customer& customer : result.explanation->worst_after) {
        EXPECT_NEAR(customer.before.outage_h, standing.outage_h[customer.before.node], 1e-9);
    }
    Network done = network;
    applyPlan(done, result);
    EXPECT_NEAR(run(done, {.max_switches = 0}).value, result.value, 1e-6);
}

}  // namespace
}  // namespace switchplan::test::requests
