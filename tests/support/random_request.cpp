#include "tests/support/random_request.h"

#include <random>

#include "core/network/feeders.h"
#include "core/reliability/evaluation.h"
#include "core/study/prepare/snapshot.h"
#include "tests/support/plain_flow.h"
#include "tests/support/random_network.h"
#include "tests/support/risk_simulation.h"

namespace switchplan::test {

Network networkForRequests(unsigned seed, int lines, int candidates) {
    using enum Operation;
    NetworkRecipe recipe = NetworkRecipe::varied(seed, lines);
    recipe.ties = static_cast<int>(seed % 2);
    Network network = withCandidates(randomNetwork(seed, recipe), seed, candidates);
    network = seed % 5 == 0 && lines > 10 ? withRandomRisks(network, seed) : network;
    if (Network checked = withElectricalData(network, seed); seed % 4 < 2 && Snapshot::of(checked)->tree) {
        network = std::move(checked);
        network.settings.flow.is_on = seed % 4 == 0;
    }
    network.settings.planning.catalogue.pricing = {
        .purchases = {{Automatic, {9, 10, 0.25}}, {Remote, {5.5, 20, 0.1}}, {Manual, {2, 25}}},
        .upgrade_prices = {{Remote, 3}}};
    for (std::size_t c = 0; c < network.settings.candidate_ties.size(); c += 2) {
        CandidateTie& tie = network.settings.candidate_ties[c];
        tie.capital = 2 * std::exchange(tie.price, 0);
        tie.lifetime_years = 40;
    }
    return network;
}

Request randomRequest(unsigned seed, const Network& network, std::optional<std::size_t> most_switches) {
    std::mt19937 random(seed);
    const auto below = [&](std::size_t count) { return random() % count; };
    const auto figure_below = [&](std::size_t most) { return static_cast<double>(below(2 * most)) / 2; };
    const Tree tree(network);
    Request request{
        .name = "Drawn", .index = allValues<Index>().at(below(3)), .discount_rate = 0.05 * figure_below(1)};
    request.types = below(2) == 0 ? std::vector{kTieOperations.at(below(3))} : request.types;
    request.max_switches =
        most_switches || below(2) == 0 ? std::optional(1 + below(most_switches.value_or(6))) : std::nullopt;
    request.max_ties = below(4) == 0 ? std::nullopt : std::optional(below(3));
    request.max_per_feeder = below(5) == 0 ? std::optional(1 + below(2)) : std::nullopt;
    request.curve = below(2) == 0;
    if (below(4) == 0 && !most_switches) {
        request.feeders = {feederName(network, tree.feeders().at(below(tree.feeders().size())))};
        request.index = Index::Aens;
    }
    if (below(3) == 0 && Snapshot::ofImport(network)->network.settings.flow.is_on) {
        request.min_voltage_pu = 0.85;
    }
    const std::size_t kind = below(6);
    if (kind == 0 || kind == 1) {
        request.budgets = {figure_below(30)};
    } else if (kind == 2) {
        request.yearly_budget = figure_below(5);
    } else if (kind == 3) {
        request.types = {Operation::Automatic};
        request.target = *indicesWith(tree).of(request.index) * (0.3 + 0.1 * figure_below(7));
    }
    if (!request.target && below(3) == 0) {
        request.goal = Request::Goal::LeastTotalCost;
        request.energy_cost = (1 + figure_below(20)) / indicesWith(tree).aens;
    }
    return request;
}

}  // namespace switchplan::test
