#pragma once

#include "core/search/search_context.h"

namespace switchplan {

/// Finds the proven optimum for every p from 0 to `settings.max_switches`, which must not exceed the number
/// of admissible positions. The context must be for the same settings. Throws Stopped or MemoryLimitReached,
/// after handing over what it had proven. It may leave out the optima below `first_p`.
void searchExactly(SearchContext& context, const StudySettings& settings, const OptimumSink& sink,
                   std::size_t first_p = 0);

/// The same, for a search that stands alone.
void searchExactly(const Tree& tree, const StudySettings& settings, const Resources& resources,
                   const OptimumSink& sink);

/// Only the values of those optima, as far as the positions and the rules allow. An undefined index counts as
/// 0.
std::vector<double> leastValues(const Tree& tree, StudySettings settings, const Resources& resources);

}  // namespace switchplan
