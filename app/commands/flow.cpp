#include "app/study_command.h"

namespace switchplan::app {
namespace {

class FlowCommand final : public Command {
public:
    explicit FlowCommand(CLI::App& program)
        : Command(program, "flow", "Solve the power flow, and show how far each tie can feed") {
        input_.offerFlow(arguments());
    }

    ExitStatus run(const Control& control) override {
        input_.load(control);
        const FlowStudy study = studyFlow(input_.network(), input_.tree());
        Diagnostics untold = allDiagnostics(study.status);
        std::erase_if(untold, [told = input_.diagnostics()](const Diagnostic& each) {
            return std::ranges::count(told, each.text, &Diagnostic::text) > 0;
        });
        printDiagnostics(untold);
        printStudy(input_, format_, study);
        return conclude(study.status);
    }

private:
    Input input_{arguments()};
    OutputFormat format_{arguments()};
};

const CommandEntry flow_entry(25, std::in_place_type<FlowCommand>);

}  // namespace
}  // namespace switchplan::app
