#pragma once

#include "core/search/exact/plane_set.h"

namespace switchplan::exact {

/// Whether at every point of the box some plane of the set is at most as high as `plane`. It may miss that
/// through rounding, but never claims it wrongly. The planes must have one objective.
bool isAboveEnvelope(const PlaneSet& set, const double* plane);

}  // namespace switchplan::exact
