#include "core/io/records/times.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <map>
#include <sstream>

#include <date/date.h>

#include "core/base/text.h"
#include "core/io/input/scanning.h"

namespace switchplan::io::records {
namespace {

struct Part {
    int number = 0;
    std::size_t digits = 0;
    /// The character after it.
    char next = '\0';
};

/// A month's name counts as its number, without digits.
std::optional<std::vector<Part>> partsOf(std::string_view text) {
    constexpr std::string_view kMonths = "jan feb mar apr may jun jul aug sep oct nov dec";
    constexpr std::size_t kMostDigits = 9;
    std::vector<Part> parts;
    for (std::size_t at = 0, end = 0; at < text.size(); at = std::max(end, at + 1)) {
        const auto is_alike = isDigit(text[at]) ? isDigit : isLetter;
        for (end = at; end < text.size() && is_alike(text[end]);) {
            ++end;
        }
        const std::string_view word = text.substr(at, end - at);
        const char next = end < text.size() ? text[end] : '\0';
        if (isDigit(text[at]) && word.size() <= kMostDigits) {
            parts.push_back({static_cast<int>(*parseNumber(word)), word.size(), next});
        } else if (word.size() >= 3 && isOneOf(word.substr(0, 3), kMonths)) {
            parts.push_back({static_cast<int>(kMonths.find(word.substr(0, 3)) / 4 + 1), 0, next});
        } else if (!word.empty() && !isOneOf(word, "t am pm h uhr mon tue wed thu fri sat sun")) {
            return std::nullopt;
        }
    }
    return parts;
}

std::optional<double> dayOf(int year, int month, int day) {
    if (year > 9999 || month > 12 || day > 31) {
        return std::nullopt;
    }
    const std::chrono::year_month_day date{
        std::chrono::year(year < 100 ? year + (year < 70 ? 2000 : 1900) : year),
        std::chrono::month(static_cast<unsigned>(month)), std::chrono::day(static_cast<unsigned>(day))};
    return date.ok() ? std::optional<double>(std::chrono::sys_days(date).time_since_epoch().count())
                     : std::nullopt;
}

void readDate(const Part& a, const Part& b, const Part& c, Moment& moment) {
    if (a.digits == 4) {
        moment.day_first = moment.month_first = dayOf(a.number, b.number, c.number);
    } else if (a.digits == 0) {
        moment.day_first = moment.month_first = dayOf(c.number, a.number, b.number);
    } else {
        moment.day_first = dayOf(c.number, b.number, a.number);
        moment.month_first =
            b.digits == 0 || a.next == '.' ? moment.day_first : dayOf(c.number, a.number, b.number);
    }
}

/// Takes a zone such as "+01:00", "Z" or "CEST" off the end of a text that has a time of day.
std::optional<double> takeOffset(std::string& text) {
    static const std::map<std::string, double, std::less<>> zones{
        {"z", 0},    {"utc", 0},   {"gmt", 0},   {"wet", 0},   {"west", 1}, {"bst", 1},
        {"cet", 1},  {"cest", 2},  {"eet", 2},   {"eest", 3},  {"est", -5}, {"edt", -4},
        {"cst", -6}, {"cdt", -5},  {"mst", -7},  {"mdt", -6},  {"pst", -8}, {"pdt", -7},
        {"brt", -3}, {"aest", 10}, {"aedt", 11}, {"nzst", 12}, {"nzdt", 13}};
    std::optional<double> offset_h;
    if (const std::size_t sign = text.find_last_of("+-");
        sign != std::string::npos && text.find(':') < sign) {
        std::istringstream rest("00:00" + text.substr(sign));
        std::chrono::minutes time{};
        std::chrono::minutes ahead{};
        if (date::from_stream(rest, contains(text.substr(sign), ':') ? "%R%Ez" : "%R%z", time,
                              static_cast<std::string*>(nullptr), &ahead)) {
            offset_h = static_cast<double>(ahead.count()) / 60;
            text.resize(sign);
        }
    }
    text = std::string(trimmed(text));
    const std::size_t start = text.find_last_not_of("abcdefghijklmnopqrstuvwxyz") + 1;
    if (const auto zone = zones.find(std::string_view(text).substr(start)); zone != zones.end()) {
        text.resize(start);
        return offset_h.value_or(zone->second);
    }
    return offset_h;
}

/// The place of the hour among the parts. It may have a point or an h after it, as in "15.00" and "15h00".
std::size_t placeOfHour(const std::vector<Part>& parts) {
    const auto colon = static_cast<std::size_t>(std::ranges::find(parts, ':', &Part::next) - parts.begin());
    const std::size_t place = parts.size() > 3 ? 3 : 0;
    const bool has_other_mark = place + 1 < parts.size() && contains(".h", parts[place].next) &&
                                parts[place].digits <= 2 && parts[place + 1].digits == 2 &&
                                (place == 3 || parts.size() == 2);
    return colon == parts.size() && has_other_mark ? place : colon;
}

}  // namespace

std::optional<Moment> readMoment(std::string_view text) {
    std::string lower = asciiLower(text);
    Moment moment{.offset_h = takeOffset(lower)};
    const std::vector<Part> parts = partsOf(lower).value_or(std::vector<Part>());
    const std::size_t clock = placeOfHour(parts);
    if (clock == 3) {
        readDate(parts[0], parts[1], parts[2], moment);
    }
    if (clock + 1 < parts.size()) {
        const bool is_afternoon = contains(lower, "pm");
        const int hour = is_afternoon || contains(lower, "am")
                             ? parts[clock].number % 12 + (is_afternoon ? 12 : 0)
                             : parts[clock].number;
        const int second = parts[clock + 1].next == parts[clock].next && clock + 2 < parts.size()
                               ? parts[clock + 2].number
                               : 0;
        if (hour > 24 || parts[clock + 1].number > 59 || second > 60) {
            return std::nullopt;
        }
        moment.hour = hour + parts[clock + 1].number / 60.0 + second / 3600.0;
    }
    return moment.hasDate() || (clock == 0 && moment.hour) ? std::optional(moment) : std::nullopt;
}

Moment momentOfSerial(double days) {
    constexpr double kSerialOf1970 = 25'569;
    const double whole = std::floor(days);
    const std::optional<double> day = whole > 0 ? std::optional(whole - kSerialOf1970) : std::nullopt;
    return {day, day, std::round((days - whole) * 86'400) / 3600};
}

}  // namespace switchplan::io::records
