#include "core/io/input/units.h"

#include <array>
#include <charconv>
#include <initializer_list>
#include <limits>

#include "core/base/text.h"
#include "core/io/input/scanning.h"

namespace switchplan::io {
namespace {

struct UnitSize {
    std::string_view names;
    double size;
};

std::optional<double> sizeOfUnit(std::string_view name, std::initializer_list<UnitSize> units) {
    for (const UnitSize& unit : units) {
        if (isOneOf(name, unit.names)) {
            return unit.size;
        }
    }
    return std::nullopt;
}

}  // namespace

double kilowattsIn(LoadUnit unit) {
    return kilowattsIn(asciiLower(nameOf(unit))).value();
}

double kilometresIn(LengthUnit unit) {
    return kilometresIn(nameOf(unit)).value();
}

std::optional<double> kilowattsIn(std::string_view unit) {
    return sizeOfUnit(unit,
                      {{"kw kilowatt kilowatts", 1}, {"mw megawatt megawatts", 1e3}, {"w watt watts", 1e-3}});
}

std::optional<double> kilometresIn(std::string_view unit) {
    return sizeOfUnit(unit, {{"km kilometres kilometers", 1},
                             {"m metre metres meter meters", 1e-3},
                             {"ft foot feet", 0.0003048},
                             {"yd yard yards", 0.0009144},
                             {"kft", 0.3048},
                             {"mi mile miles", 1.609344},
                             {"in", 0.0000254},
                             {"cm", 1e-5},
                             {"mm", 1e-6}});
}

std::optional<double> kilowattHoursIn(std::string_view unit) {
    const std::optional<double> kilowatts =
        unit == "gwh" ? 1e6 : kilowattsIn(unit.substr(0, unit.size() - 1));
    return unit.ends_with('h') ? kilowatts : std::nullopt;
}

std::optional<double> periodsInYear(std::string_view period) {
    if (isOneOf(period, "year yr a annum annual yearly pa")) {
        return 1;
    }
    if (isOneOf(period, "day daily")) {
        return 365;
    }
    return isOneOf(period, "month monthly") ? std::optional<double>(12) : std::nullopt;
}

std::optional<double> hoursIn(std::string_view unit) {
    return sizeOfUnit(unit, {{"h hr hrs hour hours", 1},
                             {"min mins minute minutes", 1.0 / 60},
                             {"s sec seconds", 1.0 / 3600},
                             {"d day days", 24}});
}

std::optional<double> kilovoltAmperesIn(std::string_view unit) {
    return sizeOfUnit(unit, {{"kva", 1}, {"mva", 1e3}, {"va", 1e-3}});
}

std::optional<double> kilovoltsIn(std::string_view unit) {
    return sizeOfUnit(unit, {{"kv", 1}, {"v volt volts", 1e-3}});
}

double rounded(double value) {
    std::array<char, 32> digits{};
    const char* const end = std::to_chars(digits.begin(), digits.end(), value, std::chars_format::scientific,
                                          std::numeric_limits<double>::digits10 - 1)
                                .ptr;
    std::from_chars(digits.data(), end, value);
    return value;
}

}  // namespace switchplan::io
