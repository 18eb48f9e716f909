#include "core/io/opendss/includes.h"

#include <system_error>

#include "core/io/input/scanning.h"

namespace switchplan::io::opendss {
namespace {

namespace fs = std::filesystem;

std::optional<fs::path> entryNamed(const fs::path& folder, std::string_view name) {
    std::error_code failure;
    if (fs::exists(folder / name, failure)) {
        return folder / name;
    }
    std::optional<fs::path> found;
    for (fs::directory_iterator entry(folder.empty() ? "." : folder, failure), end; !failure && entry != end;
         entry.increment(failure)) {
        const fs::path candidate = folder / entry->path().filename();
        if (equalIgnoringCase(candidate.filename().string(), name) && (!found || candidate < *found)) {
            found = candidate;
        }
    }
    return found;
}

}  // namespace

std::optional<fs::path> resolvePath(const fs::path& folder, std::string_view name) {
    std::optional<fs::path> path = name.starts_with('/') ? fs::path("/") : folder;
    for (const std::string_view part : split(name, "/\\")) {
        if (path && part != ".") {
            path = entryNamed(*path, part);
        }
    }
    return path;
}

IncludeLoader diskLoader(Reading& reading) {
    return [&reading](const fs::path& folder, std::string_view name) -> std::optional<ScriptFile> {
        for (const std::string_view ending : {"", ".dss"}) {
            const std::optional<fs::path> path = resolvePath(folder, std::string(name).append(ending));
            if (std::error_code failure; path && !path->empty() && !fs::is_directory(*path, failure)) {
                return ScriptFile{*path, reading.loadText(*path)};
            }
        }
        return std::nullopt;
    };
}

}  // namespace switchplan::io::opendss
