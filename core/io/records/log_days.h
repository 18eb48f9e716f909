#pragma once

#include <map>
#include <span>
#include <vector>

#include "core/io/input/reading.h"

/// What the days of a log's outages tell. Days are counted from 1970.
namespace switchplan::io::records {

/// By IEEE Std 1366: those whose customer hours lie more than 2.5 standard deviations above the mean, on a
/// logarithmic scale. None if there are too few days to tell.
std::vector<double> majorEventDays(const std::map<double, double>& customer_hours_by_day);

/// "2024-03-01".
std::string dateText(double day);

struct DatedRow {
    double day = 0;
    /// As the user sees it.
    std::size_t number = 0;
};

/// The years that a log covers: whole ones, unless the dates lie too close together for that. A few dates
/// far from all others are taken for slips of the pen, with a warning.
double yearsCoveredBy(std::vector<DatedRow> rows, Reading& reading);

}  // namespace switchplan::io::records
