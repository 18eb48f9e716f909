#include "core/search/exact/plane_set.h"

#include <algorithm>
#include <limits>

#include "core/base/vector_dispatch.h"
#include "core/search/exact/dominance.h"

namespace switchplan::exact {
namespace {

constexpr std::size_t kLanes = PlaneSet::kLanes;
using Lanes = std::array<double, kLanes>;

/// Dominance::excess() for all lanes of a block. Each inner loop becomes a few vector instructions.
[[gnu::always_inline]] inline Lanes excessOfObjective(Layout layout, int objective, const double* block,
                                                      const double* plane) {
    const auto difference = [&](int i, std::size_t lane) { return block[i * kLanes + lane] - plane[i]; };
    const int first_term = objective == 0 ? 0 : layout.second_objective_from;
    const int end_term = objective == 0 ? layout.second_objective_from : layout.terms;
    Lanes excess;
#pragma omp simd
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
        excess[lane] = difference(objective, lane);
    }
    for (int t = first_term; t < end_term; ++t) {
        const int rises = layout.risesAt(t);
        Lanes upper_rise{};
        Lanes worst_class{};
        for (int j = layout.classes - 1; j > 0; --j) {
#pragma omp simd
            for (std::size_t lane = 0; lane < kLanes; ++lane) {
                upper_rise[lane] = larger(upper_rise[lane], difference(rises + 2 * j + 1, lane));
                worst_class[lane] =
                    larger(worst_class[lane], difference(rises + 2 * j, lane) + upper_rise[lane]);
            }
        }
#pragma omp simd
        for (std::size_t lane = 0; lane < kLanes; ++lane) {
            excess[lane] += larger(0, difference(rises, lane)) +
                            larger(larger(worst_class[lane], upper_rise[lane]), difference(rises + 1, lane));
        }
    }
    return excess;
}

SWITCHPLAN_VECTOR_DISPATCH
bool anyInBlocks(Layout layout, const double* blocks, std::size_t block_count, const double* plane,
                 double allowed_excess) {
    // The planes added last are the nearest in cost, and so the likeliest to replace this one.
    for (std::size_t b = block_count; b-- > 0;) {
        const double* const block = blocks + b * layout.planeWidth() * kLanes;
        bool may_replace = true;
        Lanes worst{};
        for (int objective = 0; objective < layout.objectives && may_replace; ++objective) {
            const Lanes excess = excessOfObjective(layout, objective, block, plane);
            std::int64_t replacing = 0;
#pragma omp simd reduction(| : replacing)
            for (std::size_t lane = 0; lane < kLanes; ++lane) {
                worst[lane] = larger(worst[lane], excess[lane]);
                replacing |= worst[lane] <= allowed_excess ? 1 : 0;
            }
            may_replace = replacing != 0;
        }
        if (may_replace) {
            return true;
        }
    }
    return false;
}

}  // namespace

void PlaneSet::reset(Layout layout) {
    layout_ = layout;
    count_ = 0;
    blocks_.clear();
}

void PlaneSet::add(const double* plane) {
    const std::size_t width = layout_.planeWidth();
    const std::size_t lane = count_++ % kLanes;
    if (lane == 0) {
        // An empty lane holds a plane so high that it replaces none.
        blocks_.resize(blocks_.size() + width * kLanes, std::numeric_limits<double>::infinity());
    }
    double* const block = blocks_.data() + blocks_.size() - width * kLanes;
    for (std::size_t i = 0; i < width; ++i) {
        block[i * kLanes + lane] = plane[i];
    }
}

bool PlaneSet::anyReplaces(const double* plane, double allowed_excess) const {
    return anyInBlocks(layout_, blocks_.data(), (count_ + kLanes - 1) / kLanes, plane, allowed_excess);
}

}  // namespace switchplan::exact
