#include "app/invest_options.h"
#include "app/study_command.h"
#include "app/tie_options.h"

namespace switchplan::app {
namespace {

class InvestCommand final : public StudyCommand {
public:
    explicit InvestCommand(CLI::App& program)
        : StudyCommand(program, PictureOptions::Kinds::ChartAndDiagram, "invest",
                       "Find how many switches to buy, of which types, and where") {
        addChoice(arguments(), "--index", settings_.index,
                  "The index to minimise within a budget, or the cost to add to that of the switches");
        addUpgradeOption(arguments(), settings_.upgrade_only);
        addRuleOptions(arguments(), settings_.rules);
        arguments().callback([this] {
            if (!options_.isGiven()) {
                throw CLI::RequiredError("--price or --purchase");
            }
            options_.check(settings_.index);
        });
    }

private:
    ExitStatus study(const Resources& resources) override {
        const Investment investment = ties_.invest(options_.request(settings_, wantsChart()), resources);
        if (!investment.best) {
            printDiagnostics(allDiagnostics(investment.status));
            return conclude(investment.status);
        }
        settings_.device = investment.request.pricing().types().front();
        return show(investment, [&] {
            const ProposedPlan plan = resultOf(input().snapshot(), investment, Audience::People).plan.value();
            Diagram diagram = Diagram::of(input().snapshot(), settings_, plan);
            diagram.label = plan.size();
            return diagram;
        });
    }

    InvestOptions options_{arguments()};
    TieOptions ties_{arguments(), input()};
    StudySettings settings_;
};

const CommandEntry invest_entry(70, std::in_place_type<InvestCommand>);

}  // namespace
}  // namespace switchplan::app
