#include "core/io/network_file.h"

#include <algorithm>
#include <iterator>

#include <fmt/format.h>

#include "core/base/atomic_file.h"
#include "core/base/text.h"
#include "core/io/formats/formats.h"
#include "core/io/gis/gis.h"
#include "core/io/input/decoding.h"
#include "core/io/swplan/old_notices.h"
#include "core/io/table/table_files.h"
#include "core/io/table/tables.h"
#include "core/network/flow_checks.h"
#include "core/network/stand_in.h"

namespace switchplan {
namespace {

Network readContent(const io::Format& format, std::string_view content, io::Reading& reading) {
    try {
        return format.read(content, reading);
    } catch (const Error& refusal) {
        if (!reading.encodingGuess()) {
            throw;
        }
        // A wrong guess may be the cause.
        Diagnostics errors = refusal.diagnostics();
        errors.push_back(*reading.encodingGuess());
        throw OpenQuestion(std::move(errors));
    }
}

/// With whether it is of our own format.
std::pair<Network, bool> readAnyFormat(io::Reading& reading) {
    if (io::gis::isGisInput(reading)) {
        return {io::finishDraft(io::gis::readGis(reading), reading), false};
    }
    const std::string content = reading.loadContent(reading.path());
    const io::Format& format = io::formatOf(content, reading);
    if (format.family != io::Format::Family::Table && !reading.options().further_files.empty()) {
        reading.ask("further_files_not_supported",
                    "only tables and GIS layers can be read together, and this is neither.",
                    Remedy{"", {{.setting = Setting::FurtherFiles, .unsets = true}}});
    }
    return {readContent(format, content, reading), format.family == io::Format::Family::Native};
}

}  // namespace

std::vector<FileFormat> fileFormats() {
    std::vector<FileFormat> list;
    for (const io::Format& format : io::formats()) {
        list.push_back({format.name, format.endings, format.write != nullptr});
    }
    return list;
}

ReadResult readNetwork(const std::filesystem::path& path, const ReadOptions& options,
                       const Control& control) {
    io::Reading reading(path, options, control);
    auto [network, is_swplan] = readAnyFormat(reading);
    ReadResult result = std::move(reading).finish(std::move(network));

    NetworkSettings& settings = result.network.settings;
    if (is_swplan) {
        result.is_native = options.supplies.empty() && options.alt_supplies.empty() && !options.open_loops &&
                           options.load_factor == 1 && !options.failure_data && !options.voltage_kv &&
                           options.crs.empty();
    } else if (settings.name.empty()) {
        settings.name = io::asValidUtf8(path.stem().string());
    }
    migrateOldNotices(settings);  // Tables and layers that SwitchPlan wrote hold such sentences too.
    if (!result.is_native) {
        for (const Diagnostic& diagnostic : result.diagnostics) {
            const std::string& sentences = settings.import_notices.emplace_back(diagnostic.sentences());
            settings.import_diagnostics[sentences] = diagnostic;
            if (diagnostic.isWarning() && diagnostic.code != kStandInCode) {
                settings.import_warnings.push_back(sentences);
            }
        }
    }
    return result;
}

ReadResult withCandidatesOf(const std::filesystem::path& path, Network network, const ReadOptions& options,
                            const Control& control) {
    io::Reading reading(path, options, control);
    const std::string content = reading.loadContent(path);
    io::table::readCandidateTables(io::table::loadSheets(content, reading), reading, network);
    ErrorList errors(reading.source());
    for (const std::string& error : flowErrorsOf(network.settings)) {
        errors.add(error);
    }
    errors.throwIfAny();
    return std::move(reading).finish(std::move(network));
}

void writeNetwork(const Network& network, const std::filesystem::path& path) {
    writeNetwork(network, path, {});
}

void writeNetwork(const Network& network, const std::filesystem::path& path, const Control& control) {
    std::vector<std::string> endings;
    for (const io::Format& format : io::formats()) {
        if (format.write == nullptr) {
            continue;
        }
        // The other endings promise something else, such as tabs or macros.
        if (asciiLower(path.extension().string()) == format.endings.front()) {
            const std::string bytes = format.write(network, control);
            control.throwIfStopped();
            writeFileAtomically(path, bytes);
            return;
        }
        endings.push_back(format.endings.front());
    }
    throw Error(fmt::format("{}: the ending names no format that can be written. Use one of {}.",
                            printable(path.string()), fmt::join(endings, ", ")));
}

}  // namespace switchplan
