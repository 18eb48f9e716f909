#include "core/io/table/layout.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/io/table/cell_values.h"
#include "core/io/table/fields.h"
#include "core/io/table/header_words.h"

namespace switchplan::io::table {
namespace {

/// How many filled rows may lie above the first header.
constexpr std::size_t kMostTitleRows = 100;

bool hasNumber(std::span<const Cell> cells) {
    return std::ranges::any_of(cells, [](const Cell& cell) { return readNumber(cell.text()).isNumber(); });
}

std::optional<Role> elementRole(const Table& table, std::size_t row) {
    const Cell* const cell = table.sheet->cellAt(row, table.find(Column::Element)->column);
    const std::string keyword = cell == nullptr ? "" : keywordOf(cell->text());
    return fromName<Role>(keyword == "linetype" ? "line_type" : keyword);
}

class TableFinder {
public:
    TableFinder(const Sheet& sheet, const ReadOptions& options)
        : sheet_(sheet), options_(options), by_name_(options) {
        // Meanings by a column's number would make a header of every row.
        std::erase_if(by_name_.columns, [](const auto& choice) {
            return parseNumber(choice.first.substr(choice.first.rfind('!') + 1)).has_value();
        });
    }

    /// What the rows below would describe if this one were a header.
    Role roleBelow(std::size_t row) const {
        const auto is_known = [&](const Cell& cell) {
            return recogniseHeader(cell.text()).meaning != Column::Ignored;
        };
        if (by_name_.columns.empty() && std::ranges::count_if(sheet_.cellsOf(row), is_known) < 2) {
            return Role::Unknown;
        }
        Table trial{&sheet_};
        assignFields(trial, textsOf(row), by_name_);
        return trial.role;
    }

    std::optional<std::size_t> knownHeader() const {
        for (std::size_t row = 0; row < std::min(sheet_.rows.size(), kMostTitleRows); ++row) {
            if (roleBelow(row) != Role::Unknown) {
                return row;
            }
        }
        return std::nullopt;
    }

    std::vector<Table> run() const {
        std::vector<Table> tables{firstTable()};
        for (std::size_t row = firstDataRow(tables.back()); row < sheet_.rows.size(); ++row) {
            if (repeatsHeader(tables.back(), row)) {
                continue;
            }
            const bool may_start_table =
                row > 0 && (sheet_.followsGap(row) || sheet_.cellsOf(row - 1).size() == 1);
            if (may_start_table && !hasNumber(sheet_.cellsOf(row)) && roleBelow(row) != Role::Unknown) {
                if (std::vector<std::uint32_t>& above = tables.back().rows;
                    !above.empty() && sheet_.cellsOf(row - 1).size() == 1 && sheet_.followsGap(row - 1)) {
                    above.pop_back();  // The next table's title.
                }
                if (tables.size() == limits::kTablesOnSheet) {
                    throw Error(
                        fmt::format("{}: holds more than {} tables. Join those of one kind under one header.",
                                    sheet_.place, limits::kTablesOnSheet));
                }
                tables.push_back(tableBelow(row));
                row = firstDataRow(tables.back()) - 1;
            } else {
                tables.back().rows.push_back(static_cast<std::uint32_t>(row));
            }
        }
        return tables;
    }

private:
    Table firstTable() const {
        if (options_.header_row) {
            const auto row = std::ranges::lower_bound(
                sheet_.rows, *options_.header_row, {},
                [](const Sheet::Row& filled) -> std::size_t { return filled.number; });
            const bool has_header = *options_.header_row > 0 && row != sheet_.rows.end();
            return tableBelow(has_header ? std::optional<std::size_t>(row - sheet_.rows.begin())
                                         : std::nullopt);
        }
        if (const std::optional<std::size_t> row = knownHeader()) {
            return tableBelow(row);
        }
        Table table = tableBelow(likelyHeader());
        table.is_header_guessed = table.header_row.has_value();
        return table;
    }

    /// The first of the widest rows, unless it holds numbers.
    std::optional<std::size_t> likelyHeader() const {
        std::size_t widest = 0;
        for (std::size_t row = 0; row < std::min(sheet_.rows.size(), kMostTitleRows); ++row) {
            widest = sheet_.cellsOf(row).size() > sheet_.cellsOf(widest).size() ? row : widest;
        }
        for (std::size_t row = 0; row <= widest; ++row) {
            if (sheet_.cellsOf(row).size() > 1 && hasNumber(sheet_.cellsOf(row))) {
                return std::nullopt;
            }
        }
        return widest;
    }

    std::vector<std::string> textsOf(std::size_t row) const {
        std::vector<std::string> texts(sheet_.cellsOf(row).back().column + 1);
        for (const Cell& cell : sheet_.cellsOf(row)) {
            texts[cell.column] = cell.text();
        }
        return texts;
    }

    /// As on each page of a printed report.
    bool repeatsHeader(const Table& table, std::size_t row) const {
        return table.header_row && std::ranges::equal(sheet_.cellsOf(row), sheet_.cellsOf(*table.header_row),
                                                      {}, &Cell::text, &Cell::text);
    }

    /// A row of units holds no numbers and no ids.
    bool hasUnitsBelow(std::size_t header_row) const {
        if (header_row + 1 == sheet_.rows.size()) {
            return false;
        }
        bool explains_figure = false;
        bool has_dash_for_id = false;
        bool has_only_units = true;
        for (const Cell& cell : sheet_.cellsOf(header_row + 1)) {
            const Cell* const header = sheet_.cellAt(header_row, cell.column);
            const Column meaning =
                header == nullptr ? Column::Ignored : recogniseHeader(header->text()).meaning;
            const HeaderWords words(cell.text());
            if (readNumber(cell.text()).isNumber() || (holdsIds(meaning) && !words.isUnitAlone())) {
                return false;
            }
            explains_figure |=
                !holdsIds(meaning) && words.isUnitAlone() &&
                (words.unitFactor(meaning) || words.hasForeignUnit() || words.hasWord("yr year"));
            has_dash_for_id |= holdsIds(meaning) && cell.text() == "-";
            has_only_units &= words.isUnitAlone();
        }
        return explains_figure || (has_dash_for_id && has_only_units);
    }

    std::size_t firstDataRow(const Table& table) const {
        return table.header_row ? *table.header_row + (hasUnitsBelow(*table.header_row) ? 2 : 1) : 0;
    }

    Table tableBelow(std::optional<std::size_t> header_row) const {
        Table table{.sheet = &sheet_, .header_row = header_row};
        std::vector<std::string> headers = header_row ? textsOf(*header_row) : std::vector<std::string>();
        const std::size_t first = firstDataRow(table);
        for (std::size_t row = header_row.value_or(0);
             row < std::min(sheet_.rows.size(), first + kMostTitleRows); ++row) {
            headers.resize(std::max<std::size_t>(headers.size(), sheet_.cellsOf(row).back().column + 1));
        }
        if (header_row && first > *header_row + 1) {
            for (const Cell& unit : sheet_.cellsOf(first - 1)) {
                headers[unit.column] += fmt::format(" ({})", unit.text());
            }
        }
        assignFields(table, headers, options_);
        // Other programs use the header "element" for a name.
        if (table.has(Column::Element) && (first == sheet_.rows.size() || !elementRole(table, first))) {
            ReadOptions without_element = options_;
            without_element
                .columns[fmt::format("{}!{}", sheet_.name, table.find(Column::Element)->column + 1)] =
                Column::Ignored;
            assignFields(table, headers, without_element);
        }
        return table;
    }

    const Sheet& sheet_;
    const ReadOptions& options_;
    ReadOptions by_name_;
};

/// Rows that name no role end up in a table of unknown role.
void splitByElement(Table mixed, std::vector<Table>& tables) {
    const std::vector<std::uint32_t> rows = std::exchange(mixed.rows, {});
    std::vector<Table> parts(kNames<Role>.size() + 1, mixed);
    for (const std::uint32_t row : rows) {
        const Role role = elementRole(mixed, row).value_or(Role::Unknown);
        Table& part = parts[static_cast<std::size_t>(role)];
        part.role = role;
        part.rows.push_back(row);
    }
    std::erase_if(parts, [](const Table& part) { return part.rows.empty(); });
    std::ranges::move(parts, std::back_inserter(tables));
}

}  // namespace

const Field* Table::find(Column meaning) const {
    const auto found = std::ranges::find(fields, meaning, &Field::meaning);
    return found == fields.end() ? nullptr : &*found;
}

std::vector<Table> findTables(const Sheet& sheet, const ReadOptions& options) {
    std::vector<Table> tables;
    for (Table& table : sheet.rows.empty() ? std::vector<Table>() : TableFinder(sheet, options).run()) {
        if (table.has(Column::Element) && !table.rows.empty()) {
            splitByElement(std::move(table), tables);
        } else {
            tables.push_back(std::move(table));
        }
    }
    return tables;
}

Role evidentRole(const Sheet& sheet) {
    const ReadOptions none;
    const TableFinder finder(sheet, none);
    const std::optional<std::size_t> header = finder.knownHeader();
    return header ? finder.roleBelow(*header) : Role::Unknown;
}

}  // namespace switchplan::io::table
