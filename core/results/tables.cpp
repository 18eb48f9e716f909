#include "core/results/tables.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/layout/projection.h"
#include "core/network/named_switches.h"
#include "core/reliability/placement.h"
#include "core/results/words.h"

namespace switchplan {
namespace {

using Format = Table::Format;

SheetCell changeCell(std::optional<double> before, std::optional<double> after) {
    if (!before || !after) {
        return {};
    }
    return *before == 0 ? 0 : 100 * (*after - *before) / *before;
}

void addBeforeAndAfterColumns(Table& table, const Figure& figure) {
    table.columns.push_back({figure.key() + "_before", figure.titleWithUnit() + " before"});
    table.columns.push_back({figure.key() + "_after", figure.titleWithUnit() + " after"});
}

}  // namespace

void addFigureColumns(Table& table, std::span<const Figure> figures) {
    for (const Figure& figure : figures) {
        table.columns.push_back(figure.column());
    }
}

void addFigureCells(Table& table, std::span<const Figure> figures, const Indices& indices) {
    for (const Figure& figure : figures) {
        table.rows.back().push_back(cellOf(figure.of(indices)));
    }
}

std::string positionList(const Network& network, std::span<const Position> positions, std::size_t most) {
    std::string text;
    for (std::size_t i = 0; i < std::min(most, positions.size()); ++i) {
        text.append(i == 0 ? "" : "; ").append(positionName(network, positions[i]));
    }
    return positions.size() > most ? fmt::format("{} and {} more", text, positions.size() - most)

                                   : text;
}

Table summaryTable(const Summary& summary) {
    Table table{
        "Network",
        {{"field", {}, Format::Text}, {"title", "Network", Format::Text}, {"value", {}, Format::Figure}}};
    const auto add = [&](const char* key, const std::string& title, auto value) {
        table.rows.push_back({key, title, static_cast<double>(value)});
    };
    add("nodes", "Nodes", summary.nodes);
    add("lines", "Lines", summary.lines);
    add("feeders", "Feeders", summary.feeders);
    add("supplies", "Main supplies", summary.supplies);
    add("alt_supplies", "Alternative supplies", summary.alt_supplies);
    add("open_lines", "Open lines", summary.open_lines);
    add("devices", "Devices", summary.devices);
    add("double_powered_lines", "Double-powered lines", summary.double_powered_lines);
    add("admissible_positions", "Admissible positions", summary.admissible_positions);
    add("customers", "Customers", summary.customers);
    add("load_kw", "Load (kW)", summary.load_kw);
    add("length_km", "Length (km)", summary.length_km);
    add("unsupplied_kw", "Unsupplied load (kW)", summary.unsupplied_kw);
    return table;
}

Table beforeAndAfterTable(const Network& network, const Indices& before, const Indices& after) {
    Table table{"Summary",
                {{"index", "Index", Format::Text},
                 {"before", "Before", Format::Figure},
                 {"after", "After", Format::Figure},
                 {"change_percent", "Change", Format::Change}}};
    const auto add = [&](const std::string& title, std::optional<double> first,
                         std::optional<double> second) {
        table.rows.push_back({title, cellOf(first), cellOf(second), changeCell(first, second)});
    };
    for (const Figure& figure : shownFigures(network)) {
        add(figure.titleWithUnit(), figure.of(before), figure.of(after));
    }
    add("CAIDI (h)", before.caidi(), after.caidi());
    return table;
}

Table evaluationTable(const Network& network, const Evaluation& evaluation) {
    Table table{"Indices", {{"scope", "Scope", Format::Text}, {"id", "Id", Format::Text}}};
    const std::vector<Figure> figures = shownFigures(network);
    addFigureColumns(table, figures);
    table.columns.push_back({"caidi", "CAIDI (h)"});
    table.columns.push_back({"asai", "ASAI", Format::Availability});
    const auto add = [&](const char* scope, const std::string& id, const Indices& indices) {
        table.rows.push_back({scope, id});
        addFigureCells(table, figures, indices);
        table.rows.back().push_back(cellOf(indices.caidi()));
        table.rows.back().push_back(cellOf(indices.asai()));
    };
    add("system", "", evaluation.indices);
    for (const FeederFigures& feeder : evaluation.feeders) {
        add("feeder", network.lines[feeder.first_line].id, feeder.indices);
    }
    for (const LoadPoint& point : evaluation.load_points) {
        add("load", network.nodes[point.node].id, point.indices());
    }
    return table;
}

Table feederTable(const Network& network, const Tree& tree, std::span<const Switch> switches,
                  const Tree* unbuilt) {
    const Evaluation before = evaluateFeeders(unbuilt != nullptr ? *unbuilt : tree);
    const Evaluation after = evaluateFeeders(tree, switches);
    const Placement placement(tree, switches);
    Table table{"Feeders",
                {{"first_line", "Feeder", Format::Text},
                 {"customers", "Customers"},
                 {"load_kw", "Load (kW)"},
                 {"length_km", "Length (km)"},
                 {"new_switches", "New switches", Format::Count}}};
    const std::vector<Figure> figures = shownFigures(network);
    for (const Figure& figure : figures) {
        addBeforeAndAfterColumns(table, figure);
    }
    for (std::size_t f = 0; f < before.feeders.size(); ++f) {
        const FeederFigures& feeder = before.feeders[f];
        double length_km = 0;
        for (const Element& element : tree.feeders()[f].elements) {
            length_km += element.is_line ? network.lines[element.position.line].length_km : 0;
        }
        table.subjects.emplace_back(feeder.first_line);
        table.rows.push_back({network.lines[feeder.first_line].id, feeder.customers, feeder.load_kw,
                              length_km, cellOf(placement.in(f).size())});
        for (const Figure& figure : figures) {
            table.rows.back().push_back(cellOf(figure.of(feeder.indices)));
            table.rows.back().push_back(cellOf(figure.of(after.feeders[f].indices)));
        }
    }
    return table;
}

std::vector<Explanation::Customer> customersBeforeAndAfter(const Tree& standing, const Tree& built,
                                                           std::span<const Switch> switches) {
    const Evaluation before = evaluate(standing);
    const Evaluation after = evaluate(built, switches);
    std::vector<Explanation::Customer> customers;
    for (std::size_t i = 0; i < before.load_points.size(); ++i) {
        customers.push_back({before.load_points[i], after.load_points[i]});
    }
    return customers;
}

Table loadPointTable(const Network& network, std::span<const Explanation::Customer> customers,
                     const std::string& name) {
    Table table{name,
                {{"id", "Node", Format::Text},
                 {"customers", "Customers"},
                 {"load_kw", "Load (kW)"},
                 {"outage_h_before", "Outage before (h/yr)"},
                 {"outage_h_after", "Outage after (h/yr)"},
                 {"frequency_before", "Cuts before (1/yr)"},
                 {"frequency_after", "Cuts after (1/yr)"},
                 {"aens_before", "AENS before (kWh/yr)"},
                 {"aens_after", "AENS after (kWh/yr)"}}};
    std::vector<Figure> further = shownFigures(network);
    std::erase_if(further, [](const Figure& figure) { return !figure.column().is_late; });
    for (const Figure& figure : further) {
        addBeforeAndAfterColumns(table, figure);
    }
    for (const auto& [before, after] : customers) {
        const Node& node = network.nodes[before.node];
        table.subjects.emplace_back(before.node);
        table.rows.push_back({node.id, node.customers, node.load_kw, before.outage_h, after.outage_h,
                              before.frequency, after.frequency, before.aens, after.aens});
        for (const Figure& figure : further) {
            table.rows.back().insert(table.rows.back().end(), {cellOf(figure.of(before.indices())),
                                                               cellOf(figure.of(after.indices()))});
        }
    }
    return table;
}

Table optimaTable(const Network& network, const Optimization& optimization,
                  const std::map<Index, std::vector<double>>& own_best, std::size_t most_named) {
    const Index minimised = optimization.settings.index;
    const bool is_exhaustive = optimization.settings.method != Method::Exact;
    Table table{"Optima",
                {{"p", "p", Format::Count},
                 Figure(minimised).column(),
                 {"change_percent", "Change", Format::Change}}};
    for (const Optimum& optimum : optimization.optima) {
        table.rows.push_back(
            {cellOf(optimum.p()), optimization.value(optimum.p()),
             changeCell(optimization.valueOf(optimization.before), optimization.value(optimum.p()))});
    }
    const auto add_column = [&](Table::Column column, const std::function<SheetCell(const Optimum&)>& cell) {
        table.columns.push_back(std::move(column));
        for (const Optimum& optimum : optimization.optima) {
            table.rows[optimum.p()].push_back(cell(optimum));
        }
    };
    for (const Figure& figure : shownFigures(network)) {
        if (!figure.is(minimised)) {
            add_column(figure.column(),
                       [&](const Optimum& optimum) { return cellOf(figure.of(optimum.indices)); });
        }
        if (const auto best = figure.index() ? own_best.find(*figure.index()) : own_best.end();
            best != own_best.end()) {
            add_column({figure.key() + "_above_best_percent", "Above its best", Format::Change,
                        figure.column().is_late},
                       [&](const Optimum& optimum) {
                           return optimum.p() < best->second.size()
                                      ? changeCell(best->second[optimum.p()], figure.of(optimum.indices))
                                      : SheetCell();
                       });
        }
    }
    if (is_exhaustive) {
        add_column({"evaluated", "Selections", Format::Count},
                   [](const Optimum& optimum) { return cellOf(std::size_t{optimum.evaluated.value_or(0)}); });
        add_column({"proven", "Proven", Format::Text},
                   [](const Optimum& optimum) { return optimum.proven ? "yes" : "no"; });
    }
    if (most_named > 0) {
        add_column({"switches", "Switches (line@node)", Format::Text}, [&](const Optimum& optimum) {
            return positionList(network, optimum.switches, most_named);
        });
    }
    if (optimization.with_candidates) {
        add_column({"ties", "New ties", Format::Text, true},
                   [](const Optimum& optimum) { return fmt::format("{}", fmt::join(optimum.ties, "; ")); });
        if (!std::ranges::all_of(optimization.optima, &Optimum::proven)) {
            add_column({"bound", "Bound", Format::Number, true},
                       [](const Optimum& optimum) { return cellOf(optimum.bound); });
        }
    }
    return table;
}

void addPlaceColumns(Table& table, const Network& network, std::span<const NodeIndex> nodes) {
    if (network.settings.crs.empty()) {
        return;
    }
    const bool is_in_degrees = isDrawnInDegrees(network);
    table.columns.push_back({"x", is_in_degrees ? "Longitude" : "X", Format::Coordinate});
    table.columns.push_back({"y", is_in_degrees ? "Latitude" : "Y", Format::Coordinate});
    for (std::size_t row = 0; row < nodes.size(); ++row) {
        const std::optional<Point>& place = network.nodes[nodes[row]].location;
        table.rows[row].resize(table.columns.size());
        if (place) {
            table.rows[row].end()[-2] = place->x;
            table.rows[row].back() = place->y;
        }
    }
}

Table switchTable(const Network& network, std::span<const Switch> switches, Index index,
                  std::span<const double> losses) {
    Table table{"Switches",
                {{"number", "No.", Format::Count},
                 {"line", "Line", Format::Text},
                 {"at", "At node", Format::Text},
                 {"towards", "Towards", Format::Text},
                 {"type", "Type", Format::Text},
                 {"gain", fmt::format("Gain in {}", words::titleWithUnit(index))},
                 {"work", "Work", Format::Text}}};
    const std::vector<std::optional<DeviceType>> replaced = devicesReplacedBy(network, switches);
    std::vector<NodeIndex> nodes;
    for (std::size_t i = 0; i < switches.size(); ++i) {
        const Position position = switches[i].position;
        nodes.push_back(position.at);
        const Line& line = network.lines[position.line];
        table.subjects.emplace_back(position.line);
        table.rows.push_back({cellOf(i + 1), line.id, network.nodes[position.at].id,
                              network.nodes[line.otherEnd(position.at)].id,
                              std::string(nameOf(switches[i].type)), losses.empty() ? SheetCell() : losses[i],
                              words::work(replaced[i])});
        table.emphasis.push_back(replaced[i] ? Table::Emphasis::Upgrade : Table::Emphasis::New);
    }
    addPlaceColumns(table, network, nodes);
    return table;
}

}  // namespace switchplan
