#include "core/results/plans.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/network/feeders.h"
#include "core/network/named_switches.h"
#include "core/reliability/evaluation.h"
#include "core/results/figures.h"
#include "core/results/tables.h"
#include "core/results/tie_plans.h"
#include "core/results/words.h"
#include "core/study/search/invest.h"

namespace switchplan {

ProposedPlan optimalPlan(const Optimization& optimization, std::size_t p) {
    const Optimum& optimum = optimization.optima.at(p);
    ProposedPlan plan{.switches = switchesAt(optimum.switches, optimization.settings.device),
                      .indices = optimum.indices,
                      .merit = optimum.proven ? "optimal" : "not proven",
                      .claim = "This placement is not proven optimal."};
    if (optimum.proven) {
        plan.claim =
            fmt::format("No other placement of as many switches does better{}{}.",
                        optimization.with_candidates ? ", with any choice of ties that is allowed" : "",
                        words::withinRules(optimization.settings.rules));
    } else if (optimum.bound) {
        plan.claim = gapSentence(optimization.value(p), *optimum.bound);
    }
    return plan;
}

ProposedPlan planOf(const Snapshot& standing, const KeptPlan& kept) {
    const SnapshotPtr built = kept.ties.empty() ? nullptr : standing.withTies(kept.ties);
    const Snapshot& snapshot = built && built->tree ? *built : standing;
    ProposedPlan plan{.switches = switchesNamed(snapshot.network, kept.switches),
                      .merit = kept.name,
                      .claim = fmt::format(
                          "This is the kept plan {}. It is not proven optimal for the network as it is now.",
                          inQuotes(kept.name)),
                      .pricing = kept.pricing,
                      .energy_cost = kept.energy_cost,
                      .built = snapshot.unbuilt ? built : nullptr};
    std::erase_if(plan.switches,
                  [&](const Switch& added) { return !canHoldSwitch(*snapshot.tree, added.position); });
    plan.indices = indicesWith(*snapshot.tree, plan.switches);
    if (const std::size_t missing = kept.switches.size() - plan.switches.size(); missing > 0) {
        plan.claim +=
            fmt::format(" {} no place in the network that is studied.",
                        counted(missing, "further switch of it has", "further switches of it have"));
    }
    if (const std::size_t missing = kept.ties.size() - plan.newTies().size(); missing > 0) {
        plan.claim += fmt::format(" {} no longer among the candidates.",
                                  counted(missing, "tie of it is", "ties of it are"));
    }
    return plan;
}

std::optional<Appraisal> appraisalOf(const Tree& tree, const ProposedPlan& plan) {
    const auto is_priced = [&](const Switch& added) { return plan.pricing.offers(added.type); };
    if (plan.pricing.types().empty() || !std::ranges::all_of(plan.switches, is_priced)) {
        return std::nullopt;
    }
    const std::optional<double> after = outageCostOf(plan.indices, plan.energy_cost);
    const Tree& before = plan.built ? *plan.built->unbuilt->tree : tree;
    return Appraisal::of(
        plan.pricing, itemsOf(plan.built ? *plan.built->tree : tree, plan.switches),
        after ? std::optional(*outageCostOf(indicesWith(before), plan.energy_cost) - *after) : std::nullopt,
        plan.tieCost());
}

Table costTable(const Tree& tree, const ProposedPlan& plan) {
    Table table{"Costs",
                {{"item", "Item", Table::Format::Text},
                 {"amount", "Amount", Table::Format::Count},
                 {"price", "Price a year", Table::Format::Figure},
                 {"cost", "Cost a year"}}};
    const Pricing& pricing = plan.pricing;
    const std::vector<PlanItem> items = itemsOf(plan.built ? *plan.built->tree : tree, plan.switches);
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
    const double switch_cost = Appraisal::of(pricing, items, std::nullopt).switch_cost;
    table.rows.push_back({"All switches", cellOf(plan.switches.size()), {}, switch_cost});
    for (const CandidateTie& tie : plan.newTies()) {
        table.rows.push_back({"Tie " + tie.id(), 1.0, tie.price, tie.price});
    }
    if (const std::optional<double> outage_cost = outageCostOf(plan.indices, plan.energy_cost)) {
        table.rows.push_back(plan.energy_cost
                                 ? std::vector<SheetCell>{"Energy not supplied (kWh)", plan.indices.aens,
                                                          *plan.energy_cost, *outage_cost}
                                 : std::vector<SheetCell>{"Interruptions", {}, {}, *outage_cost});
        table.rows.push_back({"Total", {}, {}, switch_cost + plan.tieCost() + *outage_cost});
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
    add("Benefit a year, less the switches",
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

Table sideBySideTable(const Snapshot& snapshot, const std::vector<ProposedPlan>& plans) {
    std::vector<ProposedPlan> all{{.indices = indicesWith(*snapshot.tree), .merit = "As it stands"}};
    all.insert(all.end(), plans.begin(), plans.end());
    Table table{"Plans", {{"figure", "", Table::Format::Text}}};
    // Plans with different ties number their new lines differently, so the rows go by name.
    std::set<std::pair<Position, std::string>> positions;
    std::set<std::string> ties;
    for (const ProposedPlan& plan : all) {
        table.columns.push_back({plan.merit, plan.merit, Table::Format::Figure});
        for (const Switch& added : plan.switches) {
            const bool is_on_new_line = offset(added.position.line) >= snapshot.network.lines.size();
            positions.emplace(is_on_new_line ? Position() : added.position,
                              positionName(plan.snapshotOr(snapshot).network, added.position));
        }
        for (const CandidateTie& tie : plan.newTies()) {
            ties.insert(tie.id());
        }
    }
    const auto add_row = [&](const std::string& title, auto cell_of) {
        std::vector<SheetCell>& row = table.rows.emplace_back(1, title);
        std::ranges::transform(all, std::back_inserter(row), cell_of);
    };
    add_row("Switches", [](const ProposedPlan& plan) { return cellOf(plan.switches.size()); });
    for (const Figure& figure : shownFigures(snapshot.network)) {
        add_row(figure.titleWithUnit(),
                [&](const ProposedPlan& plan) { return cellOf(figure.of(plan.indices)); });
    }
    const auto add_appraised = [&](const std::string& title, auto figure) {
        add_row(title, [&](const ProposedPlan& plan) {
            const std::optional<Appraisal> appraisal = appraisalOf(*snapshot.tree, plan);
            return appraisal ? cellOf(std::optional<double>((*appraisal).*figure)) : SheetCell();
        });
    };
    add_appraised("Cost of switches (a year)", &Appraisal::switch_cost);
    if (std::ranges::any_of(plans,
                            [](const ProposedPlan& plan) { return !plan.pricing.purchases.empty(); })) {
        add_appraised("Capital", &Appraisal::capital);
        add_appraised("Net present value", &Appraisal::net_present_value);
    }
    for (const std::string& id : ties) {
        add_row("Tie " + id, [&](const ProposedPlan& plan) {
            return std::ranges::count(plan.newTies(), id, &CandidateTie::id) > 0 ? SheetCell("built")
                                                                                 : SheetCell();
        });
    }
    for (const auto& position : positions) {
        add_row(position.second, [&](const ProposedPlan& plan) {
            const auto found = std::ranges::find(plan.switches, position.second, [&](const Switch& added) {
                return positionName(plan.snapshotOr(snapshot).network, added.position);
            });
            return found == plan.switches.end() ? SheetCell() : std::string(nameOf(found->type));
        });
    }
    return table;
}

Table deviceTable(const Snapshot& snapshot, std::span<const Switch> planned) {
    const Network& network = snapshot.network;
    Table table{"Devices",
                {{"status", "Status", Table::Format::Text},
                 {"type", "Type", Table::Format::Text},
                 {"line", "Line", Table::Format::Text},
                 {"at", "At node", Table::Format::Text},
                 {"towards", "Towards", Table::Format::Text},
                 {"feeder", "Feeder", Table::Format::Text}}};
    std::vector<NodeIndex> nodes;
    const auto add_row = [&](const std::string& status, std::string_view type, Position position) {
        nodes.push_back(position.at);
        const Line& line = network.lines[position.line];
        table.subjects.emplace_back(position.line);
        table.rows.push_back(
            {status, std::string(type), line.id, network.nodes[position.at].id,
             network.nodes[line.otherEnd(position.at)].id,
             snapshot.whole_tree ? feederNameOf(network, *snapshot.whole_tree, position.line) : ""});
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
