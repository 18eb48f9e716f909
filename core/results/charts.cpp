#include "core/results/charts.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/results/words.h"

namespace switchplan {
namespace {

using SeriesStyle = ChartData::Series::Style;

}  // namespace

std::vector<Point> againstCount(const std::vector<double>& values, double factor, double first) {
    std::vector<Point> points;
    points.reserve(values.size());
    for (const double value : values) {
        points.push_back({first + static_cast<double>(points.size()), value * factor});
    }
    return points;
}

std::vector<double> valuesOf(const Optimization& optimization) {
    std::vector<double> values(optimization.optima.size());
    std::ranges::transform(optimization.optima, values.begin(),
                           [&](const Optimum& optimum) { return optimization.valueOf(optimum.indices); });
    return values;
}

ChartData curveChart(const Optimization& optimization, std::size_t marked_p, bool is_relative,
                     const std::vector<KeptCurve>& kept) {
    const Index index = optimization.settings.index;
    ChartData chart{"Number of switches p", is_relative ? fmt::format("{} (% of p = 0)", titleOf(index))
                                                        : words::titleWithUnit(index)};
    const std::vector<double> values = valuesOf(optimization);
    if (values.empty()) {
        return chart;
    }
    if (optimization.is_too_slow) {
        chart.message =
            "Manual and remote switches cannot lower SAIFI: they open after the interruption has begun.\n"
            "Choose automatic switches, or another index.";
    }
    const auto factor_for = [&](const std::vector<double>& curve) {
        return is_relative && curve.front() > 0 ? 100 / curve.front() : 1;
    };
    chart.series.push_back(
        {optimization.settings.method == Method::Es4
             ? "ES4, not proven"
             : (std::ranges::all_of(optimization.optima, &Optimum::proven) ? "Optimum" : "Best so far"),
         againstCount(values, factor_for(values))});
    for (const KeptCurve& curve : kept) {
        if (curve.index == index) {
            chart.series.push_back(
                {curve.name, againstCount(curve.values, factor_for(curve.values)), SeriesStyle::Dashed});
        }
    }
    chart.levels.push_back(
        {optimization.admissible_positions == 1
             ? "Floor, the only position"
             : fmt::format("Floor, all {} positions",
                           readableNumber(static_cast<double>(optimization.admissible_positions), 1)),
         optimization.valueOf(optimization.floor) * factor_for(values)});
    chart.marked = chart.series.front().points.at(marked_p);
    chart.marked_label =
        fmt::format("p = {}: {}", marked_p,
                    is_relative ? fmt::format("{} %", readableNumber(chart.marked->y, 3))
                                : words::value(index, optimization.optima[marked_p].indices));
    return chart;
}

ChartData sectorChart(const Sector& sector) {
    ChartData chart{"Length of the interruption (h)", "Cost of one interruption", false};
    double last_h = 1;
    for (const CurveKind& kind : kCurveKinds) {
        const std::vector<CostCurve::Point>& points = (sector.*kind.curve).points;
        last_h = std::max(last_h, points.empty() ? 0 : points.back().hours);
    }
    for (const auto& [name, curve] :
         {std::pair{"For each kW", &sector.per_kw}, {"For each customer", &sector.per_customer}}) {
        if (curve->points.empty()) {
            continue;
        }
        std::vector<Point>& points =
            chart.series.emplace_back(ChartData::Series{name, {{0, curve->at(0)}}}).points;
        for (const CostCurve::Point& point : curve->points) {
            if (point.hours > 0) {
                points.push_back({point.hours, point.cost});
            }
        }
        if (points.back().x < last_h) {
            points.push_back({last_h, curve->at(last_h)});
        }
    }
    chart.message = chart.series.empty() ? "Enter what an interruption of some length costs." : "";
    return chart;
}

}  // namespace switchplan
