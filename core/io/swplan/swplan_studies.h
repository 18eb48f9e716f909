#pragma once

#include "core/io/json/json_fields.h"
#include "core/io/json_text.h"

/// The keys `catalogue`, `sites`, `projects` and `studies` of a .swplan file.
namespace switchplan {

void readCatalogueAndStudies(JsonFields& file, NetworkSettings& settings);
void putCatalogueAndStudies(JsonObject& file, const NetworkSettings& settings);

/// Version 2 kept prices and questions in `inputs`, under the names of the window's controls. This makes the
/// catalogue, the studies and the shown plan of them. The inputs stay, for the programs that read them.
Planning planningOfVersion2(const NetworkSettings& settings);

}  // namespace switchplan
