#pragma once

#include <optional>
#include <string_view>

namespace switchplan::io::records {

/// A date, a time of day, or both, as people and programs write them.
struct Moment {
    /// In days since 1970, as read with the day before the month and after it. A date with its year first has
    /// the same for both.
    std::optional<double> day_first;
    std::optional<double> month_first;
    std::optional<double> hour;
    /// How far its clock is ahead of UTC, if it says.
    std::optional<double> offset_h;

    bool hasDate() const { return day_first || month_first; }
};

/// Nothing if the text is neither.
std::optional<Moment> readMoment(std::string_view text);
/// For a workbook's number of days.
Moment momentOfSerial(double days);

}  // namespace switchplan::io::records
