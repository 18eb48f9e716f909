#include "app/graphics.h"
#include "app/study_command.h"
#include "core/network/saved_studies.h"
#include "core/results/plan_layers.h"

namespace switchplan::app {
namespace {

class ReportCommand final : public Command {
public:
    explicit ReportCommand(CLI::App& program)
        : Command(program, "report", "Write a report on a plan, or on the best for a request") {
        arguments()
            .add_option("OUT", path_, "The report, as .pdf or .xlsx, or as layers in .gpkg, .geojson or .kml")
            ->required()
            ->type_name("")
            ->check([](const std::string& path) {
                return isReportFile(path) || isMapFile(path)
                           ? ""
                           : inQuotes(path) + " must end in .pdf or .xlsx, or in .gpkg, .geojson or .kml.";
            });
        arguments().add_option("--title", title_, "The report's title")->type_name("TEXT");
        arguments().add_flag("--risk", with_risk_, "Add how sure the plan is, as the command risk does");
        arguments()
            .add_flag("--values-only")
            ->description("Accepted as for optimize; a report always names the switches");
    }

    ExitStatus run(const Control& control) override {
        input_.load(control, [this](ShownStudy& asked) { asked.request.curve |= pictures_.wantsChart(); });
        pictures_.check(input_, path_);
        Result result = input_.plan(resources_.with(control));
        if (with_risk_ && result.outcome.isComplete()) {
            addDetails(result, {.risk = RiskRequest()}, resources_.with(control));
        }
        if (!result.outcome.isComplete()) {
            printNotices({"No report was written."});
            return conclude(result.outcome);
        }
        if (const std::string advice = adviceOf(result);
            !advice.empty() && !result.study.request.needsPrices()) {
            printNotices({advice});
        }
        merge(result.diagnostics, importDiagnostics(input_.network()));
        for (const std::string& usual : {reportTitleOf(input_.network().settings.planning), input_.title()}) {
            title_ = title_.empty() ? usual : title_;
        }
        isMapFile(path_) ? writePlanLayers(result, path_)
                         : graphics().writeReport({result, title_, pictures_.background()}, path_);
        pictures_.write(
            input_, [&] { return chartOf(result); }, &result);
        return conclude(result.outcome);
    }

private:
    Input input_{arguments(), RequestOptions::Everything};
    ResourceOptions resources_{arguments()};
    PictureOptions pictures_{arguments(), PictureOptions::Kinds::ChartAndDiagram};
    std::string path_;
    std::string title_;
    bool with_risk_ = false;
};

const CommandEntry report_entry(90, std::in_place_type<ReportCommand>);

}  // namespace
}  // namespace switchplan::app
