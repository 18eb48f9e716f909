#pragma once

#include <vector>

#include "core/reliability/feeder_evaluator.h"
#include "core/search/exact/sites.h"

namespace switchplan::exact {

/// The dynamic programme over one feeder's sites, from the leaves to the head.
class FeederSearch {
public:
    FeederSearch(const Tree& tree, std::uint32_t feeder, const Problem& problem, MemoryMeter& meter);

    const Sites& sites() const { return sites_; }
    void run(Allowance allowance, const Control& control);

    /// The best labels of the last run. They hold only c.
    const LabelTable& head() const { return head_; }
    const Traces& traces() const { return traces_; }
    /// The switch that an item of a trace stands for. A trace lists its switches sorted by element.
    static FeederSwitch switchOf(std::uint32_t item) {
        return {static_cast<ElementIndex>(item >> kTypeBits),
                static_cast<Operation>(item % (1U << kTypeBits))};
    }
    static std::uint32_t itemOf(FeederSwitch added) {
        return static_cast<std::uint32_t>(added.element) << kTypeBits |
               static_cast<std::uint32_t>(added.type);
    }

private:
    static constexpr std::uint32_t kTypeBits = 2;

    const Problem& problem_;
    MemoryMeter& meter_;
    MemoryClaim sites_memory_;
    MemoryClaim traces_memory_;
    Sites sites_;
    Traces traces_;
    LabelTable head_;
};

}  // namespace switchplan::exact
