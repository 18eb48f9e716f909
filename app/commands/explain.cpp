#include "app/study_command.h"
#include "core/results/tie_plans.h"

namespace switchplan::app {
namespace {

class ExplainCommand final : public StudyCommand {
public:
    explicit ExplainCommand(CLI::App& program)
        : StudyCommand(
              program, PictureOptions::Kinds::ChartAndDiagram, "explain",
              "Show what each optimal switch gains, what contributes most, and who is served worst") {
        addStudyOptions(arguments(), settings_, "The number of switches");
        addCount(arguments(), "--top", top_, "The length of each ranking");
    }

private:
    ExitStatus study(const Resources& resources) override {
        Optimization optimization = optimize(input().tree(), settings_, resources);
        if (!optimization.status.isComplete()) {
            printDiagnostics(allDiagnostics(optimization.status));
            return conclude(optimization.status);
        }
        const std::vector<Switch> switches =
            switchesAt(optimization.optima.back().switches, settings_.device);
        optimization.status.warn(backFeedWarning(input().snapshot(), switches, settings_.index));
        return show(ExplainedPlan{switches,
                                  explain(input().tree(), switches, settings_.index, top_, resources.control),
                                  optimization.status},
                    [&] { return Diagram::of(input().snapshot(), optimization, switches.size()); });
    }

    StudySettings settings_;
    std::size_t top_ = 10;
};

const CommandEntry explain_entry(40, std::in_place_type<ExplainCommand>);

}  // namespace
}  // namespace switchplan::app
