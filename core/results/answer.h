#pragma once

#include "core/results/chart_data.h"
#include "core/study/assess/result.h"

/// A plan's result in words, and as a chart.
namespace switchplan {

/// "5 switches", or "5 switches and 1 tie".
std::string sizeOf(const Result& result);
/// What makes it stand out, such as "least cost".
std::string meritOf(const Result& result);
/// What to do, or why nothing will. It may be empty.
std::string adviceOf(const Result& result);
/// What is proven of it.
std::string claimOf(const Result& result);

/// Those that the network does not have under any other request.
Diagnostics ownDiagnosticsOf(const Result& result);

/// The curve that it was chosen from, with its own point marked. Empty for a plan that was given.
ChartData chartOf(const Result& result);

}  // namespace switchplan
