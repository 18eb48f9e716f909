#pragma once

#include "core/study/compare.h"
#include "core/study/explain.h"
#include "core/study/invest.h"
#include "core/study/optimize.h"
#include "core/study/tradeoff.h"
#include "ui/chart/chart_data.h"

/// The chart of each study, for the window and the command line alike.
namespace switchplan::ui {

/// An index against p, kept to compare later results with.
struct KeptCurve {
    QString name;
    Index index = Index::Aens;
    std::vector<double> values;
};

std::vector<double> valuesOf(const Optimization& optimization);

/// With `is_relative`, each curve is in per cent of its own value at p = 0. Kept curves of another index are
/// left out.
ChartData curveChart(const Optimization& optimization, std::size_t marked_p, bool is_relative = false,
                     const std::vector<KeptCurve>& kept = {});
ChartData targetChart(const TargetOptimization& answer);
ChartData comparisonChart(const Comparison& comparison);
ChartData tradeoffChart(const Tradeoff& tradeoff, std::optional<std::size_t> marked = {});
ChartData investmentChart(const Investment& investment);
ChartData lossChart(const Explanation& explanation);

}  // namespace switchplan::ui
