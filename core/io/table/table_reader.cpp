#include <algorithm>
#include <array>
#include <iterator>
#include <set>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/input/scanning.h"
#include "core/io/table/fields.h"
#include "core/io/table/line_rows.h"
#include "core/io/table/settings_rows.h"
#include "core/io/table/tables.h"

namespace switchplan::io::table {
namespace {

bool hasEnds(const Table& table) {
    return table.role == Role::Line && table.has(Column::From) && table.has(Column::To);
}

/// A table with ends whose rows are switches, not lines.
bool listsSwitches(const Table& table) {
    using enum Column;
    return hasEnds(table) && (table.has(Breaker) || table.has(Device)) &&
           std::ranges::all_of(table.fields, [](const Field& field) {
               return std::ranges::count(std::array{Ignored, Id, Line, From, To, At, Type, Breaker, Device,
                                                    Closed, Open, Tie},
                                         field.meaning) > 0;
           });
}

class TablesReader {
public:
    TablesReader(const std::vector<Sheet>& sheets, Reading& reading)
        : sheets_(sheets), reading_(reading), options_(reading.options()) {}

    Draft read() && {
        checkChosenSheets();
        for (const Sheet& sheet : sheets_) {
            reading_.control().throwIfStopped();
            if (isChosen(sheet, options_)) {
                std::ranges::move(findTables(sheet, options_), std::back_inserter(tables_));
                all_rows_ += sheet.rows.size();
            }
        }
        checkChosenColumns();
        orderTables();
        reading_.beginStage(0.4, 0.85);
        if (const auto lines = std::ranges::find_if(tables_, hasEnds); lines != tables_.end()) {
            draft_.reserve(lines->rows.size());
        }
        for (const Table& table : tables_) {
            readRows(table);
        }
        findings_.throwIfAny();
        checkLoadsAreFound();
        nodes_.finish(reading_);
        lines_.finish(reading_);
        giveNotices();
        draft_.has_typed_ids = true;
        return std::move(draft_);
    }

private:
    void checkChosenSheets() const {
        std::vector<std::string> names;
        for (const Sheet& sheet : sheets_) {
            names.push_back(sheet.name);
        }
        for (const std::string& wanted : options_.sheets) {
            if (std::ranges::none_of(
                    names, [&](const std::string& name) { return equalIgnoringCase(name, wanted); })) {
                reading_.ask(fmt::format("there is no sheet {}. Give --sheet one of {}.", inQuotes(wanted),
                                         quotedList(names, 20)));
            }
        }
    }

    void checkChosenColumns() const {
        for (const auto& choice : options_.columns) {
            const auto has_it = [&](const Table& table) {
                return std::ranges::any_of(table.fields, [&](const Field& field) {
                    return isNamedBy(choice.first, field, *table.sheet);
                });
            };
            if (std::ranges::none_of(tables_, has_it)) {
                reading_.ask(
                    fmt::format("there is no column {}. Give --column a header, or a column's number.",
                                inQuotes(choice.first)));
            }
        }
    }

    /// Tables that make lines come before those that only add to them.
    void orderTables() {
        if (std::ranges::any_of(tables_,
                                [](const Table& table) { return hasEnds(table) && !listsSwitches(table); })) {
            for (Table& table : tables_) {
                table.role = listsSwitches(table) ? Role::Device : table.role;
            }
        }
        if (std::ranges::none_of(
                tables_, [](const Table& table) { return hasEnds(table) || table.has(Column::Element); })) {
            askForLines();
        }
        std::ranges::stable_sort(tables_, {},
                                 [](const Table& table) { return std::pair(table.role, !hasEnds(table)); });
    }

    [[noreturn]] void askForLines() const {
        if (tables_.empty()) {
            reading_.ask(
                "the sheets that were read are empty. Choose another with --sheet, or another file.");
        }
        const Table& widest =
            *std::ranges::max_element(tables_, {}, [](const Table& table) { return table.fields.size(); });
        if (widest.fields.size() < 2) {
            reading_.refuse(
                "is no table: it has no columns with commas, semicolons or tabs between them. Save it as "
                ".csv or .xlsx.");
        }
        std::vector<std::string> names;
        for (const Field& field : widest.fields) {
            names.push_back(field.name());
        }
        throw OpenQuestion(
            fmt::format("{}: no columns for the two ends of the lines are found among {}. Name them with "
                        "--column HEADER=from and "
                        "--column HEADER=to, give --header-row, or add the table of lines with --with.",
                        widest.sheet->place, quotedList(names, 12)));
    }

    void readRows(const Table& table) {
        if (table.role == Role::Unknown && !table.has(Column::Element)) {
            return;
        }
        if (table.role == Role::Line || table.role == Role::Device) {
            lines_.beginTable();
        }
        for (RowReader row(table, options_, findings_); row.next();) {
            readRow(row);
            reading_.checkCount(std::max(draft_.network.nodes.size(), draft_.network.lines.size()));
            reading_.advance(++rows_read_, all_rows_);
        }
    }

    void readRow(RowReader& row) {
        switch (row.table().role) {
        case Role::Setting:
            return readSettingRow(row, draft_);
        case Role::LineType:
            return readLineTypeRow(row, draft_.network.settings);
        case Role::Node:
            return nodes_.read(row);
        case Role::Line:
            return lines_.readLine(row);
        case Role::Device:
            return lines_.readDevice(row);
        case Role::Unknown:
            if (!row.skipIfRemark(false)) {
                row.refuse(Column::Element, nameChoices<Role>());
            }
        }
    }

    /// The headers that were neither recognised nor given a meaning, each once.
    std::vector<std::string> unusedHeaders() const {
        std::vector<std::string> headers;
        std::set<std::string_view> seen;
        for (const Table& table : tables_) {
            for (const Field& field : table.fields) {
                if (table.role != Role::Unknown && field.meaning == Column::Ignored &&
                    !field.header.empty() && field.certainty != HeaderMeaning::Certainty::Chosen &&
                    seen.insert(field.header).second) {
                    headers.push_back(field.header);
                }
            }
        }
        return headers;
    }

    void checkLoadsAreFound() const {
        const bool has_loads = std::ranges::any_of(tables_, [](const Table& table) {
            return table.role != Role::Unknown && (table.has(Column::Load) || table.has(Column::Customers));
        });
        if (const std::vector<std::string> unused = unusedHeaders();
            !has_loads && !unused.empty() && options_.columns.empty()) {
            reading_.ask(fmt::format(
                "no column of loads is recognised. If it is among {}, name it with --column HEADER=load. "
                "If another file has the loads, add it with --with. To go on without loads, give --column "
                "{}.",
                quotedList(unused, 12), inQuotes(unused.front() + "=ignore")));
        }
    }

    void giveNotices() {
        std::set<const Sheet*> used;
        std::vector<std::string> guessed_headers;
        std::vector<std::string> bare_rates;
        for (const Table& table : tables_) {
            if (table.role == Role::Unknown) {
                continue;
            }
            used.insert(table.sheet);
            if (table.is_header_guessed) {
                guessed_headers.push_back(fmt::format(
                    "row {} of {}", table.sheet->rows[*table.header_row].number, table.sheet->name));
            }
            if (const Field* const rate = table.find(Column::FailureRate);
                rate != nullptr && table.role == Role::Line &&
                !equalIgnoringCase(rate->header, "failure_rate") &&
                rate->certainty != HeaderMeaning::Certainty::Chosen) {
                bare_rates.push_back(rate->header);
            }
        }
        std::vector<std::string> unused;
        std::vector<std::string> hidden;
        for (const Sheet& sheet : sheets_) {
            const bool is_prose = sheet.cells.size() == sheet.rows.size();
            if (isChosen(sheet, options_) && !is_prose && !used.contains(&sheet)) {
                unused.push_back(sheet.name);
            } else if (sheet.is_hidden && options_.sheets.empty()) {
                hidden.push_back(sheet.name);
            }
        }
        reading_.noticeOf(unused, "sheet has", "sheets have",
                          "{0} no table of nodes, lines or devices: {1}.");
        reading_.noticeOf(hidden, "hidden sheet is", "hidden sheets are",
                          "{0} not read: {1}. Choose sheets with --sheet.");
        reading_.noticeOf(unusedHeaders(), "column is", "columns are",
                          "{0} not used: {1}. Give one a meaning with --column.");
        reading_.noticeOf(guessed_headers, "", "",
                          "Taken as the header: {1}. Change this with --header-row.");
        reading_.noticeOf(bare_rates, "", "",
                          "Read as faults a year of the whole line: {1}. If they are per km, give --column "
                          "HEADER=failure_rate_per_km.");
        reading_.noticeOf(findings_.skipped_rows, "row is", "rows are",
                          "{0} skipped as totals or notes: {1}.");
    }

    const std::vector<Sheet>& sheets_;
    Reading& reading_;
    const ReadOptions& options_;
    std::vector<Table> tables_;
    Findings findings_;
    Draft draft_;
    NodeRows nodes_{draft_};
    LineRows lines_{draft_, nodes_};
    std::size_t all_rows_ = 0;
    std::size_t rows_read_ = 0;
};

}  // namespace

bool isChosen(const Sheet& sheet, const ReadOptions& options) {
    if (sheet.separator != '\0' || options.sheets.empty()) {
        return !sheet.is_hidden;
    }
    return std::ranges::any_of(options.sheets,
                               [&](const std::string& name) { return equalIgnoringCase(name, sheet.name); });
}

Draft readTables(const std::vector<Sheet>& sheets, Reading& reading) {
    return TablesReader(sheets, reading).read();
}

}  // namespace switchplan::io::table
