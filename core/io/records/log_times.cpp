#include "core/io/records/log_times.h"

#include <cmath>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/input/units.h"
#include "core/io/table/cell_values.h"
#include "core/io/table/header_words.h"

namespace switchplan::io::records {
namespace {

/// Clocks go back in the first hours of a day in autumn, which south of the equator is from February to
/// April.
bool mayBeRepeatedHour(double local_h) {
    constexpr double kLastHour = 4;
    const std::chrono::sys_days day{std::chrono::days(static_cast<int>(std::floor(local_h / 24)))};
    const auto month = static_cast<unsigned>(std::chrono::year_month_day(day).month());
    return std::fmod(local_h, 24) < kLastHour && std::chrono::weekday(day) == std::chrono::Sunday &&
           ((month >= 2 && month <= 4) || month == 10 || month == 11);
}

}  // namespace

LogTimes::LogTimes(RecordTable& table, const RecordOptions& options, Reading& reading)
    : table_(table), reading_(reading) {
    if (!options.time_zone.empty()) {
        zone_.emplace(options.time_zone);
    }
    const table::HeaderWords words(table.header(RecordColumn::Duration));
    duration_hours_ =
        words.hasWord("s sec secs seconds") ? std::optional(1 / 3600.0) : hoursIn(words.unit(hoursIn));
    settleOrderOfDates();
}

std::optional<Moment> LogTimes::momentAt(std::size_t row, RecordColumn meaning) const {
    const Cell* const cell = table_.cell(row, meaning);
    if (cell == nullptr) {
        return std::nullopt;
    }
    // In text, only a number that would be a day from 1970 to 2099 is taken for a spreadsheet's date.
    const std::optional<double> number = parseNumber(cell->text());
    if (!number || (cell->kind == Cell::Kind::Text && (number < 25'569.0 || number >= 73'051.0))) {
        return readMoment(cell->text());
    }
    return number >= 0.0 && number < 1e6
               ? std::optional(momentOfSerial(*number / (cell->kind == Cell::Kind::Duration ? 24 : 1)))
               : std::nullopt;
}

/// The day comes first, unless some date cannot be read so.
void LogTimes::settleOrderOfDates() {
    using enum RecordColumn;
    std::optional<bool> is_open;
    for (std::size_t row = 0; row < table_.size(); ++row) {
        for (const RecordColumn meaning : {Date, Start, End, EndDate}) {
            if (const std::optional<Moment> moment = momentAt(row, meaning);
                moment && moment->day_first != moment->month_first) {
                is_open = is_open.value_or(true) && moment->day_first && moment->month_first;
                day_ = moment->day_first ? day_ : &Moment::month_first;
            }
        }
    }
    if (is_open.value_or(false)) {
        reading_.warn(
            "date_order_assumed",
            "The log's dates could have the day or the month first, and the day is assumed. If that is "
            "wrong, write them as 2024-03-01.");
    }
}

std::optional<LogTimes::Clock> LogTimes::clockAt(std::size_t row, RecordColumn time, RecordColumn date) {
    std::optional<double> day;
    std::optional<double> hour;
    std::optional<double> offset_h;
    for (const RecordColumn meaning : {date, time}) {
        const std::optional<Moment> moment = momentAt(row, meaning);
        if (table_.cell(row, meaning) != nullptr && (!moment || (moment->hasDate() && !(*moment.*day_)))) {
            table_.fail(row, meaning, "a date or a time, such as 2024-03-01 14:30");
            return std::nullopt;
        }
        if (moment) {
            day = moment->hasDate() ? *moment.*day_ : day;
            // A workbook's date has a time of 0:00, which says nothing where the times have a column.
            hour = moment->hour && (meaning == time || moment->hour != 0.0) ? moment->hour : hour;
            offset_h = moment->offset_h ? moment->offset_h : offset_h;
        }
    }
    if (!day && !hour) {
        return std::nullopt;
    }
    return Clock{24 * day.value_or(0) + hour.value_or(0), offset_h, day.has_value(), hour.has_value()};
}

bool LogTimes::hasTimeOfDay(std::size_t row) const {
    const std::optional<Moment> moment = momentAt(row, RecordColumn::Start);
    return moment && moment->hour.value_or(0) != 0;
}

std::optional<double> LogTimes::startOf(std::size_t row) {
    const std::optional<Clock> start = clockAt(row, RecordColumn::Start, RecordColumn::Date);
    return start && start->has_date ? std::optional(start->local_h / 24) : std::nullopt;
}

double LogTimes::hoursBetween(std::size_t row, Clock start, Clock end) {
    if (!end.has_date) {
        end.local_h += 24 * std::floor(start.local_h / 24);
        end.local_h += end.local_h < start.local_h && end.offset_h == start.offset_h ? 24 : 0;
    }
    double hours = end.local_h - start.local_h;
    if (start.offset_h && end.offset_h) {
        hours -= *end.offset_h - *start.offset_h;
    } else if (zone_ && start.has_date) {
        const double from =
            start.offset_h ? start.local_h - *start.offset_h : zone_->universalTimeOf(start.local_h);
        hours =
            (end.offset_h ? end.local_h - *end.offset_h : zone_->universalTimeOf(end.local_h, from)) - from;
    } else if (hours < 0 && hours > -1 && mayBeRepeatedHour(start.local_h)) {
        in_repeated_hour_.push_back(table_.rowName(row));
        hours += 1;
    }
    hours = std::round(3600 * hours) / 3600;
    if (hours < 0 && end.has_date) {
        table_.fail(row, RecordColumn::End, "an end that comes after the start");
    }
    return hours < 0 ? hours + 24 : hours;
}

std::optional<double> LogTimes::durationOf(std::size_t row) {
    using enum RecordColumn;
    if (!table_.has(Duration) || !duration_hours_ || table_.cell(row, Duration) == nullptr) {
        const std::optional<Clock> start = clockAt(row, Start, Date);
        if (const std::optional<Clock> end = clockAt(row, End, EndDate);
            start && end && start->has_hour && end->has_hour && (start->has_date || !end->has_date)) {
            return hoursBetween(row, *start, *end);
        }
    }
    const Cell* const cell = table_.cell(row, Duration);
    if (cell == nullptr) {
        return std::nullopt;
    }
    if (!duration_hours_ && cell->kind != Cell::Kind::Duration &&
        table::readNumber(cell->text()).isNumber()) {
        reading_.refuse(fmt::format("the column {} states no unit. Add (min) or (h) to its header.",
                                    inQuotes(table_.header(Duration))));
    }
    return table_.hours(row, *table_.fieldsOf(Duration).front(), duration_hours_.value_or(1));
}

void LogTimes::finish() const {
    reading_.warnOf(
        "clock_change_assumed", in_repeated_hour_, "outage ends", "outages end",
        "{0} before the start, on a night when clocks may have gone back, so an hour is added: {1}.",
        Remedy{"To follow all changes of the clock", {{Setting::TimeZone}}});
}

}  // namespace switchplan::io::records
