#include "core/study/analysis/tie_ranking.h"

#include <algorithm>
#include <limits>
#include <map>

#include "core/reliability/placement.h"
#include "core/search/exact/exact_search.h"
#include "core/study/search/common_steps.h"
#include "core/study/search/no_gain.h"

/// A tie touches two feeders at most. So each feeder's optima are found once, and only those two again
/// without the tie. The switches are then shared out among all the curves.
namespace switchplan {
namespace {

/// The least sum behind the index for 0, 1, 2, ... switches. It may end early where more gain nothing.
using Curve = std::vector<double>;

Curve curveOf(const Tree& part, const StudySettings& settings, const Resources& resources) {
    const double scale = describe(settings.index).isPerCustomer() ? part.customers() : 1;
    if (scale == 0) {
        return {0};
    }
    Curve curve = leastValues(part, settings, resources);
    std::ranges::for_each(curve, [scale](double& value) { value *= scale; });
    return curve;
}

/// The least total with at most so many switches.
double leastTotal(const std::vector<Curve>& curves, std::size_t switches) {
    Curve total{0};
    for (const Curve& curve : curves) {
        Curve joined(std::min(switches + 1, total.size() + curve.size() - 1),
                     std::numeric_limits<double>::infinity());
        for (std::size_t own = 0; own < std::min(curve.size(), joined.size()); ++own) {
            for (std::size_t others = 0; others < std::min(total.size(), joined.size() - own); ++others) {
                joined[own + others] = std::min(joined[own + others], curve[own] + total[others]);
            }
        }
        total = std::move(joined);
    }
    return std::ranges::min(total);
}

void rank(const Tree& tree, const StudySettings& settings, const Resources& resources, TieRanking& result) {
    Resources quiet = resources;
    quiet.control.on_progress = {};
    std::vector<Curve> curves;
    std::map<NodeOrLine, std::vector<std::uint32_t>> feeders_of_tie;
    for (std::uint32_t f = 0; f < tree.feeders().size(); ++f) {
        const Tree alone = tree.shareOf({f});
        curves.push_back(curveOf(alone, settings, quiet));
        for (const NodeOrLine tie : alone.ties()) {
            feeders_of_tie[tie].push_back(f);
        }
    }
    const double scale = describe(settings.index).isPerCustomer() ? tree.customers() : 1;
    const double best = leastTotal(curves, result.p);
    result.value = (best + supplyOutages(tree).of(settings.index)) / scale;
    for (const auto& [tie, feeders] : feeders_of_tie) {
        std::vector<Curve> without = curves;
        for (const std::uint32_t f : feeders) {
            const Tree alone = tree.shareOf({f});
            std::vector<NodeOrLine> others = alone.ties();
            std::erase(others, tie);
            without[f] = curveOf(alone.withTiesOnly(others), settings, quiet);
        }
        const double total = leastTotal(without, result.p);
        result.ties.push_back({tie, isClearlyBelow(best, total) ? (total - best) / scale : 0});
        resources.control.report(static_cast<double>(result.ties.size()) /
                                 static_cast<double>(feeders_of_tie.size()));
    }
}

}  // namespace

TieRanking rankTies(const Tree& tree, const StudySettings& settings, const Resources& resources) {
    requireDefined(tree, settings.index);
    TieRanking result{settings.index};
    const Baseline baseline = SearchContext(tree, settings, resources).baseline;
    warnIfSwitchesGainNothing(tree, settings, baseline, result.status);
    result.p = lowerToAllowed(settings.max_switches, baseline, settings.rules, result.status);
    runGuarded(result.status, [&] { rank(tree, settings, resources, result); });
    std::ranges::stable_sort(result.ties, std::greater(), &TieRanking::Entry::loss);
    return result;
}

}  // namespace switchplan
