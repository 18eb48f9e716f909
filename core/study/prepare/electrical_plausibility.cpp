#include "core/study/prepare/electrical_plausibility.h"

#include <fmt/format.h>

#include "core/base/text.h"

namespace switchplan {
namespace {

void checkElectricalUnits(const Grid& grid, std::vector<Problem>& warnings) {
    constexpr double kLowestOhmsPerKm = 0.02;
    constexpr double kHighestOhmsPerKm = 10;
    constexpr double kHighestKv = 500;
    const Network& network = grid.network();
    if (const std::optional<double> typical = grid.typicalImpedance();
        typical && (*typical < kLowestOhmsPerKm || *typical > kHighestOhmsPerKm)) {
        warnings.push_back(
            {.kind = Problem::Kind::Implausible,
             .message = fmt::format("The lines' impedances come to {} ohms per km, and real lines have 0.1 "
                                    "to 3. They may be in the wrong "
                                    "unit, such as {}. Give ohms of the whole line.",
                                    readableNumber(*typical, 3),
                                    *typical < 1 ? "per unit" : "milliohms, or ohms per km"),
             .code = "implausible_impedance",
             .arguments = {{"ohm_per_km", exactNumber(*typical)}}});
    }
    addIfAny(
        warnings, network,
        {.kind = Problem::Kind::Implausible,
         .message = "The voltage of {} is over 500 kV, so it may be in volts. Give kV.",
         .nodes = indicesWhere(network.nodes, [&](const Node& node) { return node.voltage_kv > kHighestKv; }),
         .code = "implausible_voltage"});
}

void checkMissingImpedances(const Grid& grid, std::vector<Problem>& warnings) {
    constexpr double kShortestKm = 0.01;
    Problem bare{
        .kind = Problem::Kind::Implausible,
        .message = "Lines without an impedance drop no voltage, so back-feeds may pass that would fail: {}.",
        .code = "lines_without_impedance"};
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
    addIfAny(warnings, grid.network(), std::move(bare));
}

void checkNormalState(const Grid& grid, std::vector<Problem>& warnings) {
    const Network& network = grid.network();
    const double limit = network.settings.flow.min_voltage_pu;
    if (const double lowest = grid.voltagePu(grid.lowestNode()); lowest < limit) {
        addIfAny(warnings, network,
                 {.kind = Problem::Kind::Implausible,
                  .message = fmt::format(
                      "In the normal state {{}} has only {:.3f} pu, so no back-feed may lower it further. "
                      "Check the loads, the supply's set point, any regulators, and the impedances' unit.",
                      lowest),
                  .nodes = {grid.lowestNode()},
                  .code = "normal_state_undervoltage",
                  .arguments = {{"voltage_pu", exactNumber(lowest)}}});
    }
    Problem overloaded{
        .kind = Problem::Kind::Implausible,
        .message = "Lines are overloaded in the normal state, so no back-feed may add to their current: {}.",
        .code = "normal_state_overload"};
    for (const LineIndex line : network.lines.indices()) {
        if (grid.loading(line) > 1.0) {
            overloaded.lines.push_back(line);
        }
    }
    addIfAny(warnings, network, std::move(overloaded));
}

}  // namespace

std::vector<Problem> checkElectricalPlausibility(const Grid& grid) {
    std::vector<Problem> warnings;
    checkElectricalUnits(grid, warnings);
    checkMissingImpedances(grid, warnings);
    checkNormalState(grid, warnings);
    return warnings;
}

}  // namespace switchplan
