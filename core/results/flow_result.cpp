#include <cmath>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/network/feeders.h"
#include "core/results/printing.h"
#include "core/results/studies.h"

namespace switchplan {
namespace {

constexpr auto kObstacleNames =
    std::to_array<std::string_view>({"capacity", "phases", "voltage", "current", "no_flow"});

std::string obstacleText(const Network& network, const Obstacle& obstacle) {
    const std::string id = inQuotes(idOf(network, obstacle.element));
    switch (obstacle.kind) {
    case Obstacle::Kind::Capacity:
        return fmt::format("{} kW would pass its capacity of {} kW", readableNumber(obstacle.value),
                           readableNumber(obstacle.limit));
    case Obstacle::Kind::Phases:
        return fmt::format("line {} has only {:g} of the {:g} phases needed", id, obstacle.value,
                           obstacle.limit);
    case Obstacle::Kind::Voltage:
        return fmt::format("node {} would fall to {:.4f} pu, below {:.4g}", id, obstacle.value,
                           obstacle.limit);
    case Obstacle::Kind::Current:
        return fmt::format(
            "{} {} would carry {} A, above {}",
            std::holds_alternative<LineIndex>(obstacle.element) ? "line" : "the transformers of", id,
            readableNumber(obstacle.value), readableNumber(obstacle.limit));
    case Obstacle::Kind::NoFlow:
        break;
    }
    return "the voltage would collapse";
}

Table reachTable(const FlowStudy& study, Audience audience) {
    using enum Table::Format;
    const Network& network = study.grid.network();
    Table table{.name = "Ties",
                .columns = {{"id", "Tie", Text},
                            {"at", "Into node", Text},
                            {"feeder", "Feeder", Text},
                            {"load_kw", "Takes (kW)"},
                            {"most_kw", "Of (kW)"},
                            {"up_to", "Up to", Text},
                            {"reason", "Beyond that", Text},
                            {"limit"},
                            {"limit_at"},
                            {"limit_value"}},
                .key = "ties"};
    for (const TieReach& reach : study.ties) {
        table.subjects.push_back(reach.tie);
        std::vector<SheetCell>& row = table.rows.emplace_back(std::vector<SheetCell>{
            idOf(network, reach.tie), network.nodes[reach.at].id,
            feederName(network, study.grid.tree().feeders()[reach.feeder]), reach.load_kw, reach.most_kw,
            reach.farthest ? SheetCell(positionName(network, *reach.farthest)) : SheetCell()});
        if (const std::optional<Obstacle>& obstacle = reach.obstacle) {
            row.insert(row.end(), {obstacleText(network, *obstacle),
                                   std::string(kObstacleNames.at(offset(obstacle->kind))),
                                   idOf(network, obstacle->element), obstacle->value});
        }
        row.resize(table.columns.size());
    }
    for (const char* const key : {"limit", "limit_at", "limit_value"}) {
        table.drop(audience == Audience::People ? key : "");
    }
    return table;
}

Table voltageTable(const Grid& grid) {
    Table table{.name = "Voltages",
                .columns = {{"id", "Node", Table::Format::Text}, {"voltage_pu", "Voltage (pu)"}},
                .key = "nodes"};
    for (const NodeIndex node : grid.network().nodes.indices()) {
        if (grid.voltagePu(node) > 0) {
            table.rows.push_back({grid.network().nodes[node].id, grid.voltagePu(node)});
        }
    }
    return table;
}

Table currentTable(const Grid& grid) {
    Table table{.name = "Currents",
                .columns = {{"id", "Line", Table::Format::Text},
                            {"current_a", "Current (A)"},
                            {"loading", "Loading"}},
                .key = "lines"};
    for (const LineIndex line : grid.network().lines.indices()) {
        if (grid.currentA(line) > 0) {
            table.rows.push_back(
                {grid.network().lines[line].id, grid.currentA(line), cellOf(grid.loading(line))});
        }
    }
    return table;
}

std::vector<std::string> normalStateSentences(const Grid& grid) {
    const Network& network = grid.network();
    std::vector sentences{
        fmt::format("In the normal state the losses are {} kW, and the lowest voltage is {:.4f} pu, at {}.",
                    readableNumber(grid.lossKw()), grid.voltagePu(grid.lowestNode()),
                    inQuotes(network.nodes[grid.lowestNode()].id))};
    std::optional<LineIndex> fullest;
    for (const LineIndex line : network.lines.indices()) {
        fullest =
            grid.loading(line) && (!fullest || grid.loading(line) > grid.loading(*fullest)) ? line : fullest;
    }
    if (fullest) {
        sentences.push_back(fmt::format("The fullest line is {}, at {:.0f} % of its ampacity.",
                                        inQuotes(network.lines[*fullest].id), 100 * *grid.loading(*fullest)));
    }
    return sentences;
}

std::vector<Point> pointsOfProfile(const std::vector<BackFeed::Station>& stations) {
    std::vector<Point> points;
    points.reserve(stations.size());
    for (const BackFeed::Station& station : stations) {
        points.push_back({station.km, station.voltage_pu});
    }
    return points;
}

}  // namespace

StudyResult resultOf(const Snapshot& /*snapshot*/, const FlowStudy& study, Audience audience) {
    StudyResult result{study.status, normalStateSentences(study.grid)};
    if (!study.ties.empty() || audience == Audience::Csv) {
        result.tables.push_back(reachTable(study, audience));
    }
    return result;
}

void putFields(JsonObject& object, const Snapshot& snapshot, const FlowStudy& study) {
    const Grid& grid = study.grid;
    object.number("loss_kw", grid.lossKw())
        .number("min_voltage_pu", grid.voltagePu(grid.lowestNode()))
        .text("min_voltage_at", snapshot.network.nodes[grid.lowestNode()].id);
    for (const Table& table : {reachTable(study, Audience::Csv), voltageTable(grid), currentTable(grid)}) {
        putTable(object, table);
    }
}

std::string reachSentence(const Grid& grid, const TieReach& reach) {
    const Network& network = grid.network();
    std::string taken = "it can feed no load";
    if (!reach.obstacle) {
        taken = fmt::format("it can feed all {} kW", readableNumber(reach.load_kw));
    } else if (reach.farthest) {
        taken = fmt::format("it can feed {} of {} kW, up to {}", readableNumber(reach.load_kw),
                            readableNumber(reach.most_kw), inQuotes(positionName(network, *reach.farthest)));
    }
    return fmt::format(
        "Into {} {}{}.", inQuotes(network.nodes[reach.at].id), taken,
        reach.obstacle ? (reach.farthest ? ". Beyond that, " : ": ") + obstacleText(network, *reach.obstacle)
                       : "");
}

ChartData profileChart(const Grid& grid, const TieReach& reach) {
    ChartData chart{"Distance from the source (km)", "Voltage (pu)", false, false};
    if (!reach.profile.empty()) {
        chart.series.push_back({"Farthest that passes", pointsOfProfile(reach.profile)});
    }
    if (!reach.refused_profile.empty()) {
        chart.series.push_back(
            {"One step further", pointsOfProfile(reach.refused_profile), ChartData::Series::Style::Dashed});
    }
    if (const double limit = grid.network().settings.flow.min_voltage_pu; limit > 0) {
        chart.levels.push_back({"Limit", limit});
    }
    const auto& stations = reach.profile.empty() ? reach.refused_profile : reach.profile;
    if (const auto tie = std::ranges::find(stations, true, &BackFeed::Station::is_back_fed);
        tie != stations.end()) {
        chart.marked = {tie->km, tie->voltage_pu};
        chart.marked_label = "Tie";
    }
    chart.message = chart.series.empty() ? "This back-feed has no power flow." : "";
    return chart;
}

}  // namespace switchplan
