#include "core/io/json/action_json.h"
#include "core/io/json/request_json.h"
#include "core/network/costs.h"
#include "core/results/answer.h"
#include "core/results/plans.h"
#include "core/results/printing.h"
#include "core/results/programme_answer.h"
#include "core/results/studies.h"
#include "core/results/tables.h"
#include "core/study/search/plan_search.h"

namespace switchplan {
namespace {

/// With the keys of a plan file. Work without a purchase price has a capital of 0.
Table actionTable(const Result& result) {
    Table table{"Actions",
                {{"action"},
                 {"type"},
                 {"line"},
                 {"at"},
                 {"tie"},
                 {"year"},
                 {"capital"},
                 {"project"},
                 {"from_line"},
                 {"from_at"}}};
    const auto text_if = [](bool is_given, std::string_view text) {
        return is_given ? SheetCell(std::string(text)) : SheetCell();
    };
    for (const auto& [action, cost] : result.actions) {
        const bool is_device = action.placesDevice();
        table.rows.push_back(
            {std::string(nameOf(action.kind)), text_if(is_device, nameOf(action.type)),
             text_if(is_device, action.position.line), text_if(is_device, action.position.at),
             text_if(action.kind == PlanAction::Kind::Tie, action.id), cellOf(action.year), cost.capital(),
             text_if(action.kind == PlanAction::Kind::Harden, action.id),
             text_if(!action.from.empty(), action.from.line), text_if(!action.from.empty(), action.from.at)});
    }
    return table;
}

std::string checkJson(const Result& result, const Result::LimitCheck& check) {
    ReliabilityLimit limit = result.study.request.limits[check.limit];
    limit.id = check.subject;
    JsonObject object = limitJson(limit);
    object.number("before", check.before).number("after", check.after).flag("met", check.is_met);
    if (!check.is_met) {
        const Optimization::Miss* const miss = missOf(result, check);
        object.number("best", miss != nullptr ? std::min(miss->best, check.after) : check.after)
            .flag("best_is_proven", miss != nullptr && miss->is_proven);
    }
    return object.finish();
}

std::vector<std::string> unmetJson(const Result& result) {
    const Request& request = result.study.request;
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
    for (const Result::LimitCheck& check : result.limits) {
        if (!check.is_met) {
            unmet.push_back(checkJson(result, check));
        }
    }
    return unmet;
}

}  // namespace

StudyResult resultOf(const Snapshot& /*snapshot*/, const Result& result, Audience audience) {
    if (audience == Audience::Csv) {
        return {.tables = {actionTable(result)}};
    }
    if (isMoreThanSwitches(result)) {
        return programmeResult(result);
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
    object.text("status", nameOf(result.status))
        .number("value", result.value)
        .number("bound", result.bound)
        .number("gap", result.gap())
        .number("capital", result.capital());
    object.list("actions", result.actions, [](const Result::Work& work) {
        return actionJson(work.action).number("capital", work.cost.capital()).finish();
    });
    JsonObject before;
    std::size_t number = 0;
    object.raw("before", putIndices(before, result.before).finish())
        .list("years", result.years,
              [&](const Result::Year& year) {
                  JsonObject figures;
                  return putIndices(figures.count("year", ++number).number("capital", year.capital),
                                    year.indices)
                      .finish();
              })
        .list("unmet", unmetJson(result), std::identity());
    if (!result.limits.empty()) {
        object.list("limits", result.limits,
                    [&](const Result::LimitCheck& check) { return checkJson(result, check); });
    }
    const std::optional<Appraisal>& money = result.appraisal;
    object.flag("priced", money.has_value());
    if (money) {
        object.number("yearly_cost", money->switch_cost)
            .number("benefit", money->benefit)
            .number("payback_years", money->payback_years)
            .number("net_present_value", money->net_present_value);
    }
    if (result.search && result.search->optima.size() > 1) {
        object.list(
            "curve",
            (request.is_programme ? chartOverCapital(result) : chartOf(result)).series.front().points,
            [](Point point) { return '[' + exactNumber(point.x) + ", " + exactNumber(point.y) + ']'; });
    }
    object.raw("request", requestJson(request));
}

}  // namespace switchplan
