#include "core/io/opendss/impedance.h"

#include <cmath>
#include <complex>
#include <numbers>

#include "core/io/opendss/assignments.h"

namespace switchplan::io::opendss {
namespace {

constexpr double kKmInFoot = 0.0003048;

/// In km, and ohms per km.
struct Wire {
    std::optional<double> r;
    std::optional<double> mean_radius;
    std::optional<double> ampacity_a;
    double x = 0;
    double height = 0;
    /// Of its place.
    std::optional<double> km_per_unit;
};

void takeWireData(const Object* data, Wire& wire) {
    if (data == nullptr) {
        return;
    }
    const auto unit = [&](std::string_view property) { return kilometresOfUnit(lastText(*data, property)); };
    const std::optional<double> ac = lastNumber(*data, "rac");
    if (const std::optional<double> r = ac ? ac : lastNumber(*data, "rdc"); r && unit("runits")) {
        wire.r = *r / *unit("runits");
    }
    const double radius = lastNumber(*data, "radius").value_or(lastNumber(*data, "diam").value_or(0) / 2);
    if (const std::optional<double> mean = lastNumber(*data, "gmrac"); mean > 0.0 && unit("gmrunits")) {
        wire.mean_radius = *mean * *unit("gmrunits");
    } else if (radius > 0 && unit("radunits")) {
        wire.mean_radius = std::exp(-0.25) * radius * *unit("radunits");
    }
    wire.ampacity_a = lastNumber(*data, "normamps");
}

std::vector<Wire> wiresOf(const Object& geometry, Circuit& circuit) {
    constexpr double kMostWires = 16;
    std::vector<Wire> wires(
        static_cast<std::size_t>(std::clamp(lastNumber(geometry, "nconds").value_or(3), 1.0, kMostWires)));
    std::size_t current = 0;
    for (const auto& [property, value] : geometry.electrical) {
        const double number = usableNumberOf(value).value_or(0);
        if (property == "cond") {
            current =
                static_cast<std::size_t>(std::clamp(number, 1.0, static_cast<double>(wires.size()))) - 1;
        } else if (property == "wire") {
            takeWireData(circuit.find("wiredata." + value), wires[current]);
        } else if (property == "x" || property == "h") {
            (property == "x" ? wires[current].x : wires[current].height) = number;
        } else if (property == "units") {
            wires[current].km_per_unit = kilometresOfUnit(value);
        }
    }
    double km_per_unit = kKmInFoot;
    for (Wire& wire : wires) {
        km_per_unit = wire.km_per_unit.value_or(km_per_unit);
        wire.x *= km_per_unit;
        wire.height *= km_per_unit;
    }
    return wires;
}

/// Per km, over earth of 100 ohm metres.
ImpedanceMatrix carsonMatrix(const std::vector<Wire>& wires, double frequency_hz) {
    const double earth_ohms = 1e-4 * std::numbers::pi * std::numbers::pi * frequency_hz;
    const double depth_km = 0.6585 * std::sqrt(100 / frequency_hz);
    ImpedanceMatrix z(wires.size());
    for (std::size_t i = 0; i < wires.size(); ++i) {
        for (std::size_t j = 0; j < wires.size(); ++j) {
            const double apart = std::hypot(wires[i].x - wires[j].x, wires[i].height - wires[j].height);
            z[i].emplace_back(earth_ohms + (i == j ? *wires[i].r : 0),
                              4e-4 * std::numbers::pi * frequency_hz *
                                  std::log(depth_km / std::max(apart, *wires[i].mean_radius)));
        }
    }
    return z;
}

}  // namespace

std::optional<double> phaseValueOf(const std::vector<double>& matrix, int phases) {
    const auto order = static_cast<std::size_t>(phases);
    const bool is_whole = matrix.size() == order * order;
    if (matrix.size() < order * (order + 1) / 2) {
        return std::nullopt;
    }
    // Each other phase carries a current whose part in step with this one's is -1/2.
    double sum = 0;
    for (std::size_t i = 0; i < order; ++i) {
        for (std::size_t j = 0; j <= i; ++j) {
            sum += (i == j ? 1 : -1) * matrix[(is_whole ? i * order : i * (i + 1) / 2) + j];
        }
    }
    return sum / phases;
}

ImpedanceMatrix matrixOf(const std::vector<double>& r, const std::vector<double>& x, std::size_t order) {
    if (std::min(r.size(), x.size()) < order * (order + 1) / 2) {
        return {};
    }
    const auto cell = [&](const std::vector<double>& matrix, std::size_t i, std::size_t j) {
        return matrix[(matrix.size() == order * order ? i * order : i * (i + 1) / 2) + j];
    };
    ImpedanceMatrix z(order, std::vector<std::complex<double>>(order));
    for (std::size_t i = 0; i < order; ++i) {
        for (std::size_t j = 0; j <= i; ++j) {
            z[i][j] = z[j][i] = {cell(r, i, j), cell(x, i, j)};
        }
    }
    return z;
}

void foldConductor(ImpedanceMatrix& z, std::size_t conductor) {
    const std::vector<std::complex<double>> folded = z[conductor];
    const auto place = static_cast<std::ptrdiff_t>(conductor);
    z.erase(z.begin() + place);
    for (std::vector<std::complex<double>>& row : z) {
        const std::complex<double> share =
            std::abs(folded[conductor]) > 0 ? row[conductor] / folded[conductor] : 0;
        for (std::size_t j = 0; j < row.size(); ++j) {
            row[j] -= share * folded[j];
        }
        row.erase(row.begin() + place);
    }
}

void takePhaseValues(ImpedanceMatrix z, Impedance& impedance) {
    const auto phases = static_cast<std::size_t>(impedance.phases);
    while (z.size() > phases) {
        foldConductor(z, z.size() - 1);
    }
    std::vector<double> resistances;
    std::vector<double> reactances;
    for (const std::vector<std::complex<double>>& row : z) {
        for (const std::complex<double> cell : row) {
            resistances.push_back(cell.real());
            reactances.push_back(cell.imag());
        }
    }
    impedance.r = phaseValueOf(resistances, impedance.phases);
    impedance.x = phaseValueOf(reactances, impedance.phases);
}

Impedance impedanceOfGeometry(const Object& geometry, Circuit& circuit) {
    const std::vector<Wire> wires = wiresOf(geometry, circuit);
    const double most_phases = std::min(3.0, static_cast<double>(wires.size()));
    Impedance found{
        .phases = static_cast<int>(std::clamp(lastNumber(geometry, "nphases").value_or(3), 1.0, most_phases)),
        .km_per_unit = 1};
    const std::optional<double> own_ampacity = lastNumber(geometry, "normamps");
    found.ampacity_a = own_ampacity ? own_ampacity : wires.front().ampacity_a;
    if (!std::ranges::all_of(wires, [](const Wire& wire) { return wire.r > 0.0 && wire.mean_radius; })) {
        return found;
    }
    takePhaseValues(carsonMatrix(wires, circuit.frequency_hz), found);
    return found;
}

}  // namespace switchplan::io::opendss
