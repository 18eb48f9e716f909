#include "app/study_command.h"

namespace switchplan::app {
namespace {

class ExplainCommand final : public StudyCommand {
public:
    explicit ExplainCommand(CLI::App& program)
        : StudyCommand(
              program, {RequestOptions::Everything, PictureOptions::Kinds::ChartAndDiagram}, "explain",
              "Show what each switch of a plan gains, what contributes most, and who is served worst") {
        addCount(arguments(), "--top", top_, "The length of each ranking");
    }

private:
    ExitStatus study(const Resources& resources) override {
        Result result = input().plan(resources);
        if (result.outcome.isComplete()) {
            addDetails(result, {.ranked = top_}, resources);
        }
        return result.explanation ? show(Explained{result}, result.outcome, &result)
                                  : conclude(result.outcome);
    }

    std::size_t top_ = 10;
};

const CommandEntry explain_entry(40, std::in_place_type<ExplainCommand>);

}  // namespace
}  // namespace switchplan::app
