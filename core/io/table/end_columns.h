#pragma once

#include "core/io/table/line_ends.h"

/// Finds the columns for the two ends of branches by their cells, where the headers do not tell.
namespace switchplan::io::table {

/// Places in Table::fields.
using EndColumns = std::pair<std::size_t, std::size_t>;

/// The first two columns that name nothing but ends of the network's lines, if there are just two.
std::optional<EndColumns> columnsOfKnownNodes(const Table& table, const LineEnds& ends);

/// The two columns whose cells come nearest to forming a tree, if they come near enough.
std::optional<EndColumns> columnsThatFormATree(const Table& table);

/// The choices that give the columns these meanings.
std::vector<Remedy::Change> choicesFor(const Table& table, EndColumns columns, bool names_table);

}  // namespace switchplan::io::table
