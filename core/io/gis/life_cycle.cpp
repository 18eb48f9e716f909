#include "core/io/gis/life_cycle.h"

#include "core/io/input/scanning.h"
#include "core/io/table/header_words.h"

namespace switchplan::io::gis {

bool mayNameLifeCycle(std::string_view field) {
    const table::HeaderWords words(field);
    return (words.mentions("lifecyc status situacao estado stage") || words.hasWord("state")) &&
           !words.mentions("switch normal position");
}

std::optional<bool> saysInService(std::string_view value) {
    if (value.empty() || !isLetter(value.front())) {
        return std::nullopt;
    }
    const table::HeaderWords words(value);
    // A line that is only to be removed still stands.
    if (words.mentions("proposedremov proposedabandon proposedretire toberemoved toberetired pendingremov")) {
        return true;
    }
    if (words.mentions(
            "abandon propos planned removed retired decommission disused dismantled demolished "
            "outofservice notinservice outofuse underconstruction future desativad projetad retirad") ||
        isOneOf(words.whole(), "inactive design designed construction")) {
        return false;
    }
    return isOneOf(words.whole(),
                   "inservice existing active installed operational operating inuse inoperation "
                   "commissioned constructed asbuilt built energised energized ativo existente")
               ? std::optional(true)
               : std::nullopt;
}

}  // namespace switchplan::io::gis
