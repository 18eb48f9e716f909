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

/// The first that fits counts. Some are those of ANEEL's public logs.
Meaning meaningOfHeader(std::string_view text) {
    const table::HeaderWords header(text);
    const bool is_upstream = header.mentions("upstream supply transmission external");
    if (header.mentions("saifi") || header.hasWord("fec")) {
        return is_upstream ? Meaning::UpstreamSaifi : Meaning::Saifi;
    }
    if (header.mentions("saidi") || header.hasWord("dec")) {
        return is_upstream ? Meaning::UpstreamSaidi : Meaning::Saidi;
    }
    const bool is_of_customers = header.mentions("customer consumer client unidadeconsumidora");
    if (header.mentions("conjunto served total") ||
        (is_of_customers && (header.mentions("hours minutes") || header.hasWord("id")))) {
        return Meaning::Ignored;
    }
    for (const auto& [meaning, parts, names] :
         std::to_array<std::tuple<Meaning, std::string_view, std::string_view>>(
             {{Meaning::Feeder, "feeder circuit alimentador", "ctmt"},
              {Meaning::Substation, "substation subestacao", "station sub"},
              {Meaning::Customers, "customer consumer client unidadeconsumidora", "ci affected custs ncust"},
              {Meaning::Duration, "duration", "minutes hours outageminutes outagehours"},
              {Meaning::Start, "start begin inicio",
               "timeoff offtime off from outagetime timeout timestamp datetime time"},
              {Meaning::End, "restor finish fiminterrupcao endtime enddate",
               "end ended timeon ontime on to outageend fim"},
              {Meaning::Date, "", "date day outagedate eventdate"},
              {Meaning::Planned, "planned scheduled tipointerrupcao outagetype eventtype",
               "type kind category"},
              {Meaning::Cause, "cause reason fatogerador", "origin"},
              {Meaning::Element, "element asset equipment component",
               "line lineid section segment branch faultedline faultline"},
              {Meaning::Voltage, "voltage niveltensao", "kv"},
              {Meaning::Event, "ordeminterrupcao incident",
               "event eventid eventno eventnumber outageid outageno outagenumber ticket"}})) {
        if ((!parts.empty() && header.mentions(parts)) || isOneOf(header.whole(), names)) {
            return meaning;
        }
    }
    return Meaning::Ignored;
}

std::map<Meaning, std::size_t> columnsIn(std::span<const Cell> cells, const RecordOptions& options) {
    std::map<Meaning, std::size_t> columns;
    for (const Cell& cell : cells) {
        const auto chosen = std::ranges::find_if(options.columns, [&](const auto& choice) {
            return equalIgnoringCase(choice.first, cell.text());
        });
        if (chosen != options.columns.end()) {
            columns[chosen->second] = cell.column;
            continue;
        }
        Meaning meaning = meaningOfHeader(cell.text());
        // "Start date" beside "Start time".
        if (const table::HeaderWords words(cell.text());
            meaning == Meaning::Start && words.hasWord("date") && !words.hasWord("time") &&
            std::ranges::count(cells, Meaning::Start,
                               [](const Cell& other) { return meaningOfHeader(other.text()); }) > 1) {
            meaning = Meaning::Date;
        }
        columns.try_emplace(meaning, cell.column);
    }
    columns.erase(Meaning::Ignored);
    return columns;
}

bool areEnough(const std::map<Meaning, std::size_t>& columns) {
    const auto has = [&](Meaning meaning) { return columns.contains(meaning); };
    const bool is_timed = has(Meaning::Duration) || (has(Meaning::Start) && has(Meaning::End));
    return (has(Meaning::Feeder) && has(Meaning::Saifi) && has(Meaning::Saidi)) ||
           ((has(Meaning::Feeder) || has(Meaning::Element)) && has(Meaning::Customers) && is_timed);
}

}  // namespace

RecordTable::RecordTable(const std::vector<Sheet>& sheets, const RecordOptions& options, Reading& reading) {
    constexpr std::size_t kMostTitleRows = 100;
    std::vector<std::string> others;
    for (const Sheet& sheet : sheets) {
        for (std::size_t row = 0; !sheet.is_hidden && row < std::min(sheet.rows.size(), kMostTitleRows);
             ++row) {
            if (auto columns = columnsIn(sheet.cellsOf(row), options); areEnough(columns)) {
                if (sheet_ == nullptr) {
                    std::tie(sheet_, header_row_, columns_) = std::tuple(&sheet, row, std::move(columns));
                } else {
                    others.push_back(sheet.name);
                }
                break;
            }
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
    std::vector<std::string> meanings;
    for (const auto& column : columns_) {
        meanings.push_back(fmt::format("{} as {}", inQuotes(header(column.first)), nameOf(column.first)));
    }
    reading.notice("record_columns", fmt::format("The records are read with {}.", fmt::join(meanings, ", ")));
    has_decimal_commas_ = std::ranges::any_of(sheet_->cells, [](const Cell& any) {
        const table::NumberReadings number =
            contains(any.text(), ',') ? table::readNumber(any.text()) : table::NumberReadings();
        return number.with_comma && !number.with_point;
    });
}

std::string_view RecordTable::header(Meaning meaning) const {
    return has(meaning) ? sheet_->cellAt(header_row_, columns_.at(meaning))->text() : "";
}

bool RecordTable::isRemark(std::size_t row) const {
    const std::span<const Cell> cells = sheet_->cellsOf(header_row_ + 1 + row);
    return cells.size() == 1 || table::speaksOfTotal(cells.front().text()) ||
           std::ranges::equal(cells, sheet_->cellsOf(header_row_), {}, &Cell::text, &Cell::text);
}

std::string RecordTable::rowName(std::size_t row) const {
    return fmt::format("row {}", sheet_->rows[header_row_ + 1 + row].number);
}

const Cell* RecordTable::cell(std::size_t row, Meaning meaning) const {
    const auto column = columns_.find(meaning);
    return column == columns_.end() ? nullptr : sheet_->cellAt(header_row_ + 1 + row, column->second);
}

std::string_view RecordTable::text(std::size_t row, Meaning meaning) const {
    const Cell* const found = cell(row, meaning);
    return found == nullptr ? "" : table::withoutZeroFraction(trimmed(found->text()));
}

/// Customers are whole, so their "1.234" is a thousand and more. Any other "1,234" is no index or time in
/// thousands.
std::optional<double> RecordTable::numberIn(std::string_view text, Meaning meaning) const {
    const table::NumberReadings number = table::readNumber(text);
    if (!number.isAmbiguous()) {
        return number.with_point ? number.with_point : number.with_comma;
    }
    if (meaning == Meaning::Customers || meaning == Meaning::Saifi || meaning == Meaning::UpstreamSaifi) {
        return meaning == Meaning::Customers ? std::max(number.with_point, number.with_comma)
                                             : std::min(number.with_point, number.with_comma);
    }
    return has_decimal_commas_ || (sheet_->separator == ';' && contains(text, ',')) ? number.with_comma
                                                                                    : number.with_point;
}

std::optional<double> RecordTable::number(std::size_t row, Meaning meaning) {
    const Cell* const found = cell(row, meaning);
    if (found == nullptr || found->text() == "-") {
        return std::nullopt;
    }
    const std::optional<double> value =
        found->kind == Cell::Kind::Text ? numberIn(found->text(), meaning) : parseNumber(found->text());
    if (!value || !isValidFigure(*value) || found->kind == Cell::Kind::Date) {
        fail(row, meaning, "a number from 0 on");
        return std::nullopt;
    }
    return value;
}

std::optional<double> RecordTable::hours(std::size_t row, Meaning meaning, double usual_hours) {
    const Cell* const found = cell(row, meaning);
    if (found != nullptr && found->kind == Cell::Kind::Text) {
        const table::Quantity quantity = table::splitQuantity(found->text());
        const std::optional<double> unit = hoursIn(asciiLower(quantity.unit));
        const std::optional<double> amount = unit ? numberIn(quantity.number, meaning) : std::nullopt;
        for (const std::optional<double> spelled :
             {table::sexagesimal(found->text()), table::hoursAndMinutes(found->text()),
              amount ? std::optional(*amount * *unit) : std::nullopt}) {
            if (spelled && isValidFigure(*spelled)) {
                return spelled;
            }
        }
    }
    const std::optional<double> value = number(row, meaning);
    return value ? std::optional(*value * (found->kind == Cell::Kind::Duration ? 1 : usual_hours))
                 : std::nullopt;
}

void RecordTable::fail(std::size_t row, Meaning meaning, std::string_view expected) {
    errors_.add(fmt::format("{}: {}, column {}: {} is not valid. Give {}.", sheet_->place, rowName(row),
                            inQuotes(header(meaning)), inQuotes(text(row, meaning)), expected));
}

}  // namespace switchplan::io::records
