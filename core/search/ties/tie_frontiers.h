#pragma once

#include <map>

#include "core/search/memory_meter.h"
#include "core/search/ties/tie_search.h"

namespace switchplan::ties {

/// The network's frontier for any states of the candidates. A candidate changes only the feeders that it
/// touches, so each feeder is solved once for each choice among its own.
class Frontiers {
public:
    using States = TieChoices::States;

    /// All must outlive the object.
    Frontiers(const TieChoices& choices, const Goal& goal, const Resources& resources);

    /// With undecided candidates it is a bound: no decision on them gives a lower value.
    Frontier of(const States& states);
    /// Solves ahead, on all threads, the feeders that these choices will need.
    void prepare(const std::vector<States>& choices);

private:
    /// A feeder, with the states of its own candidates.
    using Key = std::pair<std::uint32_t, States>;

    Key keyOf(std::uint32_t feeder, const States& states) const;
    const Frontier& solved(std::uint32_t feeder, const States& states);
    const Frontier& bounded(std::uint32_t feeder, const States& states);
    Frontier joined(const Frontier& a, const Frontier& b) const;
    Frontier pruned(Frontier all) const;
    Frontier solve(const States& states, std::vector<std::uint32_t> feeders);
    /// Of the feeders that no candidate touches.
    const Frontier& rest();

    const TieChoices& choices_;
    const Goal& goal_;
    const Resources& resources_;
    MemoryClaim memory_;
    /// For each feeder that has any.
    std::map<std::uint32_t, std::vector<std::size_t>> candidates_of_;
    Frontier rest_;
    std::map<Key, Frontier> solved_;
    std::map<Key, Frontier> bounded_;
};

}  // namespace switchplan::ties
