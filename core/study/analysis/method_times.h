#pragma once

#include <optional>
#include <vector>

#include "core/base/status.h"
#include "core/search/search.h"

namespace switchplan {

/// The paper's Table I for any network.
struct MethodTimes {
    struct Entry {
        double selections = 0;
        /// None where the time limit came first.
        std::optional<double> seconds;
        std::optional<double> value;
    };
    struct Run {
        Method method = Method::Es;
        /// For p = 0, 1, 2, ...
        std::vector<Entry> entries;
    };

    std::vector<Run> runs;
    StudyStatus status;
};

/// Counts the selections of each exhaustive method for each p, and runs each method for at most
/// `seconds_each`.
MethodTimes timeMethods(const Tree& tree, StudySettings settings, double seconds_each,
                        const Resources& resources = {});

}  // namespace switchplan
