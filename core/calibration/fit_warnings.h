#pragma once

#include "core/network/problems.h"
#include "core/network/tree.h"
#include "core/reliability/indices.h"

namespace switchplan {

/// The faults of its elements in a year, and the hours that their repairs take.
std::pair<double, double> faultsAndHoursOf(const Feeder& feeder);

/// 0 if it has no faults.
double meanRepairHours(const Feeder& feeder);

/// The feeder's own indices without what comes from upstream, if its figures had these further factors.
Indices scaledIndices(Feeder feeder, const Conditions& conditions, double rate_factor, double repair_factor);

/// Says that the network is fitted to records, or could be, and warns where the fit is absurd, rests on a
/// guess, or has lost its feeder.
std::vector<Problem> findFitWarnings(const Network& network, const Tree& tree);

inline constexpr std::string_view kFittedTimesCode = "switching_times_fitted";
inline constexpr std::string_view kStaleFitCode = "stale_calibration";

/// Warns of the feeders whose fit no longer gives their records. The tree must be that of the whole network
/// as it stands, after the electrical check if that is on.
std::vector<Problem> findStaleFits(const Network& network, const Tree& tree);

}  // namespace switchplan
