#pragma once

#include <string>
#include <vector>

#include "core/base/status.h"
#include "core/search/search.h"

namespace switchplan {

struct Comparison {
    struct Case {
        std::string name;
        /// The optimum for p = 0, 1, 2, ... Past the case's own admissible positions, further switches gain
        /// nothing.
        std::vector<double> values;
    };

    Index index = Index::Aens;
    /// The main supplies alone, then one more tie each: alternative supplies first, then open lines, in the
    /// file's order.
    std::vector<Case> cases;
    StudyStatus status;
};

/// What each tie is worth: the paper's Table II. It always uses the exact search. Throws Error if the index
/// is undefined.
Comparison compareSupplies(const Network& network, const Tree& tree, const StudySettings& settings,
                           const Resources& resources = {});

}  // namespace switchplan
