#pragma once

#include "core/results/chart_data.h"
#include "core/study/search/optima.h"

/// The chart of an index against p.
namespace switchplan {

std::vector<double> valuesOf(const Optimization& optimization);
/// The values times the factor, against the whole numbers from `first` on.
std::vector<Point> againstCount(const std::vector<double>& values, double factor = 1, double first = 0);

/// With `is_relative`, each curve is in per cent of its own value at p = 0. Kept curves of another index are
/// left out.
ChartData curveChart(const Optimization& optimization, std::size_t marked_p, bool is_relative = false,
                     const std::vector<KeptCurve>& kept = {});
/// What an interruption costs a sector, against its length.
ChartData sectorChart(const Sector& sector);

}  // namespace switchplan
