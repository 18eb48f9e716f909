#include "core/io/table/table.h"

#include <fmt/format.h>

#include "core/base/text.h"

namespace switchplan::io::table {

Column Field::measure() const {
    if (meaning == Column::OtherFigure && fills != nullptr) {
        for (const auto& [name, alike] : {std::pair{"kW", Column::Capacity},
                                          {"km", Column::Length},
                                          {"h", Column::RepairTime},
                                          {"1/yr", Column::FailureRate}}) {
            if (fills->unit == name) {
                return alike;
            }
        }
    }
    return meaning;
}

Meanings::Meanings(std::span<const Field> fields) {
    for (const Field& field : fields) {
        add(field.meaning);
    }
}

std::span<const Cell> Strip::cellsOf(std::size_t row) const {
    const std::span<const Cell> cells = sheet->cellsOf(row);
    if (cells.front().column >= first_column && cells.back().column < end_column) {
        return cells;
    }
    const auto column_of = [](const Cell& cell) -> std::size_t { return cell.column; };
    return {std::ranges::lower_bound(cells, first_column, {}, column_of),
            std::ranges::lower_bound(cells, end_column, {}, column_of)};
}

bool Strip::followsGap(std::size_t row) const {
    return row > 0 && (sheet->rows[row - 1].number + 1 < sheet->rows[row].number || cellsOf(row - 1).empty());
}

const Field* Table::find(Column meaning) const {
    const auto found = std::ranges::find(fields, meaning, &Field::meaning);
    return found == fields.end() ? nullptr : &*found;
}

Field* Table::find(Column meaning) {
    const auto found = std::ranges::find(fields, meaning, &Field::meaning);
    return found == fields.end() ? nullptr : &*found;
}

bool Table::holdsBranches() const {
    return subject == Subject::Lines || subject == Subject::Transformers || subject == Subject::Ties;
}

bool Table::holdsLineFigures() const {
    return holdsBranches() || subject == Subject::Candidates;
}

bool Table::holdsNodes() const {
    return subject == Subject::Nodes || subject == Subject::Supplies || subject == Subject::Generators;
}

std::string_view Table::textAt(std::size_t row, const Field& field) const {
    const Cell* const cell = sheet->cellAt(row, field.column);
    return cell == nullptr ? "" : cell->text();
}

std::string Table::placeOf(std::size_t row, const Field* field) const {
    return fmt::format("{}: row {}{}", sheet->place, sheet->rows[row].number,
                       field == nullptr ? "" : ", column " + inQuotes(field->name()));
}

Diagnostic Table::errorAt(std::size_t row, const Field* field, std::string code, std::string_view text,
                          std::optional<Remedy> remedy) const {
    Diagnostic error{std::move(code),
                     Severity::Error,
                     fmt::format("{}: {}", placeOf(row, field), text),
                     locationOf(row),
                     {},
                     std::move(remedy)};
    if (field != nullptr) {
        error.with("column", field->name());
    }
    return error;
}

Diagnostic Table::errorAbout(const Field& field, std::string code, std::string_view text,
                             Remedy remedy) const {
    return {std::move(code),
            Severity::Error,
            fmt::format("{}: {}", sheet->place, text),
            {sheet->file},
            {{"column", std::string(field.name())}},
            std::move(remedy)};
}

}  // namespace switchplan::io::table
