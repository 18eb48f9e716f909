#include "core/io/table/figure_reader.h"

#include <cmath>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/input/scanning.h"
#include "core/io/input/units.h"
#include "core/network/problems.h"

namespace switchplan::io::table {
namespace {

/// It needs a comma, or two points that group thousands.
bool mayProveComma(std::string_view text) {
    int marks = 0;
    for (const char c : text) {
        marks += c == ',' ? 2 : static_cast<int>(c == '.');
    }
    return marks > 1;
}

/// The mark that the table's own numbers prove, as "0,5" does.
std::optional<DecimalMark> evidentDecimalMark(const Table& table) {
    bool has_points = false;
    bool has_commas = false;
    for (std::size_t row = 0; row < table.sheet->rows.size(); ++row) {
        for (const Cell& cell : table.cellsOf(row)) {
            const std::size_t place = cell.column - table.first_column;
            if (cell.kind == Cell::Kind::Text && place < table.fields.size() &&
                !holdsIds(table.fields[place].meaning) && (!has_points || mayProveComma(cell.text()))) {
                const NumberReadings number = readNumber(splitQuantity(cell.text()).number);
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

FigureReader::FigureReader(const Table& table, const ReadOptions& options, Findings& findings)
    : table_(table),
      options_(options),
      findings_(findings),
      power_factor_column_(table.find(Column::PowerFactor)) {
    for (const Field& field : table.fields) {
        if (field.meaning == Column::Unit) {
            unit_columns_.push_back(&field);
        }
    }
}

std::optional<double> FigureReader::read(std::size_t row, const Field& field, const Cell& cell) {
    const Place place{row, field, cell};
    std::optional<double> value;
    if (cell.kind == Cell::Kind::Number) {
        value = parseNumber(cell.text());
    } else if (cell.kind == Cell::Kind::Text) {
        value = number(place, cell.text());
    }
    if (!value) {
        return withOwnUnit(place);
    }
    if (!unit_columns_.empty()) {
        const FigureUnit beside = unitBeside(place);
        if (beside.size && field.unit.size && beside.size != field.unit.size) {
            fail(place, fmt::format("the header says {}, and the row says {}. Correct one.", field.unit.name,
                                    beside.name));
        } else if (beside.size && !field.unit.size) {
            return inUnit(place, *value * field.unit.multiplier, beside);
        }
    }
    return inUnit(place, *value, field.unit);
}

std::optional<double> FigureReader::readPlain(const Field& field, const Cell& cell) {
    std::optional<double> value = cell.kind == Cell::Kind::Number ? parseNumber(cell.text()) : std::nullopt;
    if (cell.kind == Cell::Kind::Text) {
        const NumberReadings number = readNumber(cell.text());
        const bool has_comma =
            number.isAmbiguous() ? decimalMark() == DecimalMark::Comma : !number.with_point;
        value = has_comma ? number.with_comma : number.with_point;
    }
    return value ? std::optional(converted(*value, field.unit.factor())) : std::nullopt;
}

std::optional<double> FigureReader::withOwnUnit(const Place& place) {
    const std::string_view text = place.cell.text();
    const Column meaning = place.field.measure();
    if (place.cell.kind == Cell::Kind::Duration && isTime(meaning)) {
        return inUnit(place, parseNumber(text).value_or(0), {.size = 1});
    }
    if (place.cell.kind == Cell::Kind::Text) {
        if (isOneOf(text, "- \u2013 \u2014")) {
            return std::nullopt;
        }
        if (const std::optional<double> time = isTime(meaning) ? sexagesimal(text) : std::nullopt) {
            const bool is_in_minutes = place.field.unit.size == hoursIn("min") && occurrences(text, ":") == 1;
            return inUnit(place, rounded(*time), is_in_minutes ? place.field.unit : FigureUnit{.size = 1});
        }
        if (const std::optional<double> hours = isTime(meaning) ? hoursAndMinutes(text) : std::nullopt) {
            return inUnit(place, rounded(*hours), {.size = 1});
        }
        const Quantity quantity = splitQuantity(text);
        if (meaning == Column::PowerFactor && isOneOf(quantity.unit, "lag lagging lead leading ind cap")) {
            return number(place, quantity.number);
        }
        const HeaderWords words(quantity.unit);
        const FigureUnit unit = unitOf(words, meaning);
        const bool is_one_unit =
            words.isUnitAlone() && (words.words().size() == 1 || meaning == Column::FailureRatePerKm);
        if (const std::optional<double> value =
                unit.size && is_one_unit ? number(place, quantity.number) : std::nullopt) {
            return inUnit(place, *value, unit);
        }
    }
    if (place.cell.kind == Cell::Kind::Error && text.starts_with('=')) {
        fail(place, fmt::format("the formula {} was never calculated. Open the workbook in a spreadsheet "
                                "program, and save it.",
                                inQuotes(text)));
    } else {
        const bool is_date = place.cell.kind == Cell::Kind::Date || place.cell.kind == Cell::Kind::Duration;
        fail(place, fmt::format("{} is not a number. Give a plain number, or leave the cell empty.",
                                is_date ? "a date or time" : inQuotes(text)));
    }
    return std::nullopt;
}

std::optional<double> FigureReader::number(const Place& place, std::string_view text) {
    const NumberReadings number = readNumber(text);
    if (!number.isAmbiguous()) {
        return number.with_point ? number.with_point : number.with_comma;
    }
    // Spreadsheets that use decimal commas do not separate by commas, so there a point needs no proof.
    const bool is_plain_point =
        (table_.sheet->separator == ',' || table_.sheet->separator == ' ') && contains(text, '.');
    const std::optional<DecimalMark> mark = decimalMark();
    if (!mark && !is_plain_point) {
        ask(place.field,
            table_.errorAt(place.row, &place.field, "decimal_mark_needed",
                           fmt::format("{} may be {} or {}.", inQuotes(text), exactNumber(*number.with_point),
                                       exactNumber(*number.with_comma)),
                           Remedy{"", {{Setting::DecimalMark}}}));
    }
    return mark == DecimalMark::Comma ? number.with_comma : number.with_point;
}

std::optional<double> FigureReader::inUnit(const Place& place, double value, const FigureUnit& unit) {
    if (value == 0) {
        return value;
    }
    const Column meaning = place.field.measure();
    const bool may_be_negative = meaning == Column::Load || meaning == Column::X || meaning == Column::Y ||
                                 meaning == Column::PowerFactor ||
                                 (place.field.fills != nullptr && place.field.fills->least < 0);
    if (!isValidFigure(may_be_negative ? std::abs(value) : value)) {
        fail(place,
             fmt::format("{} is out of range. Give a number from 0 to 1e15.", inQuotes(place.cell.text())));
        return std::nullopt;
    }
    if (!unit.size && needsUnit(meaning)) {
        return converted(value, unit.multiplier * assumedUnit(place.field));
    }
    if (unit.is_apparent && place.field.isChosen() && options_.load_unit && !options_.power_factor &&
        power_factor_column_ == nullptr) {
        return converted(value, unit.multiplier * kilowattsIn(*options_.load_unit));
    }
    return converted(value, unit.factor() * (unit.is_apparent ? powerFactor(place) : 1));
}

/// Of several columns of units that fit, the nearest to the right counts.
FigureUnit FigureReader::unitBeside(const Place& place) const {
    FigureUnit found;
    for (const Field* const column : unit_columns_) {
        if (FigureUnit unit = unitOf(HeaderWords(table_.textAt(place.row, *column)), place.field.measure());
            unit.size) {
            found = std::move(unit);
            if (column->column > place.field.column) {
                break;
            }
        }
    }
    return found;
}

double FigureReader::assumedUnit(const Field& field) {
    const bool is_length = field.measure() == Column::Length;
    if (is_length ? options_.length_unit.has_value() : options_.load_unit.has_value()) {
        return is_length ? kilometresIn(*options_.length_unit) : kilowattsIn(*options_.load_unit);
    }
    if (!findings_.asked.contains(&field)) {
        ask(field, table_.errorAbout(
                       field, is_length ? "length_unit_needed" : "load_unit_needed",
                       fmt::format("the column {} states no unit, which may be {}.", inQuotes(field.name()),
                                   is_length ? nameChoices<LengthUnit>() : nameChoices<LoadUnit>()),
                       Remedy{"", {{is_length ? Setting::LengthUnit : Setting::LoadUnit}}}));
    }
    return 1;
}

double FigureReader::powerFactor(const Place& place) {
    const Cell* const cell = power_factor_column_ == nullptr
                                 ? nullptr
                                 : table_.sheet->cellAt(place.row, power_factor_column_->column);
    if (const std::optional<double> own =
            cell == nullptr ? std::nullopt : read(place.row, *power_factor_column_, *cell)) {
        if (std::abs(*own) > 1) {
            fail({place.row, *power_factor_column_, *cell},
                 fmt::format("a power factor of {} is impossible. Give one up to 1, or add % to the header.",
                             exactNumber(*own)));
        }
        return std::abs(*own);
    }
    const double given = options_.power_factor.value_or(0);
    if (!(given > 0 && given <= 1)) {
        ask(place.field,
            table_.errorAbout(place.field, "power_factor_needed",
                              fmt::format("the column {} is in {}, and needs a power factor above 0 and up "
                                          "to 1, such as 0.9, to become kW.",
                                          inQuotes(place.field.name()),
                                          place.field.unit.is_apparent ? place.field.unit.name : "kVA"),
                              Remedy{"", {{Setting::PowerFactor}}}));
        return 1;
    }
    return given;
}

std::optional<DecimalMark> FigureReader::decimalMark() {
    if (!decimal_mark_) {
        decimal_mark_ = options_.decimal_mark ? options_.decimal_mark : evidentDecimalMark(table_);
    }
    return *decimal_mark_;
}

void FigureReader::ask(const Field& field, const Diagnostic& question) {
    if (findings_.asked.insert(&field).second) {
        findings_.questions.add(question);
    }
}

void FigureReader::fail(const Place& place, std::string_view message) {
    findings_.errors.add(table_.errorAt(place.row, &place.field, "invalid_cell", message));
}

}  // namespace switchplan::io::table
