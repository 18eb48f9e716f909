#include "core/io/swplan/unknown_keys.h"

#include <fmt/format.h>

#include "core/io/table/headers.h"

namespace switchplan {

Diagnostics unknownKeyDiagnostics(const JsonFindings& findings) {
    constexpr std::size_t kMostNotices = 20;
    Diagnostics diagnostics;
    std::size_t harmless = 0;
    for (const auto& [key, sighting] : findings.unknown_keys) {
        const bool may_matter = io::table::soundsRelevant(key);
        if (!may_matter && ++harmless > kMostNotices) {
            continue;
        }
        diagnostics.push_back(
            {"unknown_key", may_matter ? Severity::Warning : Severity::Notice,
             fmt::format(
                 "The key {} ({}{}) is unknown. It is kept but has no effect; check its spelling.",
                 inQuotes(key), sighting.first_place,
                 sighting.count > 1 ? " and " + counted(sighting.count - 1, "other", "others") : "")});
        diagnostics.back().with("key", key).with("count", sighting.count);
    }
    if (harmless > kMostNotices) {
        diagnostics.push_back(
            {"more_unknown_keys", Severity::Notice,
             fmt::format("There are {} too.",
                         counted(harmless - kMostNotices, "other unknown key", "other unknown keys"))});
    }
    return diagnostics;
}

}  // namespace switchplan
