#pragma once

#include <algorithm>

#include "core/reliability/terms.h"

/// The parts from which a term's expected value is put together, where cuts can fail.
namespace switchplan {

/// Which cuts a tie back-feeds depends on whether the transfer works, and with rings on the top of the
/// faulted zone. Within one case it is fixed.
struct TieCase {
    double probability = 1;
    /// The faulted zone's top has an index past the first, and up to the second.
    ElementIndex top_after = kOutside;
    ElementIndex top_until = kNoReach;
    bool has_ties = false;

    bool holds(ElementIndex top) const { return top > top_after && top <= top_until; }
    bool backFeeds(ElementIndex reach) const { return has_ties && reach <= top_after; }
};

inline bool isReachOfRing(ElementIndex reach) {
    return reach != kOutside && reach != kNoReach;
}

/// Those that can happen. `ring_tops` are the reaches of the cuts that only a ring back-feeds.
inline std::vector<TieCase> tieCasesOf(const Term& term, std::vector<ElementIndex> ring_tops) {
    std::ranges::sort(ring_tops);
    ring_tops.erase(std::unique(ring_tops.begin(), ring_tops.end()), ring_tops.end());
    ring_tops.push_back(kNoReach);
    std::vector<TieCase> cases;
    for (std::size_t i = 0; i < ring_tops.size() && term.transfer > 0; ++i) {
        cases.push_back({term.transfer, i > 0 ? ring_tops[i - 1] : kOutside, ring_tops[i], true});
    }
    if (term.transfer < 1) {
        cases.push_back({1 - term.transfer});
    }
    return cases;
}

/// What is behind a position, as expected over the cuts in it.
struct OpenPart {
    /// The weight that a fault at the position leaves dark, and the exposure that gets through to it.
    double weight = 0;
    double exposure = 0;
    /// What that exposure adds to the term, if it is cut off at the position. It is not the product of the
    /// two, as a cut may lie on the way of both.
    double outage = 0;

    static OpenPart of(Amount own) { return {own.weight, own.exposure, own.weight * own.exposure}; }
    /// As seen from above a cut.
    OpenPart through(double leak, bool is_back_fed) const {
        return {is_back_fed ? leak * weight : weight, leak * exposure, leak * outage};
    }
    /// The faults of each leave the weight of the other dark too.
    void join(const OpenPart& other) {
        outage += other.outage + (weight * other.exposure + exposure * other.weight);
        weight += other.weight;
        exposure += other.exposure;
    }
};

}  // namespace switchplan
