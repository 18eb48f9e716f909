#include "core/io/table/fields.h"

#include <array>
#include <utility>

#include "core/base/text.h"
#include "core/io/input/scanning.h"
#include "core/io/table/candidate_rows.h"
#include "core/io/table/electrical_columns.h"
#include "core/io/table/subjects.h"

namespace switchplan::io::table {
namespace {

using Certainty = HeaderMeaning::Certainty;

/// How much of the key names the table or its sheet.
std::size_t prefixSize(std::string_view key, const Table& table) {
    for (const std::string* const name : {&table.name, &table.sheet->name}) {
        if (equalIgnoringCase(key.substr(0, name->size() + 1), *name + '!')) {
            return name->size() + 1;
        }
    }
    return 0;
}

void makeSpare(Field& field) {
    field.spare_for = std::exchange(field.meaning, Column::Ignored);
}

bool addsTo(const Field& field, const Field& holder) {
    return field.meaning == Column::Unit || field.meaning == Column::OtherFigure ||
           ((field.meaning == Column::Load || field.meaning == Column::Customers) &&
            field.certainty == holder.certainty && field.sort == holder.sort &&
            (field.isChosen() || (field.is_part && holder.is_part && field.header != holder.header)));
}

void dropRivals(Table& table) {
    // A total counts for more than the parts beside it.
    const auto rank = [&](const Field& field) {
        const bool is_filled_load =
            field.meaning == Column::Load && field.certainty > Certainty::Vague && !table.isEmpty(field);
        return std::tuple(field.isChosen(), is_filled_load,
                          is_filled_load ? field.sort : HeaderMeaning::Sort::Unstated, field.certainty,
                          !field.is_part);
    };
    std::array<Field*, kNames<Column>.size()> best{};
    for (Field& field : table.fields) {
        Field*& holder = best[static_cast<std::size_t>(field.meaning)];
        holder = holder == nullptr || rank(field) > rank(*holder) ? &field : holder;
    }
    for (Field& field : table.fields) {
        Field& holder = *best[static_cast<std::size_t>(field.meaning)];
        if (&field == &holder || field.meaning == Column::Ignored || addsTo(field, holder)) {
            continue;
        }
        using enum Column;
        if (rank(field) == rank(holder) &&
            std::ranges::count(std::array{Id, Node, Line, Index, CustomerId, Voltage, Rating},
                               field.meaning) == 0) {
            holder.rival = field.name();
        }
        makeSpare(field);
    }
}

void reinterpret(Table& table, Column meaning, Column as) {
    for (Field& field : table.fields) {
        if (field.meaning == meaning && (!field.isChosen() || as != Column::Ignored)) {
            field.meaning = as;
        }
    }
}

void spare(Table& table, Column meaning) {
    if (Field* const field = table.find(meaning); field != nullptr && !field->isChosen()) {
        makeSpare(*field);
    }
}

void keepOnly(Table& table, std::initializer_list<Column> meanings) {
    for (Field& field : table.fields) {
        if (!field.isChosen() && std::ranges::count(meanings, field.meaning) == 0) {
            field.meaning = Column::Ignored;
        }
    }
}

/// PyPSA counts a line's ends from 0, so that "bus1" is the second.
void settleNumberedEnds(Table& table) {
    const auto ending_in = [&](char digit) {
        return std::ranges::find_if(table.fields, [&](const Field& field) {
            return field.meaning == Column::From && !field.isChosen() && field.header.ends_with(digit);
        });
    };
    if (const auto second = ending_in('1');
        second != table.fields.end() && ending_in('0') != table.fields.end()) {
        second->meaning = Column::To;
    }
}

/// In pandapower's table of switches "element" is what the switch sits on. Other programs use it for a name.
void settleElement(Table& table) {
    Field* const element = table.find(Column::Element);
    if (element == nullptr || element->isChosen()) {
        return;
    }
    if (table.has(Column::SwitchedKind)) {
        element->meaning = Column::Line;
    } else if (table.rows.empty() ||
               subjectOfElement(table.textAt(table.rows.front(), *element)) == Subject::Ignored) {
        makeSpare(*element);
    }
}

/// A bare "kVA" is the load where nothing else is, and a power factor or a list of bare nodes bears that out.
void takeRatingAsLoad(Table& table) {
    Field* const rating = table.find(Column::Rating);
    if (rating != nullptr && !table.has(Column::Load) &&
        !HeaderWords(rating->header).mentions("rat size sn") &&
        (table.has(Column::PowerFactor) ||
         (table.subject == Subject::Nodes && !table.has(Column::Customers)))) {
        rating->meaning = Column::Load;
    }
}

void fitToBranches(Table& table) {
    using enum Column;
    if (table.has(Id) && table.find(Id)->certainty >= Certainty::Exact) {
        spare(table, Line);
    }
    if (table.has(Line)) {
        spare(table, Id);
    }
    for (const Column meaning : {Node, Setting, Value, SwitchedKind}) {
        reinterpret(table, meaning, Ignored);
    }
    if (table.subject == Subject::Transformers) {
        reinterpret(table, NodeFailureRate, FailureRate);
        reinterpret(table, NodeRepairTime, RepairTime);
        reinterpret(table, NodeTemporaryRate, TemporaryRate);
        spare(table, Type);
        if (Field* const power = table.find(Load);
            power != nullptr && !speaksOfConsumers(table) && !table.has(Rating)) {
            power->meaning = Rating;
        }
    } else {
        takeRatingAsLoad(table);
        spare(table, Rating);
    }
}

void fitMeanings(Table& table) {
    using enum Column;
    if (table.holdsBranches()) {
        fitToBranches(table);
    } else if (table.subject == Subject::Nodes) {
        takeRatingAsLoad(table);
        if (table.has(Kind)) {
            spare(table, Type);
        }
        keepOnly(table, {Id,
                         Index,
                         Node,
                         Kind,
                         Type,
                         Load,
                         Customers,
                         CustomerId,
                         Scale,
                         PowerFactor,
                         Unit,
                         X,
                         Y,
                         Voltage,
                         FailureRate,
                         RepairTime,
                         NodeFailureRate,
                         NodeRepairTime,
                         TemporaryRate,
                         NodeTemporaryRate,
                         Sector,
                         Tie,
                         Capacity,
                         Closed});
    } else if (table.holdsNodes()) {
        keepOnly(table, {Id, Index, Node, Kind, Type, Closed, Tie, Capacity, Voltage});
    } else if (table.subject == Subject::Switches) {
        if (!table.has(At)) {
            reinterpret(table, Node, At);
        }
        keepOnly(table, {Id, Index, Line, From, To, At, Type, Device, Breaker, Closed, Open, Tie, FromClosed,
                         ToClosed, SwitchState, Remote, SwitchingTime, SwitchedKind});
    } else if (table.subject == Subject::LineTypes) {
        keepOnly(table,
                 {Type, FailureRate, FailureRatePerKm, TemporaryRatePerKm, RepairTime, SwitchingTime, Unit});
    } else if (table.subject == Subject::Ignored) {
        keepOnly(table, {});
    }
}

/// Ties columns to the figures of the table of fields: by their meaning, or else by their header. Loads,
/// customers, lengths and most electrical figures are more than copied, and have their own code.
template <typename Item>
void bindFields(Table& table) {
    for (const ElementField<Item>& target : fieldsOf<Item>()) {
        if (!target.isFigure() || isOneOf(target.key,
                                          "load_kw customers length_km load_kvar voltage_kv voltage_pu r_ohm "
                                          "x_ohm ampacity_a phases charging_us")) {
            continue;
        }
        const std::optional<Column> meaning =
            target.key == "capacity_kw" ? Column::Capacity : fromName<Column>(target.key);
        const auto names_it = [&](const Field& field) {
            const bool is_free = field.meaning == Column::OtherFigure
                                     ? field.fills == nullptr
                                     : field.meaning == Column::Ignored && !field.isChosen() &&
                                           field.spare_for == Column::Ignored;
            const HeaderWords words(is_free ? field.header : "");
            return !words.whole().empty() && (words.whole() == HeaderWords(target.key).whole() ||
                                              isOneOf(words.name(), target.header_words));
        };
        if (Field* const column = meaning ? table.find(*meaning) : nullptr) {
            column->fills = &target;
        } else if (const auto named = std::ranges::find_if(table.fields, names_it);
                   named != table.fields.end()) {
            named->meaning = Column::OtherFigure;
            named->fills = &target;
        }
    }
    for (Field& field : table.fields) {
        if (field.meaning == Column::OtherFigure && field.fills == nullptr) {
            static_cast<HeaderMeaning&>(field) = {};
        }
    }
}

/// A title may state the unit for its table, as in "Branch lengths (km)".
FigureUnit unitFromTitle(const Table& table, Column meaning) {
    for (const std::string* const title : {&table.title, &table.sheet->name}) {
        const std::size_t bracket = std::min(title->find_first_of("(["), title->size());
        const HeaderWords words(std::string_view(*title).substr(bracket));
        if (FigureUnit unit = unitOf(words, meaning); unit.size && words.isUnitAlone()) {
            return unit;
        }
    }
    return {};
}

}  // namespace

bool isNamedBy(std::string_view key, const Field& field, const Table& table) {
    const std::string_view column = trimmed(key.substr(prefixSize(key, table)));
    return !column.empty() &&
           (equalIgnoringCase(column, field.header) || column == std::to_string(field.column + 1));
}

void applyColumnChoices(Table& table, const ReadOptions& options, ChoiceKeys keys) {
    for (Field& field : table.fields) {
        // The key that names the table most closely wins.
        std::size_t best_prefix = 0;
        for (const auto& [key, meaning] : options.columns) {
            const bool counts = keys == ChoiceKeys::All || !parseNumber(key.substr(key.rfind('!') + 1));
            if (counts && isNamedBy(key, field, table) && prefixSize(key, table) >= best_prefix) {
                static_cast<HeaderMeaning&>(field) = {meaning, Certainty::Chosen};
                best_prefix = prefixSize(key, table);
            }
        }
    }
}

void settleColumns(Table& table) {
    settleNumberedEnds(table);
    settleElement(table);
    dropRivals(table);
    if (table.has(Column::X) != table.has(Column::Y)) {
        reinterpret(table, Column::X, Column::Ignored);  // Alone it is a reactance.
        reinterpret(table, Column::Y, Column::Ignored);
    }
    // A list of nodes, each with its parent, is a table of lines.
    if (const Field* const from = table.find(Column::From);
        from != nullptr && from->certainty != Certainty::Vague && !table.has(Column::To)) {
        const bool names_parent = HeaderWords(from->header).mentions("parent upstream");
        reinterpret(table, table.has(Column::Node) || !names_parent ? Column::Node : Column::Id, Column::To);
        table.lists_parents = true;
    }
}

void fitToSubject(Table& table) {
    if (!table.has(Column::Element)) {
        fitMeanings(table);
    }
    if (table.subject == Subject::Candidates) {
        findCandidateColumns(table);
    }
    findElectricalColumns(table);
    if (table.holdsLineFigures()) {
        bindFields<Line>(table);
    } else if (table.holdsNodes()) {
        bindFields<Node>(table);
    }
    for (Field& field : table.fields) {
        if (field.meaning == Column::Ignored) {
            continue;
        }
        field.unit = unitOf(HeaderWords(field.header), field.measure());
        if (!field.unit.size && field.unit.multiplier == 1 &&
            (needsUnit(field.measure()) || isTime(field.measure()))) {
            field.unit = unitFromTitle(table, field.measure());
        }
    }
    setElectricalUnits(table);
}

}  // namespace switchplan::io::table
