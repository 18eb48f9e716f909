#pragma once

#include <array>
#include <optional>
#include <set>
#include <string>

#include "core/io/input/reading.h"
#include "core/io/table/cell_values.h"
#include "core/io/table/layout.h"

namespace switchplan::io::table {

/// What reading the rows of all tables has turned up.
struct Findings {
    ErrorList errors;
    /// Faults that an option can mend.
    ErrorList questions;
    /// Such as "row 70 of Lines".
    std::vector<std::string> skipped_rows;

    /// Throws Error, or OpenQuestion if there are only questions.
    void throwIfAny() const;
};

/// Steps through the rows of a table and reads their cells by meaning. A faulty cell is recorded with its
/// place, and read as missing; so is a cell of a column that the table lacks.
class RowReader {
public:
    RowReader(const Table& table, const ReadOptions& options, Findings& findings);

    /// Moves to the next row that has anything in a column with a meaning. False at the end.
    bool next();
    const Table& table() const { return table_; }
    bool has(Column meaning) const { return fieldOf(meaning) != nullptr; }
    bool isLast() const { return place_ == table_.rows.size(); }

    std::string_view text(Column meaning);
    /// In kW, km, hours or faults per km and year. Only loads and coordinates may be negative.
    std::optional<double> figure(Column meaning);

    /// The cell as `parse` reads its keyword; `expected` lists the choices for the message.
    template <typename Parse>
    auto choice(Column meaning, Parse parse, std::string_view expected) -> decltype(parse("")) {
        const std::string keyword = keywordOf(text(meaning));
        if (keyword.empty()) {
            return std::nullopt;
        }
        const auto chosen = parse(keyword);
        if (!chosen) {
            refuse(meaning, expected);
        }
        return chosen;
    }

    /// Skips the row, with a notice, if it is a total or a note. `is_complete` says that it has all its ids.
    bool skipIfRemark(bool is_complete);

    /// Records `"x" is not valid. Give ...` for the cell.
    void refuse(Column meaning, std::string_view expected);
    void fail(Column meaning, std::string_view message);
    void ask(Column meaning, std::string_view question);

private:
    const Field* fieldOf(Column meaning) const { return fields_[static_cast<std::size_t>(meaning)]; }
    const Cell* cellOf(const Field* field) const;
    std::string placeOf(const Field* field) const;
    std::optional<double> figure(const Field& field);
    std::optional<double> number(const Field& field, const Cell& cell);
    std::optional<double> unitFactor(const Field& field);
    std::optional<DecimalMark> decimalMark();
    void checkWidth();
    bool isNote(bool is_complete) const;
    bool isTotal(bool is_complete) const;

    const Table& table_;
    const Sheet& sheet_;
    const ReadOptions& options_;
    Findings& findings_;
    std::array<const Field*, kNames<Column>.size()> fields_{};
    std::vector<const Field*> loads_;
    /// How many of the table's rows have been visited, and the place of the last in the sheet.
    std::size_t place_ = 0;
    std::size_t row_ = 0;
    std::size_t full_rows_ = 0;
    std::optional<std::optional<DecimalMark>> decimal_mark_;
    /// The columns that a question has been asked about. One question for each is enough.
    std::set<const Field*> asked_;
};

}  // namespace switchplan::io::table
