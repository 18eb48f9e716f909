#include "app/study_command.h"
#include "core/io/swplan/swplan.h"
#include "core/results/plans.h"
#include "core/results/tables.h"

namespace switchplan::app {
namespace {

/// A result in the form that `invest` has had since release 1.
struct Investment {
    const Result& result;

    /// The yearly costs, as far as the goal has them.
    std::vector<std::pair<Table::Column, double>> costs() const {
        const double work = result.appraisal->switch_cost;
        std::vector<std::pair<Table::Column, double>> all{{{"switch_cost", "Switches (cost/yr)"}, work}};
        if (result.study.request.goal == Request::Goal::LeastTotalCost) {
            all.push_back({{"outage_cost", "Outages (cost/yr)"},
                           *outageCostOf(result.indices, result.plan.energy_cost)});
            all.push_back({{"total_cost", "Total (cost/yr)"}, result.value});
        }
        return all;
    }

    std::vector<std::pair<const char*, std::optional<double>>> appraisal() const {
        const Appraisal& money = *result.appraisal;
        if (!money.capital) {
            return {};
        }
        return {{"capital", money.capital},
                {"payback_years", money.payback_years},
                {"net_present_value", money.net_present_value}};
    }

    std::optional<double> bound() const {
        return result.status == Result::Status::Optimal ? std::nullopt : std::optional(result.bound);
    }
};

void addCsvColumns(Table& table, const Investment& investment) {
    const Result& result = investment.result;
    const auto add = [&](std::string_view key, SheetCell cell, bool is_late) {
        table.columns.push_back({.key = std::string(key), .is_late = is_late});
        table.rows.back().push_back(std::move(cell));
    };
    for (const Operation type : allValues<Operation>()) {
        std::vector<Position> positions;
        for (const Switch& added : result.switches) {
            if (added.type == type) {
                positions.push_back(added.position);
            }
        }
        if (type < Operation::Recloser || result.plan.pricing.offers(type)) {
            add(nameOf(type), positionList(result.built->network, positions, SIZE_MAX), false);
        }
    }
    for (const auto& [key, value] : investment.appraisal()) {
        add(key, cellOf(value), true);
    }
    if (result.search->with_candidates) {
        add("ties", CLI::detail::join(result.plan.ties, "; "), true);
        add("bound", cellOf(investment.bound()), true);
    }
}

StudyResult resultOf(const Snapshot& snapshot, const Investment& investment, Audience audience) {
    const Result& result = investment.result;
    Table table{"Best plan", {}, {{}}};
    for (const auto& [column, cost] : investment.costs()) {
        table.columns.push_back(column);
        table.rows.back().emplace_back(cost);
    }
    const std::vector<Figure> figures = shownFigures(snapshot.network);
    addFigureColumns(table, figures);
    addFigureCells(table, figures, result.indices);
    if (audience == Audience::Csv) {
        addCsvColumns(table, investment);
        return {.tables = {table}};
    }
    StudyResult shown{{}, {adviceOf(result)}, {table, switchTable(result)}, chartOf(result)};
    shown.sentences.resize(investment.bound() ? 2 : 1, claimOf(result));
    shown.tables.resize(result.plan.ties.empty() ? 2 : 3, newTieTable(result));
    return shown;
}

void putFields(JsonObject& object, const Snapshot& snapshot, const Investment& investment) {
    const Result& result = investment.result;
    for (const auto& [column, cost] : investment.costs()) {
        object.number(column.key, cost);
    }
    object.number("benefit", result.appraisal->benefit);
    for (const auto& [key, value] : investment.appraisal()) {
        object.number(key, value);
    }
    if (result.search->with_candidates) {
        object.list("ties", result.plan.ties, jsonString);
    }
    object.flag("proven_optimal", !investment.bound());
    if (investment.bound()) {
        object.number("bound", result.bound).number("gap", result.gap());
    }
    putIndices(object, result.indices).list("switches", result.switches, [&](const Switch& added) {
        return positionJson(snapshot.network, added.position).text("type", nameOf(added.type)).finish();
    });
}

class InvestCommand final : public StudyCommand {
public:
    explicit InvestCommand(CLI::App& program)
        : StudyCommand(program,
                       {RequestOptions::Scope | RequestOptions::Rules | RequestOptions::Money |
                            RequestOptions::Ties | RequestOptions::Proposals,
                        PictureOptions::Kinds::ChartAndDiagram},
                       "invest", "Find how many switches to buy, of which types, and where") {}

private:
    ExitStatus study(const Resources& resources) override {
        const Result result = input().plan(resources);
        return result.outcome.failure.empty() ? show(Investment{result}, result.outcome, &result)
                                              : conclude(result.outcome);
    }
};

const CommandEntry invest_entry(70, std::in_place_type<InvestCommand>);

}  // namespace
}  // namespace switchplan::app
