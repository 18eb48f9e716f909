#pragma once

#include <algorithm>

#include "core/search/exact/labels.h"

/// When one label can stand in for another.
///
/// If the rest of the feeder adds W' and T' to the open zone, a label ends up costing c + Σ (W + W')(T + T'),
/// which is a plane over the box of all W' and T'. Label A replaces B if its plane is nowhere above B's: that
/// is, if its cost at the box's lowest corner, plus each rise along an edge by which it exceeds B, is at most
/// B's cost at that corner.
namespace switchplan::exact {

/// std::max by value, which compiles to one instruction without a branch, also in vector loops.
inline double larger(double a, double b) {
    return a > b ? a : b;
}

/// For a layout that is only known at run time.
inline constexpr int kAnyTerms = -1;

/// The common layouts (one objective, no rings) are fixed at compile time, so that their loops unroll.
template <int kTerms>
class Shape {
public:
    explicit Shape(Layout layout) : layout_(layout) {}

    constexpr Layout layout() const {
        if constexpr (kTerms == kAnyTerms) {
            return layout_;
        } else {
            return {.terms = kTerms, .second_objective_from = kTerms};
        }
    }

private:
    Layout layout_;
};

/// Calls `work` with the Shape that suits the layout.
template <typename Work>
void withShape(Layout layout, Work work) {
    const int terms = layout.objectives == 1 && layout.classes == 1 ? layout.terms : kAnyTerms;
    switch (terms) {
    case 0:
        return work(Shape<0>(layout));
    case 1:
        return work(Shape<1>(layout));
    case 2:
        return work(Shape<2>(layout));
    case 3:
        return work(Shape<3>(layout));
    default:
        return work(Shape<kAnyTerms>(layout));
    }
}

/// A plane holds each objective's cost at the lowest corner, and then for each term: the rise along W', the
/// rise along T', and for each further ring class its extra cost at that corner and its rise along T'.
template <int kTerms>
class Dominance {
public:
    Dominance(Shape<kTerms> shape, const Box& box) : shape_(shape) {
        for (int t = 0; t < layout().terms; ++t) {
            least_[t] = box.least[t];
            span_[t] = {std::max(0.0, box.most[t].weight - least_[t].weight),
                        std::max(0.0, box.most[t].exposure - least_[t].exposure)};
        }
    }

    Layout layout() const { return shape_.layout(); }

    void makePlane(const double* label, double* plane) const {
        const Layout at = layout();
        std::array<double, kMostObjectives> cost{label[0], label[at.objectives - 1]};
        for (int t = 0; t < at.terms; ++t) {
            const double exposure = label[at.exposureAt(t)];
            const double* const weights = label + at.weightAt(t);
            const double least_exposure = exposure + least_[t].exposure;
            cost[at.objectiveOf(t)] += least_exposure * (weights[0] + least_[t].weight);
            double* const rises = plane + at.risesAt(t);
            rises[0] = exposure * span_[t].weight;
            rises[1] = weights[0] * span_[t].exposure;
            for (std::ptrdiff_t j = 1; j < at.classes; ++j) {
                rises[2 * j] = least_exposure * (weights[j] - weights[0]);
                rises[2 * j + 1] = weights[j] * span_[t].exposure;
            }
        }
        std::copy_n(cost.begin(), at.objectives, plane);
    }

    /// The first objective at the corner where every rise counts.
    double highestCost(const double* plane) const {
        double cost = plane[0];
        for (int t = 0; t < layout().second_objective_from; ++t) {
            cost += plane[layout().risesAt(t)] + plane[layout().risesAt(t) + 1];
        }
        return cost;
    }

    /// How steeply the plane rises with the weight that is added: the open zone's exposure, summed over the
    /// terms.
    double steepness(const double* plane) const {
        double rise = 0;
        for (int t = 0; t < layout().terms; ++t) {
            rise += plane[layout().risesAt(t)];
        }
        return rise;
    }

    /// The most by which a plane lies above another, given `difference(i)` between their numbers.
    template <typename Difference>
    double excess(Difference difference) const {
        const Layout at = layout();
        std::array<double, kMostObjectives> most{difference(0), difference(at.objectives - 1)};
        for (int t = 0; t < at.terms; ++t) {
            const int rises = at.risesAt(t);
            // Weight that is not back-fed meets the faults of zones further up, in any class from its own on.
            double upper_rise = 0;
            double worst_class = 0;
            for (int j = at.classes - 1; j > 0; --j) {
                upper_rise = larger(upper_rise, difference(rises + 2 * j + 1));
                worst_class = larger(worst_class, difference(rises + 2 * j) + upper_rise);
            }
            worst_class = larger(larger(worst_class, upper_rise), difference(rises + 1));
            most[at.objectiveOf(t)] += larger(0, difference(rises)) + worst_class;
        }
        return at.objectives == 1 ? most[0] : larger(most[0], most[1]);
    }

    bool replaces(const double* a, const double* b, double allowed_excess = 0) const {
        return excess([&](int i) { return a[i] - b[i]; }) <= allowed_excess;
    }

    /// Whether a blend of two planes is nowhere above `b`. Then one of the two is as good as `b` at every
    /// point.
    bool blendReplaces(const double* first, double first_share, const double* second, double second_share,
                       const double* b) const {
        return excess([&](int i) {
                   return first_share * (first[i] - b[i]) + second_share * (second[i] - b[i]);
               }) <= 0;
    }

private:
    Shape<kTerms> shape_;
    std::array<Amount, kMostTerms> least_{};
    std::array<Amount, kMostTerms> span_{};
};

}  // namespace switchplan::exact
