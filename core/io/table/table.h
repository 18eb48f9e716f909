#pragma once

#include <algorithm>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/base/limits.h"
#include "core/io/cells/sheet.h"
#include "core/io/draft/draft.h"
#include "core/io/table/header_units.h"
#include "core/io/table/headers.h"
#include "core/network/fields.h"

namespace switchplan::io::table {

/// A column of a table.
struct Field : HeaderMeaning {
    /// In the sheet, from 0.
    std::size_t column = 0;
    std::string header;
    FigureUnit unit;
    /// The header of another column that has the same meaning with the same certainty.
    std::string rival;
    /// The meaning that it would have if no other column said the same better.
    Column spare_for = Column::Ignored;

    /// The field of the row's node or line that it fills as it is, if any.
    const FieldDescription* fills = nullptr;
    /// Of an electrical figure.
    Basis basis = Basis::Whole;

    /// The meaning whose units its figures have.
    Column measure() const;
    /// As --column takes it: the header, or else the number.
    std::string name() const { return header.empty() ? std::to_string(column + 1) : header; }
    bool isChosen() const { return certainty == Certainty::Chosen; }
};

/// The meanings that some columns have.
class Meanings {
public:
    Meanings() = default;
    explicit Meanings(std::span<const Field> fields);

    void add(Column meaning) { bits_ |= bitOf(meaning); }
    bool has(Column meaning) const { return (bits_ & bitOf(meaning)) != 0; }
    bool hasAny(std::initializer_list<Column> meanings) const {
        return std::ranges::any_of(meanings, [this](Column meaning) { return has(meaning); });
    }
    bool hasEnds() const { return has(Column::From) && has(Column::To); }

private:
    static_assert(kNames<Column>.size() <= 64);
    static std::uint64_t bitOf(Column meaning) { return std::uint64_t{1} << static_cast<unsigned>(meaning); }

    std::uint64_t bits_ = 0;
};

/// Some neighbouring columns of a sheet. Rows are given by their place in Sheet::rows.
struct Strip {
    const Sheet* sheet = nullptr;
    std::size_t first_column = 0;
    std::size_t end_column = limits::kColumns;

    std::span<const Cell> cellsOf(std::size_t row) const;
    /// Whether the row right above this one is empty here.
    bool followsGap(std::size_t row) const;
};

struct Table : Strip {
    /// See TableReading::name.
    std::string name;
    /// The words above it, if any.
    std::string title;
    std::optional<std::size_t> header_row;
    /// It starts at a title within another table, such as "Tie lines", and shares that one's header.
    bool is_section = false;
    /// No row has known headers, so the first one that looks like a header was taken.
    bool is_header_guessed = false;
    /// One for each column, from the strip's first on.
    std::vector<Field> fields;
    std::vector<std::uint32_t> rows;

    Subject subject = Subject::Ignored;
    /// The word of its title or its sheet's name that told the subject, such as "fuses".
    std::string topic;
    /// It is ignored because the user or its name says so, not for want of understanding.
    bool is_set_aside = false;
    /// Its rows are the features of a GIS layer.
    bool is_layer = false;
    /// Each row is a node with its parent.
    bool lists_parents = false;
    /// Its loads are of no stated sort, so that a row's type may make one a generator.
    bool may_list_generators = false;
    /// In a column of numbered bus types, the number of the slack bus.
    std::string slack_code;

    /// The first column with this meaning, or null.
    const Field* find(Column meaning) const;
    Field* find(Column meaning);
    bool has(Column meaning) const { return find(meaning) != nullptr; }
    Meanings meanings() const { return Meanings(fields); }
    /// Whether its rows are lines, transformers or ties.
    bool holdsBranches() const;
    /// Whether they are those, or candidate ties.
    bool holdsLineFigures() const;
    /// Whether they are nodes, supplies or generators.
    bool holdsNodes() const;

    /// Empty if the cell is.
    std::string_view textAt(std::size_t row, const Field& field) const;
    /// Whether `test` holds for the text of any filled cell of the column.
    template <typename Test>
    bool anyCell(const Field& field, Test test) const {
        return std::ranges::any_of(rows, [&](std::uint32_t row) {
            const std::string_view text = textAt(row, field);
            return !text.empty() && test(text);
        });
    }
    bool isEmpty(const Field& field) const {
        return !anyCell(field, [](std::string_view /*text*/) { return true; });
    }

    /// For messages: `grid.csv: row 3, column "P"`. The field may be null.
    std::string placeOf(std::size_t row, const Field* field) const;
    Diagnostic::Location locationOf(std::size_t row) const { return {sheet->file, sheet->rows[row].number}; }
    /// An error in a row, or in its cell of `field`. The text starts with that place.
    Diagnostic errorAt(std::size_t row, const Field* field, std::string code, std::string_view text,
                       std::optional<Remedy> remedy = {}) const;
    /// An error about a whole column. The text starts with the sheet's place.
    Diagnostic errorAbout(const Field& field, std::string code, std::string_view text, Remedy remedy) const;
};

}  // namespace switchplan::io::table
