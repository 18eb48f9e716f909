#pragma once

#include "core/io/draft/draft.h"
#include "core/io/spreadsheet.h"
#include "core/io/table/row_reader.h"

/// The tables of a network's settings and line types, both ways.
namespace switchplan::io::table {

OutputSheet settingsSheet(const NetworkSettings& settings);
OutputSheet lineTypesSheet(const NetworkSettings& settings);

void readSettingRow(RowReader& row, Draft& draft);
void readLineTypeRow(RowReader& row, NetworkSettings& settings);

/// The value, or an empty cell.
SheetCell cellOf(std::optional<double> value);

}  // namespace switchplan::io::table
