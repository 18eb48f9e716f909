#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/io/input/reading.h"
#include "core/io/network_file.h"

namespace switchplan::io {

struct Format {
    enum class Family : std::uint8_t { Native, Table, Model, Gis };

    std::string name;
    std::vector<std::string> endings;
    Family family;
    /// Both are null for GIS formats, which are told and read by their paths.
    bool (*looks_like)(std::string_view content);
    Network (*read)(std::string_view content, Reading& reading);
    /// Null if the format is only read.
    std::string (*write)(const Network& network, const Control& control);

    bool hasEndingOf(const std::filesystem::path& path) const;
};

/// Our own format first.
const std::vector<Format>& formats();

/// The format that the path's ending names, unless the content is clearly of another. Throws Error if neither
/// tells.
const Format& formatOf(std::string_view content, const Reading& reading);

}  // namespace switchplan::io
