#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/input/id_index.h"
#include "core/io/records/log_days.h"
#include "core/io/records/log_times.h"
#include "core/io/records/row_kinds.h"

namespace switchplan::io::records {
namespace {

class LogReader {
public:
    LogReader(RecordTable& table, const RecordOptions& options, Reading& reading)
        : table_(table), options_(options), reading_(reading), times_(table, options, reading) {}

    OutageLog read() && {
        for (std::size_t row = 0; row < table_.size(); ++row) {
            reading_.advance(row, table_.size());
            if (!table_.isRemark(row) && !isRepeated(row)) {
                readRow(row);
            }
        }
        table_.throwIfFaulty();
        times_.finish();
        tellOfRows();
        settleMajorEvents();
        if (outages_.empty()) {
            reading_.refuse(
                "holds no unplanned, sustained interruption above low voltage. Check its times and their "
                "unit.");
        }
        OutageLog log{.years = options_.years ? *options_.years : yearsCoveredBy(std::move(dates_), reading_),
                      .has_causes = table_.has(RecordColumn::Cause) || table_.has(RecordColumn::Upstream) ||
                                    std::ranges::any_of(outages_, [](const Outage& outage) {
                                        return outage.entry.is_upstream;
                                    })};
        IdIndex events;
        for (Outage& outage : outages_) {
            outage.entry.event = events.insert(outage.event).number;
            log.entries.push_back(std::move(outage.entry));
        }
        log.events = events.size();
        return log;
    }

private:
    struct Outage {
        OutageLog::Entry entry;
        std::string event;
        std::optional<double> day;
        bool is_of_major_event = false;
    };

    /// Rows without a time of day or an event may well be alike by chance.
    bool isRepeated(std::size_t row) {
        if (rows_seen_.insert(table_.contentOf(row)).is_new) {
            return false;
        }
        const bool is_sure = times_.hasTimeOfDay(row) || !table_.text(row, RecordColumn::Event).empty();
        (is_sure ? repeated_ : alike_).push_back(table_.rowName(row));
        return is_sure;
    }

    void readRow(std::size_t row) {
        using enum RecordColumn;
        constexpr double kLongestHours = 60 * 24;
        ++rows_;
        const std::optional<double> start = times_.startOf(row);
        if (start) {
            dates_.push_back({*start, table_.numberOf(row)});
        }
        const bool is_planned = isPlanned(table_, row);
        if (is_planned || isAtLowVoltage(table_, row)) {
            ++(is_planned ? planned_ : low_voltage_);
            return;
        }
        const std::optional<double> hours = times_.durationOf(row);
        const std::optional<double> customers = table_.number(row, *table_.fieldsOf(Customers).front());
        if (!hours || !customers) {
            incomplete_.push_back(table_.rowName(row));
        } else if (*hours > kLongestHours) {
            endless_.push_back(table_.rowName(row));
        } else if (60 * *hours < options_.momentary_minutes - 1e-9 || isMomentary(table_, row)) {
            ++momentary_;
        } else {
            const std::string_view id = table_.text(row, Event);
            outages_.push_back(
                {{0, std::string(table_.text(row, Substation)), std::string(table_.text(row, Feeder)),
                  std::string(table_.text(row, Element)), *customers, *hours, isFromUpstream(table_, row)},
                 id.empty() ? table_.rowName(row) : '#' + std::string(id),
                 start ? std::optional(std::floor(*start)) : std::nullopt,
                 isOfMajorEvent(table_, row)});
        }
    }

    void tellOfRows() const {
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
        reading_.warnOf(
            "log_rows_too_long", endless_, "row of the log is", "rows of the log are",
            "{0} left out for lasting over 60 days: {1}. Check the year of the start and the end.");
        reading_.warnOf("log_rows_repeated", repeated_, "row repeats", "rows repeat",
                        "{0} an earlier one in every cell, and the outage is counted once: {1}.");
        reading_.warnOf(
            "log_rows_alike", alike_, "row is", "rows are",
            "{0} the same as an earlier one, and counted too, as the log has no times of day to tell: "
            "{1}. Remove any that is there twice.");
    }

    /// Flags them, and says which days they are.
    std::string findMajorEventDays() {
        std::map<double, double> by_day;
        for (const Outage& outage : outages_) {
            if (outage.day) {
                by_day[*outage.day] += outage.entry.customers * outage.entry.hours;
            }
        }
        const std::vector<double> days = majorEventDays(by_day);
        for (Outage& outage : outages_) {
            outage.is_of_major_event = outage.day && std::ranges::binary_search(days, *outage.day);
        }
        std::vector<std::string> dates(days.size());
        std::ranges::transform(days, dates.begin(), dateText);
        return fmt::format("By the 2.5 beta method of IEEE 1366, {}: {}",
                           counted(days.size(), "day is a major event day", "days are major event days"),
                           quotedList(dates));
    }

    void settleMajorEvents() {
        const bool is_flagged =
            table_.has(RecordColumn::MajorEvent) || std::ranges::any_of(outages_, &Outage::is_of_major_event);
        const std::string finding =
            is_flagged ? "The log marks outages as major events" : findMajorEventDays();
        std::array<double, 2> interruptions{};
        std::array<double, 2> hours{};
        for (const Outage& outage : outages_) {
            interruptions.at(outage.is_of_major_event ? 1 : 0) += outage.entry.customers;
            hours.at(outage.is_of_major_event ? 1 : 0) += outage.entry.customers * outage.entry.hours;
        }
        if (hours[1] == 0) {
            return;
        }
        const bool keeps = options_.keeps_major_events;
        reading_
            .tell({keeps ? "major_events_kept" : "major_events_left_out",
                   keeps || is_flagged ? Severity::Notice : Severity::Warning,
                   fmt::format("{}. Those outages are {}. They hold {} customer interruptions ({:.0f} % of "
                               "the log's) and {} customer hours ({:.0f} %).",
                               finding, keeps ? "kept" : "left out", readableCount(interruptions[1]),
                               100 * interruptions[1] / (interruptions[0] + interruptions[1]),
                               readableNumber(hours[1]), 100 * hours[1] / (hours[0] + hours[1])),
                   {},
                   {},
                   keeps ? std::nullopt : std::optional(Remedy{"To count them", {{Setting::MajorEvents}}})})
            .with("customer_interruptions", interruptions[1])
            .with("customer_hours", hours[1]);
        std::erase_if(outages_, [&](const Outage& outage) { return outage.is_of_major_event && !keeps; });
    }

    RecordTable& table_;
    const RecordOptions& options_;
    Reading& reading_;
    LogTimes times_;
    std::vector<Outage> outages_;
    std::vector<DatedRow> dates_;
    IdIndex rows_seen_;
    std::size_t rows_ = 0;
    double planned_ = 0;
    double low_voltage_ = 0;
    double momentary_ = 0;
    std::vector<std::string> incomplete_;
    std::vector<std::string> endless_;
    std::vector<std::string> repeated_;
    std::vector<std::string> alike_;
};

}  // namespace

OutageLog readLog(RecordTable& table, const RecordOptions& options, Reading& reading) {
    return LogReader(table, options, reading).read();
}

}  // namespace switchplan::io::records
