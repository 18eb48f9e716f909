#pragma once

#include <optional>
#include <string_view>

/// The field in which a GIS says whether a feature exists and is in use.
namespace switchplan::io::gis {

bool mayNameLifeCycle(std::string_view field);

/// Nothing for a value that says neither, such as "open" or a code.
std::optional<bool> saysInService(std::string_view value);

}  // namespace switchplan::io::gis
