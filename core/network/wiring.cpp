#include "core/network/wiring.h"

#include <numbers>

namespace switchplan {
namespace {

/// What the normal state allows must pass, although its flow is found anew.
constexpr double kFlowRounding = 1e-9;

double squareOf(double value) {
    return value * value;
}

}  // namespace

Wiring::Wiring(const Grid& grid, NodeIndex source)
    : grid_(grid),
      circuit_{squareOf(grid.network().nodes[source].voltage_pu.value_or(1)), {{}}},
      origins_{{.node = source}} {}

flow::BusIndex Wiring::add(const flow::Bus& bus, Origin origin) {
    origin.km_from_source += origins_[bus.parent].km_from_source;
    origins_.push_back(origin);
    circuit_.buses.push_back(bus);
    return static_cast<flow::BusIndex>(circuit_.buses.size() - 1);
}

flow::BusIndex Wiring::busFor(flow::BusIndex at, flow::Cases cases) {
    return circuit_.buses[at].cases == cases ? at : add({.parent = at, .cases = cases}, {});
}

void Wiring::addSourceImpedance(std::complex<double> other_kva, std::optional<double> most_kva) {
    const NodeIndex index = *origins_.front().node;
    const Node& source = grid_.network().nodes[index];
    const double kilovolts = source.voltage_kv.value_or(0);
    if (kilovolts == 0 || (source.source_r_ohm == 0 && source.source_x_ohm == 0 && !most_kva)) {
        return;
    }
    flow::Bus busbar{.r = source.source_r_ohm / squareOf(kilovolts),
                     .x = source.source_x_ohm / squareOf(kilovolts),
                     .p = other_kva.real() / 1000,
                     .q = other_kva.imag() / 1000};
    if (most_kva) {
        busbar.most_i2 = squareOf(*most_kva / 1000);
    }
    busbar_ = add(busbar, {.node = index, .base_a = 1000 / (std::numbers::sqrt3 * kilovolts)});
}

flow::BusIndex Wiring::addNode(flow::BusIndex at, NodeIndex node, flow::Cases cases) {
    const FlowSettings& settings = grid_.network().settings.flow;
    const Node& added = grid_.network().nodes[node];
    const flow::BusIndex index = busFor(at, cases);
    flow::Bus& bus = circuit_.buses[index];
    bus.p += (settings.peak_factor * added.load_kw + added.shunt_kw) / 1000;
    bus.q += settings.peak_factor * added.load_kvar / 1000;
    bus.b += added.capacitor_kvar / 1000;
    const double least_v2 =
        squareOf(std::min(settings.min_voltage_pu, grid_.voltagePu(node)) * (1 - kFlowRounding));
    if (index > 0 && (least_v2 > bus.least_v2 || !origins_[index].node)) {
        bus.least_v2 = least_v2;
        origins_[index].node = node;
    }
    return index;
}

flow::BusIndex Wiring::addLine(flow::BusIndex at, Position entry, double kilovolts, flow::Cases cases) {
    const Line& line = grid_.network().lines[entry.line];
    const Grid::Branch& branch = grid_[entry.line];
    const double base_ohm = squareOf(kilovolts);
    const double half_charging = 0.5e-6 * line.charging_us * base_ohm;
    // A regulator stands at the line's `to` end, so from the other side the line is seen through it.
    const double ratio = line.voltage_ratio.value_or(1);
    const double seen_through = entry.at == line.from ? ratio : 1;
    const double base_a = seen_through * 1000 / (std::numbers::sqrt3 * kilovolts);
    flow::Bus far{.parent = half_charging == 0 ? at : busFor(at, cases),
                  .cases = cases,
                  .gain = squareOf(entry.at == line.from ? ratio : 1 / ratio),
                  .r = squareOf(seen_through) * branch.r_ohm.value_or(0) / base_ohm,
                  .x = squareOf(seen_through) * branch.x_ohm.value_or(0) / base_ohm};
    circuit_.buses[far.parent].b += half_charging;
    if (branch.ampacity_a) {
        far.most_i2 =
            squareOf(std::max(*branch.ampacity_a, grid_.currentA(entry.line)) * (1 + kFlowRounding) / base_a);
    }
    const bool is_plain_link = far.r == 0 && far.x == 0 && far.gain == 1 && !branch.ampacity_a;
    const flow::BusIndex index =
        is_plain_link ? busFor(far.parent, cases)
                      : add(far, {.line = entry.line, .base_a = base_a, .km_from_source = line.length_km});
    circuit_.buses[index].b += half_charging;
    return index;
}

std::vector<flow::BusIndex> Wiring::addFeeder(std::uint32_t feeder, std::span<const flow::Cases> cases) {
    const std::vector<Element>& elements = grid_.tree().feeders()[feeder].elements;
    const double kilovolts = grid_.kilovoltsOf(feeder);
    std::vector<flow::BusIndex> buses(elements.size());
    for (std::size_t e = 0; e < elements.size(); ++e) {
        const Element& element = elements[e];
        const flow::BusIndex at = e == 0 ? busbar_ : buses[element.parent];
        const flow::Cases own = cases.empty() ? flow::Cases() : cases[e];
        buses[e] = element.is_line ? addLine(at, element.position, kilovolts, own)
                                   : addNode(at, element.position.at, own);
    }
    return buses;
}

}  // namespace switchplan
