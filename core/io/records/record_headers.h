#pragma once

#include <span>

#include "core/io/outage_records.h"

/// What the headers of recorded outages mean.
namespace switchplan::io::records {

struct RecordField {
    /// In the sheet, from 0.
    std::size_t column = 0;
    /// With the unit or the year below it, if any.
    std::string header;
    RecordColumn meaning = RecordColumn::Ignored;
    /// The user has named it, or another column says the same better.
    bool is_settled = false;
};

/// Gives each its meaning. Several keep the same only as years of one index, or as parts of a cause or a
/// type.
void recogniseRecordFields(std::span<RecordField> fields, const RecordOptions& options);

/// Whether it is SAIFI or SAIDI, or a part of one.
bool namesIndex(RecordColumn meaning);
/// Whether an unread column of this name may tell that a row does not count, or counts otherwise.
bool mayQualifyRecords(std::string_view header);
/// Such as "2023", "FY2023" and "2023/24".
bool namesYear(std::string_view word);
/// Nothing if the words do not tell.
std::optional<bool> saysPlanned(std::string_view text);

}  // namespace switchplan::io::records
