#include <array>

#include <fmt/format.h>

#include "core/results/charts.h"
#include "core/results/printing.h"
#include "core/results/studies.h"
#include "core/results/tables.h"
#include "core/results/words.h"

namespace switchplan {
namespace {

std::vector<Table> rankingTables(const Network& network, const Explanation& explanation) {
    const std::string unit = words::titleWithUnit(explanation.index);
    Table elements{"Elements that contribute most",
                   {{"element", "Element", Table::Format::Text},
                    {"id", "Id", Table::Format::Text},
                    {"before", fmt::format("{} before", unit)},
                    {"after", fmt::format("{} after", unit)}}};
    for (const Explanation::Contributor& entry : explanation.elements) {
        elements.subjects.push_back(entry.element);
        elements.rows.push_back({std::holds_alternative<NodeIndex>(entry.element) ? "node" : "line",
                                 idOf(network, entry.element), entry.before, entry.after});
    }
    Table zones{"Zones that contribute most",
                {{"starts_at", "Starts at", Table::Format::Text},
                 {"contribution", unit},
                 {"faults", "Faults (1/yr)"},
                 {"customers_interrupted", "Customers cut off"},
                 {"customers", "Customers in it"},
                 {"load_kw", "Load in it (kW)"}}};
    for (const Explanation::Zone& zone : explanation.zones) {
        zones.subjects.emplace_back(zone.top.line);
        zones.rows.push_back({positionName(network, zone.top), zone.contribution, zone.faults,
                              zone.customers_interrupted, zone.customers, zone.load_kw});
    }
    std::vector tables{elements, zones,
                       loadPointTable(network, explanation.worst_before, "Worst-served customers before"),
                       loadPointTable(network, explanation.worst_after, "Worst-served customers after")};
    const std::array keys{"elements", "zones", "worst_before", "worst_after"};
    for (Table& table : tables) {
        table.key = keys.at(&table - tables.data());
        table.shows_name = true;
        table.drop("aens_before");
        table.drop("aens_after");
    }
    return tables;
}

ChartData lossChart(const Explanation& explanation) {
    return {.x_title = "Switch",
            .y_title = fmt::format("Rise of {}", words::titleWithUnit(explanation.index)),
            .series = {{"Without this switch", againstCount(explanation.losses, 1, 1),
                        ChartData::Series::Style::Bars}}};
}

std::vector<Table> explainingTables(const Network& network, const Explained& explained) {
    const Explanation& explanation = explained.result.explanation.value();
    std::vector<Table> tables = rankingTables(network, explanation);
    Table& switches = *tables.insert(tables.begin(), switchTable(network, explained.result.switches,
                                                                 explanation.index, explanation.losses));
    switches.key = "switches";
    switches.shows_name = true;
    return tables;
}

}  // namespace

StudyResult resultOf(const Snapshot& snapshot, const Explained& explained, Audience audience) {
    const Explanation& found = explained.result.explanation.value();
    StudyResult result{explained.result.outcome,
                       {fmt::format("With this plan, {} is {} in place of {}. A switch's gain is what "
                                    "the index would rise by without it.",
                                    titleOf(found.index), words::value(found.index, found.after),
                                    words::value(found.index, found.before))},
                       explainingTables(snapshot.network, explained),
                       lossChart(found)};
    if (audience == Audience::People) {
        result.tables.insert(result.tables.begin(),
                             beforeAndAfterTable(snapshot.network, found.before, found.after));
    }
    return result;
}

void putFields(JsonObject& object, const Snapshot& snapshot, const Explained& explained) {
    const Explanation& found = explained.result.explanation.value();
    object.text("index", nameOf(found.index))
        .number("before", found.before.of(found.index))
        .number("after", found.after.of(found.index));
    for (const Table& table : explainingTables(snapshot.network, explained)) {
        putTable(object, table);
    }
}

}  // namespace switchplan
