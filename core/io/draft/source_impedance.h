#pragma once

#include <functional>

#include "core/io/draft/draft.h"

namespace switchplan::io {

/// Before a substation is merged into its busbar: gives each node inside it the impedance and the rating of
/// the transformers that feed it. `is_inside` tells the lines of substations.
void settleSourceImpedances(Draft& draft, const std::function<bool(LineIndex)>& is_inside);

}  // namespace switchplan::io
