#include "core/io/table/row_reader.h"

#include <cmath>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/input/scanning.h"
#include "core/io/input/units.h"
#include "core/io/table/header_rows.h"

namespace switchplan::io::table {

RowReader::RowReader(const Table& table, const LineEnds& ends, const ReadOptions& options, Findings& findings)
    : table_(table),
      sheet_(*table.sheet),
      ends_(ends),
      findings_(findings),
      taken_(findings.taken[&table]),
      figures_(table, options, findings) {
    for (const Field& field : table.fields) {
        fields_[static_cast<std::size_t>(field.meaning)] = &field;
        if (field.fills != nullptr) {
            filling_.push_back(&field);
        }
        const bool is_amount = field.meaning == Column::Load || field.meaning == Column::Customers;
        if (is_amount) {
            has_sums_ |= table.find(field.meaning) != &field;
            amounts_.push_back(&field);
        }
        if (field.meaning != Column::Ignored && !field.rival.empty()) {
            const auto choice = [&](const std::string& name) {
                return Remedy::Change{Setting::Columns, fmt::format("{}={}", name, nameOf(field.meaning))};
            };
            findings.questions.add(
                table_.errorAbout(field, "ambiguous_columns",
                                  fmt::format("the columns {} and {} could both be the {}. Choose one{}.",
                                              inQuotes(field.name()), inQuotes(field.rival),
                                              nameOf(field.meaning), is_amount ? ", or all that add up" : ""),
                                  Remedy{"For the first", {choice(field.name())}}));
            if (is_amount) {
                Remedy sum{"For their sum"};
                for (const Field& part : table.fields) {
                    if (&part == &field || part.spare_for == field.meaning) {
                        sum.changes.push_back(choice(part.name()));
                    }
                }
                findings.questions.add(
                    table_.errorAbout(field, "columns_may_add_up", "these columns may also add up.", sum));
            }
        }
    }
}

bool RowReader::moveTo(std::size_t place) {
    row_ = table_.rows[place];
    place_ = place + 1;
    cells_.fill(nullptr);
    bool has_meaning = false;
    for (const Cell& cell : table_.cellsOf(row_)) {
        const std::size_t column = cell.column - table_.first_column;
        if (column < table_.fields.size() && table_.fields[column].meaning != Column::Ignored) {
            cells_[static_cast<std::size_t>(table_.fields[column].meaning)] = &cell;
            has_meaning = true;
        }
    }
    return has_meaning;
}

bool RowReader::next() {
    while (!isLast()) {
        if (moveTo(place_) && fitsBetweenBlanks()) {
            checkWidth();
            return true;
        }
    }
    return false;
}

/// Between blanks a missing value leaves no trace, and would move the others to the wrong headers.
bool RowReader::fitsBetweenBlanks() {
    if (sheet_.separator != ' ' || !table_.header_row ||
        sheet_.rows[row_].fields == sheet_.rows[*table_.header_row].fields) {
        return true;
    }
    const std::span<const Cell> cells = sheet_.cellsOf(row_);
    if (!hasNumber(cells) || speaksOfTotal(cells.front().text())) {
        skip();
    } else {
        findings_.errors.add(fmt::format(
            "{}: has {} values between blanks, and the header has {}. Write - for a missing "
            "value, and put quotes around a name that holds a blank.",
            table_.placeOf(row_, nullptr), sheet_.rows[row_].fields, sheet_.rows[*table_.header_row].fields));
    }
    return false;
}

/// A CSV row of another width than its header may have its values under the wrong headers.
void RowReader::checkWidth() {
    if (sheet_.separator == '\0' || !table_.header_row) {
        return;
    }
    const std::size_t expected = sheet_.rows[*table_.header_row].fields;
    const std::size_t fields = sheet_.rows[row_].fields;
    const bool overflows =
        sheet_.cellsOf(row_).back().column >= expected || (sheet_.separator == ',' && full_rows_ > 0);
    if (fields > expected && overflows && table_.end_column == limits::kColumns) {
        findings_.errors.add(
            fmt::format("{}: has {} fields, and the header has {}. Put quotes around a value that holds "
                        "the separator, as a decimal comma does, or remove the extra field.",
                        table_.placeOf(row_, nullptr), fields, expected));
    } else if (fields > 1 && fields < std::min(expected, table_.end_column - 1) && sheet_.ends_abruptly &&
               row_ + 1 == sheet_.rows.size() && full_rows_ > 0 && full_rows_ + 1 == place_) {
        findings_.errors.add(
            fmt::format("{}: has only {} of {} fields, so the file seems cut short. Get a complete copy, "
                        "or complete the row.",
                        table_.placeOf(row_, nullptr), fields, expected));
    }
    full_rows_ += fields == expected ? 1 : 0;
}

std::string_view RowReader::filledText(Column meaning) {
    const Cell& cell = *cellOf(meaning);
    if (cell.kind == Cell::Kind::Date || cell.kind == Cell::Kind::Duration) {
        fail(meaning, "holds a date or time. Format the column as text, and type the value again.");
    } else if (cell.kind == Cell::Kind::Error) {
        refuse(meaning, "a value, or recalculate and save the workbook");
    }
    return cell.text();
}

std::optional<double> RowReader::figureInColumns(Column meaning) {
    const auto read = [&](const Field& field, const Cell* cell) -> std::optional<double> {
        if (cell == nullptr) {
            return std::nullopt;
        }
        const bool is_amount = meaning == Column::Load || meaning == Column::Customers;
        return cell->is_repeat && is_amount ? 0 : figures_.read(row_, field, *cell);
    };
    if (!has_sums_ || (meaning != Column::Load && meaning != Column::Customers)) {
        return read(*fieldOf(meaning), cellOf(meaning));
    }
    std::optional<double> sum;
    for (const Field* const field : amounts_) {
        if (const std::optional<double> load =
                field->meaning == meaning ? read(*field, sheet_.cellAt(row_, field->column)) : std::nullopt) {
            sum = rounded(sum.value_or(0) + *load);
        }
    }
    return sum;
}

std::optional<double> RowReader::figure(const Field& field) {
    taken_.add(field.meaning);
    const Cell* const cell =
        field.meaning == Column::OtherFigure ? sheet_.cellAt(row_, field.column) : cellOf(field.meaning);
    return cell == nullptr ? std::nullopt : figures_.read(row_, field, *cell);
}

std::optional<double> RowReader::hint(Column meaning) const {
    if (!isFilled(meaning)) {
        return std::nullopt;
    }
    const std::string_view text = cellOf(meaning)->text();
    const Quantity quantity = splitQuantity(text.substr(text.rfind('/') + 1));
    const NumberReadings number = readNumber(trimmed(quantity.number));
    if (!number.isNumber()) {
        return std::nullopt;
    }
    const double header_factor = fieldOf(meaning)->unit.factor();
    const double factor = quantity.unit.empty()
                              ? header_factor
                              : unitOf(HeaderWords(quantity.unit), meaning).size.value_or(header_factor);
    return factor * (number.with_point ? *number.with_point : *number.with_comma);
}

void RowReader::skip() {
    findings_.skipped_rows.push_back(fmt::format("row {} of {}", sheet_.rows[row_].number, sheet_.name));
}

bool RowReader::skipIfRemark(bool is_complete) {
    const bool is_remark = isNote(is_complete) || isTotal(is_complete);
    if (is_remark) {
        skip();
    }
    return is_remark;
}

/// A comment, or a lone cell of words.
bool RowReader::isNote(bool is_complete) const {
    const std::span<const Cell> cells = table_.cellsOf(row_);
    const std::string_view first = cells.front().text();
    if (first.starts_with("# ")) {
        return true;
    }
    if (cells.size() > 1 || readNumber(first).isNumber()) {
        return false;
    }
    const bool is_sentence = contains(first, ' ');
    return is_complete ? is_sentence && !ends_.contains(first)
                       : is_sentence || table_.followsGap(row_) || isLast();
}

/// A row that says so, or one without any id that ends a block or sums it. A node may be called "Total" too,
/// but then some line leads to it.
bool RowReader::isTotal(bool is_complete) const {
    if (is_complete && table_.holdsNodes()) {
        const Cell* const id =
            cellOf(has(Column::Node) ? Column::Node : (has(Column::Id) ? Column::Id : Column::Index));
        return (speaksOfTotal(id->text()) || speaksOfTotal(table_.cellsOf(row_).front().text())) &&
               !ends_.contains(id->text());
    }
    const std::span<const Cell> cells = table_.cellsOf(row_);
    if (is_complete) {
        return equalIgnoringCase(cells.front().text(), "subtotal");
    }
    const bool needs_id = table_.subject >= Subject::Nodes && table_.subject != Subject::Ignored;
    const bool ends_block = isLast() || table_.followsGap(table_.rows[place_]);
    return (needs_id && !hasId(row_) && (ends_block || sumsRowsAbove())) ||
           std::ranges::any_of(cells, speaksOfTotal, &Cell::text);
}

bool RowReader::hasId(std::size_t row) const {
    return std::ranges::any_of(fields_, [&](const Field* field) {
        return field != nullptr && holdsIds(field->meaning) && sheet_.cellAt(row, field->column) != nullptr;
    });
}

/// Whether the row's first cell is the sum of its column since the last row without an id.
bool RowReader::sumsRowsAbove() const {
    const auto value_of = [](const Cell* cell) {
        const NumberReadings number = cell == nullptr ? NumberReadings() : readNumber(cell->text());
        return number.with_point.value_or(number.with_comma.value_or(0));
    };
    const Cell& total = table_.cellsOf(row_).front();
    double sum = 0;
    for (std::size_t place = place_ - 1; place > 0 && hasId(table_.rows[place - 1]); --place) {
        sum += value_of(sheet_.cellAt(table_.rows[place - 1], total.column));
    }
    return sum > 0 && std::abs(sum - value_of(&total)) < 1e-6 * sum;
}

void RowReader::refuse(Column meaning, std::string_view expected) {
    const Cell* const cell = cellOf(meaning);
    fail(meaning, cell == nullptr
                      ? fmt::format("is empty. Give {}.", expected)
                      : fmt::format("{} is not valid. Give {}.", inQuotes(cell->text()), expected));
}

void RowReader::fail(Column meaning, std::string_view message) {
    findings_.errors.add(table_.errorAt(row_, fieldOf(meaning), "invalid_cell", message));
}

void RowReader::ask(const Field& field, std::string code, std::string_view question, Remedy remedy) {
    if (findings_.asked.insert(&field).second) {
        findings_.questions.add(table_.errorAt(row_, &field, std::move(code), question, std::move(remedy)));
    }
}

}  // namespace switchplan::io::table
