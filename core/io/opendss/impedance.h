#pragma once

#include <complex>

#include "core/io/opendss/circuit.h"

namespace switchplan::io::opendss {

/// What each phase of a line meets when all are loaded alike, for each unit of length.
struct Impedance {
    std::optional<double> r;
    std::optional<double> x;
    /// In nF.
    std::optional<double> c;
    std::optional<double> ampacity_a;
    int phases = 3;
    /// Unless the unit is that of the line's own length.
    std::optional<double> km_per_unit;
};

/// From a matrix of this many phases, given whole or as its lower triangle.
std::optional<double> phaseValueOf(const std::vector<double>& matrix, int phases);

using ImpedanceMatrix = std::vector<std::vector<std::complex<double>>>;

/// From matrices of this order, each whole or as its lower triangle. Empty if either is too short.
ImpedanceMatrix matrixOf(const std::vector<double>& r, const std::vector<double>& x, std::size_t order);
/// Kron's reduction: folds an earthed conductor into the others, and takes it out.
void foldConductor(ImpedanceMatrix& z, std::size_t conductor);
/// Sets `r` and `x` for its phases. Further conductors are earthed neutrals.
void takePhaseValues(ImpedanceMatrix z, Impedance& impedance);

/// By Carson's equations, with the neutrals earthed. It has only its phases unless all conductors are bare
/// wires with a resistance, a radius and a place.
Impedance impedanceOfGeometry(const Object& geometry, Circuit& circuit);

}  // namespace switchplan::io::opendss
