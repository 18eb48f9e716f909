/// Frozen: a program written against the installed headers of release 2. answers.txt is what it printed
/// there. It fills structs by position and prints enumerators as numbers, so that it notices any change of
/// their order. It prints no wording and no time.

#include <cstdio>

#include <switchplan.h>

#include "core/study/optimize.h"

namespace {

using namespace switchplan;
using Goal = InvestRequest::Goal;
using Path = std::filesystem::path;

void put(double number) {
    std::printf(" %.8g", number);
}
void put(std::optional<double> number) {
    put(number.value_or(-1));
}
void put(std::integral auto number) {
    put(static_cast<double>(number));
}
void put(const std::string& text) {
    std::printf(" %s", text.c_str());
}
void put(const Indices& indices) {
    for (const auto figure : {indices.saifi, indices.saidi, {indices.aens}, indices.maifi, indices.cost}) {
        put(figure);
    }
}
void put(const Estimate& estimate) {
    put(estimate.value);
    put(estimate.error);
}
void put(const StudyStatus& status) {
    std::printf(" ending=%d", static_cast<int>(status.ending));
}
template <typename Item>
void put(const std::vector<Item>& items) {
    for (const Item& item : items) {
        put(item);
    }
}
void print(const char* what, const auto&... items) {
    std::printf("%s", what);
    (put(items), ...);
    std::printf("\n");
}

std::vector<std::string> names(const Network& network, const std::vector<Switch>& switches) {
    std::vector<std::string> all;
    for (const Switch& added : switches) {
        all.push_back(positionName(network, added.position) + ':' + std::string(nameOf(added.type)));
    }
    return all;
}

void printOptima(const char* what, const Network& network, const Optimization& found) {
    print(what, found.status, found.settings.max_switches, found.admissible_positions, found.most_switches,
          found.floor, found.is_too_slow, found.is_floor_lowest);
    for (const Optimum& optimum : found.optima) {
        print(" ", optimum.p(), found.value(optimum.p()), optimum.proven, optimum.bound, optimum.ties,
              names(found.with_candidates ? *found.with_candidates : network,
                    switchesAt(optimum.switches, found.settings.device)));
    }
}

void printInvestment(const char* what, const Network& network, const Investment& found) {
    const InvestmentPlan& best = found.best.value();
    const Appraisal& money = best.appraisal;
    print(what, found.status, best.switch_cost, best.indices, found.totalCost(best), found.bound, best.ties,
          names(found.with_candidates ? *found.with_candidates : network, best.switches));
    print("  money", money.switch_cost, money.capital, money.benefit, money.payback_years,
          money.net_present_value, money.years);
    for (const InvestmentPlan& plan : found.curve) {
        print("  curve", plan.switch_cost, plan.indices.of(found.request.index), plan.ties);
    }
}

void printSearches(const Network& network) {
    const Tree tree(network);
    std::size_t admissible = 0;
    std::vector<std::size_t> streamed;
    const OptimizeObserver observer{
        [&](const Optimization& start) { admissible = start.admissible_positions; },
        [&](const Optimum& optimum) { streamed.push_back(optimum.p()); },
        [](const SearchProgress& /*progress*/) {}};
    const Resources resources{2, limits::kSearchMemoryBytes, {}, makeSearchCache()};
    const StudySettings reclosers{Index::Cost, 4, Operation::Recloser, Method::Exact, false, false, {2, 3}};
    printOptima("rules", network, optimize(tree, reclosers, resources, observer));
    print("observed", admissible, streamed);
    printOptima("values", network,
                optimize(tree, {Index::Saidi, 2, Operation::Remote, Method::Exact, false, true}));
    printOptima("upgrades", network,
                optimize(tree, {Index::Aens, 2, Operation::Recloser, Method::Exact, true}));
    for (const double share : {0.7, 0.001}) {
        const TargetOptimization found =
            optimizeToTarget(tree, {}, share * indicesWith(tree).aens, resources);
        print("target", found.fewest.value_or(99), found.isReachable(), found.optimization.optima.size());
    }
    for (const auto& [index, values] : optimaOfOtherIndices(tree, {Index::Aens, 2})) {
        print("other", static_cast<int>(index), values);
    }
    for (const Optimum& point :
         findTradeoff(tree, {{Index::Cost, Index::Saifi}, 3, Operation::Recloser, false, {2}}).front) {
        print("front", point.indices);
    }
    std::stop_source stop;
    stop.request_stop();
    print("stopped", optimize(tree, {}, {1, limits::kSearchMemoryBytes, {stop.get_token()}}).status);
    print("no memory", optimize(tree, {}, {1, 1}).status);
}

void printInvestments(const Network& network) {
    const Tree tree(network);
    const std::map<Operation, double> prices{{Operation::Manual, 400}, {Operation::Remote, 1500}};
    const std::map<Operation, Purchase> purchases{{Operation::Remote, {9000, 15, 200}},
                                                  {Operation::Recloser, {25'000, 20, 500}}};
    printInvestment("least cost", network,
                    planInvestment(tree, {prices, Goal::LeastCost, 5, Index::Aens, false, true}));
    printInvestment("budget", network,
                    planInvestment(tree, {prices, Goal::Budget, 3500, Index::Saidi, false, true}));
    const InvestRequest capital{{},        Goal::CapitalBudget,
                                60'000,    Index::Cost,
                                false,     true,
                                purchases, {{Operation::Recloser, 18'000}},
                                0.06,      {2, 4}};
    const Investment found = planInvestment(tree, capital);
    printInvestment("capital", network, found);
    const Pricing pricing = capital.pricing();
    pricing.check();
    const std::vector<PlanItem> items = itemsOf(tree, found.best->switches);
    for (const PlanItem& item : items) {
        print("item", static_cast<int>(item.type), item.is_upgrade, item.count,
              pricing.yearlyCost(item.type, item.is_upgrade), pricing.capital(item.type, item.is_upgrade));
    }
    print("appraisal", pricing.types().size(), pricing.presentValue(10),
          Appraisal::of(pricing, items, 30'000).net_present_value,
          Appraisal::of(pricing, items, 30'000, 900).payback_years);

    const Explanation why = explain(tree, found.best->switches, Index::Cost, 2);
    print("why", why.before, why.after, why.losses,
          lossesWithoutEach(tree, found.best->switches, Index::Saifi));
    print("worst", idOf(network, why.elements.front().element), positionName(network, why.zones.front().top),
          why.zones.front().customers_interrupted, why.worst_after.front().after.indices());

    const RiskRequest request{{Index::Cost}, pricing, 7, 500, why.after.cost, 8, 0.4, 2};
    const PlanRisk risk = assessRisk(network, tree, found.best->switches, request, {}, &tree);
    const Spread& spread = risk.after.at(Index::Cost);
    print("risk", risk.status, risk.value, risk.before.at(Index::Saidi).p90, spread.mean, spread.sd,
          spread.p50, spread.p99, spread.chanceAbove(*request.target), risk.regret.value().mean,
          risk.regret->p90);
    for (const SwitchRisk& each : risk.switches) {
        print("  switch", names(network, {each.planned}), each.chosen_share.value(), each.stretch.size(),
              positionName(network, each.alternatives.front().position), each.alternatives.back().loss);
    }
}

void printTies(const Network& network) {
    const Tree tree(network);
    const StudySettings settings{Index::Aens, 3, Operation::Remote};
    printOptima("es2", network, optimize(tree, {Index::Aens, 2, Operation::Remote, Method::Es2}));
    print("remarks", describeRun(tree, {Index::Aens, 2, Operation::Automatic, Method::Es}).empty());
    printOptima("ties", network, optimizeWithTies(network, tree, settings, {2, 60}));
    const std::map<Operation, double> prices{{Operation::Manual, 400}, {Operation::Remote, 1500}};
    printInvestment("ties at least cost", network,
                    planInvestmentWithTies(network, tree, {prices, Goal::LeastCost, 10}, {2}));
    printInvestment(
        "ties in a budget", network,
        planInvestmentWithTies(network, tree, {prices, Goal::Budget, 6000, Index::Saidi, false, true}, {1}));
    for (const Comparison::Case& studied : compareSupplies(network, tree, settings).cases) {
        print("compare", studied.values);
    }
    print("parts", indicesWith(tree.withFeedersOnly({0})), indicesWith(tree.shareOf({0})),
          indicesWith(tree.withTiesOnly({})), evaluateFeeders(tree).feeders.back().indices,
          evaluate(tree).load_points.back().indices(),
          canHoldSwitch(tree, parsePosition(network, "Valley end@S9")));
}

void printFits(const Network& network, const Path& samples, const Path& here) {
    const auto print_fit = [](const char* what, const Calibrated& fitted) {
        print(what, fitted.status, indicesWith(Tree(fitted.network)));
        for (const Calibrated::FeederComparison& feeder : fitted.feeders) {
            const FeederFit fit = feeder.fit.value_or(FeederFit());
            print(" ", fit.feeder, feeder.before, feeder.after, fit.rate_factor, fit.repair_factor,
                  fit.upstream_rate, fit.upstream_repair_h, fit.unfitted_faults, fit.unfitted_hours);
        }
        for (const Calibrated::TypeEstimate& type : fitted.types) {
            print("  type", type.type, type.length_km, type.faults, type.failure_rate_per_km, type.repair_h);
        }
    };
    print_fit("records", calibrate(readNetwork(samples / "river-bend.geojson").network,
                                   {readOutageRecords(samples / "river-bend-records.csv").feeders}));
    const OutageRecords log = readOutageRecords(here / "log.csv", {{}, 2, 3});
    Calibrated fitted = calibrate(network, {{}, log.log, 0.1, false});
    print_fit("log", fitted);
    print("totals", fitted.log->rows, fitted.log->events, Calibrated::LogTotals::of(*log.log).customer_hours,
          fitted.log->sentence().empty());
    print_fit("again",
              calibrate(fitted.network, {fitted.network.settings.calibration.records, {}, {}, true}));
    uncalibrate(fitted.network);
    print("undone", fitted.network.settings.calibration.isFitted(), indicesWith(Tree(fitted.network)));
}

void printSaving(Network network, const Path& here) {
    const Line& line = network.lines[LineIndex{2}];
    const NamedSwitch named{line.id, network.nodes[line.from].id, Operation::Remote};
    const Pricing pricing{{{Operation::Manual, 400}}, {{Operation::Remote, {9000, 15, 200}}}, {}, 0.06};
    const Planning planning{{network.lines.front().id},
                            {named},
                            {KeptCurve{"Today", Index::Saidi, {2.5, 1.25}}},
                            {KeptPlan{"Cheap", {named}, pricing, 10, {"Mill"}}},
                            {{"invest_goal", "budget"}, {"price_manual", 350.0}}};
    network.settings.planning = planning;
    network.settings.study = SavedStudy{{Index::Saidi, 4, Operation::Remote}, 2};
    network.settings.view = {true, "", {"invest"}, "invest"};
    writeNetwork(network, "kept.swplan");
    const Network read = readNetwork("kept.swplan").network;
    print("kept", read.settings.planning == planning, read.settings.study == network.settings.study,
          read.settings.view == network.settings.view, read.settings.planning.plans.at(0).ties);
    const Network more = withCandidatesOf(here / "candidates.csv", network).network;
    print("candidates", more.settings.candidate_ties.size(), more.settings.candidate_ties.back().price);
}

}  // namespace

int main(int /*count*/, char** arguments) {
    const Path samples = arguments[1];
    const Path here = Path(__FILE__).parent_path();
    const Network overhead = readNetwork(samples / "overhead-feeder.swplan").network;
    const Network valleys = readNetwork(samples / "two-valleys.swplan").network;
    printSearches(overhead);
    printInvestments(overhead);
    printTies(valleys);
    printFits(valleys, samples, here);
    printSaving(valleys, here);
}
