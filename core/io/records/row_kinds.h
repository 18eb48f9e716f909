#pragma once

#include "core/io/records/record_table.h"

/// What the flags, types and causes of a row say about it.
namespace switchplan::io::records {

bool isPlanned(const RecordTable& table, std::size_t row);
bool isFromUpstream(const RecordTable& table, std::size_t row);
bool isMomentary(const RecordTable& table, std::size_t row);
bool isOfMajorEvent(const RecordTable& table, std::size_t row);
bool isAtLowVoltage(const RecordTable& table, std::size_t row);

}  // namespace switchplan::io::records
