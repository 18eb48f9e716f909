#include "core/io/table/subjects.h"

#include <iterator>
#include <map>
#include <utility>

#include "core/base/text.h"
#include "core/io/input/scanning.h"
#include "core/io/table/cell_values.h"

namespace switchplan::io::table {
namespace {

struct Topic {
    std::string word;
    Subject subject = Subject::Ignored;
};

constexpr std::string_view kTieWords =
    "tie ties tieline tielines tieswitch tieswitches nop nops open interconnections interconnectors backfeed "
    "backfeeds backupfeeder backupfeeders backupline backuplines backuplinks reservelines reserveconnections "
    "normallyopen openpoints";
constexpr std::string_view kGeneratorWords =
    "gen gens sgen generator generators generating generation pv pvs pvsystems solar photovoltaic "
    "photovoltaics "
    "photovoltaik wind windturbines windfarms hydro chp dg dgs der ders storage stores battery batteries "
    "bess";

constexpr auto kTopics = std::to_array<std::pair<std::string_view, Subject>>({
    {kTieWords, Subject::Ties},
    {"switch switches switchgear breaker breakers fuse fuses recloser reclosers disconnector disconnectors "
     "sectionalizers sectionalisers devices protection",
     Subject::Switches},
    {"transformer transformers trafo trafos trafo3w xfmr xfmrs regulator regulators reactors impedance",
     Subject::Transformers},
    {kGeneratorWords, Subject::Generators},
    {"source sources supply supplies slack infeed infeeds extgrid externalgrid externalgrids",
     Subject::Supplies},
    {"capacitor capacitors shunt shunts cost costs measurement measurements stdtypes dtypes linegeodata "
     "result results",
     Subject::Ignored},
});

/// What a title is about. Its last noun tells: "Transformer loads" are loads, and "Tie line data" are ties.
std::optional<Topic> topicOf(std::string_view title) {
    if (title.starts_with("NO ") || title.starts_with("NO_") || title.starts_with("N.O.") ||
        title.starts_with("N-O ")) {
        return Topic{"open", Subject::Ties};
    }
    std::vector<std::string> words = HeaderWords(title.substr(0, title.find_first_of("(["))).words();
    if (!words.empty() && isOneOf(words.front(), "res result results")) {
        return Topic{"results"};
    }
    std::erase_if(words, [](const std::string& word) {
        return isDigit(word.front()) || isOneOf(word,
                                                "data list table details parameters info csv txt tsv system "
                                                "systems unit units plant plants farm "
                                                "farms turbines sites point points locations bank banks");
    });
    const auto is_conjunction = [](const std::string& word) {
        return isOneOf(word, "and with without incl including plus no");
    };
    if (words.empty() || contains(title, '&') || contains(title, '+') ||
        std::ranges::any_of(words, is_conjunction)) {
        return std::nullopt;
    }
    const std::string last = words.back();
    const std::string before = words.size() > 1 ? words[words.size() - 2] : "";
    const bool is_qualified = isOneOf(before, kTieWords) ||
                              isOneOf(last, "line lines branches bus buses node nodes capacity output power");
    for (const std::string& word : {before + last, is_qualified ? before : last, last}) {
        for (const auto& [names, subject] : kTopics) {
            if (isOneOf(word, names)) {
                const bool is_backup = subject == Subject::Supplies &&
                                       isOneOf(before, "alt alternative alternate backup reserve");
                return Topic{is_backup ? "backup" : word, subject};
            }
        }
    }
    return std::nullopt;
}

std::optional<Topic> topicOf(const Table& table) {
    std::optional<Topic> topic = topicOf(table.title);
    return topic || table.name != table.sheet->name ? topic : topicOf(table.name);
}

/// A table with ends whose rows are switches, not lines.
bool listsSwitches(const Table& table) {
    using enum Column;
    const Meanings meanings = table.meanings();
    return meanings.hasEnds() && meanings.hasAny({Breaker, Device}) &&
           std::ranges::all_of(table.fields, [](const Field& field) {
               return std::ranges::count(std::array{Ignored, Id, Index, Line, From, To, At, Type, Breaker,
                                                    Device, Closed, Open, Tie, Remote, SwitchingTime},
                                         field.meaning) > 0;
           });
}

bool fits(const Table& table, const Topic& topic) {
    const Meanings meanings = table.meanings();
    if (topic.subject == Subject::Generators || topic.subject == Subject::Supplies) {
        return !meanings.hasEnds() && !speaksOfConsumers(table) && canHold(table, topic.subject);
    }
    if (topic.subject == Subject::Ignored) {
        return topic.word == "results" || topic.word == "stdtypes" ||
               !(speaksOfConsumers(table) ||
                 meanings.hasAny({Column::Length, Column::FailureRate, Column::RepairTime}));
    }
    return canHold(table, topic.subject) && (meanings.hasEnds() || topic.subject != Subject::Transformers);
}

void settleByName(Table& table) {
    if (HeaderWords(table.title.empty() ? table.name : table.title).hasWord("candidate candidates") &&
        canHold(table, Subject::Candidates)) {
        table.subject = Subject::Candidates;
    } else if (const std::optional<Topic> topic = topicOf(table); topic && fits(table, *topic)) {
        table.subject = topic->subject;
        table.topic = topic->word;
        table.is_set_aside = topic->subject == Subject::Ignored;
    } else if (listsSwitches(table)) {
        table.subject = Subject::Switches;
    }
}

/// Rows that name no subject end up in a table that is ignored.
void splitByElement(Table mixed, std::vector<Table>& tables) {
    const Field& element = *mixed.find(Column::Element);
    std::map<Subject, std::vector<std::uint32_t>> parts;
    std::string_view last_text;
    std::vector<std::uint32_t>* part = nullptr;
    for (const std::uint32_t row : std::exchange(mixed.rows, {})) {
        if (const std::string_view text = mixed.textAt(row, element); part == nullptr || text != last_text) {
            part = &parts[subjectOfElement(text)];
            last_text = text;
        }
        part->push_back(row);
    }
    for (auto& [subject, rows] : parts) {
        Table& table = tables.emplace_back(mixed);
        table.subject = subject;
        table.rows = std::move(rows);
    }
}

}  // namespace

Subject shapeOf(Meanings meanings) {
    using enum Column;
    const bool has_failures = meanings.hasAny({FailureRate, FailureRatePerKm, RepairTime});
    if (meanings.hasEnds()) {
        return Subject::Lines;
    }
    if (meanings.has(Setting) && meanings.has(Value)) {
        return Subject::Settings;
    }
    const bool places_device =
        meanings.hasAny({At, Device}) || (meanings.has(Node) && meanings.hasAny({Type, SwitchedKind}));
    if (meanings.has(Line) && places_device && !meanings.has(Length)) {
        return Subject::Switches;
    }
    if (!meanings.has(Node) &&
        ((meanings.has(Line) && (has_failures || meanings.hasAny({Tie, Closed, Open}))) ||
         (meanings.hasAny({Line, Id}) && meanings.has(Length)))) {
        return Subject::Lines;
    }
    if (meanings.has(Type) && has_failures && !meanings.hasAny({Node, Id, From, To})) {
        return Subject::LineTypes;
    }
    const bool describes_nodes = has_failures ||
                                 meanings.hasAny({Kind, Type, Load, Customers, CustomerId, X, Voltage,
                                                  NodeFailureRate, NodeRepairTime}) ||
                                 (meanings.has(Node) && meanings.has(Rating));
    return meanings.hasAny({Node, Id, Index}) && describes_nodes ? Subject::Nodes : Subject::Ignored;
}

std::optional<Subject> subjectNamedBy(std::string_view title) {
    const std::optional<Topic> topic = topicOf(title);
    return topic ? std::optional(topic->subject) : std::nullopt;
}

bool namesSubject(std::string_view title) {
    return topicOf(title).has_value() || HeaderWords(title).hasWord("loads lines");
}

bool namesGenerator(std::string_view keyword) {
    return isOneOf(keyword, kGeneratorWords);
}

bool speaksOfConsumers(const Table& table) {
    const Field* const load = table.find(Column::Load);
    return table.has(Column::Customers) || table.has(Column::CustomerId) ||
           (load != nullptr && (load->isChosen() || HeaderWords(load->header).mentions("load demand pd pl")));
}

bool isNamedBy(std::string_view key, const Table& table) {
    return equalIgnoringCase(key, table.name) || (!key.empty() && equalIgnoringCase(key, table.title));
}

bool canHold(const Table& table, Subject subject) {
    using enum Column;
    const Meanings meanings = table.meanings();
    switch (subject) {
    case Subject::Settings:
        return meanings.has(Setting) && meanings.has(Value);
    case Subject::LineTypes:
        return meanings.has(Type);
    case Subject::Nodes:
    case Subject::Supplies:
    case Subject::Generators:
        return meanings.hasAny({Node, Id, Index});
    case Subject::Lines:
        return meanings.hasEnds() || meanings.hasAny({Line, Id});
    case Subject::Transformers:
    case Subject::Ties:
    case Subject::Switches:
        return meanings.hasEnds() || meanings.has(Line);
    case Subject::Candidates:
        return meanings.has(From) || std::ranges::any_of(table.fields, [](const Field& field) {
                   return field.meaning == Upgrades || keywordOf(field.header) == "upgrades";
               });
    case Subject::Ignored:
        break;
    }
    return true;
}

void settleSubjects(std::vector<Table>& tables, const ReadOptions& options) {
    for (Table& table : tables) {
        table.subject = shapeOf(table.meanings());
        if (!table.has(Column::Element)) {
            settleByName(table);
        }
    }
    // A network needs lines, whatever their table is called.
    const auto has_ends = [](const Table& table) {
        return table.meanings().hasEnds() && table.subject != Subject::Candidates;
    };
    if (std::ranges::none_of(
            tables, [&](const Table& table) { return has_ends(table) && table.subject == Subject::Lines; })) {
        const auto size_of = [&](const Table& table) { return has_ends(table) ? table.rows.size() + 1 : 0; };
        if (const auto longest = std::ranges::max_element(tables, {}, size_of);
            longest != tables.end() && has_ends(*longest)) {
            longest->subject = Subject::Lines;
            longest->is_set_aside = false;
        }
    }
    std::vector<Table> settled;
    for (Table& table : tables) {
        const auto choice = std::ranges::find_if(
            options.tables, [&](const auto& entry) { return isNamedBy(entry.first, table); });
        if (choice != options.tables.end()) {
            table.subject = choice->second;
            table.is_set_aside = choice->second == Subject::Ignored;
        }
        if (table.has(Column::Element) && !table.rows.empty() && !table.is_set_aside) {
            splitByElement(std::move(table), settled);
        } else {
            settled.push_back(std::move(table));
        }
    }
    tables = std::move(settled);
}

Subject subjectOfElement(std::string_view text) {
    const std::string keyword = keywordOf(text);
    const auto* const found =
        std::ranges::find(kElements, keyword, [](const auto& element) { return keywordOf(element.second); });
    return found == kElements.end() ? Subject::Ignored : found->first;
}

}  // namespace switchplan::io::table
