#pragma once

#include "core/reliability/feeder_evaluator.h"
#include "core/search/exact/labels.h"

namespace switchplan::exact {

/// The best placements in one feeder, for each amount spent.
struct FeederSolution {
    /// The labels above the feeder's breaker, which hold only c.
    LabelTable head;
    /// Each of the head's traces lists its switches by rising element, as items.
    Traces traces;
    /// The most memory that finding it took.
    std::size_t working_bytes = 0;

    std::size_t bytes() const { return sizeof(FeederSolution) + head.bytes() + traces.bytes(); }
};

inline constexpr std::uint32_t kTypeBits = 3;
/// In place of a type, it marks an item as a project.
inline constexpr std::uint32_t kProjectMark = (1U << kTypeBits) - 1;
static_assert(kNames<Operation>.size() <= kProjectMark);

inline Trace traceOfProject(int project) {
    return Traces::single(static_cast<std::uint32_t>(project) << kTypeBits | kProjectMark);
}

inline std::optional<int> projectOf(std::uint32_t item) {
    return (item & kProjectMark) == kProjectMark ? std::optional(static_cast<int>(item >> kTypeBits))
                                                 : std::nullopt;
}

inline Trace traceOf(FeederSwitch added) {
    return Traces::single(static_cast<std::uint32_t>(added.element) << kTypeBits |
                          static_cast<std::uint32_t>(added.type));
}

inline FeederSwitch switchOf(std::uint32_t item) {
    return {static_cast<ElementIndex>(item >> kTypeBits), static_cast<Operation>(item % (1U << kTypeBits))};
}

}  // namespace switchplan::exact
