#include "app/study_command.h"

namespace switchplan::app {
namespace {

class RiskCommand final : public StudyCommand {
public:
    explicit RiskCommand(CLI::App& program)
        : StudyCommand(program, {RequestOptions::Everything, PictureOptions::Kinds::ChartAndDiagram}, "risk",
                       "Show what a bad year, uncertain rates or another pole would do to a plan") {
        constexpr std::size_t kMostSamples = 10'000'000;
        addCount(arguments(), "--seed", seed_, "The same seed gives the same result");
        addCount(arguments(), "--years", risk_.years, "The years to play", kMostSamples);
        addCount(arguments(), "--draws", risk_.draws, "How often the rates are drawn and solved",
                 kMostSamples);
        addFigure(arguments(), "--rate-error", risk_.rate_error,
                  "The standard deviation of each rate, as a share of it; 0.5 if not given");
        addCount(arguments(), "--top", risk_.alternatives, "The next best positions to list for each switch");
    }

private:
    /// The target is that of one year. It also chooses the plan if nothing else does.
    void adjust(ShownStudy& asked) override {
        Request& request = asked.request;
        risk_.target = request.target;
        if (input().options().flags().target &&
            (asked.plan || request.max_switches || request.needsPrices())) {
            request.target.reset();
        }
    }

    ExitStatus study(const Resources& resources) override {
        Result result = input().plan(resources);
        if (!result.outcome.isComplete()) {
            return conclude(result.outcome);
        }
        risk_.seed = seed_;
        addDetails(result, {.risk = risk_}, resources);
        return show(*result.risk, result.risk->status, &result);
    }

    RiskRequest risk_;
    std::size_t seed_ = risk_.seed;
};

const CommandEntry risk_entry(75, std::in_place_type<RiskCommand>);

}  // namespace
}  // namespace switchplan::app
