#include "core/study/tradeoff.h"

#include <algorithm>

#include "core/search/exact/network_search.h"
#include "core/study/search/common_steps.h"
#include "core/study/search/futility.h"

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

Tradeoff findTradeoff(const Tree& tree, const TradeoffRequest& request, const Resources& resources) {
    if (request.indices[0] == request.indices[1]) {
        throw Error("A trade-off needs two different indices, such as AENS and SAIDI.");
    }
    Tradeoff result{request};
    StudySettings settings{
        .device = request.device, .upgrade_only = request.upgrade_only, .rules = request.rules};
    SearchContext context(tree, settings, resources);
    for (const Index index : request.indices) {
        requireDefined(tree, index);
        settings.index = index;
        warnIfSwitchesGainNothing(tree, settings, context.baseline, result.status);
    }
    result.request.switches =
        lowerToAllowed(request.switches, context.baseline, request.rules, result.status);
    runGuarded(result.status, [&] {
        exact::NetworkSearch search(context, {{request.indices[0], request.indices[1]},
                                              {{request.device}},
                                              request.upgrade_only,
                                              request.rules});
        const exact::LabelTable::Row last =
            search.run({static_cast<std::int64_t>(result.request.switches)}).rows.back();
        result.front =
            distinctFront(search.plans(last.begin, last.end), request.indices[0], request.indices[1]);
    });
    return result;
}

}  // namespace switchplan
