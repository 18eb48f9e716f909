#pragma once

#include <complex>

#include "core/io/opendss/object.h"

/// The electrical figures of sources, capacitors and reactors, as a balanced flow sees them.
namespace switchplan::io::opendss {

int phaseCountOf(const Object& object);

/// The voltage between phases of the network for which a terminal of this rated voltage is made. That of a
/// single-phase unit is the voltage across it.
double lineVoltageOf(const Object& object, std::size_t terminal, double rated_kv);

/// 0 unless the script states the source's impedance or short-circuit level.
std::complex<double> ohmsOfSource(const Object& source, double line_kv);

/// Of a reactor or a capacitor between two buses.
std::complex<double> ohmsInSeries(const Object& object, double frequency_hz);

struct Shunt {
    /// Negative for a reactor.
    double kilovars = 0;
    /// Between phases.
    double rated_kv = 0;
};
Shunt shuntOf(const Object& object, double frequency_hz);

}  // namespace switchplan::io::opendss
