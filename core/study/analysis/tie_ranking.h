#pragma once

#include "core/base/status.h"
#include "core/search/search.h"

namespace switchplan {

struct TieRanking {
    struct Entry {
        NodeOrLine tie;
        /// By how much the optimum is worse without this tie, with the switches placed anew.
        double loss = 0;
    };

    Index index = Index::Aens;
    std::size_t p = 0;
    /// The optimum with all ties.
    double value = 0;
    /// By falling loss.
    std::vector<Entry> ties;
    StudyStatus status;
};

/// What is lost without each tie, for `settings.max_switches` switches. It always uses the exact search.
/// Throws Error if the index is undefined.
TieRanking rankTies(const Tree& tree, const StudySettings& settings, const Resources& resources = {});

}  // namespace switchplan
