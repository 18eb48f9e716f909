#include "core/study/search/optimize.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/reliability/terms.h"
#include "core/search/exact/exact_search.h"
#include "core/search/exhaustive/exhaustive_search.h"
#include "core/study/search/common_steps.h"
#include "core/study/search/futility.h"

namespace switchplan {
namespace {

/// The first few switches, which any network yields quickly.
constexpr std::size_t kFewSwitches = 8;

class Optimizer {
public:
    Optimizer(const Tree& tree, const StudySettings& settings, const Resources& resources,
              const OptimizeObserver& observer)
        : context_(tree, settings, resources),
          results_memory_(context_.meter),
          observer_(observer),
          result_{settings} {
        requireDefined(tree, settings.index);
        result_.admissible_positions = context_.baseline.admissible_positions;
        result_.most_switches = context_.baseline.most_switches;
        result_.is_floor_lowest = context_.baseline.is_floor_lowest;
        result_.floor = context_.baseline.floor;
        result_.is_too_slow = isTooSlow(tree, settings.index, settings.device);
        warnIfSwitchesGainNothing(tree, settings, context_.baseline, result_.status);
    }

    Optimization& result() { return result_; }
    const Baseline& baseline() const { return context_.baseline; }

    /// Solves up to each of the rising limits in turn, until `is_enough` accepts an optimum.
    void run(const std::vector<std::size_t>& limits, std::function<bool(const Optimum&)> is_enough) {
        is_enough_ = std::move(is_enough);
        result_.settings.max_switches = limits.back();
        runGuarded(result_.status, [&] {
            try {
                if (result_.settings.method == Method::Exact) {
                    announce();
                    std::ranges::for_each(limits, [this](std::size_t limit) { searchOrSalvage(limit); });
                } else {
                    std::ranges::copy(describeRun(context_.tree, result_.settings, context_.resources),
                                      std::back_inserter(result_.status.notices));
                    announce();
                    searchExhaustively(context_.tree, result_.settings, context_.resources, sink(),
                                       observer_.on_search_progress);
                }
            } catch (const Enough&) {
                result_.settings.max_switches = result_.optima.size() - 1;
            }
        });
    }

private:
    struct Enough : std::exception {};

    void announce() const {
        if (observer_.on_start) {
            observer_.on_start(result_);
        }
    }

    OptimumSink sink() {
        return [this](Optimum optimum) {
            if (optimum.p() < result_.optima.size()) {
                return;
            }
            if (result_.settings.values_only) {
                optimum.unlisted_switches = optimum.p();
                optimum.switches = std::vector<Position>();
            }
            // The network as it stands is reported under any limit.
            results_memory_.add(optimum.p() == 0 ? 0 : bytesOf(optimum));
            result_.optima.push_back(std::move(optimum));
            if (observer_.on_optimum) {
                observer_.on_optimum(result_.optima.back());
            }
            if (is_enough_ && is_enough_(result_.optima.back())) {
                throw Enough();
            }
        };
    }

    void search(std::size_t limit) {
        StudySettings settings = result_.settings;
        settings.max_switches = limit;
        searchExactly(context_, settings, sink());
    }

    /// Fewer switches need less memory, so at the limit it still proves what it can, from few switches
    /// upwards.
    void searchOrSalvage(std::size_t limit) {
        try {
            search(limit);
        } catch (const MemoryLimitReached&) {
            if (result_.optima.empty()) {
                sink()({.indices = context_.baseline.before});
            }
            for (std::size_t fewer = result_.optima.size(); fewer < limit; fewer *= 4) {
                search(fewer);
            }
            throw;
        }
    }

    SearchContext context_;
    MemoryClaim results_memory_;
    const OptimizeObserver& observer_;
    std::function<bool(const Optimum&)> is_enough_;
    Optimization result_;
};

}  // namespace

Optimization optimize(const Tree& tree, const StudySettings& settings, const Resources& resources,
                      const OptimizeObserver& observer) {
    constexpr std::size_t kLargeNetworkElements = 8000;
    Optimizer optimizer(tree, settings, resources, observer);
    Optimization& result = optimizer.result();
    std::vector limits{
        lowerToAllowed(settings.max_switches, optimizer.baseline(), settings.rules, result.status)};
    if (observer.on_optimum && tree.elementCount() > kLargeNetworkElements &&
        limits.back() > 2 * kFewSwitches) {
        limits.insert(limits.begin(), kFewSwitches);
    }
    optimizer.run(limits, {});
    return std::move(result);
}

std::vector<std::string> describeRun(const Tree& tree, StudySettings settings, const Resources& resources) {
    settings.max_switches =
        std::min(settings.max_switches, tree.admissiblePlaces(settings.device, settings.upgrade_only).size());
    const SearchSpace space = countSelections(tree, settings, resources);
    std::vector<std::string> remarks{fmt::format("The method {} visits {} selections, which takes about {}.",
                                                 nameOf(settings.method), readableCount(space.total()),
                                                 readableDuration(space.seconds))};
    if (space.isHopeless()) {
        remarks.emplace_back("That is hopeless. The method \"exact\" proves the same optima in a moment.");
    }
    if (settings.method == Method::Es4) {
        remarks.emplace_back(
            "It leaves out the lines that end in a leaf, so its results are not proven optimal.");
    }
    return remarks;
}

std::map<Index, std::vector<double>> optimaOfOtherIndices(const Tree& tree, const StudySettings& settings,
                                                          const Resources& resources) {
    std::map<Index, std::vector<double>> optima;
    for (const Index index : allValues<Index>()) {
        if (index == settings.index || tree.customers() == 0 ||
            (index == Index::Cost && !tree.conditions().has_costs)) {
            continue;
        }
        StudySettings values = settings;
        values.index = index;
        values.method = Method::Exact;
        const Optimization other = optimize(tree, values, resources);
        for (std::size_t p = 0; p < other.optima.size(); ++p) {
            optima[index].push_back(other.value(p));
        }
    }
    return optima;
}

bool TargetOptimization::isReachable() const {
    if (fewest ||
        (optimization.optima.size() > optimization.most_switches && optimization.optima.back().proven)) {
        return fewest.has_value();
    }
    return !optimization.is_floor_lowest || !isClearlyBelow(target, optimization.valueOf(optimization.floor));
}

TargetOptimization optimizeToTarget(const Tree& tree, const StudySettings& settings, double target,
                                    const Resources& resources, const OptimizeObserver& observer) {
    Optimizer optimizer(tree, settings, resources, observer);
    TargetOptimization answer{target, optimizer.result()};
    const std::size_t most =
        answer.isReachable() ? std::min(settings.max_switches, answer.optimization.most_switches) : 0;
    std::vector<std::size_t> limits;
    for (std::size_t limit = kFewSwitches; limit < most; limit *= 4) {
        limits.push_back(limit);
    }
    limits.push_back(most);
    optimizer.run(limits, [&](const Optimum& optimum) {
        if (!isClearlyBelow(target, answer.optimization.valueOf(optimum.indices))) {
            answer.fewest = optimum.p();
        }
        return answer.fewest.has_value();
    });
    answer.optimization = std::move(optimizer.result());
    return answer;
}

}  // namespace switchplan
