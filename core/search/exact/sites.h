#pragma once

#include <span>
#include <vector>

#include "core/reliability/terms.h"
#include "core/search/exact/labels.h"
#include "core/search/exact/memory_meter.h"
#include "core/search/exact/problem.h"

namespace switchplan::exact {

/// A position that is or can be cut, with all elements down to the next such positions contracted into it.
struct Site {
    ElementIndex element = 0;
    int parent = -1;
    Mask admissible_options = 0;
    Mask cut_terms = 0;
    /// Terms in which nothing here or below can be back-fed. The weight is then the same for every placement,
    /// so the parent counts it as its own from the start, which narrows the boxes of all that it joins.
    Mask fixed_terms = 0;
    /// The tops of ring classes 1, 2, ..., nearest first. Class 0 has the site's own element as its top.
    std::vector<ElementIndex> ring_tops;

    int classes() const { return 1 + static_cast<int>(ring_tops.size()); }
    ElementIndex topOfClass(int ring_class) const {
        return ring_class == 0 ? element : ring_tops[ring_class - 1];
    }
};

/// A site's figures in one term. All but `own` are upper bounds, reached with no new switch.
struct SiteTerm {
    ElementIndex reach = 0;
    Amount own;
    /// What the site hands to its parent.
    Amount handed_up;
    /// The open zone in all, with the site's subtree and all that lies outside.
    Amount whole;
};

/// One feeder as the exact search sees it: sites in depth-first order, and the terms that a new switch can
/// change.
class Sites {
public:
    Sites(const Tree& tree, std::uint32_t feeder, const Problem& problem, MemoryClaim& memory);

    int size() const { return static_cast<int>(sites_.size()); }
    const Site& operator[](int site) const { return sites_[site]; }
    const SiteTerm& term(int site, int term) const { return terms_[site * layout_.terms + term]; }
    Layout layoutOf(int site) const;
    /// The terms that a switch of this option cuts.
    Mask termsCutBy(int option) const { return option_terms_[option]; }
    std::size_t positionCount() const { return position_count_; }
    /// The terms of the first objective, with no new switch and no help from rings.
    double cost() const { return cost_; }

private:
    SiteTerm& term(int site, int term) { return terms_[site * layout_.terms + term]; }
    std::vector<Term> chooseTerms(const Tree& tree, const Feeder& feeder, const Problem& problem);
    void contract(const Tree& tree, std::uint32_t feeder, const Problem& problem,
                  const std::vector<Term>& terms);
    void bound(int term);
    void findRingClasses(MemoryClaim& memory);

    Layout layout_;
    std::vector<Site> sites_;
    std::vector<SiteTerm> terms_;
    std::vector<Mask> option_terms_;
    std::size_t position_count_ = 0;
    double cost_ = 0;
};

}  // namespace switchplan::exact
