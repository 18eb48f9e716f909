#pragma once

#include <vector>

#include "core/search/exact/labels.h"

namespace switchplan::exact {

/// One way to treat a position: leave it as it is, or put a switch there.
struct Choice {
    Mask cut_terms = 0;
    std::int64_t units = 0;
    double penalty = 0;
    Trace trace = Trace::Empty;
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
};

}  // namespace switchplan::exact
