#pragma once

#include <optional>
#include <string_view>

#include "core/io/read_options.h"

namespace switchplan::io {

double kilowattsIn(LoadUnit unit);
double kilometresIn(LengthUnit unit);

/// The size of a unit, given its name in lower case: "mw", "feet", "min".
std::optional<double> kilowattsIn(std::string_view unit);
std::optional<double> kilometresIn(std::string_view unit);
std::optional<double> kilowattHoursIn(std::string_view unit);
/// 12 for "month".
std::optional<double> periodsInYear(std::string_view period);
std::optional<double> hoursIn(std::string_view unit);
std::optional<double> kilovoltAmperesIn(std::string_view unit);
std::optional<double> kilovoltsIn(std::string_view unit);

/// A voltage as a draft keeps it: 0 if it is not usable.
inline float kilovolts(double value) {
    return value > 0 && value < 1e6 ? static_cast<float>(value) : 0;
}

/// The value to 15 digits, which clears it of the noise of binary arithmetic: 0.535 MW is 535 kW and no more.
double rounded(double value);

/// The rounded product; a factor of 1 changes nothing.
inline double converted(double value, double factor) {
    return factor == 1 ? value : rounded(value * factor);
}

}  // namespace switchplan::io
