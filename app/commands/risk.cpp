#include "app/optimize_job.h"
#include "app/study_command.h"
#include "core/results/plans.h"
#include "core/results/tie_plans.h"

namespace switchplan::app {
namespace {

class RiskCommand final : public Command {
public:
    explicit RiskCommand(CLI::App& program)
        : Command(program, "risk",
                  "Show what a bad year, wrong rates or another pole would do to the best plan") {
        constexpr std::size_t kMostSamples = 10'000'000;
        addCount(arguments(), "--seed", seed_, "The same seed gives the same result");
        addCount(arguments(), "--years", request_.years, "The years to play", kMostSamples);
        addCount(arguments(), "--draws", request_.draws, "How often the rates are drawn and solved",
                 kMostSamples);
        addFigure(arguments(), "--rate-error", rate_error_,
                  "The standard deviation of each rate, as a share of it; 0.5 if not given");
        addCount(arguments(), "--top", request_.alternatives,
                 "The next best positions to list for each switch");
    }

    ExitStatus run(const Control& control) override {
        request_.target = job_.target();
        job_.letCountOutrankTarget();
        job_.load(control);
        job_.run({control.stop});
        const Optimization& found = job_.optimization();
        if (!found.status.isComplete()) {
            return conclude(found.status);
        }
        const Input& input = job_.input();
        const std::size_t p = found.optima.size() - 1;
        const ProposedPlan plan = TieBuilder(input.snapshot(), found.with_candidates.get())(
            optimalPlan(found, p), found.optima[p].ties);
        const Snapshot& built = plan.snapshotOr(input.snapshot());
        request_.settings = found.settings;
        request_.seed = seed_;
        request_.rate_error = rate_error_.value_or(request_.rate_error);
        PlanRisk risk = assessRisk(built.network, *built.tree, plan.switches, request_,
                                   job_.resources(control), &input.tree());
        printDiagnostics(allDiagnostics(risk.status));
        risk.status.notices.insert(risk.status.notices.begin(), found.status.notices.begin(),
                                   found.status.notices.end());
        risk.status.warnings = found.status.warnings;
        printStudy(input, format_, risk, &built);
        if (risk.status.isComplete()) {
            job_.pictures().write(
                input, [&] { return resultOf(built, risk, Audience::People).chart; },
                [&] { return Diagram::of(input.snapshot(), found.settings, plan); });
        }
        return conclude(risk.status);
    }

private:
    OptimizeJob job_{arguments()};
    OutputFormat format_{arguments()};
    RiskRequest request_;
    std::size_t seed_ = request_.seed;
    std::optional<double> rate_error_;
};

const CommandEntry risk_entry(75, std::in_place_type<RiskCommand>);

}  // namespace
}  // namespace switchplan::app
