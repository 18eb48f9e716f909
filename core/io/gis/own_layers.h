#pragma once

#include "core/io/draft/draft.h"
#include "core/io/gis/layer.h"

/// The layers that we write. They are our tables, with the places as geometry.
namespace switchplan::io::gis {

bool areOwnLayers(const std::vector<Layer>& layers);
Draft readOwnLayers(std::vector<Layer>& layers, Reading& reading);

}  // namespace switchplan::io::gis
