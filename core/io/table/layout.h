#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/io/read_options.h"
#include "core/io/table/headers.h"
#include "core/io/table/sheet.h"

/// Finds the tables on a sheet, and what their columns and rows stand for.
namespace switchplan::io::table {

/// What each row of a table describes, in the order in which tables are read.
enum class Role : std::uint8_t { Setting, LineType, Node, Line, Device, Unknown };

}  // namespace switchplan::io::table

/// As the column "element" spells them.
template <>
inline constexpr auto switchplan::kNames<switchplan::io::table::Role> =
    std::to_array<std::string_view>({"setting", "line_type", "node", "line", "device"});

namespace switchplan::io::table {

struct Field : HeaderMeaning {
    std::size_t column = 0;
    std::string header;
    /// See HeaderWords::unitFactor().
    std::optional<double> unit_factor;
    /// The header of another column that has the same meaning with the same certainty.
    std::string rival;

    /// As --column takes it: the header, or else the number.
    std::string name() const { return header.empty() ? std::to_string(column + 1) : header; }
};

struct Table {
    const Sheet* sheet = nullptr;
    Role role = Role::Unknown;
    /// This and `rows` are places in Sheet::rows.
    std::optional<std::size_t> header_row;
    /// No row has known headers, so the first one that looks like a header was taken.
    bool is_header_guessed = false;
    /// One for each column, from the first on.
    std::vector<Field> fields;
    std::vector<std::uint32_t> rows;

    /// The first column with this meaning, or null.
    const Field* find(Column meaning) const;
    bool has(Column meaning) const { return find(meaning) != nullptr; }
};

/// The tables from top to bottom. One with a column "element" comes once for each role. There is at least one
/// unless the sheet is empty, perhaps of unknown role.
std::vector<Table> findTables(const Sheet& sheet, const ReadOptions& options);

/// The role of the first table whose headers are known without any option.
Role evidentRole(const Sheet& sheet);

}  // namespace switchplan::io::table
