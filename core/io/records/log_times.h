#pragma once

#include "core/io/records/record_table.h"
#include "core/io/records/time_zone.h"
#include "core/io/records/times.h"

namespace switchplan::io::records {

/// Reads when the outages of a log began, and how long they lasted. Faulty cells are recorded in the table.
class LogTimes {
public:
    /// Throws Error for an unknown time zone.
    LogTimes(RecordTable& table, const RecordOptions& options, Reading& reading);

    /// In days since 1970, by the local clock. Nothing without a date.
    std::optional<double> startOf(std::size_t row);
    /// In hours.
    std::optional<double> durationOf(std::size_t row);
    bool hasTimeOfDay(std::size_t row) const;

    /// Warns of what the rows read so far have left in doubt.
    void finish() const;

private:
    /// A time on the local clock, in hours since 1970.
    struct Clock {
        double local_h = 0;
        std::optional<double> offset_h;
        bool has_date = false;
        bool has_hour = false;
    };

    std::optional<Moment> momentAt(std::size_t row, RecordColumn meaning) const;
    void settleOrderOfDates();
    /// From a column of times and one of dates, of which either may be missing.
    std::optional<Clock> clockAt(std::size_t row, RecordColumn time, RecordColumn date);
    double hoursBetween(std::size_t row, Clock start, Clock end);

    RecordTable& table_;
    Reading& reading_;
    std::optional<TimeZone> zone_;
    std::optional<double> duration_hours_;
    std::optional<double> Moment::*day_ = &Moment::day_first;
    std::vector<std::string> in_repeated_hour_;
};

}  // namespace switchplan::io::records
