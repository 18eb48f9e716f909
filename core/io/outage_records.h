#pragma once

#include <filesystem>

#include "core/base/control.h"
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
};
template <>
inline constexpr auto kNames<RecordColumn> = std::to_array<std::string_view>(
    {"ignore", "feeder", "substation", "saifi", "saidi", "upstream_saifi", "upstream_saidi", "event", "date",
     "start", "end", "duration", "customers", "planned", "cause", "element", "voltage"});

struct RecordOptions {
    /// By header.
    std::map<std::string, RecordColumn> columns;
    /// What a log covers. If not set, its dates tell.
    std::optional<double> years;
    /// An interruption that is shorter is momentary.
    double momentary_minutes = 3;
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
};

/// Reads a CSV file or a workbook of either kind. Throws Error or Stopped.
OutageRecords readOutageRecords(const std::filesystem::path& path, const RecordOptions& options = {},
                                const Control& control = {});

}  // namespace switchplan
