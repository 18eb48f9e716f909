#include "core/results/programme_answer.h"

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/network/candidates.h"
#include "core/network/feeders.h"
#include "core/network/named_switches.h"
#include "core/results/answer.h"
#include "core/results/tables.h"
#include "core/results/words.h"

namespace switchplan {
namespace {

std::string money(const Result& result, double amount) {
    const std::string& currency = result.study.catalogue.currency;
    return groupedNumber(amount, 0) + (currency.empty() ? "" : ' ' + printable(currency));
}

std::string titleInMoney(const Result& result, const std::string& title) {
    const std::string& currency = result.study.catalogue.currency;
    return currency.empty() ? title : fmt::format("{} ({})", title, printable(currency));
}

std::string missInWords(const Result& result, const Result::LimitCheck& check) {
    const ReliabilityLimit& limit = result.study.request.limits[check.limit];
    std::string text =
        fmt::format("{}{} is {} {}, and the limit is {}.", describe(limit),
                    limit.id.empty() && !check.subject.empty() ? ": that of " + inQuotes(check.subject) : "",
                    readableNumber(check.after), unitOf(limit), readableNumber(limit.most));
    if (const Optimization::Miss* const miss = missOf(result, check)) {
        text += miss->best <= limit.most ? " It could be met, but not together with the others."
                                         : fmt::format(" The best that {} is {}.",
                                                       miss->is_proven ? "can be reached" : "was found",
                                                       readableNumber(miss->best));
    }
    return text;
}

struct WorkRow {
    std::string work;
    std::string place;
    std::optional<NodeOrLine> subject;
    std::optional<NodeIndex> node;
};

WorkRow workRowOf(const Result& result, const PlanAction& action, std::optional<Position> position) {
    const Snapshot& built = *result.built;
    const Network& network = built.network;
    if (position) {
        const std::optional<DeviceType> standing = (*built.tree)[*built.tree->placeBelow(*position)].device;
        const std::string type(nameOf(action.type));
        return {!action.from.empty()
                    ? fmt::format("Move {} from {}", type, action.from.name())
                    : (standing ? fmt::format("Upgrade {} to {}", nameOf(*standing), type) : "New " + type),
                action.position.name(), position->line, position->at};
    }
    if (action.kind == PlanAction::Kind::Harden) {
        const Hardening& project = *std::ranges::find(built.hardened, action.id, &Hardening::id);
        return {fmt::format("Harden {} km: {}", readableNumber(project.length_km, 3), project.measure_name),
                action.id, project.lines.front(), network.lines[project.lines.front()].from};
    }
    const CandidateTie& tie = *std::ranges::find(built.new_ties, action.id, &CandidateTie::id);
    const NodeOrLine element = findTie(network, tie.isUpgrade() ? tie.upgrades : tie.id()).value();
    const auto* const line = std::get_if<LineIndex>(&element);
    return {tie.isUpgrade() ? fmt::format("Upgrade tie {} to {}", tie.upgrades, nameOf(*tie.line.tie))
                            : fmt::format("New {} tie, {} km", nameOf(*tie.line.tie),
                                          readableNumber(tie.line.length_km, 3)),
            action.id, element, line != nullptr ? network.lines[*line].from : std::get<NodeIndex>(element)};
}

}  // namespace

const Optimization::Miss* missOf(const Result& result, const Result::LimitCheck& check) {
    if (!result.search || check.is_met) {
        return nullptr;
    }
    const auto found = std::ranges::find_if(result.search->misses, [&](const Optimization::Miss& miss) {
        return miss.limit == check.limit && miss.subject == check.subject;
    });
    return found == result.search->misses.end() ? nullptr : &*found;
}

std::string workInWords(const Result& result) {
    constexpr std::array<std::array<const char*, 2>, 4> kNouns{
        {{"new device", "new devices"}, {"move", "moves"}, {"project", "projects"}, {"tie", "ties"}}};
    std::vector<std::string> parts;
    for (const PlanAction::Kind kind : allValues<PlanAction::Kind>()) {
        if (const auto count = std::ranges::count(result.actions, kind,
                                                  [](const Result::Work& work) { return work.action.kind; });
            count > 0) {
            parts.push_back(counted(count, kNouns.at(offset(kind))[0], kNouns.at(offset(kind))[1]));
        }
    }
    if (parts.size() < 2) {
        return parts.empty() ? "no work" : parts.front();
    }
    return fmt::format("{} and {}", fmt::join(std::span(parts).first(parts.size() - 1), ", "), parts.back());
}

std::string programmeAdvice(const Result& result) {
    constexpr std::size_t kMostNamed = 3;
    const Request& request = result.study.request;
    std::string text = fmt::format("The plan has {}", workInWords(result));
    if (result.appraisal && !result.actions.empty()) {
        text += result.appraisal->capital
                    ? fmt::format(", for {} of capital", money(result, result.capital()))
                    : fmt::format(", for {} a year", money(result, result.appraisal->switch_cost));
    }
    text += result.years.size() > 1 && !result.actions.empty()
                ? fmt::format(" over {} years.", result.years.size())
                : ".";
    if (request.goal == Request::Goal::LeastTotalCost) {
        text += fmt::format(" Work and outages then cost {} a year.", money(result, result.value));
    }
    std::size_t missed = 0;
    for (const Result::LimitCheck& check : result.limits) {
        text += !check.is_met && ++missed <= kMostNamed ? ' ' + missInWords(result, check) : "";
    }
    if (missed > kMostNamed) {
        text += fmt::format(" {} more are exceeded.", missed - kMostNamed);
    }
    return missed == 0 && !result.limits.empty() ? text + " It keeps every limit." : text;
}

std::string programmeClaim(const Result& result) {
    using enum Result::Status;
    const Request& request = result.study.request;
    if (result.status == Infeasible) {
        return request.budget() ? "It is proven that no plan within the budget keeps all the limits."
                                : "It is proven that no plan keeps all the limits.";
    }
    if (result.status != Optimal) {
        return result.status == Feasible && result.bound > 0
                   ? fmt::format("It is not proven optimal: another plan may be up to {} % better.",
                                 readableNumber(100 * result.gap(), 2))
                   : "It is not proven optimal.";
    }
    const std::array goals{
        fmt::format("has a lower {}{}", result.years.size() > 1 ? "mean " : "", titleOf(request.index)),
        std::string("needs less capital"), std::string("costs less in all")};
    return fmt::format("It is proven that no plan that keeps the request {}.",
                       goals.at(offset(request.goal)));
}

std::string costOfWishes(const Result& result, double free_value) {
    const Request& request = result.study.request;
    if (result.value <= free_value * (1 + 1e-9)) {
        return "The pinned and banned work costs nothing.";
    }
    const std::array names{
        fmt::format("{}{}", result.years.size() > 1 ? "the mean " : "", titleOf(request.index)),
        std::string("the capital"), std::string("the total cost")};
    return fmt::format("The pinned and banned work raises {} from {} to {} ({}).",
                       names.at(offset(request.goal)), readableNumber(free_value),
                       readableNumber(result.value), readableChange(free_value, result.value));
}

StudyResult programmeResult(const Result& result) {
    StudyResult shown{result.outcome,
                      {programmeAdvice(result), result.search ? programmeClaim(result) : claimOf(result)},
                      {workTable(result), yearTable(result), limitTable(result), moneyTable(result)},
                      chartOf(result)};
    std::erase_if(shown.tables, [](const Table& table) { return table.rows.empty(); });
    return shown;
}

Table workTable(const Result& result) {
    using enum Table::Format;
    const Network& network = result.built->network;
    Table table{"Work",
                {{"year", "Year", Count},
                 {"work", "Work", Text},
                 {"place", "Where", Text},
                 {"feeder", "Feeder", Text},
                 {"capital", titleInMoney(result, "Capital"), Count}}};
    std::vector<NamedPosition> names;
    for (const Result::Work& work : result.actions) {
        names.push_back(work.action.position);
    }
    const std::vector<std::optional<Position>> positions = positionsNamed(network, names);
    std::vector<NodeIndex> nodes;
    for (std::size_t i = 0; i < names.size(); ++i) {
        const auto& [action, cost] = result.actions[i];
        const WorkRow row = workRowOf(result, action, positions[i]);
        table.rows.push_back({cellOf(action.year), row.work, row.place,
                              feederNameOf(network, *result.built->whole_tree, *row.subject),
                              cost.purchase ? SheetCell(cost.capital()) : SheetCell()});
        table.subjects.push_back(*row.subject);
        nodes.push_back(*row.node);
    }
    addPlaceColumns(table, network, nodes);
    return table;
}

NodeIndex nodeOfWork(const Result& result, const PlanAction& action) {
    return workRowOf(result, action, positionsNamed(result.built->network, {&action.position, 1}).front())
        .node.value();
}

Table yearTable(const Result& result) {
    using enum Table::Format;
    const std::vector<double>& budgets = result.study.request.budgets;
    const std::vector<switchplan::Figure> figures = shownFigures(result.study.network());
    Table table{"Years",
                {{"year", "Year", Text},
                 {"budget", titleInMoney(result, "Budget"), Count},
                 {"capital", titleInMoney(result, "Capital"), Count}},
                {{"Today", {}, {}}}};
    addFigureColumns(table, figures);
    addFigureCells(table, figures, result.before);
    for (std::size_t y = 0; y < result.years.size(); ++y) {
        table.rows.push_back({std::to_string(y + 1), y < budgets.size() ? SheetCell(budgets[y]) : SheetCell(),
                              result.years[y].capital});
        addFigureCells(table, figures, result.years[y].indices);
    }
    table.drop(budgets.empty() ? "budget" : "");
    return table;
}

Table limitTable(const Result& result) {
    using enum Table::Format;
    Table table{"Limits",
                {{"limit", "Limit on", Text},
                 {"subject", "Highest at", Text},
                 {"from_year", "From year", Count},
                 {"most", "Limit", Figure},
                 {"before", "Today", Figure},
                 {"after", "With the plan", Figure},
                 {"met", "Met", Text}}};
    for (const Result::LimitCheck& check : result.limits) {
        const ReliabilityLimit& limit = result.study.request.limits[check.limit];
        table.rows.push_back({fmt::format("{} ({})", describe(limit), unitOf(limit)),
                              limit.id.empty() ? check.subject : "",
                              cellOf(limit.by_year.value_or(result.years.size())), limit.most, check.before,
                              check.after, check.is_met ? "yes" : "no"});
    }
    table.drop(result.years.size() > 1 ? "" : "from_year");
    return table;
}

Table moneyTable(const Result& result) {
    Table table{"Money",
                {{"figure", "Figure", Table::Format::Text}, {"value", "Value", Table::Format::Figure}}};
    if (!result.appraisal) {
        return table;
    }
    const Appraisal& appraisal = *result.appraisal;
    const auto add = [&](const std::string& title, std::optional<double> value) {
        if (value) {
            table.rows.push_back({title, *value});
        }
    };
    add(titleInMoney(result, "Capital"), appraisal.capital);
    add(titleInMoney(result, "Yearly cost of the work"), appraisal.switch_cost);
    add(titleInMoney(result, "Yearly benefit once all work is done"), appraisal.benefit);
    if (!appraisal.benefit) {
        table.rows.push_back({"Benefit and payback", "need a cost of outages"});
    } else if (appraisal.capital > 0.0) {
        table.rows.push_back({"Payback time (years)", appraisal.payback_years
                                                          ? SheetCell(*appraisal.payback_years)
                                                          : SheetCell("never")});
    }
    return table;
}

ChartData chartOverYears(const Result& result) {
    const Request& request = result.study.request;
    const bool takes_index_of_limit = request.goal == Request::Goal::LeastCapital && !request.limits.empty();
    const Index index = takes_index_of_limit && result.before.of(request.limits.front().index())
                            ? request.limits.front().index()
                            : request.index;
    ChartData chart{"Year (0 is today)", words::titleWithUnit(index)};
    std::vector<Point>& points =
        chart.series
            .emplace_back(ChartData::Series{"With the plan", {{0, result.before.of(index).value_or(0)}}})
            .points;
    for (const Result::Year& year : result.years) {
        points.push_back({static_cast<double>(points.size()), year.indices.of(index).value_or(0)});
    }
    for (const ReliabilityLimit& limit : request.limits) {
        // A feeder's energy is not on the scale of the system's.
        if (limit.index() == index && !limit.isOnNodes() &&
            (limit.on == ReliabilityLimit::On::System || index != Index::Aens)) {
            chart.levels.push_back(
                {fmt::format("Limit on {}{}", describe(limit),
                             result.years.size() > 1
                                 ? fmt::format(", from year {}", limit.by_year.value_or(result.years.size()))
                                 : ""),
                 limit.most});
        }
    }
    chart.marked = points.back();
    chart.marked_label = words::value(index, result.indices);
    return chart;
}

ChartData chartOverCapital(const Result& result) {
    if (!result.search || result.search->appraisals.size() < 2) {
        return {};
    }
    const Optimization& search = *result.search;
    ChartData chart{
        titleInMoney(result, search.appraisals.back().capital ? "Capital" : "Cost of the work per year"),
        words::titleWithUnit(result.study.request.index), false};
    chart.series.push_back({"Best found for the money"});
    for (std::size_t point = 0; point < search.optima.size(); ++point) {
        const Appraisal& appraisal = search.appraisals[point];
        chart.series.front().points.push_back(
            {appraisal.capital.value_or(appraisal.switch_cost), search.value(point)});
    }
    chart.marked = chart.series.front().points.at(result.point);
    chart.marked_label = words::value(result.study.request.index, result.indices);
    return chart;
}

}  // namespace switchplan
