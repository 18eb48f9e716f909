#include "core/network/back_feed.h"

#include <cmath>

#include "core/flow/screening.h"

namespace switchplan {

BackFeed::BackFeed(const Grid& grid, std::uint32_t feeder, const TieEnd& end)
    : grid_(grid),
      feeder_(grid.tree().feeders()[feeder]),
      end_(end),
      kilovolts_(grid.kilovoltsOf(feeder)),
      wiring_(grid, source()) {
    for (ElementIndex e = end.element; e > end.meets; e = feeder_.elements[e].parent) {
        path_.push_back(e);
    }
    if (path_.empty()) {
        return;
    }
    const flow::BusIndex tie = wireFeedingSide();
    first_fed_ = wiring_.circuit().buses.size();
    std::vector<flow::BusIndex> buses(feeder_.elements.size());
    for (int step = 0; step < steps(); ++step) {
        wireStep(step, buses, step == 0 ? tie : buses[path_[step - 1]]);
    }
}

NodeIndex BackFeed::feedingNode() const {
    const auto* const index = std::get_if<LineIndex>(&end_.tie);
    if (index == nullptr) {
        return std::get<NodeIndex>(end_.tie);
    }
    const Line& line = grid_.network().lines[*index];
    return feeder_.elements[end_.element].is_line ? line.to : line.from;
}

std::optional<Place> BackFeed::feedingPlace() const {
    return std::holds_alternative<LineIndex>(end_.tie) ? grid_.tree().placeOf(feedingNode()) : std::nullopt;
}

NodeIndex BackFeed::source() const {
    const std::optional<Place> place = feedingPlace();
    return place ? grid_.tree().feeders()[place->feeder].supply : feedingNode();
}

/// In a ring the feeding side loses what each step hands over to the tie.
std::vector<flow::Cases> BackFeed::casesInRing() const {
    std::vector<flow::Cases> cases(feeder_.elements.size());
    for (int step = 0; step < steps(); ++step) {
        cases[path_[step]].last = step - 1;
    }
    for (ElementIndex e = 1; e < feeder_.size(); ++e) {
        cases[e].last = std::min(cases[e].last, cases[feeder_.elements[e].parent].last);
    }
    return cases;
}

void BackFeed::wireSource() {
    const NodeIndex supply = source();
    if (supply == feeder_.supply) {
        // The load only moves from one of the supply's feeders to another, so the busbar stays as it is.
        wiring_.setSourceVoltage(grid_.voltagePu(supply));
        return;
    }
    const Node& node = grid_.network().nodes[supply];
    if (node.kind != NodeKind::Supply ||
        (node.source_r_ohm == 0 && node.source_x_ohm == 0 && !node.source_kva)) {
        return;
    }
    const std::complex<double> all_kva = grid_.demandAt(supply);
    const std::optional<Place> place = feedingPlace();
    // As with a line, what the normal state already needs must pass.
    const double normal_kva = std::abs(all_kva) / grid_.voltagePu(supply) * (1 + 1e-6);
    wiring_.addSourceImpedance(
        all_kva - (place ? grid_.demandOf(place->feeder) : 0),
        node.source_kva ? std::optional(std::max(*node.source_kva, normal_kva)) : std::nullopt);
}

/// Returns the bus at which the feeder is entered.
flow::BusIndex BackFeed::wireFeedingSide() {
    const Tree& tree = grid_.tree();
    wireSource();
    flow::BusIndex entry = wiring_.busbar();
    if (const std::optional<Place> place = feedingPlace()) {
        const bool is_ring = end_.meets != kOutside;
        const std::vector<flow::BusIndex> buses =
            wiring_.addFeeder(place->feeder, is_ring ? casesInRing() : std::vector<flow::Cases>());
        for (Place above = *place; above.element != kOutside; above.element = tree[above].parent) {
            if (tree[above].is_line) {
                narrowTo(tree[above].position.line);
            }
        }
        entry = buses[(elementAt(0).is_line ? *place : tree.placeOf(end_.tie).value_or(*place)).element];
    }
    if (const auto* const line = std::get_if<LineIndex>(&end_.tie)) {
        requirePhases(*line, 0);
        narrowTo(*line);
        if (!tree.placeOf(*line)) {
            entry = wiring_.addLine(entry, {*line, feedingNode()}, kilovolts_);
        }
    }
    return entry;
}

/// Adds the step's own element, which is now fed from below, and the branches that hang from it.
void BackFeed::wireStep(int step, std::vector<flow::BusIndex>& buses, flow::BusIndex at) {
    const flow::Cases cases{step, steps() - 1};
    const ElementIndex top = path_[step];
    const ElementIndex below = step == 0 ? kOutside : path_[step - 1];
    double load_kw = step == 0 ? 0 : loads_kw_.back();
    for (ElementIndex e = top; e < feeder_.elements[top].end; ++e) {
        const Element& element = feeder_.elements[e];
        if (e == below) {
            e = element.end - 1;
            continue;
        }
        const flow::BusIndex above = e == top ? at : buses[element.parent];
        load_kw += element.load_kw;
        if (!element.is_line) {
            buses[e] = wiring_.addNode(above, element.position.at, cases);
            continue;
        }
        const auto [index, upper_end] = element.position;
        const Line& line = grid_.network().lines[index];
        buses[e] = wiring_.addLine(above, {index, e == top ? line.otherEnd(upper_end) : upper_end},
                                   kilovolts_, cases);
        if (!line.isOpen()) {
            requirePhases(index, step);
        }
        if (e == top) {
            narrowTo(index);
        }
    }
    loads_kw_.push_back(load_kw);
}

void BackFeed::narrowTo(LineIndex line) {
    if (grid_[line].phases && (!narrowest_ || grid_[line].phases < grid_[*narrowest_].phases)) {
        narrowest_ = line;
    }
}

void BackFeed::requirePhases(LineIndex line, int step) {
    if (!lack_of_phases_ && narrowest_ && grid_[line].phases > grid_[*narrowest_].phases) {
        lack_of_phases_.emplace(step, Obstacle{Obstacle::Kind::Phases, *narrowest_,
                                               *grid_[*narrowest_].phases, *grid_[line].phases});
    }
}

std::vector<ElementIndex> BackFeed::refused() const {
    std::vector<bool> passes =
        flow::passingCases(wiring_.circuit(), lack_of_phases_ ? lack_of_phases_->first : steps());
    passes.resize(path_.size());
    std::vector<ElementIndex> elements;
    for (int step = steps() - 1; step >= 0; --step) {
        if (!passes[step]) {
            elements.push_back(path_[step]);
        }
    }
    return elements;
}

std::optional<Obstacle> BackFeed::obstacleAt(int step) const {
    if (!end_.canCarry(loads_kw_[step])) {
        return Obstacle{Obstacle::Kind::Capacity, end_.tie, loads_kw_[step], end_.capacity_kw};
    }
    if (lack_of_phases_ && step >= lack_of_phases_->first) {
        return lack_of_phases_->second;
    }
    const std::vector<flow::Bus>& buses = wiring_.circuit().buses;
    const std::optional<flow::Flow> flow = flow::solve(wiring_.circuit(), step);
    if (!flow) {
        return Obstacle{Obstacle::Kind::NoFlow, end_.tie};
    }
    std::optional<Obstacle> worst;
    double worst_excess = 1;
    for (std::size_t i = 1; i < buses.size(); ++i) {
        const Wiring::Origin& origin = wiring_.originOf(i);
        const auto offer = [&](double excess, Obstacle::Kind kind, NodeOrLine element, double scale,
                               double value2, double limit2) {
            if (buses[i].cases.holds(step) && excess > worst_excess) {
                worst_excess = excess;
                worst = {kind, element, scale * std::sqrt(value2), scale * std::sqrt(limit2)};
            }
        };
        if (origin.node) {
            offer(buses[i].least_v2 / flow->v2[i], Obstacle::Kind::Voltage, *origin.node, 1, flow->v2[i],
                  buses[i].least_v2);
        }
        if (origin.line || i == wiring_.busbar()) {
            offer(flow->i2[i] / buses[i].most_i2, Obstacle::Kind::Current,
                  origin.line ? NodeOrLine(*origin.line) : source(), origin.base_a, flow->i2[i],
                  buses[i].most_i2);
        }
    }
    return worst;
}

std::vector<BackFeed::Station> BackFeed::profileAt(int step) const {
    const std::vector<flow::Bus>& buses = wiring_.circuit().buses;
    const std::optional<flow::Flow> flow = flow::solve(wiring_.circuit(), step);
    if (!flow) {
        return {};
    }
    std::optional<std::size_t> lowest;
    for (std::size_t i = first_fed_; i < buses.size(); ++i) {
        if (buses[i].cases.holds(step) && (!lowest || flow->v2[i] <= flow->v2[*lowest])) {
            lowest = i;
        }
    }
    std::vector<Station> stations;
    for (std::size_t i = lowest.value_or(0);; i = buses[i].parent) {
        if (const Wiring::Origin& origin = wiring_.originOf(i); origin.node) {
            stations.push_back(
                {*origin.node, origin.km_from_source, std::sqrt(flow->v2[i]), i >= first_fed_});
        }
        if (i == wiring_.busbar()) {
            return {stations.rbegin(), stations.rend()};
        }
    }
}

}  // namespace switchplan
