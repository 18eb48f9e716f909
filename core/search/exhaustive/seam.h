#pragma once

#include <span>
#include <vector>

#include "core/search/exhaustive/forest.h"

/// Incremental evaluation. A seam parts the forest into an inner side, which is a run of subtrees that hang
/// from one pivot, and an outer side. The two meet only in the pivot's zone. In each term the inner switches
/// change that zone's exposure by ΔT, and the weight that its faults leave dark by ΔW. The outer switches
/// decide that zone's dark weight W, and the exposure A of all zones whose faults leave the pivot dark. So
///     cost(outer + inner) = cost(outer) + Δ(inner closed zones) + Σ (ΔT ΔW + ΔT W + ΔW A).
/// Algorithm 1 is therefore run on each half alone and gives it a vector x or y, after which a whole
/// selection costs x[0] + y[0] + x[1] y[1] + x[2] y[2] + ...
///
/// A ring helps the inner side only against faults in zones whose top lies below its meeting point. Those
/// points part the tops into classes, and each class has its own ΔW and A.
namespace switchplan::exhaustive {

enum class Side : std::uint8_t { Inner, Outer };

/// The inner side is the elements from `begin` to `end - 1`.
struct Seam {
    ElementIndex pivot = Forest::kRoot;
    ElementIndex begin = 0;
    ElementIndex end = 0;
};

/// Makes the vectors of one seam's halves. It holds working memory, so each thread needs its own.
class HalfEvaluator {
public:
    HalfEvaluator(const Forest& forest, Seam seam);

    /// The length of a vector: odd, and at least 3.
    std::size_t width() const { return vector_.size(); }
    /// The switches must be sorted and lie on that side. The vector is valid until the next call.
    std::span<const double> vectorOf(Side side, std::span<const ElementIndex> switches);

private:
    struct Zone {
        ElementIndex top = 0;
        ElementIndex end = 0;
        /// The zone next above, and the nearest above whose faults leave this one dark. 0 is the zone that
        /// stands for all that was not asked for.
        int above = 0;
        int dark_with = 0;
        /// The best reach of this top and of those above it.
        ElementIndex reach = kNoReach;
        Amount own;
        double dark_weight = 0;
    };

    /// What the zones that are closed on the inner side add up to.
    struct Closed {
        double cost = 0;
        double exposure = 0;
        /// For each class, the weight that is back-fed.
        std::vector<double> rescued;
    };

    struct SeamTerm {
        const Forest::TermTotals* totals = nullptr;
        std::span<const ElementIndex> inner_devices;
        /// The meeting points above the pivot, nearest first.
        std::vector<ElementIndex> meetings;
        Closed without_switches;
        /// Where the term starts in a vector. It has ΔT and ΔW, then for each further class its ΔW and the
        /// amount by which ΔT ΔW differs.
        std::size_t offset = 0;

        std::size_t classOf(ElementIndex top) const;
    };

    double findZones(const Forest::TermTotals& totals, std::span<const ElementIndex> devices,
                     std::span<const ElementIndex> switches);
    void close(const SeamTerm& term, std::span<const ElementIndex> switches, Closed& closed);
    void describeInner(const SeamTerm& term, std::span<const ElementIndex> switches);
    void describeOuter(const SeamTerm& term, std::span<const ElementIndex> switches);

    const Forest& forest_;
    ElementIndex pivot_;
    std::vector<SeamTerm> terms_;
    std::vector<Zone> zones_;
    Closed closed_;
    std::vector<double> vector_;
};

}  // namespace switchplan::exhaustive
