#include <fmt/format.h>

#include "app/console.h"
#include "app/input.h"
#include "app/options.h"
#include "core/base/text.h"
#include "core/results/printing.h"
#include "core/results/tables.h"
#include "core/results/tie_plans.h"

namespace switchplan::app {
namespace {

JsonObject& putAllIndices(JsonObject& object, const Indices& indices) {
    return putIndices(object, indices).number("caidi", indices.caidi()).number("asai", indices.asai());
}

class EvaluateCommand final : public Command {
public:
    explicit EvaluateCommand(CLI::App& program)
        : Command(program, "evaluate", "Print the indices, with any switches added") {
        arguments()
            .add_option("--switch", positions_, "Add a switch at this end of this line; may be repeated")
            ->type_name("LINE@NODE")
            ->allow_extra_args(false);
        addDeviceOption(arguments(), device_);
        input_.offerStudyScope(arguments());
    }

    ExitStatus run(const Control& control) override {
        input_.load(control);
        const std::vector<Switch> added = switches();
        const Evaluation evaluation = evaluate(input_.tree(), added);
        StudyStatus status;
        status.warn(backFeedWarning(input_.snapshot(), added, Index::Aens));
        printDiagnostics(allDiagnostics(status));
        if (format_.is_json) {
            printJson(evaluation, status);
        } else if (format_.is_csv) {
            printCsv(evaluationTable(input_.network(), evaluation));
        } else {
            printResult(textOf(evaluationTable(input_.network(), evaluation)));
        }
        return ExitStatus::Done;
    }

private:
    std::vector<Switch> switches() const {
        std::vector<Switch> added;
        for (const std::string& name : positions_) {
            const Position position =
                added.emplace_back(Switch{parsePosition(input_.network(), name), device_}).position;
            if (!canHoldSwitch(input_.tree(), position)) {
                printNotices({fmt::format(
                    "A switch at {} changes nothing: that is a supply's end, an open end, or not {}.",
                    inQuotes(name), input_.snapshot().isLimited() ? "in the feeders studied" : "supplied")});
            } else if (input_.tree()[*input_.tree().placeBelow(position)].barred) {
                printNotices({fmt::format("The position {} is barred; the switch is counted all the same.",
                                          inQuotes(name))});
            }
        }
        return added;
    }

    void printJson(const Evaluation& evaluation, const StudyStatus& status) const {
        const Network& network = input_.network();
        JsonObject result = resultObject();
        putAllIndices(result, evaluation.indices);
        result.list("feeders", evaluation.feeders, [&](const FeederFigures& feeder) {
            return putAllIndices(JsonObject().text("id", network.lines[feeder.first_line].id), feeder.indices)
                .number("customers", feeder.customers)
                .number("load_kw", feeder.load_kw)
                .finish();
        });
        result.list("load_points", evaluation.load_points, [&](const LoadPoint& point) {
            JsonObject object;
            object.text("id", network.nodes[point.node].id)
                .number("frequency", point.frequency)
                .number("outage_h", point.outage_h)
                .number("aens", point.aens)
                .number("maifi", point.blinks);
            return (point.cost ? object.number("cost", point.cost) : object).finish();
        });
        Diagnostics diagnostics = input_.diagnostics();
        merge(diagnostics, allDiagnostics(status));
        printResult(putDiagnostics(result, diagnostics).finish());
    }

    Input input_{arguments()};
    OutputFormat format_{arguments()};
    std::vector<std::string> positions_;
    Operation device_ = Operation::Automatic;
};

const CommandEntry evaluate_entry(20, std::in_place_type<EvaluateCommand>);

}  // namespace
}  // namespace switchplan::app
