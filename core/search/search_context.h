#pragma once

#include "core/reliability/baseline.h"
#include "core/search/memory_meter.h"
#include "core/search/search.h"

namespace switchplan {

/// What one study shares with all the searches that it runs.
struct SearchContext {
    /// The baseline is for the settings' type of switch. The tree and the resources must outlive the context.
    SearchContext(const Tree& searched, const StudySettings& settings, const Resources& given);
    /// With the baseline of a tree that differs only in its rates, the indices that a search gives mean
    /// nothing, but
    /// its placements are right.
    SearchContext(const Tree& searched, const Resources& given, Baseline known);

    const Tree& tree;
    const Resources& resources;
    /// At least 1.
    unsigned threads;
    Baseline baseline;
    MemoryMeter own_meter;
    /// Its own, or that of the resources. The searches charge it with their work, and the study with the
    /// results that it keeps.
    MemoryMeter& meter;
};

}  // namespace switchplan
