#include "core/io/table/account.h"

#include <set>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/input/scanning.h"
#include "core/io/table/cell_values.h"
#include "core/io/table/end_columns.h"
#include "core/io/table/subjects.h"

namespace switchplan::io::table {
namespace {

/// A column could matter unless its header is known not to, or it holds only words that say nothing of
/// switches.
bool couldMatter(const Table& table, const Field& field) {
    if (table.subject == Subject::Generators || field.spare_for != Column::Ignored || table.isEmpty(field)) {
        return false;
    }
    if (isHarmless(field.header)) {
        // An impedance matters where the branches get none.
        return table.holdsBranches() && !table.has(Column::Resistance) && !soundsRelevant(field.header) &&
               mayBearOnResult(field.header);
    }
    if (table.subject == Subject::Supplies) {
        return speaksOfReliability(field.header);
    }
    if (table.is_layer) {
        return mayBearOnResult(field.header);  // A GIS keeps dozens of codes and numbers with each feature.
    }
    if (field.header == "parallel") {
        return table.anyCell(field, [](std::string_view text) { return text != "1"; });
    }
    return mayBearOnResult(field.header) || table.anyCell(field, [](std::string_view text) {
        const std::string keyword = keywordOf(text);
        return (isDigit(text.front()) && keyword != "0" &&
                readNumber(splitQuantity(text).number).isNumber()) ||
               opennessOf(keyword) || deviceTypeNamed(keyword) || isOneOf(keyword, "yes true");
    });
}

TableReading readingOf(const Table& table, const ReadOptions& options) {
    // In a table that mixes kinds of rows, each kind has some of the columns.
    std::vector<bool> is_used(table.fields.size(), !table.has(Column::Element));
    for (const std::uint32_t row :
         std::span(table.rows).first(table.has(Column::Element) ? table.rows.size() : 0)) {
        for (const Cell& cell : table.cellsOf(row)) {
            if (const std::size_t place = cell.column - table.first_column; place < is_used.size()) {
                is_used[place] = true;
            }
        }
    }
    TableReading shown{table.name, table.subject, table.rows.size(), {}};
    for (const Field& field : table.fields) {
        if (is_used[field.column - table.first_column] &&
            (!field.header.empty() || field.meaning != Column::Ignored)) {
            shown.columns.push_back({field.name(), field.meaning, unitShown(field, options)});
        }
    }
    return shown;
}

bool holdsData(const Table& table) {
    return std::ranges::any_of(table.rows, [&](std::uint32_t row) {
        const std::span<const Cell> cells = table.cellsOf(row);
        return cells.size() > 1 || readNumber(cells.front().text()).isNumber();
    });
}

void tellOfUnreadTables(const std::vector<Sheet>& sheets, const std::vector<Table>& tables,
                        const LineEnds& ends, Reading& reading) {
    std::vector<std::string> unknown;
    std::vector<std::string> set_aside;
    for (const Table& table : tables) {
        if (table.subject == Subject::Ignored && !table.has(Column::Element) && holdsData(table)) {
            if (const std::optional<EndColumns> found =
                    table.is_set_aside ? std::nullopt : columnsOfKnownNodes(table, ends)) {
                reading
                    .warn("unread_table_of_branches",
                          fmt::format("The table {} is not read, though two of its columns name nodes. It "
                                      "may hold lines, ties or transformers.",
                                      inQuotes(table.name)),
                          Remedy{"To read it", choicesFor(table, *found, true)})
                    .with("table", table.name);
            } else {
                (table.is_set_aside ? set_aside : unknown).push_back(table.name);
            }
        }
    }
    std::vector<std::string> hidden;
    for (const Sheet& sheet : sheets) {
        if (sheet.is_hidden && reading.options().sheets.empty()) {
            hidden.push_back(sheet.name);
        }
        if (!isChosen(sheet, reading.options())) {
            reading.ledger().enter(
                sheet.name, "", reading.options().sheets.empty() ? InputUse::Unread : InputUse::Irrelevant);
        }
    }
    reading.warnOfUnread("unread_tables", unknown, "table is", "tables are",
                         "{0} not understood, and not read: {1}.",
                         Remedy{"To say what the columns hold, or that nothing there is needed",
                                {{Setting::Columns}, {Setting::Tables, "NAME=ignore"}}});
    reading.warnOfUnread("unread_sheets", hidden, "hidden sheet is", "hidden sheets are",
                         "{0} not read: {1}.", Remedy{"To choose the sheets", {{Setting::Sheets}}});
    reading.noticeOf("tables_left_out", set_aside, "table is", "tables are", "{0} left out: {1}.");
}

void tellOfUnusedColumns(const std::vector<Table>& tables, Reading& reading) {
    UnusedColumns unused(tables);
    const std::set<std::string> doubtful(unused.doubtful.begin(), unused.doubtful.end());
    std::erase_if(unused.all, [&](const std::string& name) { return doubtful.contains(name); });
    reading.warnOfUnread("unread_columns", unused.doubtful, "column is", "columns are",
                         "{0} not used, and could change the result: {1}.",
                         Remedy{"To say what each holds, or to ignore it", {{Setting::Columns}}});
    if (!unused.all.empty()) {
        reading
            .notice("unused_columns",
                    fmt::format(
                        "{} not used: {}.", counted(unused.all.size(), "column is", "columns are"),
                        tables.front().is_layer ? quotedList(unused.all, 12) : fullQuotedList(unused.all)))
            .with("count", unused.all.size());
    }
}

/// Beside a table of loads, another with a bare "P" and no telling name may hold generators.
void tellOfUnnamedLoads(const std::vector<Table>& tables, Reading& reading) {
    std::vector<std::string> unnamed;
    std::set<std::pair<const Sheet*, std::optional<std::size_t>>> lists;
    for (const Table& table : tables) {
        if (table.subject == Subject::Ignored || !table.has(Column::Load)) {
            continue;
        }
        lists.emplace(table.sheet, table.header_row);
        const auto is_it = [&](const auto& choice) { return isNamedBy(choice.first, table); };
        if (table.may_list_generators && std::ranges::none_of(reading.options().tables, is_it) &&
            !HeaderWords(table.title + ' ' + table.sheet->name)
                 .mentions("load demand consum customer bus node feeder")) {
            unnamed.push_back(table.name);
        }
    }
    reading.warnOfUnread("tables_read_as_loads", lists.size() > 1 ? unnamed : std::vector<std::string>(),
                         "table is", "tables are",
                         "{0} read as further loads, though nothing there says so: {1}.",
                         Remedy{"For generators", {{Setting::Tables, "NAME=generators"}}});
}

void enterColumns(const Table& table, Ledger& ledger) {
    if (table.subject == Subject::Ignored) {
        ledger.enter(table.name, "", table.is_set_aside ? InputUse::Irrelevant : InputUse::Unread);
        return;
    }
    ledger.enter(table.name, "", InputUse::Used);
    for (const Field& field : table.fields) {
        const bool is_of_no_effect = field.isChosen() || field.spare_for != Column::Ignored ||
                                     table.isEmpty(field) || table.subject == Subject::Generators ||
                                     (isHarmless(field.header) && !couldMatter(table, field));
        if (field.meaning != Column::Ignored) {
            ledger.enter(table.name, field.name(), InputUse::Used);
        } else if (!field.header.empty() || !table.isEmpty(field)) {
            ledger.enter(table.name, field.name(), is_of_no_effect ? InputUse::Irrelevant : InputUse::Unread);
        }
    }
}

/// AENS needs average loads.
void tellOfSortOfLoad(const Table& table, Reading& reading) {
    using enum HeaderMeaning::Sort;
    const Field* const load = table.find(Column::Load);
    if (load == nullptr) {
        return;
    }
    const std::string header = inQuotes(load->header);
    if (HeaderWords(load->header).hasUnit(kilowattHoursIn)) {
        reading
            .notice("loads_from_energy",
                    fmt::format("The energy under {}, in {}, is read as an average load.", header,
                                load->unit.name))
            .with("column", load->header);
    } else if (load->sort == Peak && reading.options().load_factor == 1) {
        reading
            .notice("peak_loads",
                    fmt::format("The loads under {} are peak figures, but AENS needs averages.", header),
                    Remedy{"To scale them", {{Setting::LoadFactor}}})
            .with("column", load->header);
    } else if (load->sort == Average && std::ranges::count(table.fields, Peak, &Field::sort) > 0) {
        reading
            .notice("average_loads_used",
                    fmt::format("The average loads under {} are used, and not the peaks. For a power flow at "
                                "peak load, set its peak factor.",
                                header))
            .with("column", load->header);
    }
}

/// Names each choice that rests on weak evidence.
void tellOfGuesses(const Table& table, const LineEnds& ends, Reading& reading) {
    using Certainty = HeaderMeaning::Certainty;
    if (table.is_header_guessed && std::ranges::any_of(table.fields, &Field::isChosen)) {
        const Diagnostic::Location header = table.locationOf(*table.header_row);
        reading
            .notice("header_row_assumed",
                    fmt::format("Row {} of {} is assumed to be the header.", *header.row,
                                inQuotes(table.sheet->name)),
                    Remedy{"To change this", {{Setting::HeaderRow}}})
            .with("sheet", table.sheet->name)
            .place = header;
    }
    if (const Field* const rate = table.find(Column::FailureRate);
        rate != nullptr && table.subject == Subject::Lines && rate->certainty < Certainty::Exact) {
        reading
            .notice("failure_rate_per_line",
                    fmt::format("The column {} is read as faults a year of the whole line.",
                                inQuotes(rate->header)),
                    Remedy{"If they are per km", {{Setting::Columns, rate->header + "=failure_rate_per_km"}}})
            .with("column", rate->header)
            .place.file = table.sheet->file;
    }
    if (const Field* const count = table.find(Column::Customers);
        count != nullptr && count->certainty == Certainty::Vague) {
        reading
            .warn("customer_count_assumed",
                  fmt::format("The column {} is read as counts of customers.", inQuotes(count->header)),
                  Remedy{"If it holds their ids", {{Setting::Columns, count->header + "=customer_id"}}})
            .with("column", count->header)
            .place.file = table.sheet->file;
    }
    if (const Field* const index = table.find(Column::Index);
        index != nullptr && table.subject == Subject::Nodes && table.has(Column::Load) &&
        ends.matchesOf(table, *index).missing > 0) {
        reading
            .warn("node_column_assumed", fmt::format("In {}, column {} is assumed to name the nodes, though "
                                                     "some of its entries are on no line. "
                                                     "If it only numbers the rows, add a column \"node\".",
                                                     inQuotes(table.name), index->column + 1))
            .with("table", table.name)
            .place.file = table.sheet->file;
    }
}

}  // namespace

std::string unitShown(const Field& field, const ReadOptions& options) {
    if (field.meaning == Column::Ignored || field.unit.size ||
        !(needsUnit(field.meaning) || isTime(field.meaning))) {
        return field.meaning == Column::Ignored ? "" : field.unit.name;
    }
    std::string_view assumed = "h";
    if (field.meaning == Column::Length) {
        assumed = options.length_unit ? nameOf(*options.length_unit) : "";
    } else if (!isTime(field.meaning)) {
        assumed = options.load_unit ? nameOf(*options.load_unit) : "";
    }
    return std::string(trimmed(fmt::format("{} {}", field.unit.name, assumed)));
}

UnusedColumns::UnusedColumns(const std::vector<Table>& tables) {
    std::set<std::string> seen;
    std::set<std::string> doubted;
    for (const Table& table : tables) {
        for (const Field& field : table.fields) {
            if (table.subject == Subject::Ignored || field.meaning != Column::Ignored || field.isChosen() ||
                ((table.has(Column::Element) || table.is_layer) && table.isEmpty(field))) {
                continue;
            }
            const std::string name =
                field.header.empty() ? fmt::format("{}!{}", table.name, field.name()) : field.header;
            const bool could_matter = couldMatter(table, field);
            if ((could_matter || (!field.header.empty() && !holdsIds(field.spare_for))) &&
                seen.insert(name).second) {
                all.push_back(name);
            }
            if (could_matter && doubted.insert(name).second) {
                doubtful.push_back(name);
            }
        }
    }
}

void giveAccount(const std::vector<Sheet>& sheets, const std::vector<Table>& tables, const LineEnds& ends,
                 Reading& reading) {
    for (const Table& table : tables) {
        if (table.subject != Subject::Ignored || holdsData(table)) {
            reading.showTable(readingOf(table, reading.options()));
            enterColumns(table, reading.ledger());
        }
        if (table.subject != Subject::Ignored && !table.has(Column::Element)) {
            tellOfGuesses(table, ends, reading);
            tellOfSortOfLoad(table, reading);
        }
    }
    tellOfUnnamedLoads(tables, reading);
    tellOfUnreadTables(sheets, tables, ends, reading);
    tellOfUnusedColumns(tables, reading);
}

}  // namespace switchplan::io::table
