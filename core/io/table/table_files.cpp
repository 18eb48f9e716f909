#include "core/io/table/table_files.h"

#include <algorithm>
#include <iterator>

#include "core/io/input/input_file.h"
#include "core/io/table/csv_reader.h"
#include "core/io/xlsx/xlsx_reader.h"

namespace switchplan::io::table {

std::vector<Sheet> loadSheets(std::string_view content, Reading& reading) {
    reading.beginStage(0, 0.4);
    std::vector<Sheet> sheets;
    const auto add = [&](std::string_view file_content, const std::filesystem::path& path) {
        if (isZipArchive(file_content)) {
            std::ranges::move(xlsx::readWorkbook(file_content, path, reading), std::back_inserter(sheets));
        } else {
            sheets.push_back(readCsv(file_content, path, reading));
        }
    };
    add(content, reading.path());
    for (const std::filesystem::path& path : reading.options().further_files) {
        // A wildcard such as *.csv names the first file again.
        if (std::error_code ignored; !std::filesystem::equivalent(path, reading.path(), ignored)) {
            add(reading.loadContent(path), path);
        }
    }
    return sheets;
}

}  // namespace switchplan::io::table
