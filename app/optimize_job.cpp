#include "app/optimize_job.h"

#include <fmt/format.h>

#include "app/console.h"
#include "core/base/text.h"
#include "core/results/charts.h"
#include "core/results/tie_plans.h"

namespace switchplan::app {

OptimizeJob::OptimizeJob(CLI::App& arguments)
    : input_(arguments),
      count_option_(addStudyOptions(arguments, settings_, "Solve for every number of switches up to this")),
      ties_(arguments, input_),
      resources_(arguments),
      pictures_(arguments, PictureOptions::Kinds::ChartAndDiagram) {
    input_.offerStudyScope(arguments);
    addChoice(arguments, "--method", settings_.method, "The search method");
    addFigure(arguments, "--target", target_, "Find the fewest switches that bring the index down to this");
    ties_.exclude("--method");
    ties_.exclude("--target");
}

void OptimizeJob::load(const Control& control, const std::string& other_output) {
    input_.load(control);
    pictures_.check(input_, other_output);
}

void OptimizeJob::run(const Control& control) {
    const OptimizeObserver observer{
        .on_start = [](const Optimization& start) { printDiagnostics(allDiagnostics(start.status)); },
        .on_search_progress =
            [](const SearchProgress& progress) {
                showProgress(
                    progress.visited / progress.total,
                    fmt::format("p = {}, {} a second, {} left", progress.best_so_far.p(),
                                readableCount(progress.rate()), readableDuration(progress.secondsLeft())));
            }};
    const Resources resources =
        resources_.with(settings_.method == Method::Exact ? control : Control{control.stop});
    if (target_) {
        settings_.max_switches =
            count_option_->empty() ? std::numeric_limits<std::size_t>::max() : settings_.max_switches;
        answer_ = optimizeToTarget(input_.tree(), settings_, *target_, resources, observer);
    } else if (ties_.isGiven()) {
        answer_.optimization =
            optimizeWithTies(input_.network(), input_.tree(), settings_, ties_.newTies(), resources);
        printDiagnostics(allDiagnostics(answer_.optimization.status));
    } else {
        answer_.optimization = optimize(input_.tree(), settings_, resources, observer);
    }
    if (const std::optional<std::string> warning = backFeedWarning(input_.snapshot(), answer_.optimization)) {
        answer_.optimization.status.warn(warning);
        printWarnings({*warning});
    }
}

void OptimizeJob::writePictures() const {
    const std::size_t p = optimization().optima.size() - 1;
    pictures_.write(
        input_, [&] { return target_ ? targetChart(answer_) : curveChart(optimization(), p); },
        [&] { return Diagram::of(input_.snapshot(), optimization(), p); });
}

}  // namespace switchplan::app
