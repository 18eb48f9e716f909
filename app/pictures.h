#pragma once

#include <functional>

#include "app/input.h"
#include "core/results/chart_data.h"
#include "core/results/exports.h"

namespace switchplan::app {

/// --chart and --diagram, with their size and background.
class PictureOptions {
public:
    enum class Kinds { None, ChartOnly, ChartAndDiagram };

    PictureOptions(CLI::App& arguments, Kinds kinds);

    bool wantsChart() const { return !chart_.empty(); }
    bool wantsDiagram() const { return !diagram_.empty(); }
    const Background& background() const { return background_; }
    /// Throws Error if a picture would replace an input, or another output. Call it before the work starts.
    void check(const Input& input, const std::string& other_output = {}) const;
    /// The function is called only if the chart is wanted. A command that offers a diagram gives its plan.
    void write(const Input& input, const std::function<ChartData()>& chart, const Result* plan) const;

private:
    std::string chart_;
    std::string diagram_;
    Background background_;
    std::optional<std::pair<int, int>> size_;
    std::optional<double> journal_width_mm_;
};

}  // namespace switchplan::app
