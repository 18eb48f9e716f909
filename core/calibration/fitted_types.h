#pragma once

#include <set>

#include "core/calibration/calibrate.h"

/// The figures that a log gives to the line types and the defaults. What the user edits afterwards stays.
namespace switchplan {

/// By the type's name and the figure's number.
using EditedFigures = std::set<std::pair<std::string, std::size_t>>;

/// Brings back what the types had before the fit, and returns the figures that it left as they are.
EditedFigures restoreTypes(NetworkSettings& settings);

/// Gives the types of the result's network their estimates.
void applyEstimates(const EditedFigures& edited, Calibrated& result);

/// Keeps the records and fits with their feeders, where an edit has renamed a first line. Where a file of
/// release 2 lacks the estimate of a figure that is edited, it notes that too.
void followEditInCalibration(const Network& before, Network& after);

}  // namespace switchplan
