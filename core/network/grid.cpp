#include "core/network/grid.h"

#include <cmath>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/network/feeders.h"
#include "core/network/fields.h"
#include "core/network/wiring.h"

namespace switchplan {
namespace {

Grid::Branch branchOf(const Network& network, const Line& line) {
    const auto& [r, x, ampacity, phases] = kConductorFigures;
    return {figureInForce(network, line, r), figureInForce(network, line, x),
            figureInForce(network, line, ampacity), figureInForce(network, line, phases)};
}

void requireVoltages(const Network& network, const Tree& tree) {
    std::vector<std::string> lacking;
    for (const Feeder& feeder : tree.feeders()) {
        const Node& supply = network.nodes[feeder.supply];
        if (supply.voltage_kv.value_or(0) == 0 && (lacking.empty() || lacking.back() != supply.id)) {
            lacking.push_back(supply.id);
        }
    }
    if (!lacking.empty()) {
        throw Error(Diagnostic{
            "supply_voltage_needed",
            Severity::Error,
            fmt::format(
                "The power flow needs the voltage of each main supply, and there is no voltage_kv for {}.",
                quotedList(lacking)),
            {.node = lacking.front()},
            {},
            Remedy{"To set it", {{Setting::Voltage}}}});
    }
}

}  // namespace

bool hasElectricalData(const Network& network) {
    return std::ranges::any_of(network.nodes, [](const Node& node) { return node.voltage_kv > 0.0; }) &&
           std::ranges::any_of(network.lines, [&](const Line& line) {
               const Grid::Branch branch = branchOf(network, line);
               return branch.r_ohm > 0.0 || branch.x_ohm > 0.0 || branch.ampacity_a;
           });
}

Grid::Grid(const Network& network, const Tree& tree)
    : network_(network), tree_(tree), voltages_pu_(network.nodes.size()), currents_a_(network.lines.size()) {
    requireVoltages(network, tree);
    branches_.reserve(network.lines.size());
    for (const Line& line : network.lines) {
        branches_.add(branchOf(network, line));
    }
    for (const MainSupply& supply : tree.supplies()) {
        voltages_pu_[supply.node] = network.nodes[supply.node].voltage_pu.value_or(1);
    }
    for (std::uint32_t f = 0; f < tree.feeders().size(); ++f) {
        solveFeeder(f);
    }
    for (const NodeIndex node : network.nodes.indices()) {
        if (voltagePu(node) > 0 && (voltagePu(lowest_) == 0 || voltagePu(node) < voltagePu(lowest_))) {
            lowest_ = node;
        }
    }
}

double Grid::kilovoltsOf(std::uint32_t feeder) const {
    return network_.nodes[tree_.feeders()[feeder].supply].voltage_kv.value_or(0);
}

std::optional<double> Grid::loading(LineIndex line) const {
    const std::optional<double> ampacity_a = branches_[line].ampacity_a;
    return ampacity_a > 0.0 ? std::optional(currents_a_[line] / *ampacity_a) : std::nullopt;
}

std::optional<double> Grid::typicalImpedance() const {
    std::vector<double> per_km;
    for (const LineIndex line : network_.lines.indices()) {
        const double ohms = std::hypot(branches_[line].r_ohm.value_or(0), branches_[line].x_ohm.value_or(0));
        if (const double length_km = network_.lines[line].length_km; ohms > 0 && length_km > 0) {
            per_km.push_back(ohms / length_km);
        }
    }
    if (per_km.empty()) {
        return std::nullopt;
    }
    const auto middle = per_km.begin() + std::ssize(per_km) / 2;
    std::ranges::nth_element(per_km, middle);
    return *middle;
}

void Grid::solveFeeder(std::uint32_t feeder) {
    const Feeder& solved = tree_.feeders()[feeder];
    Wiring wiring(*this, solved.supply);
    const std::vector<flow::BusIndex> buses = wiring.addFeeder(feeder);
    const std::optional<flow::Flow> flow = flow::solve(wiring.circuit());
    if (!flow) {
        throw Error(whyNoFlow(feeder));
    }
    loss_kw_ += 1000 * flow->loss;
    for (std::size_t e = 0; e < buses.size(); ++e) {
        const Position position = solved.elements[e].position;
        if (!solved.elements[e].is_line) {
            voltages_pu_[position.at] = std::sqrt(flow->v2[buses[e]]);
        } else if (const Wiring::Origin& origin = wiring.originOf(buses[e]); origin.line == position.line) {
            currents_a_[position.line] = origin.base_a * std::sqrt(flow->i2[buses[e]]);
        }
    }
}

std::string Grid::whyNoFlow(std::uint32_t feeder) const {
    constexpr double kHighestOhmsPerKm = 10;
    double load_kw = 0;
    for (const Element& element : tree_.feeders()[feeder].elements) {
        load_kw += network_.settings.flow.peak_factor * element.load_kw;
    }
    const std::optional<double> typical = typicalImpedance();
    return fmt::format(
        "The power flow does not converge in the normal state: feeder {} cannot carry its {} kW at {} kV. {}",
        inQuotes(feederName(network_, tree_.feeders()[feeder])), readableNumber(load_kw),
        exactNumber(kilovoltsOf(feeder)),
        typical > kHighestOhmsPerKm ? fmt::format("The lines' impedances come to {} ohms per km, so they may "
                                                  "be in the wrong unit. Give ohms of the whole line.",
                                                  readableNumber(*typical, 3))
                                    : "Check the units: impedances in ohms of the whole line, loads in kW "
                                      "and kvar, and the voltage in kV.");
}

}  // namespace switchplan
