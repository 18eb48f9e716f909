#include "ui/chart/charts.h"

#include <QCoreApplication>
#include <algorithm>

#include "ui/common/text.h"

namespace switchplan::ui {
namespace {

using SeriesStyle = ChartData::Series::Style;

class Charts {
    Q_DECLARE_TR_FUNCTIONS(Charts)
};

QList<QPointF> againstCount(const std::vector<double>& values, double factor = 1, double first = 0) {
    QList<QPointF> points;
    for (const double value : values) {
        points.emplace_back(first + static_cast<double>(points.size()), value * factor);
    }
    return points;
}

}  // namespace

std::vector<double> valuesOf(const Optimization& optimization) {
    std::vector<double> values(optimization.optima.size());
    std::ranges::transform(optimization.optima, values.begin(),
                           [&](const Optimum& optimum) { return optimization.valueOf(optimum.indices); });
    return values;
}

ChartData curveChart(const Optimization& optimization, std::size_t marked_p, bool is_relative,
                     const std::vector<KeptCurve>& kept) {
    const Index index = optimization.settings.index;
    ChartData chart{Charts::tr("Number of switches p"),
                    is_relative ? Charts::tr("%1 (% of p = 0)").arg(displayName(index)) : axisTitle(index)};
    const std::vector<double> values = valuesOf(optimization);
    if (values.empty()) {
        return chart;
    }
    if (optimization.is_too_slow) {
        chart.message = Charts::tr(
            "Manual and remote switches cannot lower SAIFI: they open after the interruption has begun.\n"
            "Choose automatic switches, or another index.");
    }
    const auto factor_for = [&](const std::vector<double>& curve) {
        return is_relative && curve.front() > 0 ? 100 / curve.front() : 1;
    };
    chart.series.push_back(
        {optimization.settings.method == Method::Es4 ? Charts::tr("ES4, not proven") : Charts::tr("Optimum"),
         againstCount(values, factor_for(values))});
    for (const KeptCurve& curve : kept) {
        if (curve.index == index) {
            chart.series.push_back(
                {curve.name, againstCount(curve.values, factor_for(curve.values)), SeriesStyle::Dashed});
        }
    }
    chart.levels.push_back(
        {optimization.admissible_positions == 1
             ? Charts::tr("Floor, the only position")
             : Charts::tr("Floor, all %1 positions")
                   .arg(numberText(static_cast<double>(optimization.admissible_positions), 1)),
         optimization.valueOf(optimization.floor) * factor_for(values)});
    chart.marked = chart.series.front().points.at(static_cast<qsizetype>(marked_p));
    chart.marked_label = Charts::tr("p = %1: %2")
                             .arg(marked_p)
                             .arg(is_relative ? Charts::tr("%1 %").arg(numberText(chart.marked->y(), 3))
                                              : valueText(index, optimization.optima[marked_p].indices));
    return chart;
}

ChartData targetChart(const TargetOptimization& answer) {
    ChartData chart = curveChart(answer.optimization, answer.fewest.value_or(0));
    chart.levels.push_back({Charts::tr("Target"), answer.target});
    if (!answer.fewest) {
        chart.marked.reset();
    }
    return chart;
}

ChartData comparisonChart(const Comparison& comparison) {
    ChartData chart{Charts::tr("Number of switches p"), axisTitle(comparison.index)};
    for (const Comparison::Case& studied : comparison.cases) {
        chart.series.push_back({toQt(studied.name), againstCount(studied.values)});
    }
    return chart;
}

ChartData tradeoffChart(const Tradeoff& tradeoff, std::optional<std::size_t> marked) {
    const auto [first, second] = tradeoff.request.indices;
    ChartData chart{axisTitle(first), axisTitle(second), false, false};
    chart.series.push_back({Charts::tr("Pareto front for %1").arg(switchCountText(tradeoff.request.switches)),
                            {},
                            SeriesStyle::Points});
    for (const Optimum& point : tradeoff.front) {
        chart.series.front().points.emplace_back(*point.indices.of(first), *point.indices.of(second));
    }
    if (marked) {
        const Indices& indices = tradeoff.front.at(*marked).indices;
        chart.marked = QPointF(*indices.of(first), *indices.of(second));
        chart.marked_label =
            QStringLiteral("%1, %2").arg(valueText(first, indices), valueText(second, indices));
    }
    return chart;
}

ChartData investmentChart(const Investment& investment) {
    const Index index = investment.request.index;
    const bool is_budget = investment.request.goal == InvestRequest::Goal::Budget;
    ChartData chart{Charts::tr("Cost of switches (per year)"),
                    is_budget ? axisTitle(index) : Charts::tr("Benefit (per year)"), false};
    if (!investment.best || investment.curve.empty()) {
        return chart;
    }
    const auto saving = [&](const InvestmentPlan& plan) {
        return investment.outageCost(investment.curve.front()) - investment.outageCost(plan);
    };
    const auto point_of = [&](const InvestmentPlan& plan) {
        return QPointF(plan.switch_cost,
                       is_budget ? *plan.indices.of(index) : saving(plan) - plan.switch_cost);
    };
    chart.series.push_back(
        {is_budget ? Charts::tr("Best for the cost") : Charts::tr("After paying for the switches")});
    if (!is_budget) {
        chart.series.push_back({Charts::tr("Outage cost saved"), {}, SeriesStyle::Dashed});
    }
    for (const InvestmentPlan& plan : investment.curve) {
        chart.series.front().points.append(point_of(plan));
        if (!is_budget) {
            chart.series.back().points.emplace_back(plan.switch_cost, saving(plan));
        }
    }
    chart.marked = point_of(*investment.best);
    chart.marked_label = Charts::tr("Best: %1").arg(switchCountText(investment.best->switches.size()));
    return chart;
}

ChartData lossChart(const Explanation& explanation) {
    return {.x_title = Charts::tr("Switch"),
            .y_title = Charts::tr("Rise of %1").arg(axisTitle(explanation.index)),
            .series = {{Charts::tr("Without this switch"), againstCount(explanation.losses, 1, 1),
                        SeriesStyle::Bars}}};
}

}  // namespace switchplan::ui
