#include "core/io/records/log_days.h"

#include <chrono>
#include <cmath>

#include <fmt/format.h>

#include "core/base/text.h"

namespace switchplan::io::records {
namespace {

constexpr double kDaysAYear = 365.25;

/// Whether so many events, spread evenly over a period, could well span only this share of it.
bool isLikelySpan(double share, std::size_t events) {
    const auto n = static_cast<double>(events);
    return events < 2 || n * std::pow(share, n - 1) - (n - 1) * std::pow(share, n) > 0.001;
}

/// Takes off the first few of the sorted rows, if a gap follows them that the others make most unlikely.
void dropStrayDates(std::vector<DatedRow>& rows, std::vector<std::string>& strays) {
    constexpr double kShortestGapDays = 180;
    constexpr double kLeastTimesTheMean = 10;
    constexpr std::size_t kFewestOthers = 4;
    const std::size_t most = std::max<std::size_t>(rows.size() / 50, rows.size() > 20 ? 2 : 1);
    for (std::size_t count = most; count > 0 && rows.size() >= count + kFewestOthers; --count) {
        const double gap = std::abs(rows[count].day - rows[count - 1].day);
        // The far end may be stray as well, so the usual gap is judged without it.
        const double usual = std::abs(rows[rows.size() - 2].day - rows[count].day) /
                             static_cast<double>(rows.size() - count - 2);
        if (gap > std::max(kShortestGapDays, kLeastTimesTheMean * usual)) {
            for (const DatedRow& row : std::span(rows).first(count)) {
                strays.push_back(fmt::format("{} in row {}", dateText(row.day), row.number));
            }
            rows.erase(rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(count));
            return;
        }
    }
}

}  // namespace

std::vector<double> majorEventDays(const std::map<double, double>& customer_hours_by_day) {
    constexpr double kFewestDays = 20;
    constexpr double kDeviations = 2.5;
    double count = 0;
    double sum = 0;
    double squares = 0;
    for (const auto& [day, hours] : customer_hours_by_day) {
        if (hours > 0) {
            ++count;
            sum += std::log(hours);
            squares += std::log(hours) * std::log(hours);
        }
    }
    std::vector<double> days;
    if (count >= kFewestDays) {
        constexpr double kRounding = 1e-6;
        const double deviation = std::sqrt(std::max(squares - sum * sum / count, 0.0) / (count - 1));
        const double threshold = std::exp(sum / count + kDeviations * deviation + kRounding);
        for (const auto& [day, hours] : customer_hours_by_day) {
            if (hours > threshold) {
                days.push_back(day);
            }
        }
    }
    return days;
}

std::string dateText(double day) {
    const std::chrono::year_month_day date{
        std::chrono::sys_days(std::chrono::days(static_cast<int>(std::floor(day))))};
    return fmt::format("{}-{:02}-{:02}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                       static_cast<unsigned>(date.day()));
}

double yearsCoveredBy(std::vector<DatedRow> rows, Reading& reading) {
    const Remedy remedy{"If it covers another period", {{Setting::LogYears}}};
    if (rows.empty()) {
        reading.warn("log_period_assumed", "The log has no dates, and is assumed to cover one year.", remedy);
        return 1;
    }
    std::vector<std::string> strays;
    std::ranges::sort(rows, {}, &DatedRow::day);
    dropStrayDates(rows, strays);
    std::ranges::reverse(rows);
    dropStrayDates(rows, strays);
    reading.warnOf(
        "log_stray_dates", strays, "date lies", "dates lie",
        "{0} far from all others, and may have the wrong year: {1}. Those outages count, but do not "
        "lengthen the period of the log.");
    const double span = std::max(rows.front().day - rows.back().day, 1.0) / kDaysAYear;
    const double whole = std::max(1.0, std::ceil(span - 2 / kDaysAYear));
    const double years = isLikelySpan(std::min(span / whole, 1.0), rows.size()) ? whole : span;
    reading
        .tell({"log_period_from_dates",
               years < 1 ? Severity::Warning : Severity::Notice,
               fmt::format("By its dates, the log is assumed to cover {} {}.",
                           years == whole ? exactNumber(whole) : readableNumber(span, 3),
                           years == 1 ? "year" : "years"),
               {},
               {},
               remedy})
        .with("years", years);
    return years;
}

}  // namespace switchplan::io::records
