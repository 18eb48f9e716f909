#pragma once

#include "core/network/problems.h"
#include "core/network/tree.h"

namespace switchplan {

/// The faults of its elements in a year, and the hours that their repairs take.
std::pair<double, double> faultsAndHoursOf(const Feeder& feeder);

/// Says that the network is fitted to records, or could be, and warns where the fit is absurd, rests on a
/// guess, or is of other figures than it has now.
std::vector<Problem> findFitWarnings(const Network& network, const Tree& tree);

/// Keeps the records and fits with their feeders, where an edit has renamed a first line.
void followRenamingInCalibration(const Network& before, Network& after);

}  // namespace switchplan
