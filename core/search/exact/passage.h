#pragma once

#include <span>
#include <vector>

#include "core/search/exact/labels.h"

namespace switchplan::exact {

/// One way to treat a position: leave it as it is, or put a switch there.
struct Choice {
    Mask cut_terms = 0;
    std::int64_t units = 0;
    double penalty = 0;
    Trace trace = Trace::Empty;
    /// Of the new switch, if there is one.
    int option = -1;
    /// The position's charge applies, as its device may be a fuse.
    bool can_blow = false;
    /// The labels that pass, if they are not those of the table itself.
    const LabelTable* source = nullptr;
};

/// How a subtree's labels pass the position above it.
struct Passage {
    struct Weight {
        /// Where the label below holds it.
        int source = 0;
        /// The parent has counted it already.
        bool is_dropped = false;
        bool is_back_fed = false;
    };

    /// The layout above the position.
    Layout layout;
    /// The first leaves the position as it is.
    std::vector<Choice> choices;
    /// For each W of that layout, term by term.
    std::vector<Weight> weights;
    /// In a problem with risks: those of the site, by term, and the leaks by option and term.
    std::span<const FeederProblem::Risk> risks;
    std::span<const double> option_leaks;
};

}  // namespace switchplan::exact
