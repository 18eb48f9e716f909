#include "core/io/records/record_headers.h"

#include <algorithm>

#include "core/io/input/scanning.h"
#include "core/io/table/header_words.h"

namespace switchplan::io::records {
namespace {

using Meaning = RecordColumn;
using table::HeaderWords;

struct Candidate {
    Meaning meaning = Meaning::Ignored;
    /// Of several with one meaning, the highest counts.
    int rank = 0;
};

/// The words of an index's header in three groups, as in "Unplanned SAIDI, with major events, excluding loss
/// of supply".
class Qualifiers {
public:
    explicit Qualifiers(const HeaderWords& header) {
        std::string* group = &own;
        for (const std::string& word : header.words()) {
            if (isOneOf(
                    word,
                    "excluding excl exc ex excludes excluded exclusive without wo w less net minus no sem")) {
                group = &excluded;
            } else if (isOneOf(word, "including incl inc includes inclusive with com")) {
                group = &included;
            } else {
                *group += word + ' ';
            }
        }
        // As in "SAIDI (loss of supply excluded)" and "loss of supply adjusted".
        if (excluded.empty() && header.hasWord("excluded adjusted")) {
            std::swap(own, excluded);
        }
    }

    static bool nameUpstream(const std::string& words) {
        const HeaderWords header(words);
        return header.mentions("upstream supply transmission extern") || header.hasWord("los");
    }
    static bool nameMajorEvents(const std::string& words) {
        const HeaderWords header(words);
        return header.mentions("major storm exceptional") || header.hasWord("med meds me");
    }
    static bool namePlanned(const std::string& words) { return saysPlanned(words).value_or(false); }

    std::string own;
    std::string excluded;
    std::string included;
};

Candidate indexCandidate(const HeaderWords& header, bool is_saifi, bool keeps_major_events) {
    if (header.hasWord("target goal limit limite benchmark forecast threshold tmed")) {
        return {};
    }
    const Qualifiers words(header);
    if (Qualifiers::nameMajorEvents(words.own) && !header.hasWord("non normalised normalized")) {
        return {};
    }
    const bool is_normalised = Qualifiers::nameMajorEvents(words.excluded) ||
                               Qualifiers::nameMajorEvents(words.own) ||
                               header.hasWord("normalised normalized");
    const bool is_unplanned = saysPlanned(words.own) == false || Qualifiers::namePlanned(words.excluded);
    const int rank = (is_unplanned ? 2 : 0) + (is_normalised != keeps_major_events ? 1 : 0);
    if (Qualifiers::namePlanned(words.own)) {
        return {is_saifi ? Meaning::PlannedSaifi : Meaning::PlannedSaidi, rank};
    }
    if (Qualifiers::nameUpstream(words.excluded) || header.hasWord("internal own")) {
        return {is_saifi ? Meaning::OwnSaifi : Meaning::OwnSaidi, rank};
    }
    if (Qualifiers::nameUpstream(words.own)) {
        return {is_saifi ? Meaning::UpstreamSaifi : Meaning::UpstreamSaidi, rank};
    }
    return {is_saifi ? Meaning::Saifi : Meaning::Saidi, rank};
}

constexpr std::string_view kCustomerWords = "customer consumer client consumidor";

Candidate customersCandidate(const HeaderWords& header) {
    if (header.mentions("conj served ativos connected hours minutes type class") ||
        header.hasWord("id cod code name")) {
        return {};
    }
    const bool are_affected =
        header.mentions("affected interrupted afetad atingid impacted") || header.hasWord("out off");
    return header.mentions("total") && !are_affected ? Candidate()
                                                     : Candidate{Meaning::Customers, are_affected ? 1 : 0};
}

/// Some are those of ANEEL's public logs. The first that fits counts.
Candidate logCandidate(const HeaderWords& header) {
    if (header.mentions(kCustomerWords)) {
        return customersCandidate(header);
    }
    if (header.mentions("conjunto served competencia") ||
        (header.mentions("total") && !header.mentions("duration"))) {
        return {};
    }
    for (const auto& [meaning, rank, parts, names] :
         std::to_array<std::tuple<Meaning, int, std::string_view, std::string_view>>(
             {{Meaning::MajorEvent, 0, "majorevent majorstorm exceptionalevent motivoexpurgo diacritico",
               "med ismed medflag medday me storm isstorm stormflag stormday major"},
              {Meaning::Feeder, 0, "feeder circuit alimentador", "ctmt"},
              {Meaning::Substation, 0, "substation subestacao", "station sub"},
              {Meaning::Customers, 0, "", "ci affected custs ncust"},
              {Meaning::Duration, 0, "duration", "minutes hours outageminutes outagehours"},
              {Meaning::Start, 1, "start begin inicio",
               "timeoff offtime off dateoff offdate timeout dateout"},
              {Meaning::Start, 0, "", "from outagetime timestamp datetime time"},
              {Meaning::End, 0, "restor finish fiminterrupcao endtime enddate",
               "end ended timeon ontime on dateon ondate to outageend fim datafim horafim endutc"},
              {Meaning::Date, 0, "", "date day outagedate eventdate"},
              {Meaning::Year, 0, "", "year ano numano fy fiscalyear reportingyear"},
              {Meaning::Planned, 0, "planned scheduled tipointerrupcao outagetype eventtype fatogeradortipo",
               "type kind category"},
              {Meaning::Upstream, 0, "lossofsupply", "external isexternal upstream isupstream los"},
              {Meaning::Cause, 0, "cause reason fatogerador", "origin origem"},
              {Meaning::Ignored, 0, "tipoelemento elementtype equipmenttype assettype componenttype", ""},
              {Meaning::Element, 0, "element asset equipment component",
               "line lineid section segment branch faultedline faultline"},
              {Meaning::Voltage, 0, "voltage niveltensao", "kv"},
              {Meaning::Event, 1, "ordeminterrupcao incident codocorrencia",
               "event eventid eventno eventnumber outageid outageno outagenumber ticket"},
              {Meaning::Event, 0, "codinterrupcao codevento", ""}})) {
        if ((!parts.empty() && header.mentions(parts)) ||
            (!names.empty() && isOneOf(header.whole(), names))) {
            return {meaning, rank};
        }
    }
    return {};
}

Candidate candidateOf(std::string_view text, const RecordOptions& options) {
    const HeaderWords header(text);
    const bool is_saifi = header.mentions("saifi") || header.hasWord("fec");
    if (is_saifi || header.mentions("saidi") || header.hasWord("dec")) {
        return indexCandidate(header, is_saifi, options.keeps_major_events);
    }
    return header.whole().empty() ? Candidate() : logCandidate(header);
}

/// "Start date" beside "Start time".
void partDatesFromTimes(std::span<RecordField> fields) {
    for (const auto& [time, date] :
         {std::pair{Meaning::Start, Meaning::Date}, {Meaning::End, Meaning::EndDate}}) {
        const auto is_date_alone = [time = time](const RecordField& field) {
            const HeaderWords words(field.header);
            return field.meaning == time && !field.is_settled && words.mentions("date day data") &&
                   !words.mentions("time hora");
        };
        if (const auto found = std::ranges::find_if(fields, is_date_alone);
            found != fields.end() && std::ranges::count(fields, time, &RecordField::meaning) > 1) {
            found->meaning = date;
        }
    }
}

std::vector<std::string> wordsBesideYears(const RecordField& field) {
    std::vector<std::string> words = HeaderWords(field.header).words();
    std::erase_if(words, [](const std::string& word) { return isDigit(word.back()); });
    return words;
}

bool goTogether(const RecordField& a, const RecordField& b) {
    return namesIndex(a.meaning) ? a.is_settled || wordsBesideYears(a) == wordsBesideYears(b)
                                 : a.meaning == Meaning::Cause || a.meaning == Meaning::Planned;
}

}  // namespace

std::optional<bool> saysPlanned(std::string_view text) {
    const HeaderWords words(text);
    if (words.mentions("unplan unsched forced emergenc notplan nonplan notsched oprogramad")) {
        return false;
    }
    return words.mentions("planned scheduled programad prearranged") ? std::optional(true) : std::nullopt;
}

void recogniseRecordFields(std::span<RecordField> fields, const RecordOptions& options) {
    constexpr int kChosen = 100;
    std::vector<int> ranks;
    for (RecordField& field : fields) {
        const auto chosen = std::ranges::find_if(options.columns, [&](const auto& choice) {
            return equalIgnoringCase(choice.first, field.header);
        });
        field.is_settled = chosen != options.columns.end();
        const Candidate found =
            field.is_settled ? Candidate{chosen->second, kChosen} : candidateOf(field.header, options);
        field.meaning = found.meaning;
        ranks.push_back(found.rank);
    }
    partDatesFromTimes(fields);
    std::map<Meaning, std::size_t> best;
    for (std::size_t i = 0; i < fields.size(); ++i) {
        std::size_t& holder = best.try_emplace(fields[i].meaning, i).first->second;
        holder = ranks[i] > ranks[holder] ? i : holder;
    }
    for (std::size_t i = 0; i < fields.size(); ++i) {
        const std::size_t holder = best[fields[i].meaning];
        if (fields[i].meaning != Meaning::Ignored && i != holder &&
            (ranks[i] < ranks[holder] || !goTogether(fields[holder], fields[i]))) {
            fields[i].is_settled = ranks[i] < ranks[holder];
            fields[i].meaning = Meaning::Ignored;
        }
    }
}

bool namesIndex(RecordColumn meaning) {
    return contains(nameOf(meaning), "sai");
}

bool mayQualifyRecords(std::string_view header) {
    const HeaderWords words(header);
    return words.mentions(
               "flag status exclu expurgo motivo storm major duration start restor saifi saidi momentary "
               "sustained cancel valid") ||
           words.hasWord("time date end zone offset");
}

bool namesYear(std::string_view word) {
    const std::string_view digits = word.substr(std::min(word.find_first_of("12"), word.size()), 4);
    return word.size() <= 9 && digits.size() == 4 && std::ranges::all_of(digits, isDigit) &&
           (digits.starts_with("19") || digits.starts_with("20"));
}

}  // namespace switchplan::io::records
