#include "core/io/pandapower/electrics.h"

#include <cmath>
#include <complex>
#include <numbers>

#include "core/io/draft/electrics.h"

namespace switchplan::io::pandapower {
namespace {

std::optional<double> positiveFigure(const Frame::Row& row, std::string_view column) {
    const std::optional<double> value = electricalFigure(row, column);
    return value > 0.0 ? value : std::nullopt;
}

/// The names of the columns changed with version 2.
std::optional<double> figureOfEither(const Frame::Row& row, std::string_view column,
                                     std::string_view old_column, double old_factor = 1) {
    const std::optional<double> old = electricalFigure(row, old_column);
    return old ? *old * old_factor : electricalFigure(row, column);
}

}  // namespace

std::optional<double> electricalFigure(const Frame::Row& row, std::string_view column) {
    constexpr double kLargestCredible = 1e7;
    const nlohmann::json& cell = row[column];
    return cell.is_number() && std::abs(cell.get<double>()) < kLargestCredible
               ? std::optional(cell.get<double>())
               : std::nullopt;
}

double kilovarsIn(const Frame::Row& row, const std::string& stem) {
    return rounded(1000 * figureOfEither(row, stem + "mvar", stem + "kvar", 0.001).value_or(0));
}

void readLineElectrics(const Frame::Row& row, double frequency_hz, Line& line) {
    const double parallel = positiveFigure(row, "parallel").value_or(1);
    const std::optional<double> r = electricalFigure(row, "r_ohm_per_km");
    if (const std::optional<double> x = electricalFigure(row, "x_ohm_per_km"); r >= 0.0 && x) {
        line.r_ohm = rounded(*r * line.length_km / parallel);
        line.x_ohm = rounded(*x * line.length_km / parallel);
    }
    line.charging_us = rounded(2e-3 * std::numbers::pi * frequency_hz *
                               positiveFigure(row, "c_nf_per_km").value_or(0) * line.length_km * parallel);
    if (const std::optional<double> most_ka = positiveFigure(row, "max_i_ka")) {
        line.ampacity_a = rounded(1000 * *most_ka * positiveFigure(row, "df").value_or(1) * parallel);
    }
}

void readImpedanceElectrics(const Frame::Row& row, const Node& from, Line& line) {
    const std::optional<double> base_mva = figureOfEither(row, "sn_mva", "sn_kva", 0.001);
    if (base_mva > 0.0 && from.voltage_kv) {
        const double base_ohm = *from.voltage_kv * *from.voltage_kv / *base_mva;
        line.r_ohm = rounded(positiveFigure(row, "rft_pu").value_or(0) * base_ohm);
        line.x_ohm = rounded(electricalFigure(row, "xft_pu").value_or(0) * base_ohm);
    }
}

void readStarElectrics(const Frame::Row& row, std::span<const LineIndex> legs, Network& network) {
    const std::array<std::string, 3> sides{"hv", "mv", "lv"};
    const double kv = network.nodes[network.lines[legs.front()].from].voltage_kv.value_or(0);
    std::array<double, 3> sizes_mva{};
    for (std::size_t i = 0; i < sides.size(); ++i) {
        sizes_mva.at(i) = positiveFigure(row, "sn_" + sides.at(i) + "_mva").value_or(0);
    }
    if (kv == 0 || std::ranges::min(sizes_mva) == 0) {
        return;
    }
    // Each is measured from its own side to the next, on the smaller rating of the two.
    std::array<std::complex<double>, 3> pairs;
    for (std::size_t i = 0; i < sides.size(); ++i) {
        const double whole = positiveFigure(row, "vk_" + sides.at(i) + "_percent").value_or(0);
        const double resistive =
            std::min(positiveFigure(row, "vkr_" + sides.at(i) + "_percent").value_or(0), whole);
        pairs.at(i) = std::complex(resistive, std::sqrt(whole * whole - resistive * resistive)) * 0.01 * kv *
                      kv / std::min(sizes_mva.at(i), sizes_mva.at((i + 1) % 3));
    }
    network.nodes[network.lines[legs.front()].to].voltage_kv = kv;
    for (std::size_t i = 0; i < sides.size(); ++i) {
        const std::complex<double> ohms = (pairs.at(i) + pairs.at((i + 2) % 3) - pairs.at((i + 1) % 3)) / 2.0;
        Line& leg = network.lines[legs[i]];
        leg.r_ohm = rounded(std::max(ohms.real(), 0.0));
        leg.x_ohm = rounded(ohms.imag());
        leg.ampacity_a = amperesOf(1000 * sizes_mva.at(i), kv);
    }
}

void readShunt(const Frame::Row& row, NodeIndex index, Draft& draft) {
    Node& node = draft.network.nodes[index];
    const double steps = electricalFigure(row, "step").value_or(1);
    const std::optional<double> rated_kv = positiveFigure(row, "vn_kv");
    const double share = rated_kv && node.voltage_kv ? std::pow(*node.voltage_kv / *rated_kv, 2) : 1;
    node.capacitor_kvar -= rounded(kilovarsIn(row, "q_") * steps * share);
    node.shunt_kw += rounded(1000 * figureOfEither(row, "p_mw", "p_kw", 0.001).value_or(0) * steps * share);
}

void readTransformerElectrics(const Frame::Row& row, const Node& high, const Node& low, Line& line) {
    const std::optional<double> high_kv = positiveFigure(row, "vn_hv_kv");
    const std::optional<double> low_kv = positiveFigure(row, "vn_lv_kv");
    const std::optional<double> size_mva = figureOfEither(row, "sn_mva", "sn_kva", 0.001);
    if (!high_kv || !low_kv || size_mva <= 0.0 || !high.voltage_kv || !low.voltage_kv) {
        return;
    }
    const double ohms_per_cent =
        0.01 * *high_kv * *high_kv / (*size_mva * positiveFigure(row, "parallel").value_or(1));
    const double whole = std::abs(figureOfEither(row, "vk_percent", "vsc_percent").value_or(0));
    const double resistive =
        std::clamp(figureOfEither(row, "vkr_percent", "vscr_percent").value_or(0), 0.0, whole);
    line.r_ohm = rounded(resistive * ohms_per_cent);
    line.x_ohm = rounded(std::sqrt(whole * whole - resistive * resistive) * ohms_per_cent);
    line.ampacity_a = amperesOf(1000 * *size_mva * positiveFigure(row, "parallel").value_or(1) *
                                    positiveFigure(row, "df").value_or(1),
                                *high_kv);

    const double neutral = figureOfEither(row, "tap_neutral", "tp_mid").value_or(0);
    const double tap = 1 + 0.01 * figureOfEither(row, "tap_step_percent", "tp_st_percent").value_or(0) *
                               (figureOfEither(row, "tap_pos", "tp_pos").value_or(neutral) - neutral);
    const bool taps_low_side = row.text("tap_side") == "lv" || row.text("tp_side") == "lv";
    const double ratio = rounded((*low_kv / *low.voltage_kv) / (*high_kv / *high.voltage_kv) *
                                 (taps_low_side ? tap : 1 / tap));
    line.voltage_ratio = ratio == 1 ? std::nullopt : perUnitVoltage(ratio);
}

}  // namespace switchplan::io::pandapower
