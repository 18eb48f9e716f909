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

/// In kW and kvar, at this square of the voltage.
std::complex<double> ownDemandOf(const Network& network, NodeIndex index, double v2 = 1) {
    const Node& node = network.nodes[index];
    return network.settings.flow.peak_factor * std::complex(node.load_kw, node.load_kvar) +
           std::complex(node.shunt_kw, -node.capacitor_kvar * v2);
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
    : network_(network),
      tree_(tree),
      voltages_pu_(network.nodes.size()),
      currents_a_(network.lines.size()),
      demands_kva_(tree.feeders().size()) {
    requireVoltages(network, tree);
    branches_.reserve(network.lines.size());
    for (const Line& line : network.lines) {
        branches_.add(branchOf(network, line));
    }
    for (const MainSupply& supply : tree.supplies()) {
        voltages_pu_[supply.node] = network.nodes[supply.node].voltage_pu.value_or(1);
    }
    // Feeders affect each other only through the impedance of their supply.
    const std::vector<Feeder>& feeders = tree.feeders();
    for (std::uint32_t first = 0, end = 0; first < feeders.size(); first = end) {
        const Node& supply = network.nodes[feeders[first].supply];
        const bool is_shared = supply.source_r_ohm != 0 || supply.source_x_ohm != 0;
        for (end = first + 1;
             is_shared && end < feeders.size() && feeders[end].supply == feeders[first].supply;) {
            ++end;
        }
        solveFeeders(first, end);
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

std::complex<double> Grid::demandAt(NodeIndex supply) const {
    std::complex<double> sum = ownDemandOf(network_, supply);
    for (std::uint32_t f = 0; f < demands_kva_.size(); ++f) {
        sum += tree_.feeders()[f].supply == supply ? demands_kva_[f] : 0;
    }
    return sum;
}

std::optional<double> Grid::typicalImpedance() const {
    std::vector<std::pair<double, double>> stretches;
    double all_km = 0;
    for (const LineIndex line : network_.lines.indices()) {
        const double ohms = std::hypot(branches_[line].r_ohm.value_or(0), branches_[line].x_ohm.value_or(0));
        if (const double length_km = network_.lines[line].length_km; ohms > 0 && length_km > 0) {
            stretches.emplace_back(ohms / length_km, length_km);
            all_km += length_km;
        }
    }
    std::ranges::sort(stretches);
    double km = 0;
    for (const auto& [ohms_per_km, length_km] : stretches) {
        if (2 * (km += length_km) > all_km) {
            return ohms_per_km;
        }
    }
    return std::nullopt;
}

void Grid::solveFeeders(std::uint32_t first, std::uint32_t end) {
    const NodeIndex supply = tree_.feeders()[first].supply;
    Wiring wiring(*this, supply);
    wiring.addSourceImpedance(ownDemandOf(network_, supply), std::nullopt);
    std::vector<std::vector<flow::BusIndex>> buses;
    for (std::uint32_t f = first; f < end; ++f) {
        buses.push_back(wiring.addFeeder(f));
    }
    const std::optional<flow::Flow> flow = flow::solve(wiring.circuit());
    if (!flow) {
        throw Error(whyNoFlow(first));
    }
    const flow::BusIndex busbar = wiring.busbar();
    loss_kw_ += 1000 * (flow->loss - wiring.circuit().buses[busbar].r * flow->i2[busbar]);
    if (busbar > 0) {
        voltages_pu_[supply] = std::sqrt(flow->v2[busbar]);
    }
    for (std::uint32_t f = first; f < end; ++f) {
        const std::vector<Element>& elements = tree_.feeders()[f].elements;
        for (std::size_t e = 0; e < elements.size(); ++e) {
            const Position position = elements[e].position;
            const flow::BusIndex bus = buses[f - first][e];
            const double v2 = flow->v2[bus];
            if (!elements[e].is_line) {
                voltages_pu_[position.at] = std::sqrt(v2);
                demands_kva_[f] += ownDemandOf(network_, position.at, v2);
                continue;
            }
            const double kv = kilovoltsOf(f);
            demands_kva_[f] -=
                std::complex(0.0, 1e-3 * network_.lines[position.line].charging_us * kv * kv * v2);
            if (const Wiring::Origin& origin = wiring.originOf(bus); origin.line == position.line) {
                const flow::Bus& wired = wiring.circuit().buses[bus];
                currents_a_[position.line] = origin.base_a * std::sqrt(flow->i2[bus]);
                demands_kva_[f] += 1000 * flow->i2[bus] * std::complex(wired.r, wired.x);
            }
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
