
#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/reliability/terms.h"
#include "core/search/exact/exact_search.h"
#include "core/search/exhaustive/exhaustive_search.h"
#include "core/study/search/common_steps.h"
#include "core/study/search/methods.h"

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
          result_(emptyOptimization(context_, settings)) {}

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
                    for (const Diagnostic& notice :
                         describeExhaustiveRun(context_.tree, result_.settings, context_.resources)) {
                        result_.status.add(notice);
                    }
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

Optimization searchByCount(const Tree& tree, const StudySettings& settings, std::optional<double> target,
                           const Resources& resources, const OptimizeObserver& observer) {
    constexpr std::size_t kLargeNetworkElements = 8000;
    Optimizer optimizer(tree, settings, resources, observer);
    Optimization& result = optimizer.result();
    if (!target) {
        std::vector limits{
            lowerToAllowed(settings.max_switches, optimizer.baseline(), settings.rules, result.status)};
        if (observer.on_optimum && tree.elementCount() > kLargeNetworkElements &&
            limits.back() > 2 * kFewSwitches) {
            limits.insert(limits.begin(), kFewSwitches);
        }
        optimizer.run(limits, {});
        return std::move(result);
    }
    const auto reaches = [&](const Indices& indices) {
        return !isClearlyBelow(*target, result.valueOf(indices));
    };
    result.is_target_unreachable = result.is_floor_lowest && !reaches(result.floor);
    const std::size_t most =
        result.is_target_unreachable ? 0 : std::min(settings.max_switches, result.most_switches);
    std::vector<std::size_t> limits;
    for (std::size_t limit = kFewSwitches; limit < most; limit *= 4) {
        limits.push_back(limit);
    }
    limits.push_back(most);
    optimizer.run(limits, [&](const Optimum& optimum) { return reaches(optimum.indices); });
    if (result.optima.size() > result.most_switches && result.optima.back().proven) {
        result.is_target_unreachable = !reaches(result.optima.back().indices);
    }
    return std::move(result);
}

Diagnostics describeExhaustiveRun(const Tree& tree, StudySettings settings, const Resources& resources) {
    settings.max_switches =
        std::min(settings.max_switches, tree.admissiblePlaces(settings.device, settings.upgrade_only).size());
    const SearchSpace space = countSelections(tree, settings, resources);
    Diagnostics notices{
        {"exhaustive_run", Severity::Notice,
         fmt::format("The method {} visits {} selections, which takes about {}.", nameOf(settings.method),
                     readableCount(space.total()), readableDuration(space.seconds))}};
    if (space.isHopeless()) {
        notices.push_back({"exhaustive_run_too_long", Severity::Notice,
                           "That is hopeless. The method \"exact\" proves the same optima in a moment."});
    }
    if (settings.method == Method::Es4) {
        notices.push_back(
            {"heuristic_method", Severity::Notice,
             "It leaves out the lines that end in a leaf, so its results are not proven optimal."});
    }
    return notices;
}

std::map<Index, std::vector<double>> bestOfOtherIndices(const Tree& tree, const StudySettings& settings,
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
        const Optimization other = searchByCount(tree, values, std::nullopt, resources);
        for (std::size_t p = 0; p < other.optima.size(); ++p) {
            optima[index].push_back(other.value(p));
        }
    }
    return optima;
}

}  // namespace switchplan
