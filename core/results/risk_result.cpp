#include <fmt/format.h>

#include "core/base/text.h"
#include "core/results/printing.h"
#include "core/results/studies.h"
#include "core/results/words.h"

namespace switchplan {
namespace {

std::string percentText(Estimate share) {
    const int decimals = share.error > 0 && share.error < 0.001 ? 2 : 1;
    return fmt::format("{0:.{2}f} % (± {1:.{2}f})", 100 * share.value, 100 * share.error, decimals);
}

Table spreadTable(const PlanRisk& risk) {
    using enum Table::Format;
    Table table{.name = "One year",
                .columns = {{"index", "Index", Text},
                            {"plan", "Plan", Text},
                            {"mean", "Mean", Figure},
                            {"sd", "Deviation", Figure},
                            {"p50", "Median", Figure},
                            {"p50_error", "±", Figure},
                            {"p90", "1 year in 10", Figure},
                            {"p90_error", "±", Figure},
                            {"p99", "1 in 100", Figure},
                            {"p99_error", "±", Figure}},
                .shows_name = true};
    const auto rough = [](double error) { return *parseNumber(fmt::format("{:.2g}", error)); };
    for (const auto& [index, after] : risk.after) {
        for (const Spread* const spread : {&risk.before.at(index), &after}) {
            table.rows.push_back({words::titleWithUnit(index), spread == &after ? "after" : "before",
                                  spread->mean, spread->sd, spread->p50.value, rough(spread->p50.error),
                                  spread->p90.value, rough(spread->p90.error), spread->p99.value,
                                  rough(spread->p99.error)});
        }
    }
    return table;
}

Table alternativesTable(const Network& network, const PlanRisk& risk) {
    using enum Table::Format;
    Table table{.name = "Next best positions",
                .columns = {{"number", "No.", Count},
                            {"switch", "Switch", Text},
                            {"chosen", "Chosen there or near", Text},
                            {"instead", "Instead at", Text},
                            {"loss", "Loss in " + words::titleWithUnit(risk.request.settings.index)},
                            {"loss_percent", "Change", Change}},
                .shows_name = true};
    for (std::size_t i = 0; i < risk.switches.size(); ++i) {
        const SwitchRisk& each = risk.switches[i];
        for (std::size_t rank = 0; rank < std::max<std::size_t>(each.alternatives.size(), 1); ++rank) {
            std::vector<SheetCell>& row = table.rows.emplace_back(table.columns.size());
            row[0] = cellOf(i + 1);
            row[1] = rank == 0 ? positionName(network, each.planned.position) : "";
            row[2] = rank == 0 && each.chosen_share ? percentText(*each.chosen_share) : "";
            table.subjects.emplace_back(each.planned.position.line);
            if (rank < each.alternatives.size()) {
                const auto [position, loss] = each.alternatives[rank];
                table.subjects.back() = position.line;
                row[3] = positionName(network, position);
                row[4] = loss;
                row[5] = risk.value > 0 ? 100 * loss / risk.value : 0;
            }
        }
    }
    return table;
}

ChartData badYearChart(const PlanRisk& risk) {
    constexpr int kSteps = 120;
    const Index index = risk.request.settings.index;
    ChartData chart{
        .x_title = words::titleWithUnit(index), .y_title = "Worse years (%)", .has_whole_x = false};
    const double widest = std::max(
        {risk.before.at(index).p99.value, 4 * risk.before.at(index).sd, risk.request.target.value_or(0)});
    for (const auto& [name, spread] :
         {std::pair{"With the plan", &risk.after.at(index)}, {"As it stands", &risk.before.at(index)}}) {
        ChartData::Series& series = chart.series.emplace_back(ChartData::Series{name});
        for (int step = 0; step <= (widest > 0 ? kSteps : 0); ++step) {
            series.points.push_back(
                {widest * step / kSteps, 100 * spread->probabilityAbove(widest * step / kSteps).value});
        }
    }
    if (const std::optional<double> target = risk.request.target) {
        chart.marked = {*target, 100 * risk.after.at(index).probabilityAbove(*target).value};
        chart.marked_label = "Target";
    }
    return chart;
}

std::vector<std::string> riskSentences(const PlanRisk& risk) {
    const RiskRequest& request = risk.request;
    const Index index = request.settings.index;
    const Spread& before = risk.before.at(index);
    const Spread& after = risk.after.at(index);
    std::vector sentences{
        fmt::format("One year in ten, {} is above {} {} with the plan, and above {} without.", titleOf(index),
                    readableNumber(after.p90.value, 3), unitOf(index), readableNumber(before.p90.value, 3))};
    if (request.target) {
        sentences.push_back(
            fmt::format("The target is missed in {} of the years, and without the plan in {}.",
                        percentText(after.probabilityAbove(*request.target)),
                        percentText(before.probabilityAbove(*request.target))));
    }
    if (risk.regret) {
        sentences.push_back(
            fmt::format("If the rates are off by {} %, the plan is {} worse than the best on average, and "
                        "one time in ten over {}.",
                        exactNumber(std::round(1000 * request.rate_error) / 10),
                        percentText(risk.regret->mean), percentText(risk.regret->p90)));
    }
    sentences.push_back(fmt::format("± is the sampling error of {} and {}.",
                                    counted(after.years.size(), "year", "years"),
                                    counted(risk.regret ? request.draws : 0, "draw", "draws")));
    return sentences;
}

JsonObject& putEstimate(JsonObject& object, const std::string& key, std::optional<Estimate> estimate) {
    return object.number(key, estimate ? std::optional(estimate->value) : std::nullopt)
        .number(key + "_error", estimate ? std::optional(estimate->error) : std::nullopt);
}

std::string spreadsJson(const std::map<Index, Spread>& spreads, const RiskRequest& request) {
    JsonObject all;
    for (const Index index : allValues<Index>()) {
        const auto found = spreads.find(index);
        if (found == spreads.end()) {
            all.number(nameOf(index), std::nullopt);
            continue;
        }
        const Spread& spread = found->second;
        JsonObject object;
        object.number("mean", spread.mean).number("sd", spread.sd);
        putEstimate(putEstimate(putEstimate(object, "p50", spread.p50), "p90", spread.p90), "p99",
                    spread.p99);
        if (request.target && index == request.settings.index) {
            putEstimate(object, "miss_chance", spread.probabilityAbove(*request.target));
        }
        all.raw(nameOf(index), object.count("years", spread.years.size()).finish());
    }
    return all.finish();
}

std::string switchRiskJson(const Network& network, const SwitchRisk& each, double value) {
    const auto placed = [&](Position position) {
        JsonObject object;
        object.text("line", network.lines[position.line].id).text("at", network.nodes[position.at].id);
        return object;
    };
    JsonObject object = placed(each.planned.position);
    putEstimate(object.text("type", nameOf(each.planned.type)), "chosen_share", each.chosen_share);
    object.list("alternatives", each.alternatives, [&](const SwitchRisk::Alternative& other) {
        return placed(other.position).number("value", value + other.loss).number("loss", other.loss).finish();
    });
    std::vector<NodeOrLine> lines = each.stretch;
    std::erase_if(lines, [](NodeOrLine element) { return std::holds_alternative<NodeIndex>(element); });
    return object.list("stretch", lines, [&](NodeOrLine line) { return jsonString(idOf(network, line)); })
        .finish();
}

}  // namespace

StudyResult resultOf(const Snapshot& snapshot, const PlanRisk& risk, Audience /*audience*/) {
    StudyResult result{risk.status, {}, {spreadTable(risk), alternativesTable(snapshot.network, risk)}};
    if (!risk.after.empty()) {
        result.sentences = riskSentences(risk);
        result.chart = badYearChart(risk);
    }
    for (const SwitchRisk& each : risk.switches) {
        result.shaded.insert(result.shaded.end(), each.stretch.begin(), each.stretch.end());
    }
    return result;
}

void putFields(JsonObject& object, const Snapshot& snapshot, const PlanRisk& risk) {
    const RiskRequest& request = risk.request;
    object.text("index", nameOf(request.settings.index))
        .count("p", risk.switches.size())
        .number("value", risk.value)
        .count("seed", request.seed)
        .count("draws", request.draws)
        .number("rate_error", request.rate_error)
        .number("target", request.target)
        .raw("spread", spreadsJson(risk.after, request))
        .raw("spread_before", spreadsJson(risk.before, request));
    JsonObject regret;
    object.raw(
        "regret",
        risk.regret
            ? putEstimate(putEstimate(regret, "mean", risk.regret->mean), "p90", risk.regret->p90).finish()
            : "null");
    object.list("switches", risk.switches,
                [&](const SwitchRisk& each) { return switchRiskJson(snapshot.network, each, risk.value); });
}

}  // namespace switchplan
