#pragma once

#include "core/io/table/layout.h"

namespace switchplan::io::table {

/// Whether a key of ReadOptions::columns means this field.
bool isNamedBy(std::string_view key, const Field& field, const Sheet& sheet);

/// Fills in the table's fields and role from its headers, which may be empty, and from the options.
void assignFields(Table& table, const std::vector<std::string>& headers, const ReadOptions& options);

}  // namespace switchplan::io::table
