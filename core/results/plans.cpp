#include "core/results/plans.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/network/costs.h"
#include "core/network/feeders.h"
#include "core/network/named_switches.h"
#include "core/reliability/device_worth.h"
#include "core/reliability/evaluation.h"
#include "core/results/answer.h"
#include "core/results/figures.h"
#include "core/results/programme_answer.h"
#include "core/results/tables.h"
#include "core/results/words.h"

namespace switchplan {

namespace {

Table costTable(const Result& result) {
    const Plan& plan = result.plan;
    Table table{"Costs",
                {{"item", "Item", Table::Format::Text},
                 {"amount", "Amount", Table::Format::Count},
                 {"price", "Price a year", Table::Format::Figure},
                 {"cost", "Cost a year"}}};
    const Pricing& pricing = plan.pricing;
    const std::vector<PlanItem> items = itemsOf(*result.built->tree, result.switches);
    const auto add_row = [&](Operation type, bool is_upgrade) {
        double count = 0;
        for (const PlanItem& item : items) {
            const bool is_priced_as_upgrade = item.is_upgrade && pricing.upgrade_prices.contains(type);
            count +=
                item.type == type && is_priced_as_upgrade == is_upgrade ? static_cast<double>(item.count) : 0;
        }
        const double price = pricing.yearlyCost(type, is_upgrade);
        table.rows.push_back({fmt::format("{}, {}", is_upgrade ? "Upgrades" : "Switches", nameOf(type)),
                              count, price, count * price});
    };
    for (const Operation type : pricing.types()) {
        add_row(type, false);
        if (pricing.upgrade_prices.contains(type)) {
            add_row(type, true);
        }
    }
    table.rows.push_back(
        {"All switches", cellOf(result.switches.size()), {}, appraise(pricing, items, {}, {}).switch_cost});
    for (const CandidateTie& tie : result.built->new_ties) {
        table.rows.push_back(
            {"Tie " + tie.id(), 1.0, costOf(pricing, tie).yearly, costOf(pricing, tie).yearly});
    }
    if (const std::optional<double> outage_cost = outageCostOf(result.indices, plan.energy_cost)) {
        table.rows.push_back(plan.energy_cost
                                 ? std::vector<SheetCell>{"Energy not supplied (kWh)", result.indices.aens,
                                                          *plan.energy_cost, *outage_cost}
                                 : std::vector<SheetCell>{"Interruptions", {}, {}, *outage_cost});
        table.rows.push_back({"Total", {}, {}, result.appraisal->switch_cost + *outage_cost});
    }
    return table;
}

Table appraisalTable(const Appraisal& appraisal, const Pricing& pricing) {
    Table table{"Appraisal",
                {{"figure", "Figure", Table::Format::Text}, {"value", "Value", Table::Format::Figure}}};
    const auto add = [&](const std::string& title, std::optional<double> value) {
        if (value) {
            table.rows.push_back({title, *value});
        }
    };
    add("Capital", appraisal.capital);
    add("Benefit a year", appraisal.benefit);
    add("Benefit a year, less the work",
        appraisal.benefit ? std::optional(*appraisal.benefit - appraisal.switch_cost) : std::nullopt);
    if (appraisal.net_present_value && appraisal.years > 0) {
        table.rows.push_back({"Payback time (years)", appraisal.payback_years
                                                          ? SheetCell(*appraisal.payback_years)
                                                          : SheetCell("never")});
        add(fmt::format("Net present value, {:g} years at {:g} %", appraisal.years,
                        100 * pricing.discount_rate),
            appraisal.net_present_value);
    }
    return table;
}

}  // namespace

Table switchTable(const Result& result, const Control& control) {
    const Index index = result.study.request.index;
    return switchTable(result.built->network, result.switches, index,
                       lossesWithoutEach(*result.built->tree, result.switches, index, control));
}

Table newTieTable(const Result& result) {
    using enum Table::Format;
    Table table{"New ties",
                {{"id", "Tie", Text},
                 {"from", "From", Text},
                 {"to", "To", Text},
                 {"tie", "Closed by", Text},
                 {"length_km", "Length (km)"},
                 {"price", "Price a year"},
                 {"capital", "Capital"}}};
    bool has_capital = false;
    for (const CandidateTie& tie : result.built->new_ties) {
        const bool is_new = !tie.isUpgrade();
        const Cost cost = costOf(result.plan.pricing, tie);
        table.rows.push_back({tie.id(), is_new ? tie.from : "upgrade of " + tie.upgrades,
                              is_new && tie.to.empty() ? "a supply outside" : tie.to,
                              std::string(nameOf(*tie.line.tie)),
                              is_new ? SheetCell(tie.line.length_km) : SheetCell(), cost.yearly,
                              cost.purchase ? SheetCell(cost.capital()) : SheetCell()});
        table.emphasis.push_back(is_new ? Table::Emphasis::New : Table::Emphasis::Upgrade);
        has_capital = has_capital || cost.purchase;
    }
    table.drop(has_capital ? "" : "capital");
    return table;
}

std::vector<Table> costTables(const Result& result) {
    if (!result.appraisal) {
        return {};
    }
    if (isMoreThanSwitches(result)) {
        return {moneyTable(result)};
    }
    std::vector tables{costTable(result), appraisalTable(*result.appraisal, result.plan.pricing)};
    std::erase_if(tables, [](const Table& table) { return table.rows.empty(); });
    return tables;
}

Table sideBySideTable(const std::vector<Result>& plans) {
    const Network& network = plans.front().study.network();
    Table table{"Plans", {{"figure", "", Table::Format::Text}}};
    // Plans with different ties number their new lines differently, so the rows go by name.
    std::map<std::pair<Position, std::string>, std::map<const Result*, std::string>> work;
    for (const Result& plan : plans) {
        table.columns.push_back({meritOf(plan), meritOf(plan), Table::Format::Figure});
        for (const auto& [position, type] : plan.switches) {
            const bool is_on_new_line = offset(position.line) >= network.lines.size();
            work[{is_on_new_line ? Position() : position, positionName(plan.built->network, position)}]
                [&plan] = nameOf(type);
        }
        for (const CandidateTie& tie : plan.built->new_ties) {
            work[{{}, "Tie " + tie.id()}][&plan] = "built";
        }
        for (const Hardening& project : plan.built->hardened) {
            work[{{}, "Project " + project.id}][&plan] = "done";
        }
        for (const Switch& moved : plan.built->moved_away) {
            work[{moved.position, positionName(network, moved.position)}][&plan] = "moved away";
        }
    }
    const auto add_row = [&](const std::string& title, auto cell_of) {
        std::ranges::transform(plans, std::back_inserter(table.rows.emplace_back(1, title)), cell_of);
    };
    add_row("Switches", [](const Result& plan) { return cellOf(plan.switches.size()); });
    for (const Figure& figure : shownFigures(network)) {
        add_row(figure.titleWithUnit(), [&](const Result& plan) { return cellOf(figure.of(plan.indices)); });
    }
    const auto add_appraised = [&](const std::string& title, auto figure) {
        add_row(title, [&](const Result& plan) {
            return plan.appraisal ? cellOf(std::optional<double>((*plan.appraisal).*figure)) : SheetCell();
        });
    };
    add_appraised("Cost of the work (a year)", &Appraisal::switch_cost);
    if (std::ranges::any_of(plans, [](const Result& plan) { return !plan.plan.pricing.purchases.empty(); })) {
        add_appraised("Capital", &Appraisal::capital);
        add_appraised("Net present value", &Appraisal::net_present_value);
    }
    for (const auto& entry : work) {
        add_row(entry.first.second, [&](const Result& plan) {
            return entry.second.contains(&plan) ? entry.second.at(&plan) : SheetCell();
        });
    }
    return table;
}

Table deviceTable(const Snapshot& snapshot, std::span<const Switch> planned, Index index,
                  const Control& control) {
    const Network& network = snapshot.network;
    Table table{"Devices",
                {{"status", "Status", Table::Format::Text},
                 {"type", "Type", Table::Format::Text},
                 {"line", "Line", Table::Format::Text},
                 {"at", "At node", Table::Format::Text},
                 {"towards", "Towards", Table::Format::Text},
                 {"feeder", "Feeder", Table::Format::Text},
                 {"worth", fmt::format("Without it, {} rises by ({})", titleOf(index), unitOf(index))}}};
    const std::map<Position, double> worth = snapshot.tree
                                                 ? worthOfDevices(*snapshot.tree, planned, index, control)
                                                 : std::map<Position, double>();
    std::vector<NodeIndex> nodes;
    const auto add_row = [&](const std::string& status, std::string_view type, Position position) {
        nodes.push_back(position.at);
        const Line& line = network.lines[position.line];
        table.subjects.emplace_back(position.line);
        table.rows.push_back(
            {status, std::string(type), line.id, network.nodes[position.at].id,
             network.nodes[line.otherEnd(position.at)].id,
             snapshot.whole_tree ? feederNameOf(network, *snapshot.whole_tree, position.line) : "",
             status == "stands" && worth.contains(position) ? SheetCell(worth.at(position)) : SheetCell()});
    };
    const std::vector<std::optional<DeviceType>> replaced = devicesReplacedBy(network, planned);
    std::set<Position> upgraded;
    for (std::size_t i = 0; i < planned.size(); ++i) {
        add_row(words::work(replaced[i]), nameOf(planned[i].type), planned[i].position);
        table.emphasis.push_back(replaced[i] ? Table::Emphasis::Upgrade : Table::Emphasis::New);
        upgraded.insert(planned[i].position);
    }
    for (const Device& device : network.devices) {
        if (!upgraded.contains(device.position)) {
            add_row("stands", nameOf(device.type), device.position);
        }
    }
    addPlaceColumns(table, network, nodes);
    return table;
}

}  // namespace switchplan
