#include "core/io/table_preview.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/io/formats.h"
#include "core/io/table/layout.h"
#include "core/io/table/table_files.h"
#include "core/io/table/tables.h"

namespace switchplan {
namespace {

SheetPreview previewOf(const io::table::Sheet& sheet, const ReadOptions& options) {
    constexpr std::size_t kPreviewRows = 50;
    constexpr std::size_t kPreviewColumns = 200;
    SheetPreview preview{sheet.name, sheet.separator == '\0', io::table::isChosen(sheet, options)};
    const std::vector<io::table::Table> tables = io::table::findTables(sheet, options);
    if (tables.empty()) {
        return preview;
    }
    const io::table::Table& table = tables.front();
    if (table.header_row) {
        preview.header_row = sheet.rows[*table.header_row].number;
    }
    for (std::size_t column = 0; column < std::min(table.fields.size(), kPreviewColumns); ++column) {
        const io::table::Field& field = table.fields[column];
        preview.columns.push_back(
            {field.header, field.meaning, fmt::format("{}!{}", sheet.name, column + 1)});
    }
    for (std::size_t row = 0; row < std::min(sheet.rows.size(), table.header_row.value_or(0) + kPreviewRows);
         ++row) {
        std::vector<std::string> cells(preview.columns.size());
        for (const io::table::Cell& cell : sheet.cellsOf(row)) {
            if (cell.column < cells.size()) {
                cells[cell.column] = cell.text();
            }
        }
        preview.rows.push_back({sheet.rows[row].number, std::move(cells)});
    }
    return preview;
}

}  // namespace

std::vector<SheetPreview> previewSheets(const std::filesystem::path& path, const ReadOptions& options,
                                        const Control& control) {
    io::Reading reading(path, options, control);
    const std::string content = reading.loadContent(path);
    std::vector<SheetPreview> previews;
    if (io::formatOf(content, reading).family == io::Format::Family::Table) {
        for (const io::table::Sheet& sheet : io::table::loadSheets(content, reading)) {
            previews.push_back(previewOf(sheet, options));
        }
    }
    return previews;
}

}  // namespace switchplan
