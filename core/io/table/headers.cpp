#include "core/io/table/headers.h"

#include <algorithm>
#include <array>

#include "core/io/input/scanning.h"
#include "core/io/input/units.h"
#include "core/io/table/header_units.h"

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
    {"from fr fbus fnode bus0 node0 bus1 node1 busa nodea busfrom nodefrom sending send parent upstream von "
     "od fra "
     "hvbus hvnode bushv primarybus primarynode desde end1 enda side1 sidea terminal1 terminala term1 point1 "
     "pointa station1 stationa hvside highside highvoltageside primaryside",
     Column::From},
    {"to tbus tnode bus2 node2 busb nodeb busto nodeto receiving receive recv child downstream nach do til "
     "lvbus lvnode buslv secondarybus secondarynode hasta end2 endb side2 sideb terminal2 terminalb term2 "
     "point2 pointb station2 stationb lvside lowside lowvoltageside secondaryside",
     Column::To},
    {"source src start begin origin primary hv", Column::From, Certainty::Vague},
    {"target dest destination end secondary lv", Column::To, Certainty::Vague},
    {"node nodes bus buses busbar busi loadpoint loadpoints loadbus loadnode", Column::Node},
    {"line lines branch branches section sections segment edge", Column::Line},
    {"id", Column::Id, Certainty::Exact},
    {"name", Column::Id},
    {"no nr number", Column::Id, Certainty::Vague},
    {"index idx unnamed0 slno srno sno serialno serialnumber", Column::Index},
});

/// Columns of words and coordinates, by their whole name.
constexpr auto kWordSpellings = std::to_array<Spelling>({
    {"element", Column::Element},
    {"kind", Column::Kind, Certainty::Exact},
    {"nodekind nodetype bustype buskind control slack", Column::Kind},
    {"type", Column::Type, Certainty::Exact},
    {"linetype", Column::Type},
    {"x xpos posx xcoord coordx xcoordinate busx busxpos nodex lon long lng longitude easting", Column::X},
    {"y ypos posy ycoord coordy ycoordinate busy busypos nodey lat latitude northing", Column::Y},
    {"tie", Column::Tie, Certainty::Exact},
    {"tietype tieline tieswitch istie", Column::Tie},
    {"closed isclosed normallyclosed status brstatus linestatus branchstatus switchstatus switchstate state "
     "normalstate inservice enabled active loadstatus",
     Column::Closed},
    {"open isopen normallyopen", Column::Open},
    {"device devicetype protection switchtype", Column::Device},
    {"at atnode atbus", Column::At},
    {"breaker circuitbreaker breakerdirection", Column::Breaker},
    {"switch disconnector disconnect isolator disconnectordirection", Column::Disconnector},
    {"fuse fusedirection", Column::Fuse},
    {"sector", Column::Sector, Certainty::Exact},
    {"customertype customerclass customercategory customergroup customersector consumertype consumerclass "
     "consumercategory loadsector",
     Column::Sector},
    {"loadtype loadclass loadcategory category", Column::Sector, Certainty::Vague},
    {"setting", Column::Setting},
    {"value", Column::Value},
    {"customerid custid consumerid clientid customername consumername customercode meterid meterno "
     "meternumber "
     "accountno accountnumber accountid",
     Column::CustomerId},
    {"scaling scale scalefactor scalingfactor multiplier", Column::Scale},
    {"unit units uom lenunit lengthunit lengthunits unitoflength loadunit loadunits powerunit timeunit "
     "repairunit "
     "repairtimeunit",
     Column::Unit},
    {"fromswitchstate fromswitchstatus fromstatus fromstate fromclosed", Column::FromClosed},
    {"toswitchstate toswitchstatus tostatus tostate toclosed", Column::ToClosed},
    {"remote isremote remotecontrol remotecontrolled remotelycontrolled remotelyoperated scada telecontrol "
     "telecontrolled motorised motorized",
     Column::Remote},
    {"et", Column::SwitchedKind},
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
    const bool is_number = name.ends_with("number") || name.ends_with("no") || name.ends_with("nr");
    HeaderMeaning found = lookUp(kIdSpellings, name);
    while (found.meaning == Column::Ignored) {
        const auto ending =
            std::ranges::find_if(endings, [&](std::string_view word) { return name.ends_with(word); });
        if (ending == endings.end()) {
            break;
        }
        name.remove_suffix(ending->size());
        found = lookUp(kIdSpellings, name);
        if (found.meaning == Column::Id || found.meaning == Column::Index) {
            return {};
        }
    }
    if (is_number && found.certainty == Certainty::Likely) {
        found.certainty = Certainty::Specific;
    }
    return found;
}

Column reliabilityMeaning(const HeaderWords& header) {
    const bool is_nodes = header.mentions("transformer trafo node load");
    const bool is_time = header.hasWord("h hr hrs hour hours min mins minutes");
    const bool is_yearly = header.hasWord("yr year a annual");
    if (header.mentions("temp transient momentary")) {
        const bool is_rate = header.mentions("rate freq failures faults failureper faultper lambda λ") &&
                             !is_time && !header.mentions("time duration repair percent share ratio") &&
                             !header.hasWord("% temperature");
        const Column whole = is_nodes ? Column::NodeTemporaryRate : Column::TemporaryRate;
        return is_rate ? (header.hasUnit(kilometresIn) ? Column::TemporaryRatePerKm : whole)
                       : Column::Ignored;
    }
    if (header.mentions(
            "failurerate faultrate failurefreq faultfreq outagerate outagefreq failures faults failureper "
            "faultper lambda λ")) {
        if ((is_time && is_yearly) || header.mentions("time duration between")) {
            return Column::Ignored;
        }
        if (header.hasUnit(kilometresIn)) {
            return Column::FailureRatePerKm;
        }
        return is_nodes ? Column::NodeFailureRate : Column::FailureRate;
    }
    const bool names_repair = header.mentions("repair mttr") || header.name() == "rperm" ||
                              (is_time && isOneOf(header.name(), "r rp tr trep"));
    if (names_repair && !header.mentions("rate")) {
        return is_nodes ? Column::NodeRepairTime : Column::RepairTime;
    }
    const bool names_switching =
        header.mentions("switching sectioning sectionalizing sectionalising isolation");
    return names_switching && is_time && !header.mentions("remote auto") ? Column::SwitchingTime
                                                                         : Column::Ignored;
}

/// Voltages, ratings and power factors, which only qualify other figures.
Column electricalMeaning(const HeaderWords& header) {
    if (isOneOf(header.name(), "pf powerfactor cos cosphi cosfi cosφ cosϕ cosθ loadpf")) {
        return Column::PowerFactor;
    }
    const bool names_voltage =
        isOneOf(header.whole(), "kv basekv vnom") ||
        (header.hasUnit(kilovoltsIn) &&
         (isOneOf(header.name(), "vn vnlv un unom unom2 kvlow lv") || header.mentions("voltage")));
    if (names_voltage && !header.mentions("primary high hv drop min max") && !header.hasWord("pu")) {
        return Column::Voltage;
    }
    const bool names_rating =
        header.mentions("rating rated size") || isOneOf(header.name(), "s sn snom kva mva");
    return names_rating && header.hasUnit(kilovoltAmperesIn) && !header.mentions("load") ? Column::Rating
                                                                                         : Column::Ignored;
}

constexpr std::string_view kLoadNames =
    "p pd pl pload loadp pavg pset kw mw load loads demand power activepower realpower";

/// As in "Pa", "p_b_mw", "Load L3" and "Ph-1 (kW)". "Load 1" may as well be a year's or a season's.
bool namesPhaseLoad(const HeaderWords& header) {
    std::string name = header.name();
    bool says_phase = false;
    for (const std::string_view word : {"phase", "ph"}) {
        if (const std::size_t at = name.find(word); at != std::string::npos && !says_phase) {
            name.erase(at, word.size());
            says_phase = true;
        }
    }
    const auto is_load = [&](std::string_view rest) {
        if (rest == "s") {
            return header.hasUnit(kilovoltAmperesIn);
        }
        return rest.empty() ? header.hasUnit(kilowattsIn) || header.hasUnit(kilovoltAmperesIn)
                            : isOneOf(rest, kLoadNames);
    };
    return std::ranges::any_of(
        split(says_phase ? "a b c l1 l2 l3 ab bc ca 1 2 3 r s t y" : "a b c l1 l2 l3", " "),
        [&](std::string_view phase) {
            return (name.ends_with(phase) && is_load(name.substr(0, name.size() - phase.size()))) ||
                   (name.starts_with(phase) && is_load(name.substr(phase.size())));
        });
}

bool namesLoad(const HeaderWords& header) {
    const bool has_unit = header.hasUnit(kilowattsIn) || header.hasUnit(kilovoltAmperesIn);
    return (isOneOf(header.name(), kLoadNames) || (has_unit && isOneOf(header.name(), "p1 p2 p3")) ||
            (header.mentions("load demand") &&
             (has_unit || header.mentions("peak average avg mean active"))) ||
            (has_unit && header.mentions("power"))) &&
           !header.mentions("reactive gen loss flow base");
}

bool namesAverage(const HeaderWords& header) {
    return header.hasWord("average avg mean ave") || header.mentions("average") || header.name() == "pavg";
}

/// Only with its period is it safe to read.
bool namesEnergyUsed(const HeaderWords& header) {
    return header.hasUnit(kilowattHoursIn) &&
           (header.hasUnit(periodsInYear) || header.mentions("annual yearly monthly")) &&
           !header.mentions(
               "notsupplied unserved loss gen export produc pv solar percust cost price storage batter") &&
           !header.hasWord("ens eens aens");
}

bool namesOneSector(const HeaderWords& header) {
    return header.mentions(
               "residential domestic household commercial industrial agricultur government institutional") ||
           header.hasWord("res com ind office public other rural urban");
}

Column figureMeaning(const HeaderWords& header) {
    if (header.mentions("cost price")) {
        return Column::Ignored;
    }
    if (namesEnergyUsed(header)) {
        return Column::Load;
    }
    if (const Column meaning = electricalMeaning(header);
        meaning != Column::Ignored || header.hasForeignUnit()) {
        return meaning;
    }
    if (const Column meaning = reliabilityMeaning(header); meaning != Column::Ignored) {
        return meaning;
    }
    if (header.mentions("type class categor factor shape profile model name") || header.hasWord("id") ||
        (header.mentions("level") && !header.hasUnit(kilowattsIn))) {
        return Column::Ignored;
    }
    const bool has_power_unit = header.hasUnit(kilowattsIn);
    if (!has_power_unit && (header.mentions("customers consumers clients") ||
                            isOneOf(header.name(), "ncust numcust customercount nc"))) {
        return Column::Customers;
    }
    if (!header.hasWord("per") &&
        (header.mentions("length") || isOneOf(header.name(), "len distance dist km") ||
         (header.name() == "l" && header.hasUnit(kilometresIn)))) {
        return Column::Length;
    }
    if (has_power_unit && header.mentions("capacity")) {
        return Column::Capacity;
    }
    return namesLoad(header) ? Column::Load : Column::Ignored;
}

/// Whether one letter more, fewer or changed, or two swapped, make one word of the other.
bool isSlipOf(std::string_view word, std::string_view right) {
    const auto same = static_cast<std::size_t>(std::ranges::mismatch(word, right).in1 - word.begin());
    word.remove_prefix(same);
    right.remove_prefix(same);
    while (!word.empty() && !right.empty() && word.back() == right.back()) {
        word.remove_suffix(1);
        right.remove_suffix(1);
    }
    return (word.size() <= 1 && right.size() <= 1) ||
           (word.size() == 2 && right.size() == 2 && word[0] == right[1] && word[1] == right[0]);
}

}  // namespace

bool holdsIds(Column meaning) {
    using enum Column;
    return meaning == Id || meaning == From || meaning == To || meaning == Node || meaning == Line ||
           meaning == At || meaning == Index;
}

bool holdsFigures(Column meaning) {
    using enum Column;
    return needsUnit(meaning) || isTime(meaning) || meaning == Customers || meaning == FailureRate ||
           meaning == FailureRatePerKm || meaning == NodeFailureRate || meaning == TemporaryRate ||
           meaning == TemporaryRatePerKm || meaning == NodeTemporaryRate;
}

HeaderMeaning recogniseHeader(std::string_view text) {
    const HeaderWords header(text);
    const HeaderMeaning by_name =
        header.hasForeignUnit() ? HeaderMeaning() : lookUp(kWordSpellings, header.name());
    if (text == "#") {
        return {Column::Index};
    }
    if (header.hasWord("f occ") && header.hasWord("km") && header.hasWord("yr year a") &&
        !header.mentions("temp transient momentary")) {
        return {Column::FailureRatePerKm, Certainty::Specific};  // The unit alone tells.
    }
    for (const HeaderMeaning& found : {by_name, idMeaning(header.whole())}) {
        if (found.meaning != Column::Ignored) {
            return found;
        }
    }
    // Only the cells tell whether these count the customers or name them.
    if (isOneOf(header.whole(),
                "customer cust consumer client customerno customernr customernumber custno consumerno "
                "consumernumber") &&
        !header.hasUnit(kilowattsIn)) {
        return {Column::Customers, Certainty::Vague};
    }
    const bool is_phase = !header.hasForeignUnit() && namesPhaseLoad(header);
    const Column meaning = is_phase ? Column::Load : figureMeaning(header);
    if (isOneOf(header.whole(),
                "loadkw customers lengthkm failurerate failurerateperkm repairh capacitykw temporaryrate "
                "temporaryrateperkm")) {
        return {meaning, Certainty::Exact};
    }
    const FigureUnit unit = unitOf(header, meaning);
    HeaderMeaning found{
        meaning, unit.size ? Certainty::Specific : Certainty::Likely,
        is_phase || ((meaning == Column::Load || meaning == Column::Customers) && namesOneSector(header))};
    if (meaning == Column::Load) {
        using enum HeaderMeaning::Sort;
        found.certainty = unit.is_apparent ? Certainty::Vague : found.certainty;
        const bool is_peak = header.mentions("peak max") || header.hasWord("peak max maximum");
        found.sort = header.hasUnit(kilowattHoursIn)
                         ? Energy
                         : (is_peak ? Peak : (namesAverage(header) ? Average : Unstated));
    }
    return found;
}

bool speaksOfReliability(std::string_view name) {
    return HeaderWords(name).mentions(
        "fail fault outage repair interrupt restor mttr mttf mtbf lambda λ unavail customer consumer "
        "switching sectioning");
}

bool soundsRelevant(std::string_view name) {
    const HeaderWords header(name);
    const Column meaning = recogniseHeader(name).meaning;
    const auto is_misspelled = [](const std::string& word) {
        return std::ranges::any_of(
            split("length failure repair customers capacity devices barred defaults", " "),
            [&](std::string_view right) { return isSlipOf(word, right); });
    };
    return holdsFigures(meaning) || meaning == Column::Closed || meaning == Column::Open ||
           speaksOfReliability(name) || header.hasUnit(kilowattsIn) ||
           std::ranges::any_of(header.words(), is_misspelled) ||
           header.hasWord(
               "km tie ties switch switches fuse fuses breaker recloser device protection remote automated "
               "automatic unit units status") ||
           header.mentions("lifecyc inservice abandon");
}

bool mayBearOnResult(std::string_view name) {
    const HeaderWords header(name);
    const bool is_of_other_sequence = std::ranges::any_of(
        header.words(), [](const std::string& word) { return word.ends_with('0') || word == "zero"; });
    return soundsRelevant(name) || header.hasWord("flag time duration enabled") ||
           (!is_of_other_sequence &&
            (header.mentions("resistance reactance impedance") || header.hasWord("ohm ohms Ω")));
}

bool isHarmless(std::string_view name) {
    const HeaderWords header(name);
    if (speaksOfReliability(name) && !header.mentions("cost price type class")) {
        return false;
    }
    return header.hasWord(
               "pu kvar mvar var ohm ohms Ω kv amp amps ka nf % percent degree deg nok eur usd q r x b g "
               "z") ||
           header.mentions(
               "resist react imped admit suscept conduct ampac current volt angle cost price comment remark "
               "descr colo owner config geo coord model phases rating zone area feeder tap shift date") ||
           isOneOf(
               header.name(),
               "rohm xohm r0 r1 x0 x1 brr brx brb ratea rateb ratec ratio maxi imax inom qd ql qg pg qset "
               "gs bs vm va v vmin vmax vminpu angmin angmax df pfe snom year note notes subnumber "
               "controllable");
}

}  // namespace switchplan::io::table
