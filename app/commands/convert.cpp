#include "app/study_command.h"

namespace switchplan::app {
namespace {

class ConvertCommand final : public Command {
public:
    explicit ConvertCommand(CLI::App& program)
        : Command(program, "convert", "Write a network in another format, with the work of any plan done") {
        arguments()
            .add_option("OUT", path_, "The new file, as .swplan, .csv, .xlsx, .dot, .gpkg, .geojson or .kml")
            ->required()
            ->type_name("");
    }

    ExitStatus run(const Control& control) override {
        input_.load(control, [](ShownStudy& asked) { asked.request.feeders.clear(); });
        input_.protectFrom(path_);
        std::optional<Network> changed;
        if (!input_.options().hasReleasedDefaults()) {
            applyPlan(changed.emplace(input_.network()), input_.givenPlan());
        }
        writeNetwork(changed ? *changed : input_.network(), path_, control);
        return ExitStatus::Done;
    }

private:
    Input input_{arguments(), RequestOptions::Flow | RequestOptions::Proposals | RequestOptions::GivenPlan,
                 RequestOptions::Defaults::Released, "IN"};
    std::string path_;
};

const CommandEntry convert_entry(100, std::in_place_type<ConvertCommand>);

}  // namespace
}  // namespace switchplan::app
