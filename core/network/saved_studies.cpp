#include "core/network/saved_studies.h"

#include <algorithm>

namespace switchplan {

SavedStudy mainStudyOf(const NetworkSettings& settings) {
    return settings.study.value_or(SavedStudy{.shown_p = 5});
}

Request requestOf(const StudySettings& settings) {
    return {.index = settings.index,
            .types = {settings.device},
            .actions = {Request::Action::Install},
            .max_switches = settings.max_switches,
            .max_in_series = settings.rules.max_in_series,
            .max_per_feeder = settings.rules.max_per_feeder,
            .upgrade_only = settings.upgrade_only,
            .method = settings.method,
            .time_limit_s = kNoTimeLimit,
            .values_only = settings.values_only};
}

Request requestOf(const SavedStudy& study, const std::vector<std::string>& feeders) {
    Request request = requestOf(study.settings);
    request.feeders = feeders;
    request.curve_up_to = study.settings.max_switches;
    request.max_switches = std::min(study.shown_p.value_or(SIZE_MAX), study.settings.max_switches);
    return request;
}

StudySettings settingsOf(const Request& request) {
    // A recloser is an automatic switch and more. The others are declared from fast to slow.
    const auto rank = [](Operation type) {
        return type == Operation::Recloser ? -1 : static_cast<int>(type);
    };
    return {request.index,
            std::max(request.max_switches.value_or(SIZE_MAX), request.curve_up_to.value_or(0)),
            request.types.empty() ? Operation::Automatic : std::ranges::min(request.types, {}, rank),
            request.method,
            request.upgrade_only,
            request.values_only,
            {request.max_in_series, request.max_per_feeder}};
}

std::optional<Request> pageStudy(std::string_view name, const Request& main) {
    // Someone who waits at a window wants an answer sooner than a script does.
    constexpr double kSeconds = 20;
    Request study{.name = std::string(name), .max_ties = 0, .time_limit_s = kSeconds};
    if (name == kInvestStudy) {
        study.goal = Request::Goal::LeastTotalCost;
        study.types = {Operation::Automatic, Operation::Remote, Operation::Manual};
        if (main.types == std::vector{Operation::Recloser}) {
            study.types.push_back(Operation::Recloser);
        }
        study.max_ties = 3;
        study.curve = true;
    } else if (name == kProgrammeStudy) {
        constexpr double kExampleBudget = 100'000;
        study = {.name = study.name,
                 .index = main.index,
                 .feeders = main.feeders,
                 .budgets = {kExampleBudget},
                 .time_limit_s = kSeconds,
                 .curve = true};
    } else if (name == kTargetStudy) {
        study.target = 0;
    } else if (name == kTiesStudy) {
        study.actions = {Request::Action::Install, Request::Action::Tie};
        study.max_ties = 1;
    } else if (name == kTradeoffStudy) {
        study.second_index = Index::Saidi;
        study.max_switches = main.max_switches;
    } else {
        return std::nullopt;
    }
    followMainStudy(study, main);
    return study;
}

void followMainStudy(Request& study, const Request& main) {
    constexpr double kExampleEnergyCost = 10;
    constexpr std::array<std::string_view, 4> kPages{kInvestStudy, kTargetStudy, kTiesStudy, kTradeoffStudy};
    if (std::ranges::count(kPages, study.name) == 0) {
        return;
    }
    study.feeders = main.feeders;
    study.upgrade_only = main.upgrade_only;
    study.max_in_series = main.max_in_series;
    study.max_per_feeder = main.max_per_feeder;
    study.index = study.second_index ? study.index : main.index;
    study.types = study.needsPrices() ? study.types : main.types;
    if (study.name == kTiesStudy) {
        study.max_switches = main.max_switches;
        study.curve_up_to = main.curve_up_to;
    }
    if (study.index == Index::Cost) {
        study.energy_cost.reset();
    } else if (study.goal == Request::Goal::LeastTotalCost) {
        study.energy_cost = study.energy_cost.value_or(kExampleEnergyCost);
    }
}

ShownStudy shownStudy(const SavedStudy& main, const Planning& planning) {
    using enum PlanChoice::Source;
    const PlanChoice& choice = planning.shown;
    ShownStudy shown{requestOf(main, planning.feeders)};
    if (const Request* const study = findStudy(planning, choice.study);
        choice.source == Study && study != nullptr) {
        shown = {*study, std::nullopt, choice.item};
    } else if (choice.source == Kept && choice.item && *choice.item < planning.plans.size()) {
        shown.plan = planning.plans[*choice.item];
    } else if (choice.source == Trials && !planning.trials.empty()) {
        shown.plan = {.switches = planning.trials};
        for (NamedSwitch& trial : shown.plan->switches) {
            trial.type = main.settings.device;
        }
    }
    return shown;
}

Pricing examplePrices(bool as_purchases) {
    using enum Operation;
    if (!as_purchases) {
        return {.prices = {{Automatic, 2500}, {Remote, 1500}, {Manual, 400}, {Recloser, 3000}}};
    }
    return {.purchases = {{Automatic, {20'000, 20, 500}},
                          {Remote, {12'000, 20, 300}},
                          {Manual, {4'000, 30, 50}},
                          {Recloser, {28'000, 20, 600}}}};
}

std::string reportTitleOf(const Planning& planning) {
    const auto found = planning.inputs.find(kReportTitleInput);
    const auto* const title =
        found == planning.inputs.end() ? nullptr : std::get_if<std::string>(&found->second);
    return title == nullptr ? "" : *title;
}

const Request* findStudy(const Planning& planning, std::string_view name) {
    const auto found = std::ranges::find(planning.studies, name, &Request::name);
    return found == planning.studies.end() ? nullptr : &*found;
}

void saveStudy(Planning& planning, const Request& study) {
    const auto found = std::ranges::find(planning.studies, study.name, &Request::name);
    (found == planning.studies.end() ? planning.studies.emplace_back() : *found) = study;
}

}  // namespace switchplan
