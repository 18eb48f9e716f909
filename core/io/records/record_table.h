#pragma once

#include "core/io/cells/sheet.h"
#include "core/io/input/reading.h"
#include "core/io/records/record_headers.h"

namespace switchplan::io::records {

/// The rows below a header of recorded outages, by what their columns mean.
class RecordTable {
public:
    /// The first such table of the sheets, which must outlive it. Throws Error if there is none.
    RecordTable(const std::vector<Sheet>& sheets, const RecordOptions& options, Reading& reading);
    RecordTable(const RecordTable&) = delete;
    RecordTable& operator=(const RecordTable&) = delete;
    ~RecordTable() = default;

    bool isLog() const;
    const std::vector<RecordField>& fields() const { return fields_; }
    const std::vector<const RecordField*>& fieldsOf(RecordColumn meaning) const {
        return by_meaning_.at(static_cast<std::size_t>(meaning));
    }
    bool has(RecordColumn meaning) const { return !fieldsOf(meaning).empty(); }
    /// Here and below, a meaning stands for its first column. Empty if there is none.
    std::string_view header(RecordColumn meaning) const;
    std::size_t size() const { return end_row_ - first_row_; }
    /// A title, a note or a total.
    bool isRemark(std::size_t row) const;
    std::size_t numberOf(std::size_t row) const { return sheet_->rows[first_row_ + row].number; }
    std::string rowName(std::size_t row) const;
    /// The same for two rows only if all their cells are.
    std::string contentOf(std::size_t row) const;

    /// Null or empty if the cell is.
    const Cell* cell(std::size_t row, RecordColumn meaning) const;
    std::string_view text(std::size_t row, RecordColumn meaning) const;
    std::string_view text(std::size_t row, const RecordField& field) const;
    /// A cell that is no number from 0 on is recorded as a fault, and read as missing.
    std::optional<double> number(std::size_t row, const RecordField& field);
    /// The same for a time, in hours: in the cell's unit, else in `usual_hours`.
    std::optional<double> hours(std::size_t row, const RecordField& field, double usual_hours);
    void fail(std::size_t row, RecordColumn meaning, std::string_view expected);
    void throwIfFaulty() const { errors_.throwIfAny(); }

private:
    std::optional<double> numberIn(std::string_view text, RecordColumn meaning) const;
    void fail(std::size_t row, const RecordField& field, std::string_view expected);
    void dropRowCutShort(Reading& reading);
    bool holdsFlags(const RecordField& field) const;
    void giveAccount(Reading& reading) const;

    const Sheet* sheet_ = nullptr;
    std::size_t header_row_ = 0;
    std::size_t first_row_ = 0;
    std::size_t end_row_ = 0;
    std::vector<RecordField> fields_;
    std::array<std::vector<const RecordField*>, kNames<RecordColumn>.size()> by_meaning_;
    bool has_decimal_commas_ = false;
    ErrorList errors_;
};

/// Both throw Error.
std::vector<FeederRecord> readFeederRecords(RecordTable& table, const RecordOptions& options,
                                            Reading& reading);
OutageLog readLog(RecordTable& table, const RecordOptions& options, Reading& reading);

/// For content that is at hand, which is how the fuzzer has it.
OutageRecords readRecords(std::string_view content, const RecordOptions& options, Reading& reading);

}  // namespace switchplan::io::records
