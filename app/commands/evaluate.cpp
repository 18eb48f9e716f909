#include <fmt/format.h>

#include "app/console.h"
#include "app/input.h"
#include "app/options.h"
#include "core/base/text.h"
#include "core/network/named_switches.h"
#include "core/results/printing.h"
#include "core/results/tables.h"

namespace switchplan::app {
namespace {

JsonObject& putAllIndices(JsonObject& object, const Indices& indices) {
    return putIndices(object, indices).number("caidi", indices.caidi()).number("asai", indices.asai());
}

class EvaluateCommand final : public Command {
public:
    explicit EvaluateCommand(CLI::App& program)
        : Command(program, "evaluate", "Print the indices, with any plan or switches added") {
        arguments()
            .add_option("--switch", positions_, "Add a switch at this end of this line; may be repeated")
            ->type_name("LINE@NODE")
            ->allow_extra_args(false);
        addChoice(arguments(), "--device", device_, "The type of those switches");
    }

    ExitStatus run(const Control& control) override {
        input_.load(control);
        std::vector<Switch> added;
        for (const std::string& name : positions_) {
            added.push_back({parsePosition(input_.network(), name), device_});
        }
        const Result plan = input_.givenPlan(namesOf(input_.network(), added));
        const Network& network = plan.built->network;
        const Evaluation evaluation = evaluate(*plan.built->tree, plan.switches);
        if (format_.is_json) {
            printJson(network, evaluation);
        } else if (format_.is_csv) {
            printCsv(evaluationTable(network, evaluation));
        } else {
            printResult(textOf(evaluationTable(network, evaluation)));
        }
        return ExitStatus::Done;
    }

private:
    void printJson(const Network& network, const Evaluation& evaluation) const {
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
        printResult(putDiagnostics(result, input_.told()).finish());
    }

    Input input_{arguments(), RequestOptions::Scope | RequestOptions::Proposals | RequestOptions::GivenPlan};
    OutputFormat format_{arguments()};
    std::vector<std::string> positions_;
    Operation device_ = Operation::Automatic;
};

const CommandEntry evaluate_entry(20, std::in_place_type<EvaluateCommand>);

}  // namespace
}  // namespace switchplan::app
