#include "core/study/search/plan_search.h"

#include <algorithm>

#include "core/base/deadline.h"
#include "core/network/saved_studies.h"
#include "core/reliability/evaluation.h"
#include "core/reliability/same_pole.h"
#include "core/study/search/common_steps.h"
#include "core/study/search/methods.h"
#include "core/study/search/no_gain.h"

namespace switchplan {

namespace {

void preferUpgrades(const SearchTask& task, Optimum& optimum) {
    for (Position& position : optimum.switches) {
        const std::optional<Position> upgrade =
            upgradeInPlaceOf(task.tree, {position, task.request.types.front()});
        position = upgrade && std::ranges::count(optimum.switches, *upgrade) == 0 ? *upgrade : position;
    }
}

}  // namespace

std::vector<Switch> Optimization::switchesOf(std::size_t point) const {
    const Optimum& optimum = optima.at(point);
    std::vector<Switch> switches = switchesAt(optimum.switches, settings.device);
    for (std::size_t i = 0; i < optimum.types.size(); ++i) {
        switches[i].type = optimum.types[i];
    }
    return switches;
}

bool countsSwitches(const Request& request) {
    return !request.is_programme && !request.needsPrices() && request.types.size() == 1 &&
           !request.second_index;
}

bool buildsTies(const Request& request) {
    return request.allows(Request::Action::Tie);
}

double objectiveOf(const Request& request, const Indices& indices, double yearly_cost) {
    if (request.goal == Request::Goal::LeastIndex) {
        return indices.of(request.index).value_or(0);
    }
    return yearly_cost + outageCostOf(indices, request.energy_cost).value_or(0);
}

Optimization emptyOptimization(const SearchContext& context, const StudySettings& settings) {
    const Baseline& baseline = context.baseline;
    Optimization found{.settings = settings,
                       .admissible_positions = baseline.admissible_positions,
                       .floor = baseline.floor,
                       .is_too_slow = isTooSlow(context.tree, settings.index, settings.device),
                       .most_switches = baseline.most_switches,
                       .is_floor_lowest = baseline.is_floor_lowest,
                       .before = baseline.before};
    warnIfSwitchesGainNothing(context.tree, settings, baseline, found.status);
    return found;
}

Optimization searchPlans(const SearchTask& task, const Resources& resources,
                         const OptimizeObserver& observer) {
    // Lets a step that is nearly done end, so that a small network has an answer under any limit.
    constexpr double kSlackSeconds = 0.08;
    const Request& request = task.request;
    requireDefined(task.tree, request.index);
    const auto start = std::chrono::steady_clock::now();
    const Deadline deadline(resources.control, request.time_limit_s + kSlackSeconds);
    Resources limited = resources;
    limited.control = deadline.control();

    Optimization found;
    if (request.is_programme) {
        found = searchProgramme(task, limited, observer);
    } else if (std::ranges::count(request.types, Operation::Fuse) > 0) {
        throw Error("Fuses are placed only by a request to run(). Ask for another type of switch here.");
    } else if (buildsTies(request)) {
        found = searchWithTies(task, request.time_limit_s, limited);
    } else if (request.second_index) {
        found = searchFront(task, limited);
    } else if (countsSwitches(request)) {
        OptimizeObserver preferring = observer;
        preferring.on_optimum = [&](Optimum optimum) {
            preferUpgrades(task, optimum);
            observer.on_optimum(optimum);
        };
        found = searchByCount(task.tree, settingsOf(request), request.target, limited,
                              observer.on_optimum ? preferring : observer);
        for (Optimum& optimum : found.optima) {
            preferUpgrades(task, optimum);
        }
    } else {
        found = PricedSearch(task).run(task.tree, {}, request.curve, limited);
    }
    if (found.status.ending == StudyStatus::Ending::Stopped && !resources.control.stop.stop_requested()) {
        found.status.ending = StudyStatus::Ending::Complete;
        found.status.add({.code = "time_limit_reached",
                          .severity = Severity::Warning,
                          .text = "The search ran out of time, so what it gives may not be optimal.",
                          .remedy = Remedy{"To search for longer", {{Setting::TimeLimit}}}});
    }
    found.status.seconds = secondsSince(start);
    return found;
}

}  // namespace switchplan
