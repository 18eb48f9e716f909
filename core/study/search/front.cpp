
#include <algorithm>

#include "core/network/saved_studies.h"
#include "core/search/exact/network_search.h"
#include "core/study/search/common_steps.h"
#include "core/study/search/methods.h"
#include "core/study/search/no_gain.h"

namespace switchplan {
namespace {

/// The search compares sums that were rounded in other orders than the evaluator's, so it can leave near
/// twins.
std::vector<Optimum> distinctFront(std::vector<exact::Plan> plans, Index first, Index second) {
    std::ranges::stable_sort(plans, {}, [&](const auto& plan) { return *plan.indices.of(first); });
    std::vector<Optimum> front;
    for (exact::Plan& plan : plans) {
        if (!front.empty() && !isClearlyBelow(*plan.indices.of(second), *front.back().indices.of(second))) {
            continue;
        }
        while (!front.empty() && !isClearlyBelow(*front.back().indices.of(first), *plan.indices.of(first))) {
            front.pop_back();
        }
        front.push_back({std::move(plan.positions), plan.indices});
    }
    return front;
}

}  // namespace

Optimization searchFront(const SearchTask& task, const Resources& resources) {
    const Index second = task.request.second_index.value();
    StudySettings settings = settingsOf(task.request);
    if (settings.index == second) {
        throw Error("A trade-off needs two different indices, such as AENS and SAIDI.");
    }
    requireDefined(task.tree, second);
    SearchContext context(task.tree, settings, resources);
    Optimization found = emptyOptimization(context, settings);
    const Index first = std::exchange(settings.index, second);
    warnIfSwitchesGainNothing(task.tree, settings, context.baseline, found.status);
    found.settings.max_switches =
        lowerToAllowed(settings.max_switches, context.baseline, settings.rules, found.status);
    runGuarded(found.status, [&] {
        exact::NetworkSearch search(
            context, {{first, second}, {{settings.device}}, settings.upgrade_only, settings.rules});
        const exact::LabelTable::Row last =
            search.run({static_cast<std::int64_t>(found.settings.max_switches)}).rows.back();
        found.optima = distinctFront(search.plans(last.begin, last.end), first, second);
    });
    return found;
}

}  // namespace switchplan
