#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "core/io/input/reading.h"

namespace switchplan::io::opendss {

struct ScriptFile {
    std::filesystem::path path;
    std::string text;
};

/// Fetches the file that a script in `folder` names, or gives nothing if there is none.
using IncludeLoader =
    std::function<std::optional<ScriptFile>(const std::filesystem::path& folder, std::string_view name)>;

/// What a name that was written on Windows stands for here: backslashes separate, and letter case does not
/// count. Nothing if no such file or folder exists.
std::optional<std::filesystem::path> resolvePath(const std::filesystem::path& folder, std::string_view name);

/// Loads from the disk, and records each file among the reading's sources.
IncludeLoader diskLoader(Reading& reading);

}  // namespace switchplan::io::opendss
