#include "core/io/table/header_units.h"

#include <fmt/format.h>

#include "core/io/input/scanning.h"
#include "core/io/input/units.h"

namespace switchplan::io::table {
namespace {

std::string spelled(std::string_view unit) {
    for (const std::string_view usual :
         {"W", "kW", "MW", "VA", "kVA", "MVA", "V", "kV", "kWh", "MWh", "GWh"}) {
        if (equalIgnoringCase(unit, usual)) {
            return std::string(usual);
        }
    }
    return std::string(unit);
}

FigureUnit statedUnit(const HeaderWords& words, HeaderWords::SizeOf size_of) {
    const std::string_view unit = words.unit(size_of);
    FigureUnit stated{size_of(unit), words.times() / words.per(), false, spelled(unit)};
    if (stated.multiplier != 1) {
        stated.name = fmt::format("× {}{}{}", stated.multiplier, unit.empty() ? "" : " ", stated.name);
    }
    return stated;
}

FigureUnit powerUnit(const HeaderWords& words) {
    if (words.whole() == "pset") {
        return {.size = kilowattsIn(LoadUnit::Mw), .name = "MW"};  // As PyPSA defines it.
    }
    if (!words.hasUnit(kilowattsIn) && words.hasUnit(kilowattHoursIn)) {
        constexpr double kHoursAYear = 8760;
        const double periods =
            periodsInYear(words.unit(periodsInYear)).value_or(words.mentions("monthly") ? 12 : 1);
        FigureUnit energy = statedUnit(words, kilowattHoursIn);
        energy.size = *energy.size * periods / kHoursAYear;
        energy.name += periods == 1 ? " a year" : (periods == 12 ? " a month" : " a day");
        return energy;
    }
    const bool is_apparent = !words.hasUnit(kilowattsIn) && words.hasUnit(kilovoltAmperesIn);
    FigureUnit unit = is_apparent ? statedUnit(words, kilovoltAmperesIn)
                                  : statedUnit(words, static_cast<HeaderWords::SizeOf>(kilowattsIn));
    unit.is_apparent = is_apparent;
    return unit;
}

std::optional<double> timesInYear(std::string_view period) {
    if (isOneOf(period, "h hr hour hours")) {
        return 8760;
    }
    if (isOneOf(period, "day days")) {
        return 365;
    }
    return isOneOf(period, "month months") ? std::optional<double>(12) : std::nullopt;
}

FigureUnit rateUnit(const HeaderWords& words, bool is_per_length) {
    const std::string_view length = is_per_length ? words.unit(kilometresIn) : "";
    const std::string_view period = words.unit(timesInYear);
    // No rate is counted in thousands: "λ × 1000" says what was done to the figures.
    const double times = words.times() > 1 ? 1 / words.times() : words.times();
    FigureUnit unit{.multiplier = times / words.per() * timesInYear(period).value_or(1)};
    if (!length.empty()) {
        unit.size = 1 / kilometresIn(length).value();
    }
    unit.name = fmt::format("{}per {}{}{}", times == 1 ? "" : fmt::format("× {} ", times),
                            words.per() == 1 ? "" : fmt::format("{} ", words.per()),
                            is_per_length ? fmt::format("{} and ", length.empty() ? "km" : length) : "",
                            period.empty() ? "year" : period);
    return unit;
}

}  // namespace

FigureUnit unitOf(const HeaderWords& words, Column meaning) {
    using enum Column;
    switch (meaning) {
    case Load:
    case Capacity:
    case Rating:
        return powerUnit(words);
    case Length:
        return statedUnit(words, kilometresIn);
    case RepairTime:
    case NodeRepairTime:
    case SwitchingTime:
        return statedUnit(words, hoursIn);
    case Voltage:
        // In PyPSA's "v_nom" the letter is no unit.
        return words.whole() == "vnom" ? FigureUnit{.size = 1, .name = "kV"} : statedUnit(words, kilovoltsIn);
    case FailureRate:
    case NodeFailureRate:
    case TemporaryRate:
    case NodeTemporaryRate:
        return rateUnit(words, false);
    case FailureRatePerKm:
    case TemporaryRatePerKm:
        return rateUnit(words, true);
    case Customers:
        return statedUnit(words, [](std::string_view /*unit*/) { return std::optional<double>(); });
    case PowerFactor:
    case Scale:
        return words.hasWord("% percent") ? FigureUnit{.size = 0.01, .name = "%"} : FigureUnit();
    default:
        return {};
    }
}

bool needsUnit(Column meaning) {
    return meaning == Column::Length || meaning == Column::Load || meaning == Column::Capacity;
}

bool isTime(Column meaning) {
    return meaning == Column::RepairTime || meaning == Column::NodeRepairTime ||
           meaning == Column::SwitchingTime;
}

}  // namespace switchplan::io::table
