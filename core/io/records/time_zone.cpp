#include "core/io/records/time_zone.h"

#include <cmath>

#include <date/tz.h>
#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"

namespace switchplan::io::records {
namespace {

const date::time_zone* zoneNamed(const std::string& name) {
    try {
        return date::locate_zone(name);
    } catch (const std::runtime_error&) {
        throw Error(Diagnostic{
            .code = "unknown_time_zone",
            .severity = Severity::Error,
            .text = fmt::format(
                "There is no time zone {}. Give a name such as Europe/Berlin or America/Sao_Paulo.",
                inQuotes(name))});
    }
}

}  // namespace

TimeZone::TimeZone(const std::string& name) : zone_(zoneNamed(name)) {}

double TimeZone::universalTimeOf(double local_h, std::optional<double> not_before) const {
    const date::local_info info =
        zone_->get_info(date::local_seconds(std::chrono::seconds(std::llround(3600 * local_h))));
    const auto with = [&](const date::sys_info& rule) {
        return local_h - static_cast<double>(rule.offset.count()) / 3600;
    };
    const bool is_second = info.result == date::local_info::ambiguous && with(info.first) < not_before;
    return with(is_second ? info.second : info.first);
}

}  // namespace switchplan::io::records
