#pragma once

#include "core/results/exports.h"

/// A report as GIS layers.
namespace switchplan {

bool isMapFile(const std::filesystem::path& path);

/// Writes the network as it stands, with the plan's switches and ties, and with what the plan does for each
/// line and load. The path must be that of a map file. Throws Error.
void writePlanLayers(const Result& result, const std::filesystem::path& path);

}  // namespace switchplan
