#pragma once

#include "core/base/control.h"
#include "core/geo/gdal.h"

namespace switchplan::io::gis {

/// The layers, which must be in longitudes and latitudes, as KML. GDAL's own writer takes quadratic time, and
/// does not escape all text. What XML cannot hold is spelled as in a workbook. Throws Stopped.
std::string kmlText(const std::vector<geo::OutputLayer>& layers, const Control& control);

}  // namespace switchplan::io::gis
