#pragma once

#include "core/io/draft/draft.h"

/// The steps that bring a draft's electrical figures to the model's: ohms and amperes of whole lines, at the
/// voltage of their feeder.
namespace switchplan::io {

/// Before anything is merged: spreads the voltages from the supplies, and converts what is per km or per
/// unit.
void settleElectricalUnits(Draft& draft, Reading& reading);

/// Makes `kept` stand for both.
void joinInParallel(Line& kept, const Line& other);

/// Once the supplies are final: refers the lines across transformers, leaves low-voltage networks as plain
/// loads, and keeps the voltages of the main supplies only.
void referToFeeders(Draft& draft);

/// Voltages pass through single precision and through ratios, which leaves six digits.
double toSixDigits(double value);
/// The current of a three-phase load.
double amperesOf(double kilovolt_amperes, double kilovolts);
/// The reactive power that goes with a load. A negative factor is a leading one.
double reactivePartOf(double load_kw, double power_factor);
/// The value if it is credible as a voltage, or as a ratio of voltages, in per unit.
std::optional<double> perUnitVoltage(double value);

}  // namespace switchplan::io
