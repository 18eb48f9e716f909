#pragma once

#include "core/study/assess/result.h"

/// The steps from a plan's names to its figures.
namespace switchplan {

/// Sets `built` and `switches` to the network with the plan's work up to this year, and that year's loads.
/// What the network does not have is left out, with a warning.
void doWork(Result& result, std::size_t year);

/// Gives a result whose work is done its actions, its money, its years, its limits and its value.
void addFigures(Result& result);

/// Where a new switch does no more than an upgrade on the same pole, and that costs no more, the plan gets
/// the upgrade.
void preferUpgrades(Result& result);

/// The years that a result covers: those of its request, and any later ones of its plan.
std::size_t yearsOf(const Result& result);

}  // namespace switchplan
