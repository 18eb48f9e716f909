#pragma once

#include <vector>

#include "core/search/exact/feeder_search.h"

namespace switchplan::exact {

/// One feeder's part of a plan.
struct FeederPlan {
    std::vector<Position> positions;
    /// One for each position, or none if the problem has only one option.
    std::vector<Operation> types;
    Outages outages;
};

/// Turns the labels at a feeder's head into evaluated placements. It is quickest for neighbouring labels in
/// turn.
class Recoverer {
public:
    /// The arguments must outlive the object, and the search must not run again meanwhile.
    Recoverer(const Tree& tree, std::uint32_t feeder, const FeederSearch& search, const Problem& problem);

    std::uint32_t feeder() const { return feeder_; }
    FeederPlan recover(std::uint32_t label);

private:
    std::uint32_t feeder_;
    /// By element. Unlike the elements themselves, these fit in the fastest cache.
    std::vector<Position> positions_;
    const LabelTable& head_;
    bool has_several_types_;
    FeederEvaluator evaluator_;
    Traces::Speller speller_;
    std::vector<FeederSwitch> switches_;
};

}  // namespace switchplan::exact
