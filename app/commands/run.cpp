#include "app/study_command.h"

namespace switchplan::app {
namespace {

class RunCommand final : public StudyCommand {
public:
    explicit RunCommand(CLI::App& program)
        : StudyCommand(program,
                       {RequestOptions::Everything, PictureOptions::Kinds::ChartAndDiagram,
                        RequestOptions::Defaults::Window},
                       "run", "Find the best plan for a request, or give the one that the window shows") {}

private:
    ExitStatus study(const Resources& resources) override {
        const Result result = input().plan(resources);
        return show(result, result.outcome, &result);
    }
};

const CommandEntry run_entry(15, std::in_place_type<RunCommand>);

}  // namespace
}  // namespace switchplan::app
