#include "core/io/table/headers.h"

#include <algorithm>
#include <array>

#include "core/io/input/scanning.h"
#include "core/io/input/units.h"
#include "core/io/table/header_words.h"

namespace switchplan::io::table {
namespace {

using Certainty = HeaderMeaning::Certainty;

struct Spelling {
    std::string_view names;
    Column meaning;
    Certainty certainty = Certainty::Likely;
};

/// Columns of ids. Each name may be followed by words such as "bus" and "number".
constexpr auto kIdSpellings = std::to_array<Spelling>({
    {"from fr fbus fnode bus1 node1 busa nodea busfrom nodefrom sending send parent upstream von od fra",
     Column::From},
    {"to tbus tnode bus2 node2 busb nodeb busto nodeto receiving receive recv child downstream nach do til",
     Column::To},
    {"source src start begin origin", Column::From, Certainty::Vague},
    {"target dest destination end", Column::To, Certainty::Vague},
    {"node bus busbar busi loadpoint loadbus loadnode", Column::Node},
    {"line branch section segment edge", Column::Line},
    {"id", Column::Id, Certainty::Exact},
    {"name", Column::Id},
    {"no nr number", Column::Id, Certainty::Vague},
});

/// Columns of words and coordinates, by their whole name.
constexpr auto kWordSpellings = std::to_array<Spelling>({
    {"element", Column::Element},
    {"kind", Column::Kind, Certainty::Exact},
    {"nodekind nodetype bustype buskind", Column::Kind},
    {"type", Column::Type, Certainty::Exact},
    {"linetype", Column::Type},
    {"x xpos posx xcoord coordx xcoordinate busx busxpos nodex lon long lng longitude easting", Column::X},
    {"y ypos posy ycoord coordy ycoordinate busy busypos nodey lat latitude northing", Column::Y},
    {"tie", Column::Tie, Certainty::Exact},
    {"tietype tieline tieswitch istie", Column::Tie},
    {"closed isclosed normallyclosed status brstatus linestatus branchstatus switchstatus state normalstate "
     "inservice enabled",
     Column::Closed},
    {"open isopen normallyopen", Column::Open},
    {"device devicetype protection switchtype", Column::Device},
    {"at atnode atbus", Column::At},
    {"breaker circuitbreaker breakerdirection", Column::Breaker},
    {"switch disconnector disconnect isolator disconnectordirection", Column::Disconnector},
    {"fuse fusedirection", Column::Fuse},
    {"setting", Column::Setting},
    {"value", Column::Value},
});

template <typename Spellings>
HeaderMeaning lookUp(const Spellings& spellings, std::string_view name) {
    const auto found =
        std::ranges::find_if(spellings, [&](const Spelling& known) { return isOneOf(name, known.names); });
    return found == spellings.end() ? HeaderMeaning() : HeaderMeaning{found->meaning, found->certainty};
}

HeaderMeaning idMeaning(std::string_view name) {
    static const std::vector<std::string_view> endings =
        split("id no nr num number name index idx code bus node end", " ");
    HeaderMeaning found = lookUp(kIdSpellings, name);
    while (found.meaning == Column::Ignored) {
        const auto ending =
            std::ranges::find_if(endings, [&](std::string_view word) { return name.ends_with(word); });
        if (ending == endings.end()) {
            break;
        }
        name.remove_suffix(ending->size());
        found = lookUp(kIdSpellings, name);
        if (found.meaning == Column::Id) {
            return {};
        }
    }
    return found;
}

Column reliabilityMeaning(const HeaderWords& header) {
    const bool is_nodes = header.mentions("transformer trafo node load");
    if (header.mentions("temp transient momentary")) {
        return Column::Ignored;
    }
    if (header.mentions("failurerate faultrate failurefreq faultfreq outagerate failures faults lambda λ")) {
        if (header.unit(hoursIn)) {
            return Column::Ignored;
        }
        if (header.unitFactor(Column::FailureRatePerKm)) {
            return Column::FailureRatePerKm;
        }
        return is_nodes ? Column::NodeFailureRate : Column::FailureRate;
    }
    if ((header.mentions("repair mttr") || header.name() == "rperm") && !header.mentions("rate")) {
        return is_nodes ? Column::NodeRepairTime : Column::RepairTime;
    }
    return Column::Ignored;
}

Column figureMeaning(const HeaderWords& header) {
    if (header.hasForeignUnit() || header.mentions("cost price")) {
        return Column::Ignored;
    }
    if (const Column meaning = reliabilityMeaning(header); meaning != Column::Ignored) {
        return meaning;
    }
    if (header.mentions("type class categor factor level shape profile model name") || header.hasWord("id")) {
        return Column::Ignored;
    }
    const bool has_power_unit = header.unit(kilowattsIn).has_value();
    if (!has_power_unit && (header.mentions("customers consumers clients") ||
                            isOneOf(header.name(), "customer cust ncust numcust customercount nc"))) {
        return Column::Customers;
    }
    if (!header.hasWord("per") &&
        (header.mentions("length") || isOneOf(header.name(), "len distance dist km") ||
         (header.name() == "l" && header.unit(kilometresIn)))) {
        return Column::Length;
    }
    if (has_power_unit && header.mentions("capacity")) {
        return Column::Capacity;
    }
    const bool names_load =
        isOneOf(header.name(),
                "p pd pl pload loadp pavg kw mw load loads demand power activepower realpower") ||
        (header.mentions("load demand") &&
         (has_power_unit || header.mentions("peak average avg mean active"))) ||
        (has_power_unit && header.mentions("power"));
    return names_load && !header.mentions("reactive gen loss flow") ? Column::Load : Column::Ignored;
}

}  // namespace

bool holdsIds(Column meaning) {
    using enum Column;
    return meaning == Id || meaning == From || meaning == To || meaning == Node || meaning == Line ||
           meaning == At;
}

HeaderMeaning recogniseHeader(std::string_view text) {
    const HeaderWords header(text);
    const HeaderMeaning by_name =
        header.hasForeignUnit() ? HeaderMeaning() : lookUp(kWordSpellings, header.name());
    for (const HeaderMeaning& found : {by_name, idMeaning(header.whole())}) {
        if (found.meaning != Column::Ignored) {
            return found;
        }
    }
    const Column meaning = figureMeaning(header);
    if (isOneOf(header.whole(),
                "loadkw customers lengthkm failurerate failurerateperkm repairh capacitykw")) {
        return {meaning, Certainty::Exact};
    }
    return {meaning, header.unitFactor(meaning) ? Certainty::WithUnit : Certainty::Likely};
}

}  // namespace switchplan::io::table
