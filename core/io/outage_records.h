#pragma once

#include <filesystem>

#include "core/base/control.h"
#include "core/io/input_account.h"
#include "core/io/read_options.h"

/// Tables of recorded outages: each feeder's indices, or a log of the single interruptions.
namespace switchplan {

enum class RecordColumn : std::uint8_t {
    Ignored,
    Feeder,
    Substation,
    Saifi,
    Saidi,
    UpstreamSaifi,
    UpstreamSaidi,
    Event,
    /// The day, where `Start` and `End` are only times.
    Date,
    Start,
    End,
    Duration,
    Customers,
    /// Whether it was planned.
    Planned,
    Cause,
    Element,
    Voltage,
    /// The day of `End`, where that is only a time.
    EndDate,
    /// Whether the row is of a major event day, and whether it came from upstream.
    MajorEvent,
    Upstream,
    Year,
    /// The indices without what came from upstream, and those of planned outages.
    OwnSaifi,
    OwnSaidi,
    PlannedSaifi,
    PlannedSaidi,
};
template <>
inline constexpr auto kNames<RecordColumn> = std::to_array<std::string_view>(
    {"ignore",         "feeder",   "substation", "saifi",     "saidi",     "upstream_saifi",
     "upstream_saidi", "event",    "date",       "start",     "end",       "duration",
     "customers",      "planned",  "cause",      "element",   "voltage",   "end_date",
     "major_event",    "upstream", "year",       "own_saifi", "own_saidi", "planned_saifi",
     "planned_saidi"});

struct RecordOptions {
    /// By header.
    std::map<std::string, RecordColumn> columns;
    /// What a log covers. If not set, its dates tell.
    std::optional<double> years;
    /// An interruption that is shorter is momentary.
    double momentary_minutes = 3;
    bool keeps_major_events = false;
    /// Of a log whose times have no UTC offset, such as "Europe/Berlin". If empty, the clocks never change.
    std::string time_zone;
};

struct OutageRecords {
    /// One of these two is filled.
    std::vector<FeederRecord> feeders;
    std::optional<OutageLog> log;
    /// What was assumed or left out.
    std::vector<std::string> notices;
    /// Those of them that put the figures in doubt.
    std::vector<std::string> warnings;
    /// The notices and the warnings as data.
    Diagnostics diagnostics;
    /// What became of each sheet and column.
    InputAccount account;
};

/// Reads a CSV file or a workbook of either kind. Throws Error or Stopped.
OutageRecords readOutageRecords(const std::filesystem::path& path, const RecordOptions& options = {},
                                const Control& control = {});

}  // namespace switchplan
