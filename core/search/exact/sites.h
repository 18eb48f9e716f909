#pragma once

#include <vector>

#include "core/reliability/feeder_problem.h"
#include "core/search/exact/passage.h"
#include "core/search/memory_meter.h"

namespace switchplan::exact {

/// A site of a FeederProblem, with what the search works out about it beforehand.
struct Site : FeederProblem::Site {
    /// Terms in which no tie can feed this position or any below. All weight behind the position is then dark
    /// in a fault above it, wherever the switches stand. So labels need not carry that weight up: it counts
    /// as the parent's own, and no longer as something unknown that the rest of the feeder may add.
    Mask fixed_terms = 0;
    int children = 0;
    /// The most reclosers that stand on one path below the position.
    int reclosers_below = 0;
    /// The tops of ring classes 1, 2, ..., nearest first. Class 0 has the site's own element as its top.
    std::vector<ElementIndex> ring_tops;

    int classes() const { return 1 + static_cast<int>(ring_tops.size()); }
    ElementIndex topOfClass(int ring_class) const {
        return ring_class == 0 ? element : ring_tops[ring_class - 1];
    }
};

/// A site's figures in one term. The most that any placement can have are those with the leakiest choice at
/// each position, and no help from rings. Unless devices fail, that is the placement with no new switch.
struct SiteTerm {
    /// Of the site's elements, plus the fixed weight behind its children.
    Amount own;
    /// The most that a label has above the site's position.
    Amount handed_up;
    /// The most weight that a fault in the site leaves dark, and the most exposure that leaves it dark.
    Amount whole;
};

/// A problem's sites, with the bounds from which the boxes are made.
class Sites {
public:
    /// The problem must outlive the object.
    Sites(const FeederProblem& problem, MemoryClaim& memory);

    const FeederProblem& problem() const { return problem_; }
    int size() const { return problem_.size(); }
    const Site& operator[](int site) const { return sites_[site]; }
    const SiteTerm& term(int site, int term) const { return terms_[problem_.slotOf(site, term)]; }
    ElementIndex reach(int site, int term) const { return problem_.reach[problem_.slotOf(site, term)]; }
    Layout layoutOf(int site) const {
        const int classes = sites_[site].classes();
        return {problem_.objectives, problem_.terms, problem_.second_objective_from, classes,
                problem_.hasRisks() ? classes - 1 : 0};
    }

    /// Replaces `choices` by those at the site's position.
    void listChoices(int site, std::vector<Choice>& choices) const;
    /// Makes the box what the rest of the feeder can add to a label above the site's position. Not for the
    /// head.
    const Box& boxAbove(int site, Box& box) const;
    /// No placement gains more than this from a further switch of this option at the site. Not for the head.
    double mostGain(int site, int option) const;
    double mostExposureOf(const FeederProblem::Stretch& stretch, int term) const;

private:
    SiteTerm& term(int site, int term) { return terms_[problem_.slotOf(site, term)]; }
    double mostLeak(int site, int term) const;
    void gatherUpwards(int term);
    void spreadDownwards(int term);
    void findRingClasses(MemoryClaim& memory);

    const FeederProblem& problem_;
    std::vector<Site> sites_;
    std::vector<SiteTerm> terms_;
    /// The terms in which a ring can feed some position.
    Mask ring_terms_ = 0;
};

}  // namespace switchplan::exact
