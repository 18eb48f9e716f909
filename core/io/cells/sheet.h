#pragma once

#include <cstdint>
#include <memory>
#include <memory_resource>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/read_options.h"

namespace switchplan::io {

/// A cell that is not empty.
struct Cell {
    enum class Kind : std::uint8_t {
        Text,
        /// A workbook's own number, spelled with a decimal point.
        Number,
        /// A workbook's number that is shown as a date, as happens to 1.5 typed under some locales.
        Date,
        /// Such as #REF!, or a formula that was never calculated.
        Error,
        /// A workbook's number that is shown as a time, such as 2:30. The text is the number of hours.
        Duration,
    };

    const char* characters = nullptr;
    std::uint32_t size = 0;
    std::uint16_t column = 0;
    Kind kind = Kind::Text;
    /// The cell is merged with the one above, and shows its value.
    bool is_repeat = false;

    std::string_view text() const { return {characters, size}; }
};

/// Holds the text that cells point into. The sheets of a workbook share one.
class TextStore {
public:
    std::string_view keep(std::string_view text);

private:
    std::pmr::monotonic_buffer_resource memory_;
};

/// The filled cells of a CSV file or a worksheet. Empty rows and cells take no room.
struct Sheet {
    struct Row {
        /// As the user sees it, from 1.
        std::uint32_t number = 0;
        std::uint32_t first_cell = 0;
        /// In a CSV file, the number of fields, the empty ones too.
        std::uint32_t fields = 0;
    };

    /// `text` must lie in the store. Cells come in the order of their columns.
    void addCell(std::size_t column, std::string_view text, Cell::Kind kind = Cell::Kind::Text);
    /// Makes a row of the cells added since the last one, if there are any.
    void endRow(std::size_t number, std::size_t fields = 0);

    std::span<const Cell> cellsOf(std::size_t row) const;
    /// Null if the cell is empty.
    const Cell* cellAt(std::size_t row, std::size_t column) const;

    /// Cells of one column that are merged, with rows by their numbers.
    struct Merge {
        std::size_t column = 0;
        std::size_t first_row = 0;
        std::size_t last_row = 0;
    };
    /// Shows the first value of each merge in its other rows, where these hold anything else.
    void repeatMerged(std::vector<Merge> merges);

    /// The worksheet's name, or the CSV file's.
    std::string name;
    /// How messages name it: `grid.xlsx: sheet "Lines"`.
    std::string place;
    /// The path of its file, as messages show it.
    std::string file;
    bool is_hidden = false;
    /// Zero for a worksheet, and a blank for any run of blanks.
    char separator = '\0';
    /// A CSV file's last row has no line end.
    bool ends_abruptly = false;
    std::vector<Row> rows;
    std::vector<Cell> cells;
    std::shared_ptr<TextStore> store;

private:
    std::uint32_t cells_in_rows_ = 0;
};

/// Whether the options choose this sheet. A CSV file is always read.
bool isChosen(const Sheet& sheet, const ReadOptions& options);

}  // namespace switchplan::io
