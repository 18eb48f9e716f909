#pragma once

#include <functional>

#include "core/search/programme/feeder_model.h"

namespace switchplan::programme {

/// A limit that the nearest miss exceeds.
struct Miss {
    /// Its place among the request's limits, and the id of the feeder or node.
    std::size_t limit = 0;
    std::string subject;
    /// The lowest figure that was found within the budgets if no other limit counts.
    double best = 0;
    bool is_proven = false;
};

struct Found {
    /// The best that keeps all limits, or else the nearest miss. Nothing if none keeps even the budgets.
    std::optional<Plan> plan;
    bool keeps_limits = false;
    double value = kInfinity;
    /// Infinity if it is proven that no programme keeps the budgets and the limits.
    double bound = 0;
    /// The search left its last part of the time to the curve.
    bool was_cut_short = false;
    std::vector<Miss> misses;
    /// With a curve: good programmes for other amounts of money, without the limits.
    std::vector<Plan> others;
};

/// Keeps `found` up to date, so that it has the best so far after Stopped or MemoryLimitReached. `on_better`
/// hears of a better plan or bound, a few times a second at most. The search plans to end within `seconds`,
/// but only the means' control makes it.
void search(const Offer& offer, const Means& means, double seconds, Found& found,
            const std::function<void()>& on_better);

}  // namespace switchplan::programme
