#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/input/id_index.h"
#include "core/io/input/scanning.h"
#include "core/io/input/units.h"
#include "core/io/records/record_table.h"
#include "core/io/records/times.h"
#include "core/io/table/cell_values.h"
#include "core/io/table/header_words.h"

namespace switchplan::io::records {
namespace {

constexpr double kDaysAYear = 365.25;

/// Nothing if the words do not tell.
std::optional<bool> saysPlanned(std::string_view text) {
    const table::HeaderWords words(text);
    if (words.mentions("unplan unsched forced emergenc notplan nonplan notsched oprogramada")) {
        return false;
    }
    return words.mentions("planned scheduled programada") ? std::optional(true) : std::nullopt;
}

bool saysUpstream(std::string_view cause) {
    const table::HeaderWords words(cause);
    return words.mentions("upstream transmission lossofsupply supplyloss bulksupply supplier substation") ||
           (!words.words().empty() && words.words().front() == "externa");
}

/// Whether so many events, spread evenly over a period, could well span only this share of it.
bool isLikelySpan(double share, std::size_t events) {
    const auto n = static_cast<double>(events);
    return events < 2 || n * std::pow(share, n - 1) - (n - 1) * std::pow(share, n) > 0.001;
}

class LogReader {
public:
    LogReader(RecordTable& table, const RecordOptions& options, Reading& reading)
        : table_(table), options_(options), reading_(reading) {}

    OutageLog read() && {
        log_.has_causes = table_.has(RecordColumn::Cause);
        settleDurationUnit();
        settleOrderOfDates();
        for (std::size_t row = 0; row < table_.size(); ++row) {
            reading_.advance(row, table_.size());
            if (!table_.isRemark(row)) {
                readRow(row);
            }
        }
        table_.throwIfFaulty();
        reading_
            .notice("log_rows_excluded", fmt::format("Of the log's {}, these are excluded: {} planned, {} at "
                                                     "low voltage, and {} shorter than {} minutes.",
                                                     counted(rows_, "row", "rows"), readableCount(planned_),
                                                     readableCount(low_voltage_), readableCount(momentary_),
                                                     exactNumber(options_.momentary_minutes)))
            .with("rows", rows_)
            .with("planned", planned_)
            .with("low_voltage", low_voltage_)
            .with("momentary", momentary_);
        reading_.warnOf("log_rows_incomplete", incomplete_, "row of the log is", "rows of the log are",
                        "{0} left out for having no time or no customer count: {1}.");
        if (log_.entries.empty()) {
            reading_.refuse(
                "holds no unplanned, sustained interruption above low voltage. Check its times and their "
                "unit.");
        }
        settleYears();
        return std::move(log_);
    }

private:
    void settleDurationUnit() {
        const std::string_view header = table_.header(RecordColumn::Duration);
        const table::HeaderWords words(header);
        duration_hours_ =
            words.hasWord("s sec secs seconds") ? std::optional(1 / 3600.0) : hoursIn(words.unit(hoursIn));
    }

    std::optional<Moment> momentAt(std::size_t row, RecordColumn meaning) const {
        const Cell* const cell = table_.cell(row, meaning);
        if (cell == nullptr) {
            return std::nullopt;
        }
        // In text, only a number that would be a day from 1970 to 2099 is taken for a spreadsheet's date.
        const std::optional<double> number = parseNumber(cell->text());
        if (cell->kind == Cell::Kind::Text && (number < 25'569.0 || number >= 73'051.0)) {
            return readMoment(cell->text());
        }
        return number > 0.0 && number < 1e6
                   ? std::optional(momentOfSerial(*number / (cell->kind == Cell::Kind::Duration ? 24 : 1)))
                   : std::nullopt;
    }

    /// The day comes first, unless some date cannot be read so.
    void settleOrderOfDates() {
        for (std::size_t row = 0; row < table_.size(); ++row) {
            for (const RecordColumn meaning : {RecordColumn::Date, RecordColumn::Start, RecordColumn::End}) {
                if (const std::optional<Moment> moment = momentAt(row, meaning);
                    moment && moment->day_first != moment->month_first) {
                    is_order_open_ =
                        is_order_open_.value_or(true) && moment->day_first && moment->month_first;
                    day_ = moment->day_first ? day_ : &Moment::month_first;
                }
            }
        }
        if (is_order_open_.value_or(false)) {
            reading_.warn(
                "date_order_assumed",
                "The log's dates could have the day or the month first, and the day is assumed. If that is "
                "wrong, write them as 2024-03-01.");
        }
    }

    /// In hours since 1970. A time alone is of the day given.
    std::optional<double> timeAt(std::size_t row, RecordColumn meaning, std::optional<double> day) {
        const std::optional<Moment> moment = momentAt(row, meaning);
        if (table_.cell(row, meaning) != nullptr && (!moment || (moment->hasDate() && !(*moment.*day_)))) {
            table_.fail(row, meaning, "a date or a time, such as 2024-03-01 14:30");
            return std::nullopt;
        }
        return moment ? std::optional(24 * (moment->hasDate() ? *(*moment.*day_) : day.value_or(0)) +
                                      moment->hour.value_or(0))
                      : std::nullopt;
    }

    std::optional<double> durationIn(std::size_t row, std::optional<double> start) {
        const std::optional<Moment> end_moment = momentAt(row, RecordColumn::End);
        const std::optional<double> end = timeAt(row, RecordColumn::End, std::floor(start.value_or(0) / 24));
        if (start && end && end_moment->hour && (!table_.has(RecordColumn::Duration) || !duration_hours_)) {
            const double hours = std::round(3600 * (*end - *start)) / 3600;
            if (hours < 0 && end_moment->hasDate()) {
                table_.fail(row, RecordColumn::End, "an end that comes after the start");
            }
            return hours < 0 ? hours + 24 : hours;
        }
        const Cell* const cell = table_.cell(row, RecordColumn::Duration);
        if (cell != nullptr && !duration_hours_ && cell->kind != Cell::Kind::Duration &&
            table::readNumber(cell->text()).isNumber()) {
            reading_.refuse(fmt::format("the column {} states no unit. Add (min) or (h) to its header.",
                                        inQuotes(table_.header(RecordColumn::Duration))));
        }
        return table_.hours(row, RecordColumn::Duration, duration_hours_.value_or(1));
    }

    bool isPlanned(std::size_t row) const {
        const std::string_view text = table_.text(row, RecordColumn::Planned);
        const std::optional<bool> asks = saysPlanned(table_.header(RecordColumn::Planned));
        const std::optional<bool> flag = asks ? table::flagOf(table::keywordOf(text)) : std::nullopt;
        const std::optional<bool> said = flag ? *flag == *asks : saysPlanned(text);
        return said ? *said : saysPlanned(table_.text(row, RecordColumn::Cause)).value_or(false);
    }

    /// Without a unit, a medium voltage in kV is below 100, and any in volts is above.
    bool isAtLowVoltage(std::size_t row) const {
        const table::Quantity quantity = table::splitQuantity(table_.text(row, RecordColumn::Voltage));
        const table::NumberReadings readings = table::readNumber(quantity.number);
        const double number = readings.with_point.value_or(readings.with_comma.value_or(0));
        const bool is_in_kilovolts = number < 100 || equalIgnoringCase(quantity.unit, "kV") ||
                                     table::HeaderWords(table_.header(RecordColumn::Voltage)).hasWord("kv");
        return isOneOf(asciiLower(quantity.unit), "lv bt low") ||
               (number > 0 && number <= (is_in_kilovolts ? 1 : 1000));
    }

    void readRow(std::size_t row) {
        using enum RecordColumn;
        ++rows_;
        const std::optional<double> date = timeAt(row, Date, {});
        const std::optional<double> start = timeAt(row, Start, date.value_or(0) / 24);
        if (const std::optional<double> when = start >= 24.0 ? start : date) {
            span_ = {std::min(span_.first, *when), std::max(span_.second, *when)};
        }
        const bool is_planned = isPlanned(row);
        if (is_planned || isAtLowVoltage(row)) {
            ++(is_planned ? planned_ : low_voltage_);
            return;
        }
        const std::optional<double> hours = durationIn(row, start);
        const std::optional<double> customers = table_.number(row, Customers);
        if (!hours || !customers) {
            incomplete_.push_back(table_.rowName(row));
        } else if (60 * *hours < options_.momentary_minutes - 1e-9 ||
                   table::HeaderWords(table_.text(row, Planned)).mentions("momentary")) {
            ++momentary_;
        } else {
            const std::string_view id = table_.text(row, Event);
            const std::size_t event =
                events_.insert(id.empty() ? table_.rowName(row) : '#' + std::string(id)).number;
            log_.entries.push_back({event, std::string(table_.text(row, Substation)),
                                    std::string(table_.text(row, Feeder)),
                                    std::string(table_.text(row, Element)), *customers, *hours,
                                    saysUpstream(table_.text(row, Cause))});
            log_.events = events_.size();
        }
    }

    /// Whole years, unless the dates lie too close together for that.
    void settleYears() {
        if (options_.years) {
            log_.years = *options_.years;
            return;
        }
        if (span_.first > span_.second) {
            reading_.warn("log_period_assumed", "The log has no dates, and is assumed to cover one year.",
                          Remedy{"If it covers another period", {{Setting::LogYears}}});
            return;
        }
        const double span = std::max(span_.second - span_.first, 24.0) / 24 / kDaysAYear;
        const double whole = std::max(1.0, std::ceil(span - 2 / kDaysAYear));
        log_.years = isLikelySpan(std::min(span / whole, 1.0), rows_) ? whole : span;
        const std::string told =
            fmt::format("By its dates, the log is assumed to cover {} {}.",
                        log_.years == whole ? exactNumber(whole) : readableNumber(span, 3),
                        log_.years == 1 ? "year" : "years");
        reading_
            .tell({"log_period_from_dates",
                   log_.years < 1 ? Severity::Warning : Severity::Notice,
                   told,
                   {},
                   {},
                   Remedy{"If it covers another period", {{Setting::LogYears}}}})
            .with("years", log_.years);
    }

    RecordTable& table_;
    const RecordOptions& options_;
    Reading& reading_;
    OutageLog log_;
    IdIndex events_;
    std::optional<double> duration_hours_;
    std::optional<double> Moment::*day_ = &Moment::day_first;
    /// Nothing while no date depends on it.
    std::optional<bool> is_order_open_;
    std::pair<double, double> span_{1e300, -1e300};
    std::size_t rows_ = 0;
    double planned_ = 0;
    double low_voltage_ = 0;
    double momentary_ = 0;
    std::vector<std::string> incomplete_;
};

}  // namespace

OutageLog readLog(RecordTable& table, const RecordOptions& options, Reading& reading) {
    return LogReader(table, options, reading).read();
}

}  // namespace switchplan::io::records
