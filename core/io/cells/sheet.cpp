#include "core/io/cells/sheet.h"

#include <algorithm>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/large_memory.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/io/input/scanning.h"

namespace switchplan::io {

std::string_view TextStore::keep(std::string_view text) {
    auto* const copy = static_cast<char*>(memory_.allocate(text.size() + 1, 1));
    preferHugePages(copy, text.size());
    return {copy, text.copy(copy, text.size())};
}

void Sheet::addCell(std::size_t column, std::string_view text, Cell::Kind kind) {
    if (text.empty()) {
        return;
    }
    if (column >= limits::kColumns || cells.size() == limits::kCells) {
        throw Error(fmt::format("{}: has more than {} or {}. Keep only the network's data.", place,
                                counted(limits::kColumns, "column", "columns"),
                                counted(limits::kCells, "cell", "cells")));
    }
    cells.push_back(
        {text.data(), static_cast<std::uint32_t>(text.size()), static_cast<std::uint16_t>(column), kind});
}

void Sheet::endRow(std::size_t number, std::size_t fields) {
    if (cells.size() > cells_in_rows_) {
        rows.push_back(
            {static_cast<std::uint32_t>(number), cells_in_rows_, static_cast<std::uint32_t>(fields)});
        cells_in_rows_ = static_cast<std::uint32_t>(cells.size());
    }
}

std::span<const Cell> Sheet::cellsOf(std::size_t row) const {
    const std::size_t end = row + 1 < rows.size() ? rows[row + 1].first_cell : cells_in_rows_;
    return {cells.data() + rows[row].first_cell, cells.data() + end};
}

const Cell* Sheet::cellAt(std::size_t row, std::size_t column) const {
    const std::span<const Cell> filled = cellsOf(row);
    const auto found = std::ranges::lower_bound(filled, column, {},
                                                [](const Cell& cell) -> std::size_t { return cell.column; });
    return found != filled.end() && found->column == column ? &*found : nullptr;
}

void Sheet::repeatMerged(std::vector<Merge> merges) {
    if (merges.empty()) {
        return;
    }
    std::ranges::sort(merges, {}, &Merge::first_row);
    Sheet filled;
    filled.place = place;
    filled.file = file;
    std::map<std::size_t, std::pair<Cell, std::size_t>> running;
    auto merge = merges.begin();
    for (std::size_t row = 0; row < rows.size(); ++row) {
        const std::size_t number = rows[row].number;
        std::erase_if(running, [&](const auto& entry) { return entry.second.second < number; });
        std::vector<Cell> shown(cellsOf(row).begin(), cellsOf(row).end());
        for (const auto& [column, entry] : running) {
            if (cellAt(row, column) == nullptr) {
                shown.emplace_back(entry.first).is_repeat = true;
            }
        }
        std::ranges::sort(shown, {}, &Cell::column);
        for (const Cell& cell : shown) {
            filled.addCell(cell.column, cell.text(), cell.kind);
            filled.cells.back().is_repeat = cell.is_repeat;
        }
        filled.endRow(number);
        for (; merge != merges.end() && merge->first_row <= number; ++merge) {
            if (const Cell* const first = cellAt(row, merge->column);
                first != nullptr && merge->first_row == number) {
                running[merge->column] = {*first, merge->last_row};
            }
        }
    }
    rows = std::move(filled.rows);
    cells = std::move(filled.cells);
    cells_in_rows_ = filled.cells_in_rows_;
}

bool isChosen(const Sheet& sheet, const ReadOptions& options) {
    if (sheet.separator != '\0' || options.sheets.empty()) {
        return !sheet.is_hidden;
    }
    return std::ranges::any_of(options.sheets,
                               [&](const std::string& name) { return equalIgnoringCase(name, sheet.name); });
}

}  // namespace switchplan::io
