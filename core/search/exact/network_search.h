#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/search/exact/recoverer.h"
#include "core/search/search.h"

namespace switchplan::exact {

/// The exact search over a whole network. Feeders are independent, so each is solved alone, in parallel, and
/// the allowance is then shared among them by joining their tables. All members throw Stopped or
/// MemoryLimitReached.
class NetworkSearch {
public:
    /// The tree and the resources must outlive the search.
    NetworkSearch(const Tree& tree, Problem problem, const Resources& resources);

    /// Per feeder, the part of the first objective that new switches can change, before any is placed.
    std::vector<double> feederCosts() const;
    std::size_t positionCount() const;

    /// Finds the best labels for each amount spent. Rows that do not pay the toll are missing.
    const LabelTable& run(Allowance allowance);

    struct Plan {
        /// Feeder by feeder, depth first.
        std::vector<Position> positions;
        /// One for each position, or none if the problem has only one option.
        std::vector<Operation> types;
        Indices indices;
    };
    /// Recovers the placements of the last run's labels from `begin` to `end`, and evaluates them. Asking
    /// for neighbouring labels in batches bounds the memory, and reuses the parts that the batches share.
    std::vector<Plan> plans(std::size_t begin, std::size_t end);

private:
    /// A label of one feeder's head, as a part of the network's labels.
    struct Pick {
        std::uint32_t feeder = 0;
        std::uint32_t label = 0;
        bool is_needed = false;
        /// Kept for as long as it is needed.
        std::optional<FeederPlan> plan;
    };

    void share(Allowance allowance);
    void recoverNeededPicks();
    Plan assemble(std::span<const std::uint32_t> picks, Outages sum);

    const Tree& tree_;
    Problem problem_;
    const Resources& resources_;
    unsigned threads_;
    MemoryMeter meter_;
    MemoryClaim traces_memory_;
    std::vector<std::unique_ptr<FeederSearch>> feeders_;
    /// The feeders, largest first, so that the threads finish together.
    std::vector<std::uint32_t> schedule_;
    std::vector<Pick> picks_;
    /// One for each thread. They last from batch to batch, as setting one up is dear.
    std::vector<std::optional<Recoverer>> recoverers_;
    Traces traces_;
    LabelTable table_;
};

}  // namespace switchplan::exact
