#include "tests/fuzz/harness.h"

#include <algorithm>
#include <array>

#include "core/calibration/calibrate.h"
#include "core/io/formats/formats.h"
#include "core/io/gis/gis.h"
#include "core/io/input/input_file.h"
#include "core/io/input/scanning.h"
#include "core/io/opendss/opendss.h"
#include "core/io/records/record_table.h"
#include "core/io/swplan/swplan.h"
#include "core/io/xlsx/zip.h"
#include "core/network/problems.h"
#include "tests/fuzz/typed_layers.h"

namespace switchplan::test {
namespace {

/// A fuzzer cannot get past an archive's compression and checksums, so it works on the parts.
std::string packedWorkbook(std::string_view input) {
    constexpr std::array kParts{"xl/worksheets/sheet1.xml", "xl/sharedStrings.xml", "xl/styles.xml",
                                "xl/workbook.xml", "xl/_rels/workbook.xml.rels"};
    const std::vector<std::string_view> contents = io::split(input, "\f");
    std::vector<io::xlsx::ZipEntry> entries{{"empty", ""}};
    for (std::size_t i = 0; i < std::min(contents.size(), kParts.size()); ++i) {
        entries.push_back({kParts[i], std::string(contents[i])});
    }
    return io::xlsx::zipBytes(entries);
}

Network readScriptInMemory(std::string_view text, io::Reading& reading) {
    const std::size_t end = std::min(text.find('\f'), text.size());
    const auto load = [&](const std::filesystem::path& /*folder*/, std::string_view name) {
        return name.starts_with('i')
                   ? std::optional(io::opendss::ScriptFile{"included", std::string(text.substr(end))})
                   : std::nullopt;
    };
    return io::finishDraft(io::opendss::readScript(text.substr(0, end), reading, load), reading);
}

Network readInMemory(const std::string& ending, std::string_view input) {
    // The length picks the options, so that the paths behind the questions are reached too.
    const ReadOptions options = input.size() % 2 == 0 ? ReadOptions()
                                                      : ReadOptions{.open_loops = true,
                                                                    .load_factor = 0.5,
                                                                    .load_unit = LoadUnit::Mw,
                                                                    .length_unit = LengthUnit::Ft,
                                                                    .decimal_mark = DecimalMark::Comma};
    const Control control;
    io::Reading reading("input." + ending, options, control);
    const bool is_in_parts = ending == "xlsx" && !io::isZipArchive(input);
    const std::string content =
        reading.contentOf(is_in_parts ? packedWorkbook(input) : std::string(input), reading.path());
    const io::Format& format = io::formatOf(content, reading);
    return format.hasEndingOf("input.dss") ? readScriptInMemory(content, reading)
                                           : format.read(content, reading);
}

/// A small network, fitted to the records.
Network fitInMemory(std::string_view input) {
    const ReadOptions options;
    const Control control;
    io::Reading reading("records.csv", options, control);
    const OutageRecords records =
        io::records::readRecords(reading.contentOf(std::string(input), reading.path()), {}, reading);
    return calibrate(
               readInMemory("csv", "id,from,to,length_km,load_kw,customers\nL1,S,a,1,9,30\nL2,a,b,2,9,10\n"),
               {records.feeders, records.log})
        .network;
}

Network joinInMemory(std::string_view input) {
    const ReadOptions options =
        input.size() % 2 == 0 ? ReadOptions()
                              : ReadOptions{.supplies = {"0,0"}, .open_loops = true, .close_gaps_m = 30};
    const Control control;
    io::Reading reading("layers", options, control);
    io::gis::Files files;
    files.datasets.push_back({typedLayers(input), "layers"});
    return io::finishDraft(io::gis::readOpenFiles(files, reading), reading);
}

}  // namespace

std::string faultOfReader(const std::string& ending, std::string_view input) {
    Network network;
    try {
        network = ending == "log" ? fitInMemory(input)
                                  : (ending == "layers" ? joinInMemory(input) : readInMemory(ending, input));
    } catch (const Error& refusal) {
        return refusal.messages().empty() ? "refused without a message" : "";
    }
    findProblems(network);
    try {
        const std::string saved = writeSwplan(network);
        return writeSwplan(readSwplan(saved, "saved").network) == saved ? "" : "changed by saving";
    } catch (const Error& refusal) {
        return refusal.what();
    }
}

}  // namespace switchplan::test
