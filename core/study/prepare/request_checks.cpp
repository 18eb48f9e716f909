#include "core/study/prepare/request_checks.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/network/problems.h"
#include "core/study/prepare/programme_checks.h"
#include "core/study/search/plan_search.h"

namespace switchplan {
namespace {

bool hasPrice(const CandidateTie& tie) {
    return tie.capital || tie.price > 0;
}

/// All that the network has prices for, as far as the question can take it.
std::vector<Request::Action> usualActions(const Request& request, const NetworkSettings& settings,
                                          const Catalogue& catalogue) {
    using enum PlanAction::Kind;
    const std::vector<CandidateTie>& ties = settings.candidate_ties;
    const bool has_devices = !catalogue.pricing.types().empty();
    const bool is_priced =
        (has_devices || !catalogue.measures.empty()) && std::ranges::any_of(ties, hasPrice);
    const bool wants_ties = request.max_ties ? *request.max_ties > 0 : is_priced || request.proposed_ties > 0;
    const bool hardens =
        !fieldThatNeedsCounts(request) && (!settings.projects.empty() || request.propose_projects);
    std::vector<Request::Action> actions;
    for (const auto& [action, is_usual] :
         {std::pair{Install, has_devices || !hardens || !request.types.empty()},
          {Move, !fieldThatNeedsCounts(request) && !catalogue.pricing.move_prices.empty()},
          {Harden, hardens},
          {Tie, wants_ties && (!ties.empty() || request.proposed_ties > 0)}}) {
        if (is_usual) {
            actions.push_back(action);
        }
    }
    return actions;
}

void fillInDefaults(Request& request, const NetworkSettings& settings, const Catalogue& catalogue) {
    if (request.actions.empty()) {
        request.actions = usualActions(request, settings, catalogue);
    }
    if (request.types.empty()) {
        request.types =
            catalogue.pricing.types().empty() ? std::vector{Operation::Automatic} : catalogue.pricing.types();
    }
    std::ranges::sort(request.types);
    request.types.erase(std::unique(request.types.begin(), request.types.end()), request.types.end());
    if (!request.allows(Request::Action::Install)) {
        request.max_switches = 0;
        request.curve_up_to.reset();
    } else if (!request.max_switches && !request.needsPrices() && !request.target) {
        request.max_switches = StudySettings().max_switches;
    }
    request.is_programme = isProgramme(request, settings, catalogue.pricing);
}

void refuseWhatCannotBeAnswered(const Request& request) {
    Diagnostics errors;
    const auto refuse_if = [&](bool is_so, std::string_view field, std::string_view why) {
        if (is_so) {
            errors.push_back({"request_refused", Severity::Error,
                              fmt::format("The request's {} {}", inQuotes(field), why)});
            errors.back().with("field", field);
        }
    };
    for (const UnknownKey& key : request.unknown) {
        refuse_if(true, key.name, "is unknown to this version. Correct or remove it.");
    }
    refuse_if(request.budgets.size() > kMostYears, "budgets", "has too many years. Give up to 50.");
    refuse_if(!std::ranges::all_of(request.budgets, isValidFigure), "budgets",
              "is out of range. Give numbers from 0 to 1e15.");
    refuse_if(request.horizon_years > 1000, "horizon_years", "is too high. Give up to 1,000.");
    refuse_if(!(request.load_growth > -1 && request.load_growth <= 1), "load_growth",
              "is out of range. Give a number above -1 and up to 1, such as 0.02 for 2 %.");
    refuse_if(!(request.max_gap >= 0 && request.max_gap < 1), "max_gap",
              "is out of range. Give a number from 0 to below 1, such as 0.01 for 1 %.");
    refuse_if(request.propose_projects && !request.allows(Request::Action::Harden), "propose_projects",
              R"(needs "harden" among the "actions". Add it, or leave this out.)");
    refuse_if(!request.budgets.empty() && request.yearly_budget, "yearly_budget",
              R"(does not go with "budgets". Give one of them.)");
    refuse_if(request.tie_type > Operation::Manual, "tie_type",
              "cannot be a recloser or a fuse. Give automatic, remote or manual.");
    refuse_if(request.proposed_ties > 1000, "proposed_ties", "is too high. Give up to 1,000.");
    refuse_if(!(request.discount_rate >= 0 && request.discount_rate <= 1), "discount_rate",
              "is out of range. Give a number from 0 to 1, such as 0.06 for 6 %.");
    refuse_if(request.min_voltage_pu > limits::kHighestPu, "min_voltage_pu",
              "is too high. Give it in per unit, such as 0.9.");
    for (const auto& [field, figure] : {std::pair{"yearly_budget", request.yearly_budget},
                                        {"energy_cost", request.energy_cost},
                                        {"target", request.target},
                                        {"min_voltage_pu", request.min_voltage_pu},
                                        {"tie_price_per_km", request.tie_price_per_km},
                                        {"tie_capital_per_km", request.tie_capital_per_km},
                                        {"time_limit_s", request.time_limit_s}}) {
        refuse_if(!isValidFigure(figure.value_or(0)), field,
                  "is out of range. Give a number from 0 to 1e15.");
    }

    const bool is_one_type = !request.is_programme && !request.needsPrices() && request.types.size() == 1;
    const std::string_view needs_one_type =
        R"(needs one type of switch in "types", the goal "least_index", and no budget, limit, fuse, move, project or pinned work. Change those, or leave it out.)";
    refuse_if(request.target && !is_one_type, "target", needs_one_type);
    refuse_if(request.second_index && !is_one_type, "second_index", needs_one_type);
    refuse_if(request.method != Method::Exact && !is_one_type, "method", needs_one_type);
    refuse_if(request.curve_up_to && (!countsSwitches(request) || request.target), "curve_up_to",
              "is for the least index with one type of switch and no other limit. Leave it out.");
    refuse_if(
        request.second_index && (buildsTies(request) || request.target || request.method != Method::Exact),
        "second_index", "does not go with new ties, a target or an exhaustive method. Leave one out.");
    refuse_if(request.method != Method::Exact && buildsTies(request), "method",
              R"(cannot choose ties. Use "exact".)");
    if (!errors.empty()) {
        throw Error(std::move(errors));
    }
}

void warnOfUnusedPrices(const Request& request, const NetworkSettings& settings, const Catalogue& catalogue,
                        Diagnostics& diagnostics) {
    std::vector<std::string> keys;
    for (const auto& [holder, unknown] : catalogue.unknown) {
        std::ranges::transform(unknown, std::back_inserter(keys), &UnknownKey::name);
    }
    if (!keys.empty()) {
        diagnostics.push_back(
            {"unsupported_planning_data", Severity::Warning,
             fmt::format("This version does not use the file's {}. The plan is made without them.",
                         fullQuotedList(keys))});
    }
    const auto tell_of_ties = [&](auto is_meant, const char* code, Severity severity,
                                  std::string_view pattern) {
        std::vector<std::string> ids;
        for (const CandidateTie& tie : settings.candidate_ties) {
            if (is_meant(tie)) {
                ids.push_back(tie.id());
            }
        }
        if (!ids.empty() && buildsTies(request) && request.needsPrices()) {
            diagnostics.push_back({code, severity, fmt::format(fmt::runtime(pattern), quotedList(ids))});
        }
    };
    tell_of_ties(
        std::not_fn(hasPrice), "tie_without_price", Severity::Warning,
        "No price is given for {}, so building is counted as free. Give each candidate tie its capital.");
    tell_of_ties(
        [&](const CandidateTie& tie) { return request.countsCapital() && !tie.capital && tie.price > 0; },
        "tie_capital_estimated", Severity::Warning,
        "No capital is given for {}, so the present value of the yearly price over the lifetime counts as "
        "capital. Give each candidate tie its capital.");
    tell_of_ties([](const CandidateTie& tie) { return tie.capital && tie.price > 0; }, "tie_price_unused",
                 Severity::Notice,
                 "Both a capital and a yearly price are given for {}. Only the capital counts.");
}

}  // namespace

Request withDefaults(Request request, const NetworkSettings& settings, const Catalogue& catalogue) {
    fillInDefaults(request, settings, catalogue);
    return request;
}

Request completeRequest(Request request, const NetworkSettings& settings, const Catalogue& catalogue,
                        Diagnostics& diagnostics) {
    fillInDefaults(request, settings, catalogue);
    refuseWhatCannotBeAnswered(request);
    warnOfUnusedPrices(request, settings, catalogue, diagnostics);
    if (request.goal == Request::Goal::LeastTotalCost) {
        const Index priced = request.energy_cost ? Index::Aens : Index::Cost;
        if (const Index asked = std::exchange(request.index, priced); describe(asked).isPerCustomer()) {
            diagnostics.push_back({"index_unused", Severity::Notice,
                                   fmt::format("The least total cost counts {}, and not {}.", titleOf(priced),
                                               titleOf(asked))});
        }
    }
    return request;
}

}  // namespace switchplan
