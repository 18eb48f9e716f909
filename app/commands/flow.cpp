#include "app/study_command.h"

namespace switchplan::app {
namespace {

class FlowCommand final : public Command {
public:
    explicit FlowCommand(CLI::App& program)
        : Command(program, "flow", "Solve the power flow, and show how far each tie can feed") {}

    ExitStatus run(const Control& control) override {
        input_.load(control);
        const SnapshotPtr built =
            input_.options().hasReleasedDefaults() ? input_.study().snapshot : input_.givenPlan().built;
        const FlowStudy study = studyFlow(built->network, *built->whole_tree, control);
        printStudy(input_, format_, *built, study, study.status);
        return conclude(study.status);
    }

private:
    Input input_{arguments(), RequestOptions::Flow | RequestOptions::Proposals | RequestOptions::GivenPlan};
    OutputFormat format_{arguments()};
};

const CommandEntry flow_entry(25, std::in_place_type<FlowCommand>);

}  // namespace
}  // namespace switchplan::app
