#pragma once

#include "core/base/control.h"
#include "core/reliability/feeder_problem.h"
#include "core/search/exact/allowance.h"
#include "core/search/exact/feeder_solution.h"
#include "core/search/exact/sweep.h"

namespace switchplan::exact {

/// Leaves out each option at each site where it can never gain more than its penalty and its toll. So too
/// each project. Most short spurs thus become a part of the line that they hang from.
FeederProblem withPayingOptionsOnly(const FeederProblem& problem, const Toll& toll, MemoryMeter& meter);

/// Without hooks, the solution depends on the problem and the allowance alone. The meter is charged
/// only while the search lasts. Throws Stopped or MemoryLimitReached.
FeederSolution solveFeeder(const FeederProblem& problem, const Allowance& allowance, MemoryMeter& meter,
                           const Control& control, const SweepHooks& hooks = {});

}  // namespace switchplan::exact
