#include "core/results/answer.h"

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/network/candidates.h"
#include "core/network/saved_studies.h"
#include "core/results/charts.h"
#include "core/results/programme_answer.h"
#include "core/results/words.h"
#include "core/study/prepare/snapshot.h"
#include "core/study/search/plan_search.h"

namespace switchplan {
namespace {

bool isLeastCost(const Result& result) {
    return result.study.request.goal == Request::Goal::LeastTotalCost;
}

/// Another point of a curve over money or of a Pareto front than the one that answers the request.
bool isOtherPoint(const Result& result) {
    return !countsSwitches(result.study.request) && result.point != result.search->best;
}

std::string tiesOf(const Result& result) {
    std::vector<std::string> parts;
    for (const CandidateTie& tie : result.built->new_ties) {
        parts.push_back(fmt::format("{} ({}, {})", inQuotes(tie.id()), nameOf(*tie.line.tie), courseOf(tie)));
    }
    return parts.empty() ? "" : fmt::format("The plan also builds {}.", fmt::join(parts, " and "));
}

std::string purchaseOf(const Result& result) {
    std::vector<std::string> bought;
    for (const Operation type : allValues<Operation>()) {
        if (const auto count = std::ranges::count(result.switches, type, &Switch::type); count > 0) {
            bought.push_back(fmt::format("{} {}", count, nameOf(type)));
        }
    }
    if (const std::vector<std::string>& ties = result.plan.ties; !ties.empty()) {
        bought.push_back(
            fmt::format("{} {}", ties.size() == 1 ? "the tie" : "the ties", fullQuotedList(ties)));
    }
    const Appraisal& money = result.appraisal.value();
    std::string text =
        bought.empty()
            ? "Buy nothing."
            : fmt::format("Buy {}, for {}{} a year.", fmt::join(bought, ", "),
                          money.capital ? readableNumber(*money.capital) + " of capital, or in all " : "",
                          readableNumber(money.switch_cost));
    if (isLeastCost(result)) {
        text += fmt::format(" With {} that makes {} a year.",
                            result.plan.energy_cost ? "lost energy" : "interruptions",
                            readableNumber(result.value));
    }
    if (money.net_present_value && !bought.empty()) {
        text += fmt::format(
            " It saves {} a year, {}, and has a net present value of {}.", readableNumber(*money.benefit),
            money.payback_years
                ? fmt::format("pays back in {} years", readableNumber(*money.payback_years, 2))
                : "never pays back",
            readableNumber(*money.net_present_value));
    }
    return text;
}

std::string targetVerdictOf(const Result& result) {
    using enum Result::Status;
    const Optimization& search = *result.search;
    const Index index = search.settings.index;
    if (result.status == Optimal || result.status == Feasible) {
        return fmt::format(
            fmt::runtime(result.status == Optimal ? "The target takes {}, with {} at {}."
                                                  : "The target is met by {}, with {} at {}; fewer may do."),
            sizeOf(result), titleOf(index), words::value(index, result.indices));
    }
    if (search.is_target_unreachable && (search.optima.size() > 1 || search.with_candidates)) {
        return fmt::format("No placement reaches the target{}.", words::withinRules(search.settings.rules));
    }
    if (search.is_target_unreachable) {
        return fmt::format(
            "No placement reaches the target. The floor, with a switch at every admissible position, is {}.",
            words::value(index, search.floor));
    }
    const bool is_sure = search.is_floor_lowest && search.most_switches >= search.admissible_positions &&
                         !search.with_candidates;
    return fmt::format("The target {} be reached, but was not with up to {}.", is_sure ? "can" : "may",
                       words::switches(std::max<std::size_t>(search.optima.size(), 1) - 1));
}

ChartData chartOverCost(const Result& result) {
    const Request& request = result.study.request;
    const Optimization& search = *result.search;
    ChartData chart{!request.budgets.empty()
                        ? "Capital"
                        : (request.needsPrices() ? "Cost of the work (per year)" : "Number of switches p"),
                    isLeastCost(result) ? "Benefit (per year)" : words::titleWithUnit(request.index),
                    !request.needsPrices()};
    chart.series.push_back({isLeastCost(result) ? "After paying for the work" : "Best for the cost"});
    if (isLeastCost(result)) {
        chart.series.push_back({"Outage cost saved", {}, ChartData::Series::Style::Dashed});
    }
    for (std::size_t i = 0; i < search.optima.size(); ++i) {
        const Appraisal money = search.appraisals.empty()
                                    ? Appraisal{static_cast<double>(search.optima[i].p())}
                                    : search.appraisals[i];
        const double x = request.budgets.empty() ? money.switch_cost : money.capital.value_or(0);
        const double saved = money.benefit.value_or(0);
        chart.series.front().points.push_back(
            {x, isLeastCost(result) ? saved - money.switch_cost : search.value(i)});
        if (isLeastCost(result)) {
            chart.series.back().points.push_back({x, saved});
        }
    }
    chart.marked_label = (isOtherPoint(result) ? "" : "Best: ") + sizeOf(result);
    return chart;
}

ChartData chartOfFront(const Result& result) {
    const Index first = result.study.request.index;
    const Index second = result.study.request.second_index.value();
    ChartData chart{words::titleWithUnit(first), words::titleWithUnit(second), false, false};
    chart.series.push_back({"Pareto front for " + words::switches(result.search->settings.max_switches),
                            {},
                            ChartData::Series::Style::Points});
    for (const Optimum& point : result.search->optima) {
        chart.series.front().points.push_back({*point.indices.of(first), *point.indices.of(second)});
    }
    chart.marked_label =
        fmt::format("{}, {}", words::value(first, result.indices), words::value(second, result.indices));
    return chart;
}

}  // namespace

std::string sizeOf(const Result& result) {
    if (isMoreThanSwitches(result)) {
        return workInWords(result);
    }
    return words::switchesAndTies(result.study.request.values_only ? result.point : result.switches.size(),
                                  result.built->new_ties.size());
}

std::string meritOf(const Result& result) {
    const Request& request = result.study.request;
    if (!result.search) {
        return result.plan.name.empty() ? "your trial" : result.plan.name;
    }
    if (request.second_index && !result.search->optima.empty()) {
        return "trade-off";
    }
    if (request.is_programme && (isOtherPoint(result) || result.status > Result::Status::Feasible)) {
        return isOtherPoint(result) ? "best found for its cost" : "short of the request";
    }
    if (isOtherPoint(result)) {
        return result.search->with_candidates ? "best for its cost and ties" : "best for its cost";
    }
    if (request.target) {
        return result.status <= Result::Status::Feasible ? "meeting the target" : "short of the target";
    }
    if (result.status != Result::Status::Optimal) {
        return request.is_programme && result.bound > 0
                   ? fmt::format("within {} % of the best", readableNumber(100 * result.gap(), 2))
                   : "not proven";
    }
    return isLeastCost(result) ? "least cost" : (request.budget() ? "best in budget" : "optimal");
}

std::string adviceOf(const Result& result) {
    const Request& request = result.study.request;
    if (isMoreThanSwitches(result)) {
        return programmeAdvice(result);
    }
    if (request.needsPrices()) {
        return purchaseOf(result);
    }
    if (result.search && request.second_index) {
        const std::size_t count = result.search->optima.size();
        return count == 1
                   ? "One placement is best in both indices."
                   : fmt::format("{} placements cannot be bettered in one index without loss in the other.",
                                 count);
    }
    const bool chose_ties =
        result.search && result.search->with_candidates && result.status == Result::Status::Optimal;
    const std::string ties =
        chose_ties && result.plan.ties.empty() ? "No candidate tie is worth building." : tiesOf(result);
    return result.search && request.target ? std::string(trimmed(targetVerdictOf(result) + ' ' + ties))
                                           : ties;
}

std::string claimOf(const Result& result) {
    const Request& request = result.study.request;
    if (!result.search) {
        return result.plan.name.empty()
                   ? "These are trial switches, placed by hand."
                   : fmt::format(
                         "This is the kept plan {}. It is not proven optimal for the network as it is now.",
                         inQuotes(result.plan.name));
    }
    if (isMoreThanSwitches(result) || (request.is_programme && isOtherPoint(result))) {
        return programmeClaim(result);
    }
    const std::string rules = words::withinRules(settingsOf(request).rules);
    if (request.second_index && !result.search->optima.empty()) {
        return fmt::format(
            "No other placement of as many switches has a lower {} without a higher {}, or the reverse{}.",
            titleOf(request.index), titleOf(*request.second_index), rules);
    }
    const std::string count =
        request.max_switches ? " of up to " + words::switches(*request.max_switches) : "";
    if (isOtherPoint(result)) {
        return fmt::format("No plan{} that {}costs as little has a lower {}{}.", count,
                           result.search->with_candidates ? "has the same ties and " : "",
                           titleOf(request.index), rules);
    }
    if (request.target) {
        return fmt::format("The target is {} {}.", readableNumber(*request.target), unitOf(request.index));
    }
    if (result.status != Result::Status::Optimal) {
        return result.bound > 0
                   ? fmt::format("It is not proven optimal: another plan may be up to {} % better.",
                                 readableNumber(100 * result.gap(), 2))
                   : "It is not proven optimal.";
    }
    const std::string ties = result.search->with_candidates ? ", with any choice of ties that is allowed"
                             : result.study.network().settings.candidate_ties.empty() ? ""
                                                                                      : ", without new ties";
    const std::string budget =
        request.budget() ? fmt::format(" within the budget of {} {}", readableNumber(*request.budget()),
                                       request.budgets.empty() ? "a year" : "of capital")
                         : "";
    return fmt::format(
        "No plan{}{} {}{}{}.", count, budget,
        isLeastCost(result) ? "costs less in all" : fmt::format("has a lower {}", titleOf(request.index)),
        ties, rules);
}

Diagnostics ownDiagnosticsOf(const Result& result) {
    return {result.diagnostics.begin() + static_cast<std::ptrdiff_t>(result.study.network_diagnostics),
            result.diagnostics.end()};
}

ChartData chartOf(const Result& result) {
    const Request& request = result.study.request;
    if (request.is_programme || result.years.size() > 1) {
        ChartData chart = result.years.size() > 1 ? ChartData() : chartOverCapital(result);
        return chart.series.empty() ? chartOverYears(result) : chart;
    }
    if (!result.search || result.search->optima.empty()) {
        return {};
    }
    if (!countsSwitches(request)) {
        ChartData chart = request.second_index ? chartOfFront(result) : chartOverCost(result);
        chart.marked = chart.series.front().points.at(result.point);
        return chart;
    }
    ChartData chart = curveChart(*result.search, result.point);
    if (result.search->with_candidates) {
        chart.levels = {{"As it stands", result.search->valueOf(result.before)}};
    }
    if (request.target) {
        chart.levels.push_back({"Target", *request.target});
        chart.marked = result.status <= Result::Status::Feasible ? chart.marked : std::nullopt;
    }
    return chart;
}

}  // namespace switchplan
