#pragma once

#include "core/study/assess/result.h"

namespace switchplan {

/// A limit's figure for each feeder or node that it is about, by id. The system has an empty one.
std::map<std::string, double> figuresUnder(const ReliabilityLimit& limit, const Snapshot& snapshot,
                                           std::span<const Switch> switches);

/// Of each limit: every feeder or node that exceeds it, or else the one that comes nearest. `highest` has, by
/// limit, the highest figures in the years in which it holds.
std::vector<Result::LimitCheck> checkLimits(const PreparedStudy& study,
                                            const std::vector<std::map<std::string, double>>& highest);

}  // namespace switchplan
