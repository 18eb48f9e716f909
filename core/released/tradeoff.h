#pragma once

#include <array>
#include <vector>

#include "core/base/status.h"
#include "core/search/search.h"

namespace switchplan {

struct TradeoffRequest {
    std::array<Index, 2> indices{Index::Aens, Index::Saidi};
    std::size_t switches = 0;
    Operation device = Operation::Automatic;
    bool upgrade_only = false;
    SwitchRules rules;
};

struct Tradeoff {
    /// As asked, but with no more switches than the positions and the rules allow.
    TradeoffRequest request;
    /// One placement for each pair of values that no other placement beats in both, by rising first index.
    /// It is empty unless the study is complete.
    std::vector<Optimum> front;
    StudyStatus status;
};

/// The complete Pareto front of two indices. Throws Error if they are the same, or if one is undefined.
Tradeoff findTradeoff(const Tree& tree, const TradeoffRequest& request, const Resources& resources = {});

}  // namespace switchplan
