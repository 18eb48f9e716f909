#include "core/io/outage_records.h"

#include "core/io/records/record_table.h"
#include "core/io/table/table_files.h"

namespace switchplan {
namespace io::records {

OutageRecords readRecords(std::string_view content, const RecordOptions& options, Reading& reading) {
    const std::vector<Sheet> sheets = table::loadSheets(content, reading);
    RecordTable table(sheets, options, reading);
    OutageRecords records;
    if (table.isLog()) {
        records.log = readLog(table, options, reading);
    } else {
        records.feeders = readFeederRecords(table, options, reading);
    }
    ReadResult result = std::move(reading).finish({});
    records.diagnostics = std::move(result.diagnostics);
    records.account = std::move(result.account);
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
