#pragma once

#include "core/io/draft/draft.h"

/// The steps that turn an electrical model into one of feeders. Each gives a notice of what it changed.
namespace switchplan::io {

/// Makes one node of ids that differ only in letter case, unless the lines show them to be two.
void mergeSpellings(Draft& draft, Reading& reading);

/// Makes one node of "Bus 2" and "2", if the lines know only one of them.
void mergePrefixedIds(Draft& draft, Reading& reading);

/// Merges each main supply with all that lies before its first real lines, so that each of those starts a
/// feeder. The supply takes the name of the busbar, and the faults of all that is merged.
void mergeSubstations(Draft& draft, Reading& reading);

/// Keeps one of the branches between the same two nodes: a closed one before an open one, a real line before
/// a switch or a transformer, and else the longest. Where the file gives their faults, it has those of all.
void mergeParallels(Draft& draft, Reading& reading);

/// Makes one node of "a.1" and "a.1.2.3", where that joins parts which would otherwise stay apart.
void mergePhaseSuffixes(Draft& draft, Reading& reading);

}  // namespace switchplan::io
