#include "core/study/prepare/electrical_plausibility.h"

#include <fmt/format.h>

#include "core/base/text.h"

namespace switchplan {
namespace {

void doubtElectricalUnits(const Grid& grid, std::vector<Problem>& doubts) {
    constexpr double kLowestOhmsPerKm = 0.02;
    constexpr double kHighestOhmsPerKm = 10;
    constexpr double kHighestKv = 500;
    const Network& network = grid.network();
    if (const std::optional<double> typical = grid.typicalImpedance();
        typical && (*typical < kLowestOhmsPerKm || *typical > kHighestOhmsPerKm)) {
        doubts.push_back({Problem::Kind::Implausible,
                          fmt::format("The lines' impedances come to {} ohms per km, and real lines have 0.1 "
                                      "to 3. They may be in the wrong "
                                      "unit, such as {}. Give ohms of the whole line.",
                                      readableNumber(*typical, 3),
                                      *typical < 1 ? "per unit" : "milliohms, or ohms per km")});
    }
    addIfAny(doubts, network,
             {.kind = Problem::Kind::Implausible,
              .message = "The voltage of {} is over 500 kV, so it may be in volts. Give kV.",
              .nodes = indicesWhere(network.nodes,
                                    [&](const Node& node) { return node.voltage_kv > kHighestKv; })});
}

void doubtMissingImpedances(const Grid& grid, std::vector<Problem>& doubts) {
    constexpr double kShortestKm = 0.01;
    Problem bare{Problem::Kind::Implausible,
                 "Lines without an impedance drop no voltage, so back-feeds may pass that would fail: {}."};
    for (const Feeder& feeder : grid.tree().feeders()) {
        for (const Element& element : feeder.elements) {
            const LineIndex line = element.position.line;
            // Low-voltage networks, which are barred, count as loads.
            if (element.is_line && !element.barred && !grid[line].r_ohm && !grid[line].x_ohm &&
                grid.network().lines[line].length_km > kShortestKm) {
                bare.lines.push_back(line);
            }
        }
    }
    addIfAny(doubts, grid.network(), std::move(bare));
}

void doubtNormalState(const Grid& grid, std::vector<Problem>& doubts) {
    const Network& network = grid.network();
    const double limit = network.settings.flow.min_voltage_pu;
    if (const double lowest = grid.voltagePu(grid.lowestNode()); lowest < limit) {
        addIfAny(doubts, network,
                 {.kind = Problem::Kind::Implausible,
                  .message = fmt::format(
                      "In the normal state {{}} has only {:.3f} pu, so no back-feed may lower it further. "
                      "Check the loads, the supply's set point, any regulators, and the impedances' unit.",
                      lowest),
                  .nodes = {grid.lowestNode()}});
    }
    Problem overloaded{
        Problem::Kind::Implausible,
        "Lines are overloaded in the normal state, so no back-feed may add to their current: {}."};
    for (const LineIndex line : network.lines.indices()) {
        if (grid.loading(line) > 1.0) {
            overloaded.lines.push_back(line);
        }
    }
    addIfAny(doubts, network, std::move(overloaded));
}

}  // namespace

std::vector<Problem> checkElectricalPlausibility(const Grid& grid) {
    std::vector<Problem> doubts;
    doubtElectricalUnits(grid, doubts);
    doubtMissingImpedances(grid, doubts);
    doubtNormalState(grid, doubts);
    return doubts;
}

}  // namespace switchplan
