#pragma once

#include <functional>

#include "core/base/arithmetic.h"
#include "core/base/status.h"
#include "core/network/tree.h"
#include "core/reliability/baseline.h"

/// The steps that all studies share.
namespace switchplan {

/// Runs the work, adds its time to the status, and turns a stop or the memory limit into the status's ending.
void runGuarded(StudyStatus& status, const std::function<void()>& work);

/// Throws Error if the index is undefined for this network.
void requireDefined(const Tree& tree, Index index);

/// `wanted`, or the most switches that the positions and the rules allow, with a notice if that is lower.
std::size_t lowerToAllowed(std::size_t wanted, const Baseline& baseline, const SwitchRules& rules,
                           StudyStatus& status);

/// Adds a notice if the network as it stands breaks the rules.
void noteBrokenRules(const Baseline& baseline, const SwitchRules& rules, StudyStatus& status);

/// "at most 2 reclosers in series and 3 new switches on a feeder", or empty.
std::string rulesInWords(const SwitchRules& rules);

}  // namespace switchplan
