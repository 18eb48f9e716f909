#include "app/console.h"
#include "app/graphics.h"
#include "app/invest_options.h"
#include "app/optimize_job.h"
#include "core/base/text.h"
#include "core/results/plan_layers.h"
#include "core/results/plans.h"
#include "core/results/studies.h"

namespace switchplan::app {
namespace {

class ReportCommand final : public Command {
public:
    explicit ReportCommand(CLI::App& program)
        : Command(program, "report",
                  "Write a report on the best placement of p switches, or on the best for its prices") {
        arguments()
            .add_option("OUT", path_, "The report, as .pdf or .xlsx, or as layers in .gpkg, .geojson or .kml")
            ->required()
            ->type_name("")
            ->check([](const std::string& path) {
                return isReportFile(path) || isMapFile(path)
                           ? ""
                           : inQuotes(path) + " must end in .pdf or .xlsx, or in .gpkg, .geojson or .kml.";
            });
        arguments()
            .add_flag("--values-only")
            ->description("Accepted as for optimize; a report always names the switches");
        for (const char* const name : {"--max-switches", "--device", "--method", "--target"}) {
            invest_.exclude(name);
        }
        arguments().callback([this] { invest_.check(job_.settings().index); });
    }

    ExitStatus run(const Control& control) override {
        job_.load(control, path_);
        const StudyStatus status = invest_.isGiven() ? reportInvestment(control) : reportOptimum(control);
        if (!status.isComplete()) {
            printNotices({"No report was written."});
        }
        return conclude(status);
    }

private:
    StudyStatus reportOptimum(const Control& control) {
        job_.run(control);
        const Optimization& found = job_.optimization();
        if (found.status.isComplete()) {
            const StudyResult result = resultOf(
                job_.input().snapshot(),
                OptimaAnswer{
                    .optimization = found, .target = job_.targetAnswer(), .leaves_out_switches = true},
                Audience::People);
            printNotices(result.sentences);
            ProposedPlan plan = result.plan.value_or(optimalPlan(found, found.optima.size() - 1));
            if (!result.plan) {
                plan.claim += " " + result.sentences.front();
            }
            write(found.settings, plan, result, &found);
            job_.writePictures();
        }
        return found.status;
    }

    StudyStatus reportInvestment(const Control& control) {
        const Input& input = job_.input();
        const Investment found = job_.ties().invest(
            invest_.request(job_.settings(), job_.pictures().wantsChart()), job_.resources(control));
        printDiagnostics(allDiagnostics(found.status));
        if (found.status.isComplete()) {
            const StudyResult result = resultOf(input.snapshot(), found, Audience::People);
            StudySettings settings = job_.settings();
            settings.device = found.request.pricing().types().front();
            write(settings, *result.plan, result, nullptr);
            job_.pictures().write(
                input, [&] { return result.chart; },
                [&] { return Diagram::of(input.snapshot(), settings, *result.plan); });
        }
        return found.status;
    }

    void write(const StudySettings& settings, const ProposedPlan& plan, const StudyResult& result,
               const Optimization* optimization) const {
        const Input& input = job_.input();
        Diagnostics diagnostics = importDiagnostics(input.network(), input.readDiagnostics());
        merge(diagnostics, allDiagnostics(result.status));
        ReportSubject subject{input.snapshot(), settings,      plan,       result.chart,
                              optimization,     input.title(), diagnostics};
        subject.background = job_.pictures().background();
        isMapFile(path_) ? writePlanLayers(subject, path_) : graphics().writeReport(subject, path_);
    }

    OptimizeJob job_{arguments()};
    InvestOptions invest_{arguments()};
    std::string path_;
};

const CommandEntry report_entry(90, std::in_place_type<ReportCommand>);

}  // namespace
}  // namespace switchplan::app
