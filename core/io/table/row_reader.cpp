#include "core/io/table/row_reader.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/input/scanning.h"
#include "core/io/input/units.h"
#include "core/io/table/header_words.h"
#include "core/network/problems.h"

namespace switchplan::io::table {
namespace {

/// The mark that the table's own numbers prove, as "0,5" does.
std::optional<DecimalMark> evidentDecimalMark(const Table& table) {
    bool has_points = false;
    bool has_commas = false;
    for (std::size_t row = 0; row < table.sheet->rows.size(); ++row) {
        for (const Cell& cell : table.sheet->cellsOf(row)) {
            if (cell.kind == Cell::Kind::Text && cell.column < table.fields.size() &&
                !holdsIds(table.fields[cell.column].meaning)) {
                const NumberReadings number = readNumber(cell.text());
                has_points |= number.with_point && !number.with_comma;
                has_commas |= number.with_comma && !number.with_point;
            }
        }
    }
    if (has_points != has_commas) {
        return has_points ? DecimalMark::Point : DecimalMark::Comma;
    }
    return std::nullopt;
}

}  // namespace

void Findings::throwIfAny() const {
    errors.throwIfAny();
    try {
        questions.throwIfAny();
    } catch (const Error& open) {
        throw OpenQuestion(open.messages());
    }
}

RowReader::RowReader(const Table& table, const ReadOptions& options, Findings& findings)
    : table_(table), sheet_(*table.sheet), options_(options), findings_(findings) {
    for (const Field& field : table.fields) {
        fields_[static_cast<std::size_t>(field.meaning)] = &field;
        if (field.meaning == Column::Load) {
            loads_.push_back(&field);
        }
        if (field.meaning != Column::Ignored && !field.rival.empty()) {
            findings.questions.add(fmt::format(
                "{}: the columns {} and {} could both be the {}. Choose one, as with --column {}.",
                sheet_.place, inQuotes(field.name()), inQuotes(field.rival), nameOf(field.meaning),
                inQuotes(fmt::format("{}={}", field.name(), nameOf(field.meaning)))));
        }
    }
}

bool RowReader::next() {
    const auto has_meaning = [this](const Cell& cell) {
        return cell.column < table_.fields.size() && table_.fields[cell.column].meaning != Column::Ignored;
    };
    while (!isLast()) {
        row_ = table_.rows[place_++];
        if (std::ranges::any_of(sheet_.cellsOf(row_), has_meaning)) {
            checkWidth();
            return true;
        }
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
    const std::span<const Cell> cells = sheet_.cellsOf(row_);
    const bool overflows = cells.back().column >= expected || (sheet_.separator == ',' && full_rows_ > 0);
    if (fields > expected && overflows) {
        findings_.errors.add(
            fmt::format("{}: has {} fields, and the header has {}. Put quotes around a value that holds "
                        "the separator, as a decimal comma does, or remove the extra field.",
                        placeOf(nullptr), fields, expected));
    } else if (fields > 1 && fields < expected && sheet_.ends_abruptly && row_ + 1 == sheet_.rows.size() &&
               full_rows_ > 0 && full_rows_ + 1 == place_) {
        findings_.errors.add(
            fmt::format("{}: has only {} of {} fields, so the file seems cut short. Get a complete copy, "
                        "or complete the row.",
                        placeOf(nullptr), fields, expected));
    }
    full_rows_ += fields == expected ? 1 : 0;
}

std::string_view RowReader::text(Column meaning) {
    const Cell* const cell = cellOf(fieldOf(meaning));
    if (cell != nullptr && cell->kind == Cell::Kind::Date) {
        fail(meaning, "holds a date. Format the column as text, and type the value again.");
    } else if (cell != nullptr && cell->kind == Cell::Kind::Error) {
        refuse(meaning, "a value, or recalculate and save the workbook");
    }
    return cell == nullptr ? "" : cell->text();
}

std::optional<double> RowReader::figure(Column meaning) {
    if (meaning != Column::Load) {
        return fieldOf(meaning) == nullptr ? std::nullopt : figure(*fieldOf(meaning));
    }
    std::optional<double> sum;
    for (const Field* const field : loads_) {
        if (const std::optional<double> load = figure(*field)) {
            sum = sum.value_or(0) + *load;
        }
    }
    return sum;
}

std::optional<double> RowReader::figure(const Field& field) {
    const Cell* const cell = cellOf(&field);
    if (cell == nullptr || isOneOf(cell->text(), "- \u2013 \u2014")) {
        return std::nullopt;
    }
    const std::optional<double> value = number(field, *cell);
    if (value.value_or(0) == 0) {
        return value;
    }
    const bool may_be_negative =
        field.meaning == Column::Load || field.meaning == Column::X || field.meaning == Column::Y;
    if (!isValidFigure(may_be_negative ? std::abs(*value) : *value)) {
        findings_.errors.add(fmt::format("{}: {} is out of range. Give a number from 0 to 1e15.",
                                         placeOf(&field), inQuotes(cell->text())));
        return std::nullopt;
    }
    return converted(*value, unitFactor(field).value_or(1));
}

std::optional<double> RowReader::number(const Field& field, const Cell& cell) {
    if (cell.kind == Cell::Kind::Number) {
        return parseNumber(cell.text());
    }
    const NumberReadings number = cell.kind == Cell::Kind::Text ? readNumber(cell.text()) : NumberReadings();
    if (!number.isNumber()) {
        findings_.errors.add(
            fmt::format("{}: {} is not a number. Give a plain number, or leave the cell empty.",
                        placeOf(&field), cell.kind == Cell::Kind::Date ? "a date" : inQuotes(cell.text())));
        return std::nullopt;
    }
    if (!number.isAmbiguous()) {
        return number.with_point ? number.with_point : number.with_comma;
    }
    // Spreadsheets that use decimal commas do not separate by commas, so there a point needs no proof.
    const bool is_plain_point = sheet_.separator == ',' && contains(cell.text(), '.');
    const std::optional<DecimalMark> mark = decimalMark();
    if (!mark && !is_plain_point && asked_.insert(&field).second) {
        findings_.questions.add(fmt::format(
            "{}: {} may be {} or {}. Give --decimal-mark point or --decimal-mark comma.", placeOf(&field),
            inQuotes(cell.text()), exactNumber(*number.with_point), exactNumber(*number.with_comma)));
    }
    return mark == DecimalMark::Comma ? number.with_comma : number.with_point;
}

std::optional<DecimalMark> RowReader::decimalMark() {
    if (!decimal_mark_) {
        decimal_mark_ = options_.decimal_mark ? options_.decimal_mark : evidentDecimalMark(table_);
    }
    return *decimal_mark_;
}

std::optional<double> RowReader::unitFactor(const Field& field) {
    const bool is_length = field.meaning == Column::Length;
    if (field.unit_factor ||
        !(is_length || field.meaning == Column::Load || field.meaning == Column::Capacity)) {
        return field.unit_factor;
    }
    if (is_length ? options_.length_unit.has_value() : options_.load_unit.has_value()) {
        return is_length ? kilometresIn(*options_.length_unit) : kilowattsIn(*options_.load_unit);
    }
    if (asked_.insert(&field).second) {
        findings_.questions.add(fmt::format("{}: the column {} states no unit. Give {} {}.", sheet_.place,
                                            inQuotes(field.name()),
                                            is_length ? "--length-unit" : "--load-unit",
                                            is_length ? nameChoices<LengthUnit>() : nameChoices<LoadUnit>()));
    }
    return std::nullopt;
}

bool RowReader::skipIfRemark(bool is_complete) {
    const bool is_remark = isNote(is_complete) || isTotal(is_complete);
    if (is_remark) {
        findings_.skipped_rows.push_back(fmt::format("row {} of {}", sheet_.rows[row_].number, sheet_.name));
    }
    return is_remark;
}

/// A comment, or a lone cell of words.
bool RowReader::isNote(bool is_complete) const {
    const std::span<const Cell> cells = sheet_.cellsOf(row_);
    const std::string_view first = cells.front().text();
    if (first.starts_with("# ")) {
        return true;
    }
    if (cells.size() > 1 || readNumber(first).isNumber()) {
        return false;
    }
    const bool is_sentence = contains(first, ' ');
    return is_complete ? is_sentence && sheet_.followsGap(row_)
                       : is_sentence || sheet_.followsGap(row_) || isLast();
}

/// A row that says so, or one without any id that ends a block. In a table of nodes the word stands in place
/// of the id.
bool RowReader::isTotal(bool is_complete) const {
    const bool ends_block = isLast() || sheet_.followsGap(row_ + 1);
    if (is_complete && !(table_.role == Role::Node && ends_block)) {
        return false;
    }
    const bool has_id = std::ranges::any_of(
        fields_, [&](const Field* field) { return cellOf(field) != nullptr && holdsIds(field->meaning); });
    const bool needs_id =
        table_.role == Role::Node || table_.role == Role::Line || table_.role == Role::Device;
    return (needs_id && !has_id && ends_block) ||
           HeaderWords(sheet_.cellsOf(row_).front().text())
               .hasWord("total totals sum summe suma razem gesamt subtotal");
}

void RowReader::refuse(Column meaning, std::string_view expected) {
    const Cell* const cell = cellOf(fieldOf(meaning));
    fail(meaning, cell == nullptr
                      ? fmt::format("is empty. Give {}.", expected)
                      : fmt::format("{} is not valid. Give {}.", inQuotes(cell->text()), expected));
}

void RowReader::fail(Column meaning, std::string_view message) {
    findings_.errors.add(fmt::format("{}: {}", placeOf(fieldOf(meaning)), message));
}

void RowReader::ask(Column meaning, std::string_view question) {
    if (asked_.insert(fieldOf(meaning)).second) {
        findings_.questions.add(fmt::format("{}: {}", placeOf(fieldOf(meaning)), question));
    }
}

const Cell* RowReader::cellOf(const Field* field) const {
    return field == nullptr ? nullptr : sheet_.cellAt(row_, field->column);
}

std::string RowReader::placeOf(const Field* field) const {
    return fmt::format("{}: row {}{}", sheet_.place, sheet_.rows[row_].number,
                       field == nullptr ? "" : ", column " + inQuotes(field->name()));
}

}  // namespace switchplan::io::table
