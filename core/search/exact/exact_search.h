#pragma once

#include "core/search/search.h"

namespace switchplan {

/// Finds the proven optimum for every p from 0 to `settings.max_switches`, which must not exceed the number
/// of admissible positions. Throws Stopped or MemoryLimitReached, after handing over what it had proven.
void searchExactly(const Tree& tree, const StudySettings& settings, const Resources& resources,
                   const OptimumSink& sink);

}  // namespace switchplan
