#include "core/reliability/evaluation.h"

#include <algorithm>

#include "core/reliability/placement.h"

namespace switchplan {

Indices indicesWith(const Tree& tree, std::span<const Switch> switches) {
    const Placement placement(tree, switches);
    Outages sum = supplyOutages(tree);
    for (std::size_t f = 0; f < tree.feeders().size(); ++f) {
        sum += placement.evaluator(f).outages(placement.in(f));
    }
    return Indices::from(sum, tree.customers());
}

Evaluation evaluate(const Tree& tree, std::span<const Switch> switches) {
    Evaluation result;
    const auto add_load_point = [&](NodeIndex node, const auto& load, double frequency, double outage_h) {
        if (load.load_kw > 0 || load.customers > 0) {
            result.load_points.push_back({node, frequency, outage_h, outage_h * load.load_kw});
        }
    };
    for (const MainSupply& supply : tree.supplies()) {
        add_load_point(supply.node, supply, supply.failure.rate,
                       supply.failure.rate * supply.failure.repair_h);
    }

    const Placement placement(tree, switches);
    Outages sum = supplyOutages(tree);
    for (std::size_t f = 0; f < tree.feeders().size(); ++f) {
        const Feeder& feeder = tree.feeders()[f];
        const FeederEvaluator evaluator = placement.evaluator(f);
        const auto figures = evaluator.elementFigures(placement.in(f));
        FeederFigures own{feeder.firstLine()};
        for (ElementIndex e = 0; e < feeder.size(); ++e) {
            const Element& element = feeder.elements[e];
            own.customers += element.customers;
            own.load_kw += element.load_kw;
            add_load_point(element.position.at, element, figures[e].frequency, figures[e].outage_h);
        }
        const Outages outages = evaluator.outages(placement.in(f));
        own.indices = Indices::from(outages, own.customers);
        result.feeders.push_back(own);
        sum += outages;
    }
    result.indices = Indices::from(sum, tree.customers());
    std::ranges::sort(result.load_points, {}, &LoadPoint::node);
    return result;
}

bool canHoldSwitch(const Tree& tree, Position position) {
    const std::optional<Place> place = tree.placeBelow(position);
    return place && !tree[*place].at_supply;
}

std::vector<Switch> switchesAt(std::span<const Position> positions, Operation type) {
    std::vector<Switch> switches;
    switches.reserve(positions.size());
    for (const Position position : positions) {
        switches.push_back({position, type});
    }
    return switches;
}

}  // namespace switchplan
