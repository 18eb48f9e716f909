#include "core/io/records/record_table.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/input/scanning.h"
#include "core/io/input/units.h"
#include "core/io/table/cell_values.h"
#include "core/io/table/header_words.h"
#include "core/network/problems.h"

namespace switchplan::io::records {
namespace {

using Meaning = RecordColumn;

/// Such as "min", "[h]", "hh:mm" and "2023".
bool qualifiesHeader(const Cell& cell) {
    const table::HeaderWords words(cell.text());
    return namesYear(cell.text()) || words.isUnitAlone() || words.hasWord("hh mm yyyy dd interruptions int");
}

/// A row of units or years below the header becomes a part of it. A header spans the columns up to the next.
std::vector<RecordField> fieldsAt(const Sheet& sheet, std::size_t row, bool has_second_row) {
    std::map<std::size_t, std::string> headers;
    for (const Cell& cell : sheet.cellsOf(row)) {
        headers[cell.column] = cell.text();
    }
    const auto above = headers;
    for (const Cell& cell : has_second_row ? sheet.cellsOf(row + 1) : std::span<const Cell>()) {
        if (const auto next = above.upper_bound(cell.column); next != above.begin() && !cell.is_repeat) {
            headers[cell.column] = fmt::format("{} ({})", std::prev(next)->second, cell.text());
        }
    }
    std::vector<RecordField> fields;
    fields.reserve(headers.size());
    for (auto& [column, header] : headers) {
        fields.push_back({column, std::move(header)});
    }
    return fields;
}

bool hasSecondHeaderRow(const Sheet& sheet, std::size_t row) {
    if (row + 1 >= sheet.rows.size()) {
        return false;
    }
    const std::span<const Cell> cells = sheet.cellsOf(row + 1);
    const bool lacks_first =
        cells.front().column > sheet.cellsOf(row).front().column || cells.front().is_repeat;
    return std::ranges::all_of(cells, [&](const Cell& cell) {
        return cell.is_repeat || (qualifiesHeader(cell) && (lacks_first || !namesYear(cell.text())));
    });
}

bool hasIndices(std::span<const RecordField> fields) {
    const auto has = [&](Meaning meaning) {
        return std::ranges::count(fields, meaning, &RecordField::meaning) > 0;
    };
    return (has(Meaning::Saifi) || has(Meaning::OwnSaifi)) && (has(Meaning::Saidi) || has(Meaning::OwnSaidi));
}

bool areEnough(std::span<const RecordField> fields) {
    const auto has = [&](Meaning meaning) {
        return std::ranges::count(fields, meaning, &RecordField::meaning) > 0;
    };
    const bool is_timed = has(Meaning::Duration) || (has(Meaning::Start) && has(Meaning::End));
    return (has(Meaning::Feeder) && hasIndices(fields)) ||
           ((has(Meaning::Feeder) || has(Meaning::Element)) && has(Meaning::Customers) && is_timed);
}

}  // namespace

RecordTable::RecordTable(const std::vector<Sheet>& sheets, const RecordOptions& options, Reading& reading) {
    constexpr std::size_t kMostTitleRows = 100;
    std::vector<std::string> others;
    for (const Sheet& sheet : sheets) {
        reading.ledger().enter(sheet.name, "", InputUse::Unread);
        for (std::size_t row = 0; !sheet.is_hidden && row < std::min(sheet.rows.size(), kMostTitleRows);
             ++row) {
            const bool has_second_row = hasSecondHeaderRow(sheet, row);
            std::vector<RecordField> fields = fieldsAt(sheet, row, has_second_row);
            recogniseRecordFields(fields, options);
            if (!areEnough(fields)) {
                continue;
            }
            if (sheet_ == nullptr) {
                std::tie(sheet_, header_row_, fields_) = std::tuple(&sheet, row, std::move(fields));
                first_row_ = row + (has_second_row ? 2 : 1);
                end_row_ = sheet.rows.size();
            } else {
                others.push_back(sheet.name);
            }
            break;
        }
    }
    if (sheet_ == nullptr) {
        throw Error(Diagnostic{"no_outage_records",
                               Severity::Error,
                               reading.source() + ": holds no recorded outages. A table of them has the "
                                                  "columns feeder, saifi and saidi; a log has "
                                                  "feeder, customers, and start and end or duration.",
                               {reading.source()},
                               {},
                               Remedy{"If the headers are named otherwise", {{Setting::RecordColumns}}}});
    }
    reading.warnOfUnread("unread_sheets", others, "further sheet of outages is",
                         "further sheets of outages are", "{0} not read: {1}. Put all on one sheet.");
    for (const RecordField& field : fields_) {
        by_meaning_.at(static_cast<std::size_t>(field.meaning)).push_back(&field);
    }
    giveAccount(reading);
    dropRowCutShort(reading);
    has_decimal_commas_ = std::ranges::any_of(sheet_->cells, [](const Cell& any) {
        const table::NumberReadings number =
            contains(any.text(), ',') ? table::readNumber(any.text()) : table::NumberReadings();
        return number.with_comma && !number.with_point;
    });
}

bool RecordTable::holdsFlags(const RecordField& field) const {
    bool has_yes = false;
    for (std::size_t row = 0; row < size(); ++row) {
        const std::string_view word = text(row, field);
        const std::optional<bool> flag =
            word.empty() ? false
                         : (isLetter(word.front()) ? table::flagOf(table::keywordOf(word)) : std::nullopt);
        if (!flag && !isRemark(row)) {
            return false;
        }
        has_yes |= flag.value_or(false);
    }
    return has_yes;
}

void RecordTable::giveAccount(Reading& reading) const {
    using enum RecordColumn;
    std::vector<std::string> meanings;
    std::vector<std::string> unread;
    std::vector<std::string> doubtful;
    for (const RecordField& field : fields_) {
        const bool is_of_both = field.meaning == Feeder || field.meaning == Planned ||
                                field.meaning == Cause || field.meaning == Upstream ||
                                field.meaning == MajorEvent;
        const bool is_of_indices = field.meaning == Year || namesIndex(field.meaning);
        if (field.meaning != Ignored && (is_of_both || is_of_indices != isLog())) {
            meanings.push_back(fmt::format("{} as {}", inQuotes(field.header), nameOf(field.meaning)));
            reading.ledger().enter(sheet_->name, field.header, InputUse::Used);
            continue;
        }

        if (field.is_settled || field.meaning != Ignored) {
            reading.ledger().enter(sheet_->name, field.header, InputUse::Irrelevant);
        } else if (mayQualifyRecords(field.header) || holdsFlags(field)) {
            reading.ledger().enter(sheet_->name, field.header, InputUse::Unread);
            doubtful.push_back(field.header);
        } else {
            reading.ledger().enter(sheet_->name, field.header, InputUse::Unread);
            unread.push_back(field.header);
        }
    }
    reading.notice("record_columns", fmt::format("The records are read with {}.", fmt::join(meanings, ", ")));
    reading.warnOfUnread("unread_columns", doubtful, "column is", "columns are",
                         "{0} not used, and could change the records: {1}.",
                         Remedy{"To say what each holds, or to ignore it", {{Setting::RecordColumns}}});
    if (!unread.empty()) {
        reading.notice("unused_columns",
                       fmt::format("{} not used: {}.", counted(unread.size(), "column is", "columns are"),
                                   fullQuotedList(unread)));
    }
}

/// A file that ends within its last row lacks fields there, or has a time that is shorter than all above.
void RecordTable::dropRowCutShort(Reading& reading) {
    if (!sheet_->ends_abruptly || size() < 2 ||
        table::speaksOfTotal(sheet_->cellsOf(end_row_ - 1).front().text())) {
        return;
    }
    const Cell& last = sheet_->cellsOf(end_row_ - 1).back();
    bool is_time_cut = std::ranges::any_of(fields_, [&](const RecordField& field) {
        return field.column == last.column &&
               (field.meaning == Meaning::Start || field.meaning == Meaning::End);
    });
    for (std::size_t row = first_row_; is_time_cut && row + 1 < end_row_; ++row) {
        const Cell* const above = sheet_->cellAt(row, last.column);
        is_time_cut = above == nullptr || above->size > last.size;
    }
    if (is_time_cut || sheet_->rows[end_row_ - 1].fields < sheet_->rows[end_row_ - 2].fields) {
        reading
            .warn("last_row_cut_short",
                  fmt::format("The file seems cut short in {}, which is left out. Later records may be "
                              "missing too, so get a complete copy.",
                              rowName(size() - 1)))
            .place.row = numberOf(size() - 1);
        --end_row_;
    }
}

bool RecordTable::isLog() const {
    return !hasIndices(fields_);
}

std::string_view RecordTable::header(Meaning meaning) const {
    return has(meaning) ? std::string_view(fieldsOf(meaning).front()->header) : "";
}

bool RecordTable::isRemark(std::size_t row) const {
    const std::span<const Cell> cells = sheet_->cellsOf(first_row_ + row);
    return cells.size() == 1 || table::speaksOfTotal(cells.front().text()) ||
           std::ranges::equal(cells, sheet_->cellsOf(header_row_), {}, &Cell::text, &Cell::text);
}

std::string RecordTable::rowName(std::size_t row) const {
    return fmt::format("row {}", numberOf(row));
}

std::string RecordTable::contentOf(std::size_t row) const {
    std::string content;
    for (const Cell& each : sheet_->cellsOf(first_row_ + row)) {
        fmt::format_to(std::back_inserter(content), "{}:{}:{}", each.column, each.size, each.text());
    }
    return content;
}

const Cell* RecordTable::cell(std::size_t row, Meaning meaning) const {
    return has(meaning) ? sheet_->cellAt(first_row_ + row, fieldsOf(meaning).front()->column) : nullptr;
}

std::string_view RecordTable::text(std::size_t row, Meaning meaning) const {
    return has(meaning) ? text(row, *fieldsOf(meaning).front()) : "";
}

std::string_view RecordTable::text(std::size_t row, const RecordField& field) const {
    const Cell* const found = sheet_->cellAt(first_row_ + row, field.column);
    return found == nullptr ? "" : table::withoutZeroFraction(trimmed(found->text()));
}

/// Customers are whole, so their "1.234" is a thousand and more. Any other "1,234" is no index or time in
/// thousands.
std::optional<double> RecordTable::numberIn(std::string_view text, Meaning meaning) const {
    const table::NumberReadings number = table::readNumber(text);
    if (!number.isAmbiguous()) {
        return number.with_point ? number.with_point : number.with_comma;
    }
    if (meaning == Meaning::Customers || contains(nameOf(meaning), "saifi")) {
        return meaning == Meaning::Customers ? std::max(number.with_point, number.with_comma)
                                             : std::min(number.with_point, number.with_comma);
    }
    return has_decimal_commas_ || (sheet_->separator == ';' && contains(text, ',')) ? number.with_comma
                                                                                    : number.with_point;
}

std::optional<double> RecordTable::number(std::size_t row, const RecordField& field) {
    const Cell* const found = sheet_->cellAt(first_row_ + row, field.column);
    if (found == nullptr || found->text() == "-") {
        return std::nullopt;
    }
    const std::optional<double> value =
        found->kind == Cell::Kind::Text ? numberIn(found->text(), field.meaning) : parseNumber(found->text());
    if (!value || !isValidFigure(*value) || found->kind == Cell::Kind::Date) {
        fail(row, field, "a number from 0 on");
        return std::nullopt;
    }
    return value;
}

std::optional<double> RecordTable::hours(std::size_t row, const RecordField& field, double usual_hours) {
    const Cell* const found = sheet_->cellAt(first_row_ + row, field.column);
    if (found != nullptr && found->kind == Cell::Kind::Text) {
        const table::Quantity quantity = table::splitQuantity(found->text());
        const std::optional<double> unit = hoursIn(asciiLower(quantity.unit));
        const std::optional<double> amount = unit ? numberIn(quantity.number, field.meaning) : std::nullopt;
        for (const std::optional<double> spelled :
             {table::sexagesimal(found->text()), table::hoursAndMinutes(found->text()),
              amount ? std::optional(*amount * *unit) : std::nullopt}) {
            if (spelled && isValidFigure(*spelled)) {
                return spelled;
            }
        }
    }
    const std::optional<double> value = number(row, field);
    return value ? std::optional(*value * (found->kind == Cell::Kind::Duration ? 1 : usual_hours))
                 : std::nullopt;
}

void RecordTable::fail(std::size_t row, Meaning meaning, std::string_view expected) {
    fail(row, *fieldsOf(meaning).front(), expected);
}

void RecordTable::fail(std::size_t row, const RecordField& field, std::string_view expected) {
    errors_.add(fmt::format("{}: {}, column {}: {} is not valid. Give {}.", sheet_->place, rowName(row),
                            inQuotes(field.header), inQuotes(text(row, field)), expected));
}

}  // namespace switchplan::io::records
