#include "core/io/table/fields.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/base/text.h"
#include "core/io/input/scanning.h"
#include "core/io/table/header_words.h"

namespace switchplan::io::table {
namespace {

using Certainty = HeaderMeaning::Certainty;

bool startsWithSheet(std::string_view key, const Sheet& sheet) {
    return equalIgnoringCase(key.substr(0, sheet.name.size() + 1), sheet.name + '!');
}

/// A key with the sheet's name wins over one without.
void applyChoice(Field& field, const Sheet& sheet, const ReadOptions& options) {
    bool is_for_this_sheet = false;
    for (const auto& [key, meaning] : options.columns) {
        if (isNamedBy(key, field, sheet) && (!is_for_this_sheet || startsWithSheet(key, sheet))) {
            field.meaning = meaning;
            field.certainty = Certainty::Chosen;
            is_for_this_sheet = startsWithSheet(key, sheet);
        }
    }
}

/// Leaves one column for each meaning. Loads that the user chose all stay, and add up.
void dropRivals(Table& table) {
    std::array<Field*, kNames<Column>.size()> best{};
    for (Field& field : table.fields) {
        Field*& holder = best[static_cast<std::size_t>(field.meaning)];
        if (holder == nullptr) {
            holder = &field;
        } else if (field.certainty > holder->certainty) {
            std::exchange(holder, &field)->meaning = Column::Ignored;
        } else if (field.meaning != Column::Load || field.certainty != Certainty::Chosen) {
            const bool is_name =
                field.meaning == Column::Id || field.meaning == Column::Node || field.meaning == Column::Line;
            if (field.certainty == holder->certainty && !is_name) {
                holder->rival = field.name();
            }
            field.meaning = Column::Ignored;
        }
    }
}

void reinterpret(Table& table, Column meaning, Column as) {
    for (Field& field : table.fields) {
        if (field.meaning == meaning && (field.certainty != Certainty::Chosen || as != Column::Ignored)) {
            field.meaning = as;
        }
    }
}

bool hasAny(const Table& table, std::initializer_list<Column> meanings) {
    return std::ranges::any_of(meanings, [&](Column meaning) { return table.has(meaning); });
}

Role roleOf(const Table& table) {
    using enum Column;
    const bool has_failures = hasAny(table, {FailureRate, FailureRatePerKm, RepairTime});
    if (table.has(From) && table.has(To)) {
        return Role::Line;
    }
    if (table.has(Setting) && table.has(Value)) {
        return Role::Setting;
    }
    if (table.has(Line) && (hasAny(table, {At, Device}) || (table.has(Node) && table.has(Type))) &&
        !table.has(Length)) {
        return Role::Device;
    }
    if (!table.has(Node) && ((table.has(Line) && (has_failures || hasAny(table, {Tie, Closed, Open}))) ||
                             (hasAny(table, {Line, Id}) && table.has(Length)))) {
        return Role::Line;
    }
    if (hasAny(table, {Node, Id}) &&
        (has_failures || hasAny(table, {Kind, Type, Load, Customers, X, NodeFailureRate, NodeRepairTime}))) {
        return Role::Node;
    }
    return table.has(Type) && has_failures && !hasAny(table, {From, To}) ? Role::LineType : Role::Unknown;
}

/// Keeps only the meanings that rows of the table's role can use.
void fitToRole(Table& table) {
    using enum Column;
    const auto ignore = [&](std::initializer_list<Column> meanings) {
        for (const Column meaning : meanings) {
            reinterpret(table, meaning, Ignored);
        }
    };
    if (table.role == Role::Node) {
        ignore({table.has(Node) ? Id : Ignored, table.has(Kind) ? Type : Ignored, From, To, Line, Length,
                FailureRatePerKm, Closed, Open, Device, At, Breaker, Disconnector, Fuse});
    } else if (table.role == Role::Line) {
        ignore({table.has(Id) && table.find(Id)->certainty >= Certainty::Exact ? Line : Ignored, Node});
        ignore({table.has(Line) ? Id : Ignored});
    } else if (table.role == Role::Device && !table.has(At)) {
        reinterpret(table, Node, At);
    }
    if (table.role != Role::Setting) {
        ignore({Setting, Value});
    }
}

}  // namespace

bool isNamedBy(std::string_view key, const Field& field, const Sheet& sheet) {
    const std::string_view column =
        trimmed(key.substr(startsWithSheet(key, sheet) ? sheet.name.size() + 1 : 0));
    return !column.empty() &&
           (equalIgnoringCase(column, field.header) || column == std::to_string(field.column + 1));
}

void assignFields(Table& table, const std::vector<std::string>& headers, const ReadOptions& options) {
    table.fields.assign(headers.size(), {});
    for (std::size_t column = 0; column < headers.size(); ++column) {
        Field& field = table.fields[column];
        field.column = column;
        if (!headers[column].empty()) {
            field = {recogniseHeader(headers[column]), column, headers[column]};
        }
        applyChoice(field, *table.sheet, options);
        field.unit_factor = HeaderWords(field.header).unitFactor(field.meaning);
    }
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
    }
    table.role = roleOf(table);
    if (!table.has(Column::Element)) {
        fitToRole(table);
    }
}

}  // namespace switchplan::io::table
