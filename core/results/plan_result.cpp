#include "core/io/json/request_json.h"
#include "core/network/costs.h"
#include "core/results/answer.h"
#include "core/results/plans.h"
#include "core/results/printing.h"
#include "core/results/studies.h"
#include "core/results/tables.h"
#include "core/study/search/plan_search.h"

namespace switchplan {
namespace {

/// With the keys of a plan file. Work without a purchase price has a capital of 0.
Table actionTable(const Result& result) {
    const Pricing& pricing = result.plan.pricing;
    const Network& network = result.built->network;
    const Tree& tree = *result.built->tree;
    Table table{"Actions", {{"action"}, {"type"}, {"line"}, {"at"}, {"tie"}, {"year"}, {"capital"}}};
    for (const auto& [position, type] : result.switches) {
        const bool is_upgrade = tree[*tree.placeBelow(position)].device.has_value();
        table.rows.push_back({"install",
                              std::string(nameOf(type)),
                              network.lines[position.line].id,
                              network.nodes[position.at].id,
                              {},
                              1.0,
                              pricing.capital(type, is_upgrade).value_or(0)});
    }
    for (const CandidateTie& tie : result.built->new_ties) {
        table.rows.push_back({"tie", {}, {}, {}, tie.id(), 1.0, costOf(pricing, tie).capital()});
    }
    return table;
}

}  // namespace

StudyResult resultOf(const Snapshot& /*snapshot*/, const Result& result, Audience audience) {
    if (audience == Audience::Csv) {
        return {.tables = {actionTable(result)}};
    }
    StudyResult shown{
        result.outcome,
        {adviceOf(result), claimOf(result)},
        {beforeAndAfterTable(result.built->network, result.before, result.indices), switchTable(result)},
        chartOf(result)};
    std::erase(shown.sentences, "");
    if (!result.built->new_ties.empty()) {
        shown.tables.push_back(newTieTable(result));
    }
    std::ranges::move(costTables(result), std::back_inserter(shown.tables));
    if (result.search && countsSwitches(result.study.request)) {
        shown.tables.push_back(optimaTable(result.study.network(), *result.search, {}, 0));
    }
    return shown;
}

void putFields(JsonObject& object, const Snapshot& /*snapshot*/, const Result& result) {
    const Request& request = result.study.request;
    const Table actions = actionTable(result);
    double capital = 0;
    for (const std::vector<SheetCell>& row : actions.rows) {
        capital += std::get<double>(row.back());
    }
    object.text("status", nameOf(result.status))
        .number("value", result.value)
        .number("bound", result.bound)
        .number("gap", result.gap())
        .number("capital", capital);
    object.list("actions", actions.rows, [&](const std::vector<SheetCell>& row) {
        JsonObject action;
        for (std::size_t column = 0; column < row.size(); ++column) {
            if (const auto* const text = std::get_if<std::string>(&row[column])) {
                action.text(actions.columns[column].key, *text);
            } else if (const auto* const number = std::get_if<double>(&row[column])) {
                action.number(actions.columns[column].key, *number);
            }
        }
        return action.finish();
    });
    JsonObject before;
    JsonObject year;
    putIndices(year.count("year", 1).number("capital", capital), result.indices);
    std::vector<std::string> unmet;
    if (request.target && result.status > Result::Status::Feasible) {
        const bool is_floor = result.search && result.search->is_target_unreachable &&
                              result.search->optima.size() == 1 && !result.search->with_candidates;
        unmet.push_back(
            JsonObject()
                .text("on", "system")
                .number(nameOf(request.index), request.target)
                .number("best", is_floor ? result.search->valueOf(result.search->floor) : result.value)
                .finish());
    }
    object.raw("before", putIndices(before, result.before).finish())
        .list("years", std::array{year.finish()}, std::identity())
        .list("unmet", unmet, std::identity());
    const std::optional<Appraisal>& money = result.appraisal;
    object.flag("priced", money.has_value());
    if (money) {
        object.number("yearly_cost", money->switch_cost)
            .number("benefit", money->benefit)
            .number("payback_years", money->payback_years)
            .number("net_present_value", money->net_present_value);
    }
    if (result.search && result.search->optima.size() > 1) {
        object.list("curve", chartOf(result).series.front().points, [](Point point) {
            return '[' + exactNumber(point.x) + ", " + exactNumber(point.y) + ']';
        });
    }
    object.raw("request", requestJson(request));
}

}  // namespace switchplan
