#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/input/units.h"
#include "core/io/records/row_kinds.h"
#include "core/io/table/cell_values.h"
#include "core/io/table/header_words.h"

namespace switchplan::io::records {
namespace {

/// The columns of SAIFI, or those of SAIDI.
struct IndexColumns {
    RecordColumn whole;
    RecordColumn upstream;
    RecordColumn own;
    RecordColumn planned;
    bool is_time = false;
};
constexpr IndexColumns kSaifi{RecordColumn::Saifi, RecordColumn::UpstreamSaifi, RecordColumn::OwnSaifi,
                              RecordColumn::PlannedSaifi};
constexpr IndexColumns kSaidi{RecordColumn::Saidi, RecordColumn::UpstreamSaidi, RecordColumn::OwnSaidi,
                              RecordColumn::PlannedSaidi, true};

struct IndexValue {
    double whole = 0;
    std::optional<double> upstream;
};

class FeederRecordReader {
public:
    FeederRecordReader(RecordTable& table, const RecordOptions& options, Reading& reading)
        : table_(table), options_(options), reading_(reading) {}

    std::vector<FeederRecord> read() && {
        for (std::size_t row = 0; row < table_.size(); ++row) {
            readRow(row);
        }
        table_.throwIfFaulty();
        std::vector<FeederRecord> records;
        std::vector<std::string> repeated;
        for (const auto& [feeder, years] : by_feeder_) {
            FeederRecord& mean = records.emplace_back(FeederRecord{feeder, 0, 0, 0, 0});
            for (const auto& year : years) {
                add(mean, year.second, 1 / static_cast<double>(years.size()));
            }
            if (years.size() > 1) {
                repeated.push_back(feeder);
            }
        }
        reading_.noticeOf("rows_skipped", skipped_, "row is", "rows are",
                          "{0} skipped as totals or notes, or for a missing figure: {1}.");
        reading_.noticeOf("record_rows_excluded", excluded_, "row is", "rows are",
                          "{0} left out as planned outages or major events: {1}.");
        reading_.noticeOf("records_averaged", repeated, "feeder has", "feeders have",
                          "{0} several rows, which are read as years and averaged: {1}.");
        tellOfColumns();
        return records;
    }

private:
    static void add(FeederRecord& sum, const FeederRecord& part, double share) {
        sum.saifi += share * part.saifi;
        sum.saidi += share * part.saidi;
        for (const auto member : {&FeederRecord::upstream_saifi, &FeederRecord::upstream_saidi}) {
            sum.*member = sum.*member && part.*member
                              ? std::optional(*(sum.*member) + share * *(part.*member))
                              : std::nullopt;
        }
    }

    static std::optional<double> unitOf(std::string_view header) {
        return hoursIn(table::HeaderWords(header).unit(hoursIn));
    }

    /// The mean of the columns, which are years.
    std::optional<double> figure(std::size_t row, RecordColumn meaning, bool is_time) {
        const double usual_hours = unitOf(table_.header(RecordColumn::Saidi)).value_or(1);
        double sum = 0;
        double count = 0;
        for (const RecordField* const field : table_.fieldsOf(meaning)) {
            if (const std::optional<double> value =
                    is_time ? table_.hours(row, *field, unitOf(field->header).value_or(usual_hours))
                            : table_.number(row, *field)) {
                sum += *value;
                ++count;
            }
        }
        return count > 0 ? std::optional(sum / count) : std::nullopt;
    }

    /// A column of planned outages beside one that does not call itself unplanned is a part of that.
    bool holdsPlanned(const IndexColumns& columns) const {
        const table::HeaderWords words(table_.header(columns.whole));
        return table_.has(columns.planned) && table_.has(columns.whole) &&
               !std::ranges::any_of(words.words(),
                                    [](const std::string& word) { return saysPlanned(word).has_value(); }) &&
               !saysPlanned(table_.header(columns.whole));
    }

    std::optional<IndexValue> indexIn(std::size_t row, const IndexColumns& columns) {
        std::optional<double> whole = figure(row, columns.whole, columns.is_time);
        std::optional<double> upstream = figure(row, columns.upstream, columns.is_time);
        const std::optional<double> own = figure(row, columns.own, columns.is_time);
        const double planned = figure(row, columns.planned, columns.is_time).value_or(0);
        if (own && !table_.has(columns.whole)) {
            return IndexValue{*own + upstream.value_or(0), upstream.value_or(0)};
        }
        if (!whole) {
            return std::nullopt;
        }
        const double unplanned = rounded(*whole - (holdsPlanned(columns) ? planned : 0));
        upstream = upstream || !own ? upstream : rounded(*whole - *own);
        if (unplanned < 0 || upstream > unplanned || upstream.value_or(0) < 0) {
            const RecordColumn part = table_.has(columns.upstream) ? columns.upstream : columns.own;
            table_.fail(row, unplanned < 0 ? columns.planned : part, "a part of the whole");
        }
        return IndexValue{unplanned, upstream};
    }

    void readRow(std::size_t row) {
        using enum RecordColumn;
        const std::string feeder(table_.text(row, Feeder));
        const bool is_remark = table_.isRemark(row);
        const std::optional<IndexValue> saifi = is_remark ? std::nullopt : indexIn(row, kSaifi);
        const std::optional<IndexValue> saidi = is_remark ? std::nullopt : indexIn(row, kSaidi);
        if (!saifi || !saidi || feeder.empty() || table::speaksOfTotal(table_.text(row, Cause)) ||
            table::speaksOfTotal(table_.text(row, Planned))) {
            skipped_.push_back(table_.rowName(row));
            return;
        }
        if (isPlanned(table_, row) || (isOfMajorEvent(table_, row) && !options_.keeps_major_events)) {
            excluded_.push_back(table_.rowName(row));
            return;
        }
        FeederRecord record{feeder, saifi->whole, saidi->whole, saifi->upstream, saidi->upstream};
        if (table_.has(Cause) || table_.has(Upstream)) {
            const double share = isFromUpstream(table_, row) ? 1 : 0;
            record.upstream_saifi = record.upstream_saifi.value_or(share * record.saifi);
            record.upstream_saidi = record.upstream_saidi.value_or(share * record.saidi);
        }
        // The rows of one year add up if they are of different causes. A cause that comes again starts a
        // year.
        std::string year(table_.text(row, Year));
        const std::string kind =
            fmt::format("{}|{}|{}|{}|{}|{}", feeder, year, table_.text(row, Cause), table_.text(row, Planned),
                        table_.text(row, Upstream), table_.text(row, MajorEvent));
        year += fmt::format("|{}", ++seen_[kind]);
        add(by_feeder_[feeder].try_emplace(year, FeederRecord{feeder, 0, 0, 0, 0}).first->second, record, 1);
    }

    void tellOfColumns() const {
        if (const std::size_t years = table_.fieldsOf(RecordColumn::Saifi).size(); years > 1) {
            reading_
                .notice("record_years_averaged", fmt::format("The columns of {} years are averaged.", years))
                .with("years", years);
        }
        if (holdsPlanned(kSaifi) || holdsPlanned(kSaidi)) {
            const std::string_view header = table_.header(RecordColumn::Saifi);
            reading_.tell(
                {"planned_outages_subtracted",
                 table::HeaderWords(header).hasWord("total all") ? Severity::Notice : Severity::Warning,
                 fmt::format(
                     "{} is assumed to include the planned outages beside it, and they are subtracted.",
                     inQuotes(header)),
                 {},
                 {},
                 Remedy{"If it does not, ignore their columns", {{Setting::RecordColumns}}}});
        }
    }

    RecordTable& table_;
    const RecordOptions& options_;
    Reading& reading_;
    /// By feeder and year.
    std::map<std::string, std::map<std::string, FeederRecord>> by_feeder_;
    std::map<std::string, std::size_t> seen_;
    std::vector<std::string> skipped_;
    std::vector<std::string> excluded_;
};

}  // namespace

std::vector<FeederRecord> readFeederRecords(RecordTable& table, const RecordOptions& options,
                                            Reading& reading) {
    return FeederRecordReader(table, options, reading).read();
}

}  // namespace switchplan::io::records
