#include "core/io/outage_records.h"

#include "core/io/input/units.h"
#include "core/io/records/record_table.h"
#include "core/io/table/header_words.h"
#include "core/io/table/table_files.h"

namespace switchplan {
namespace io::records {

std::vector<FeederRecord> readFeederRecords(RecordTable& table, Reading& reading) {
    using enum RecordColumn;
    const auto unit_of = [&](RecordColumn meaning) {
        return hoursIn(table::HeaderWords(table.header(meaning)).unit(hoursIn));
    };
    const double unit = unit_of(Saidi).value_or(1);
    // A feeder with a row for each year gets their mean.
    std::map<std::string, std::vector<FeederRecord>> by_feeder;
    std::vector<std::string> skipped;
    for (std::size_t row = 0; row < table.size(); ++row) {
        const std::string feeder(table.text(row, Feeder));
        const bool is_remark = table.isRemark(row);
        const std::optional<double> saifi = is_remark ? std::nullopt : table.number(row, Saifi);
        const std::optional<double> saidi = is_remark ? std::nullopt : table.hours(row, Saidi, unit);
        if (!saifi || !saidi || feeder.empty()) {
            skipped.push_back(table.rowName(row));
            continue;
        }
        const FeederRecord record{feeder, *saifi, *saidi, table.number(row, UpstreamSaifi),
                                  table.hours(row, UpstreamSaidi, unit_of(UpstreamSaidi).value_or(unit))};
        if (record.upstream_saifi > record.saifi || record.upstream_saidi > record.saidi) {
            table.fail(row, record.upstream_saifi > record.saifi ? UpstreamSaifi : UpstreamSaidi,
                       "a part of the whole");
        }
        by_feeder[feeder].push_back(record);
    }
    table.throwIfFaulty();
    std::vector<FeederRecord> records;
    std::vector<std::string> repeated;
    for (const auto& [feeder, rows] : by_feeder) {
        FeederRecord& mean = records.emplace_back(FeederRecord{feeder, 0, 0, 0, 0});
        const auto count = static_cast<double>(rows.size());
        for (const FeederRecord& row : rows) {
            mean.saifi += row.saifi / count;
            mean.saidi += row.saidi / count;
            for (const auto part : {&FeederRecord::upstream_saifi, &FeederRecord::upstream_saidi}) {
                mean.*part = mean.*part && row.*part ? std::optional(*(mean.*part) + *(row.*part) / count)
                                                     : std::nullopt;
            }
        }
        if (rows.size() > 1) {
            repeated.push_back(feeder);
        }
    }
    reading.noticeOf("rows_skipped", skipped, "row is", "rows are",
                     "{0} skipped as totals or notes, or for a missing figure: {1}.");
    reading.noticeOf("records_averaged", repeated, "feeder has", "feeders have",
                     "{0} several rows, which are read as years and averaged: {1}.");
    return records;
}

OutageRecords readRecords(std::string_view content, const RecordOptions& options, Reading& reading) {
    const std::vector<Sheet> sheets = table::loadSheets(content, reading);
    RecordTable table(sheets, options, reading);
    OutageRecords records;
    if (table.isLog()) {
        records.log = readLog(table, options, reading);
    } else {
        records.feeders = readFeederRecords(table, reading);
    }
    records.diagnostics = std::move(reading).finish({}).diagnostics;
    for (Diagnostic& diagnostic : records.diagnostics) {
        // RecordOptions has no encoding to set.
        if (diagnostic.isRemediedBy(Setting::Encoding)) {
            diagnostic.remedy = Remedy{"If letters look wrong, save the file as UTF-8"};
        }
    }
    records.notices = sentencesOf(records.diagnostics);
    records.warnings = sentencesOf(withSeverity(records.diagnostics, Severity::Warning));
    return records;
}

}  // namespace io::records

OutageRecords readOutageRecords(const std::filesystem::path& path, const RecordOptions& options,
                                const Control& control) {
    const ReadOptions none;
    io::Reading reading(path, none, control);
    return io::records::readRecords(reading.loadContent(path), options, reading);
}

}  // namespace switchplan
