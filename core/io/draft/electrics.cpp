#include "core/io/draft/electrics.h"

#include <cmath>
#include <complex>
#include <numbers>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/network/fields.h"
#include "core/network/walk.h"

namespace switchplan::io {
namespace {

bool hasElectricalFigures(const Line& line) {
    return line.r_ohm || line.x_ohm || line.ampacity_a || line.charging_us != 0;
}

void scaleElectricalFigures(Line& line, double ohms, double siemens, double amperes) {
    for (const auto& [figure, factor] :
         {std::pair{&line.r_ohm, ohms}, {&line.x_ohm, ohms}, {&line.ampacity_a, amperes}}) {
        if (*figure) {
            **figure = converted(**figure, factor);
        }
    }
    line.charging_us = converted(line.charging_us, siemens);
}

void spreadVoltages(Draft& draft, const Walk& walk, std::optional<double> given_kv) {
    Network& network = draft.network;
    // A table may give the voltage with each line, and so not for the supply.
    for (const LineIndex index : network.lines.indices()) {
        const Line& line = network.lines[index];
        if (Node& from = network.nodes[line.from];
            !from.voltage_kv && draft.line_facts[index].branch != Branch::Link) {
            from.voltage_kv = network.nodes[line.to].voltage_kv;
        }
    }
    for (const NodeIndex index : walk.order) {
        Node& node = network.nodes[index];
        const std::optional<LineIndex> via = walk.visits[index].via;
        if (!via) {
            node.voltage_kv = node.voltage_kv ? node.voltage_kv : given_kv;
            continue;
        }
        const Line& line = network.lines[*via];
        const Node& above = network.nodes[line.otherEnd(index)];
        const auto across = [&](double value, double ratio) {
            return ratio == 1 ? value : toSixDigits(index == line.to ? value * ratio : value / ratio);
        };
        if (!node.voltage_kv && above.voltage_kv) {
            node.voltage_kv = across(*above.voltage_kv, draft.line_facts[*via].nominal_ratio);
        }
        // Files that were never solved have 1 everywhere.
        draft.node_facts[index].has_solved_voltage =
            node.voltage_pu ? node.voltage_pu != 1.0
                            : draft.node_facts[line.otherEnd(index)].has_solved_voltage;
        if (!node.voltage_pu && above.voltage_pu) {
            node.voltage_pu = perUnitVoltage(across(*above.voltage_pu, line.voltage_ratio.value_or(1)));
        }
    }
}

/// What a capacitor gives goes with the square of the voltage.
void referCapacitorsToNodes(Draft& draft) {
    constexpr double kRounding = 1e-5;
    for (const NodeIndex index : draft.network.nodes.indices()) {
        const NodeFacts& facts = draft.node_facts[index];
        Node& node = draft.network.nodes[index];
        const double kv = node.voltage_kv.value_or(0);
        if (const double gain = kv * kv * facts.kvar_per_kv2 - facts.rated_kvar;
            kv > 0 && std::abs(gain) > kRounding * std::abs(facts.rated_kvar)) {
            node.capacitor_kvar = toSixDigits(node.capacitor_kvar + gain);
        }
    }
}

/// The base on which the loads would drop the voltages that the file has stored. It is a round number.
std::optional<double> baseOfStoredVoltages(const Draft& draft, const Walk& walk) {
    const Network& network = draft.network;
    IndexedVector<NodeIndex, std::complex<double>> behind_mva(network.nodes.size());
    double drop_on_unit_base = 0;
    double stored_drop = 0;
    for (auto index = walk.order.rbegin(); index != walk.order.rend(); ++index) {
        const Node& node = network.nodes[*index];
        behind_mva[*index] += std::complex(node.load_kw, node.load_kvar - node.capacitor_kvar) / 1000.0;
        if (const std::optional<LineIndex> via = walk.visits[*index].via) {
            const Line& line = network.lines[*via];
            const NodeIndex above = line.otherEnd(*index);
            behind_mva[above] += behind_mva[*index];
            drop_on_unit_base += line.r_ohm.value_or(0) * behind_mva[*index].real() +
                                 line.x_ohm.value_or(0) * behind_mva[*index].imag();
            stored_drop += network.nodes[above].voltage_pu.value_or(1) - node.voltage_pu.value_or(1);
        }
    }
    if (stored_drop <= 0 || drop_on_unit_base <= 0) {
        return std::nullopt;
    }
    const double estimate = drop_on_unit_base / stored_drop;
    const double round = std::pow(10, std::round(std::log10(estimate)));
    return std::abs(estimate / round - 1) < 0.25 ? std::optional(round) : std::nullopt;
}

double baseMvaOf(const Draft& draft, const Walk& walk, Reading& reading) {
    constexpr double kUsualBaseMva = 100;
    if (const std::optional<double> known = draft.base_mva ? draft.base_mva : reading.options().base_mva) {
        return *known;
    }
    const std::optional<double> found = baseOfStoredVoltages(draft, walk);
    reading
        .notice("base_power_assumed",
                fmt::format("The impedances in per unit are converted on a base of {} MVA, {}.",
                            exactNumber(found.value_or(kUsualBaseMva)),
                            found ? "which matches the stored voltages" : "as the file gives no base"),
                Remedy{"To change this", {{Setting::BaseMva}}})
        .with("base_mva", found.value_or(kUsualBaseMva));
    return found.value_or(kUsualBaseMva);
}

/// False, and the line has none of them, if its figures need a voltage that is not known.
bool convertToWhole(Line& line, const LineFacts& facts, double kilovolts, double base_mva) {
    const bool is_per_unit = facts.impedance == Basis::PerUnit || facts.charging == Basis::PerUnit ||
                             facts.ampacity == Basis::PerUnit;
    if (is_per_unit && kilovolts == 0) {
        line.r_ohm = line.x_ohm = line.ampacity_a = std::nullopt;
        line.charging_us = 0;
        return false;
    }
    const double base_ohm = kilovolts * kilovolts / base_mva;
    const auto factor = [&](Basis basis, double of_one_per_unit) {
        return std::array{1.0, facts.has_length ? line.length_km : 1, of_one_per_unit}.at(offset(basis));
    };
    scaleElectricalFigures(line, factor(facts.impedance, base_ohm), factor(facts.charging, 1e6 / base_ohm),
                           factor(facts.ampacity, 1000 / (std::numbers::sqrt3 * kilovolts)));
    return true;
}

}  // namespace

void settleElectricalUnits(Draft& draft, Reading& reading) {
    Network& network = draft.network;
    if (std::ranges::none_of(network.lines, hasElectricalFigures)) {
        return;
    }
    const Walk walk(network, Adjacency(network));
    spreadVoltages(draft, walk, reading.options().voltage_kv);
    referCapacitorsToNodes(draft);
    const bool needs_base = std::ranges::any_of(
        draft.line_facts, [](const LineFacts& facts) { return facts.impedance == Basis::PerUnit; });
    const double base_mva = needs_base ? baseMvaOf(draft, walk, reading) : 1;
    bool are_all_converted = true;
    for (const LineIndex index : network.lines.indices()) {
        Line& line = network.lines[index];
        const double level_kv =
            network.nodes[line.from].voltage_kv.value_or(network.nodes[line.to].voltage_kv.value_or(0));
        draft.line_facts[index].voltage_kv = kilovolts(level_kv);
        are_all_converted &= convertToWhole(line, draft.line_facts[index], level_kv, base_mva);
    }
    if (!are_all_converted) {
        reading.notice("per_unit_without_voltage",
                       "Electrical figures in per unit are left out, as the voltage is not known.",
                       Remedy{"To use them", {{Setting::Voltage}}});
    }
}

void joinInParallel(Line& kept, const Line& other) {
    const std::complex a(kept.r_ohm.value_or(0), kept.x_ohm.value_or(0));
    const std::complex b(other.r_ohm.value_or(0), other.x_ohm.value_or(0));
    if (std::abs(a) > 0 && std::abs(b) > 0 && std::abs(a + b) > 0) {
        const std::complex<double> both = a * b / (a + b);
        kept.r_ohm = rounded(std::max(both.real(), 0.0));
        kept.x_ohm = rounded(both.imag());
    }
    kept.charging_us += other.charging_us;
    kept.ampacity_a = kept.ampacity_a && other.ampacity_a
                          ? std::optional(*kept.ampacity_a + *other.ampacity_a)
                          : std::nullopt;
    kept.phases = kept.phases && other.phases ? std::optional(std::min(*kept.phases + *other.phases, 3.0))
                                              : std::nullopt;
}

void referToFeeders(Draft& draft) {
    Network& network = draft.network;
    if (std::ranges::any_of(network.lines, hasElectricalFigures)) {
        const Walk walk(network, Adjacency(network));
        for (const NodeIndex node : walk.order) {
            if (const std::optional<LineIndex> via = walk.visits[node].via) {
                network.nodes[node].voltage_kv = network.nodes[network.lines[*via].otherEnd(node)].voltage_kv;
            }
        }
    }
    const bool has_services = std::ranges::any_of(draft.line_facts, &LineFacts::is_service);
    for (const LineIndex index : network.lines.indices()) {
        Line& line = network.lines[index];
        const float own_kv = draft.line_facts[index].voltage_kv;
        const float feeder_kv = kilovolts(network.nodes[line.from].voltage_kv.value_or(0));
        if (has_services &&
            (draft.node_facts[line.from].is_low_voltage || draft.node_facts[line.to].is_low_voltage)) {
            line.r_ohm = line.x_ohm = line.ampacity_a = line.phases = line.voltage_ratio = std::nullopt;
            line.charging_us = 0;
        } else if (own_kv > 0 && feeder_kv > 0 && own_kv != feeder_kv) {
            for (const ConductorFigure& figure : kConductorFigures) {
                line.*figure.of_line =
                    figureInForce(network, line, figure);  // Its type may serve at other voltages too.
            }
            const double up = static_cast<double>(feeder_kv) / static_cast<double>(own_kv);
            scaleElectricalFigures(line, up * up, 1 / (up * up), 1 / up);
        }
    }
    for (Node& node : network.nodes) {
        if (node.kind != NodeKind::Supply) {
            node.voltage_kv = node.voltage_pu = node.source_kva = std::nullopt;
            node.source_r_ohm = node.source_x_ohm = 0;
        } else if (node.voltage_pu == 1.0) {
            node.voltage_pu.reset();
        }
    }
}

double toSixDigits(double value) {
    return parseNumber(fmt::format("{:.6g}", value)).value_or(0);
}

double amperesOf(double kilovolt_amperes, double kilovolts) {
    return rounded(kilovolt_amperes / (std::numbers::sqrt3 * kilovolts));
}

double reactivePartOf(double load_kw, double power_factor) {
    const bool is_usable = load_kw > 0 && power_factor != 0 && std::abs(power_factor) < 1;
    return is_usable ? rounded(load_kw * std::sqrt(1 - power_factor * power_factor) / power_factor) : 0;
}

std::optional<double> perUnitVoltage(double value) {
    return value >= limits::kLowestPu && value <= limits::kHighestPu ? std::optional(value) : std::nullopt;
}

}  // namespace switchplan::io
