#pragma once

#include <array>
#include <optional>
#include <string>

#include "core/io/table/figure_reader.h"
#include "core/io/table/line_ends.h"

namespace switchplan::io::table {

/// Steps through the rows of a table and reads their cells by meaning. A faulty cell is recorded with its
/// place, and read as missing; so is a cell of a column that the table lacks.
class RowReader {
public:
    RowReader(const Table& table, const LineEnds& ends, const ReadOptions& options, Findings& findings);

    /// Moves to the next row that has anything in a column with a meaning. False at the end.
    bool next();
    /// Moves to this one of the table's rows. False if it has nothing in such a column.
    bool moveTo(std::size_t place);
    const Table& table() const { return table_; }
    bool has(Column meaning) const { return fieldOf(meaning) != nullptr; }
    bool isFilled(Column meaning) const { return cellOf(meaning) != nullptr; }

    std::string_view text(Column meaning) { return isFilled(meaning) ? filledText(meaning) : ""; }
    /// In kW, km, hours or faults per km and year. Only loads and coordinates may be negative. A load or a
    /// count in merged cells belongs to their first row.
    std::optional<double> figure(Column meaning) {
        taken_.add(meaning);
        return isFilled(meaning) ? figureInColumns(meaning) : std::nullopt;
    }
    /// The columns that fill fields as they are, and a figure from one of them.
    const std::vector<const Field*>& fillingColumns() const { return filling_; }
    std::optional<double> figure(const Field& field);
    /// See FigureReader::readPlain().
    std::optional<double> plainFigure(Column meaning) {
        taken_.add(meaning);
        return isFilled(meaning) ? figures_.readPlain(*fieldOf(meaning), *cellOf(meaning)) : std::nullopt;
    }
    /// The last number in a cell that only qualifies others, as in "11/0.4 kV". Anything else is no fault.
    std::optional<double> hint(Column meaning) const;

    /// The cell as `parse` reads its keyword; `expected` lists the choices for the message.
    template <typename Parse>
    auto choice(Column meaning, Parse parse, std::string_view expected) -> decltype(parse("")) {
        if (!isFilled(meaning)) {
            return std::nullopt;
        }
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
    void ask(const Field& field, std::string code, std::string_view question, Remedy remedy);

private:
    const Field* fieldOf(Column meaning) const { return fields_[static_cast<std::size_t>(meaning)]; }
    const Cell* cellOf(Column meaning) const { return cells_[static_cast<std::size_t>(meaning)]; }
    bool isLast() const { return place_ == table_.rows.size(); }
    std::string_view filledText(Column meaning);
    std::optional<double> figureInColumns(Column meaning);
    void checkWidth();
    bool fitsBetweenBlanks();
    void skip();
    bool isNote(bool is_complete) const;
    bool isTotal(bool is_complete) const;
    bool hasId(std::size_t row) const;
    bool sumsRowsAbove() const;

    const Table& table_;
    const Sheet& sheet_;
    const LineEnds& ends_;
    Findings& findings_;
    Meanings& taken_;
    FigureReader figures_;
    std::array<const Field*, kNames<Column>.size()> fields_{};
    std::array<const Cell*, kNames<Column>.size()> cells_{};
    /// The columns of loads and of customers.
    std::vector<const Field*> amounts_;
    bool has_sums_ = false;
    std::vector<const Field*> filling_;
    /// How many of the table's rows have been visited, and the place of the last in the sheet.
    std::size_t place_ = 0;
    std::size_t row_ = 0;
    std::size_t full_rows_ = 0;
};

}  // namespace switchplan::io::table
