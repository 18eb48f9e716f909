#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/input/scanning.h"
#include "core/io/table/account.h"
#include "core/io/table/candidate_rows.h"
#include "core/io/table/end_columns.h"
#include "core/io/table/fields.h"
#include "core/io/table/layout.h"
#include "core/io/table/line_rows.h"
#include "core/io/table/settings_rows.h"
#include "core/io/table/subjects.h"
#include "core/io/table/tables.h"

namespace switchplan::io::table {
namespace {

bool makesLines(const Table& table) {
    return table.holdsBranches() && table.meanings().hasEnds();
}

void checkChosenSheets(const std::vector<Sheet>& sheets, const Reading& reading) {
    std::vector<std::string> names;
    names.reserve(sheets.size());
    for (const Sheet& sheet : sheets) {
        names.push_back(sheet.name);
    }
    for (const std::string& wanted : reading.options().sheets) {
        if (std::ranges::none_of(names,
                                 [&](const std::string& name) { return equalIgnoringCase(name, wanted); })) {
            reading.ask("unknown_sheet",
                        fmt::format("there is no sheet {}. The sheets are {}.", inQuotes(wanted),
                                    quotedList(names, 20)),
                        Remedy{"To choose among them", {{Setting::Sheets}}}, {{"name", wanted}});
        }
    }
}

void checkChosenTables(const std::vector<Table>& tables, const Reading& reading) {
    std::vector<std::string> names;
    for (const Table& table : tables) {
        names.push_back(table.name);
        if (!canHold(table, table.subject) && !table.has(Column::Element)) {
            reading.ask("location_column_needed",
                        fmt::format("the table {} has no column that says where its {} are.",
                                    inQuotes(table.name), nameOf(table.subject)),
                        Remedy{"To name one", {{Setting::Columns}}}, {{"table", table.name}});
        }
    }
    for (const auto& choice : reading.options().tables) {
        if (std::ranges::none_of(tables,
                                 [&](const Table& table) { return isNamedBy(choice.first, table); })) {
            reading.ask("unknown_table",
                        fmt::format("there is no table {}. The tables are {}.", inQuotes(choice.first),
                                    quotedList(names, 20)),
                        Remedy{"To choose among them", {{Setting::Tables}}}, {{"name", choice.first}});
        }
    }
}

void checkLinesAreFound(const std::vector<Table>& tables, const Reading& reading) {
    if (std::ranges::any_of(
            tables, [](const Table& table) { return makesLines(table) || table.has(Column::Element); })) {
        return;
    }
    if (tables.empty()) {
        reading.ask("empty_sheets", "the sheets that were read are empty.",
                    Remedy{"To read another sheet", {{Setting::Sheets}}});
    }
    const Table& widest =
        *std::ranges::max_element(tables, {}, [](const Table& table) { return table.fields.size(); });
    if (widest.fields.size() < 2) {
        reading.refuse(
            "is no table: it has no columns with commas, semicolons, tabs or blanks between them. Save it as "
            ".csv or .xlsx.");
    }
    Remedy remedy{"",
                  {{Setting::Columns, "HEADER=from"},
                   {Setting::Columns, "HEADER=to"},
                   {Setting::HeaderRow},
                   {Setting::FurtherFiles}}};
    for (const Table& table : tables) {
        if (const std::optional<EndColumns> likely = columnsThatFormATree(table)) {
            remedy = {"For the two columns whose cells form a network",
                      choicesFor(table, *likely, tables.size() > 1)};
            break;
        }
    }
    std::vector<std::string> names;
    for (const Field& field : widest.fields) {
        names.push_back(field.name());
    }
    throw OpenQuestion(Diagnostic{
        "line_ends_needed",
        Severity::Error,
        fmt::format("{}: no columns for the two ends of the lines are found among {}. They may have other "
                    "names, the header may be in another row, or another file may have the lines.",
                    widest.sheet->place, fullQuotedList(names)),
        {widest.sheet->file},
        {},
        remedy});
}

/// With the options for the likeliest column: one in a unit of power or energy, else the only one of numbers.
Remedy remedyForLoads(const std::vector<Table>& tables) {
    std::vector<const Field*> numeric;
    for (const Table& table : tables) {
        for (const Field& field : table.fields) {
            const bool is_free = table.subject != Subject::Ignored && field.meaning == Column::Ignored &&
                                 field.spare_for == Column::Ignored &&
                                 !HeaderWords(field.header).hasWord("q factor loss losses generation");
            if (is_free && unitOf(HeaderWords(field.header), Column::Load).size) {
                return {"For the column in a unit of power or energy",
                        {{Setting::Columns, field.name() + "=load"}}};
            }
            if (is_free && !isHarmless(field.header) && !table.isEmpty(field) &&
                !table.anyCell(field, [](std::string_view text) { return !readNumber(text).isNumber(); })) {
                numeric.push_back(&field);
            }
        }
    }
    if (numeric.size() == 1) {
        return {"For the only other column of numbers",
                {{Setting::Columns, numeric.front()->name() + "=load"}}};
    }
    return {"To read the loads", {{Setting::Columns, "HEADER=load"}, {Setting::FurtherFiles}}};
}

void checkLoadsAreFound(const std::vector<Table>& tables, const Reading& reading) {
    const bool has_loads = std::ranges::any_of(tables, [](const Table& table) {
        return table.subject != Subject::Ignored &&
               table.meanings().hasAny({Column::Load, Column::Customers, Column::CustomerId});
    });
    if (has_loads || !reading.options().columns.empty()) {
        return;
    }
    std::vector<std::string> unused = UnusedColumns(tables).all;
    for (const Table& table : tables) {
        for (const Field& field : table.fields) {
            if (field.meaning == Column::ReactiveLoad) {  // It makes no load by itself.
                unused.push_back(field.header);
            }
        }
    }
    if (!unused.empty()) {
        reading.ask(
            "load_column_needed",
            fmt::format(
                "no column of loads is recognised among {}. It may have another name, or be in another file. "
                "To go on without loads, give one of these columns the meaning \"ignore\".",
                fullQuotedList(unused)),
            remedyForLoads(tables));
    }
}

/// Reads the rows of tables that are understood into one draft.
class TablesReader {
public:
    TablesReader(Layout& layout, const LineEnds& ends, Reading& reading)
        : layout_(layout), ends_(ends), reading_(reading) {}

    Draft read() && {
        reading_.beginStage(0.4, 0.85);
        // Tables that make lines come before those that only add to them.
        std::vector<const Table*> ordered;
        std::size_t lines = 0;
        for (const Table& table : layout_.tables) {
            ordered.push_back(&table);
            all_rows_ += table.rows.size();
            lines = std::max(lines, makesLines(table) ? table.rows.size() : 0);
        }
        std::ranges::stable_sort(ordered, {}, [](const Table* table) {
            const bool only_adds = table->holdsBranches() && !makesLines(*table);
            return std::pair(only_adds ? Subject::Ties : table->subject, only_adds);
        });
        draft_.reserve(lines);
        book_.reserve(std::min(lines, limits::kLines));
        nodes_.reserve(std::min(lines, limits::kLines) + 1);
        for (const Table* const table : ordered) {
            readRows(*table);
        }
        findings_.throwIfAny();
        checkLoadsAreFound(layout_.tables, reading_);
        nodes_.finish(reading_);
        book_.finish(reading_);
        applyParameters(layout_.parameters, draft_, reading_);
        devices_.finish(reading_);
        lines_.finish(reading_);
        reading_.noticeOf("rows_skipped", findings_.skipped_rows, "row is", "rows are",
                          "{0} skipped as totals or notes: {1}.");
        findings_.forgetUntakenColumns(layout_.tables);
        draft_.has_typed_ids = true;
        return std::move(draft_);
    }

private:
    void readRows(const Table& table) {
        if (table.is_set_aside || (table.subject == Subject::Ignored && !table.has(Column::Element))) {
            return;
        }
        book_.beginTable();
        for (RowReader row(table, ends_, reading_.options(), findings_); row.next();) {
            readRow(row);
            reading_.checkCount(std::max(draft_.network.nodes.size(), draft_.network.lines.size()));
            reading_.advance(++rows_read_, all_rows_);
        }
    }

    void readRow(RowReader& row) {
        switch (row.table().subject) {
        case Subject::Settings:
            return readSettingRow(row, draft_);
        case Subject::LineTypes:
            devices_.readSwitchingTime(row);
            return readLineTypeRow(row, draft_.network.settings);
        case Subject::Nodes:
        case Subject::Supplies:
        case Subject::Generators:
            return nodes_.read(row);
        case Subject::Lines:
        case Subject::Transformers:
        case Subject::Ties:
            return lines_.read(row);
        case Subject::Switches:
            return devices_.read(row);
        case Subject::Candidates:
            return readCandidateRow(row, reading_.options(), draft_.network);
        case Subject::Ignored:
            if (!row.skipIfRemark(false)) {
                row.refuse(Column::Element, "setting, line_type, node, line, device or candidate_tie");
            }
        }
    }

    Layout& layout_;
    const LineEnds& ends_;
    Reading& reading_;
    Findings findings_;
    Draft draft_;
    NodeRows nodes_{draft_, reading_.options()};
    LineBook book_{draft_, nodes_};
    DeviceRows devices_{draft_, nodes_, book_};
    LineRows lines_{draft_, nodes_, book_, devices_};
    std::size_t all_rows_ = 0;
    std::size_t rows_read_ = 0;
};

}  // namespace

void checkChosenColumns(const std::vector<Table>& tables, const Reading& reading) {
    for (const auto& choice : reading.options().columns) {
        const auto has_it = [&](const Table& table) {
            return std::ranges::any_of(
                table.fields, [&](const Field& field) { return isNamedBy(choice.first, field, table); });
        };
        if (std::ranges::none_of(tables, has_it)) {
            reading.ask("unknown_column",
                        fmt::format("there is no column {}. A column is named by its header or its number.",
                                    inQuotes(choice.first)),
                        Remedy{"", {{Setting::Columns}}}, {{"name", choice.first}});
        }
    }
}

void readCandidateTables(const std::vector<Sheet>& sheets, Reading& reading, Network& network) {
    Layout layout = layoutOf(sheets, reading.options(), reading.control(), Subject::Candidates);
    std::erase_if(layout.tables, [](const Table& table) { return table.subject != Subject::Candidates; });
    if (layout.tables.empty()) {
        reading.refuse(
            "holds no table of candidate ties. One has the columns id, from, to, tie, length_km and price.");
    }
    const LineEnds ends(layout.tables);
    Findings findings;
    for (const Table& table : layout.tables) {
        for (RowReader row(table, ends, reading.options(), findings); row.next();) {
            readCandidateRow(row, reading.options(), network);
        }
    }
    findings.throwIfAny();
    giveAccount(sheets, layout.tables, ends, reading);
}

Draft readTables(const std::vector<Sheet>& sheets, Reading& reading) {
    checkChosenSheets(sheets, reading);
    Layout layout = layoutOf(sheets, reading.options(), reading.control());
    checkChosenColumns(layout.tables, reading);
    checkChosenTables(layout.tables, reading);
    checkLinesAreFound(layout.tables, reading);
    const LineEnds ends(layout.tables);
    Draft draft = TablesReader(layout, ends, reading).read();
    giveAccount(sheets, layout.tables, ends, reading);
    return draft;
}

}  // namespace switchplan::io::table
