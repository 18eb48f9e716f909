#include "core/search/exact/exact_search.h"

#include <algorithm>
#include <stdexcept>

#include "core/reliability/placement.h"
#include "core/search/exact/network_search.h"
#include "core/search/exact/toll_schedule.h"

namespace switchplan {
namespace {

/// The number of rows that follow each other from 0 switches on.
std::size_t unbrokenRows(const exact::LabelTable& table) {
    std::size_t count = 0;
    while (count < table.rows.size() && table.rows[count].spent == static_cast<std::int64_t>(count)) {
        ++count;
    }
    return count;
}

/// How many placements of about p switches to recover at once. Many share the work on each feeder, but they
/// should still fit in the processor's cache.
std::size_t batchSize(std::size_t p, unsigned threads) {
    constexpr std::size_t kSwitchesInCache = 1 << 15;
    return threads * std::clamp<std::size_t>(kSwitchesInCache / (p + 1), 32, 256);
}

/// Hands over the labels from `begin` to `end` as values. A label's cost lacks what no switch can change,
/// which is the amount by which the label without switches falls short of the evaluator's figure.
void handOverValues(const SearchContext& context, Index index, const exact::LabelTable& table,
                    std::size_t begin, std::size_t end, const OptimumSink& sink) {
    constexpr double kRounding = 1e-13;
    const double before = networkOutages(context.tree, context.baseline.feeders_before).of(index);
    const double shortfall = before - *table.label(0);
    const double unchangeable = shortfall > kRounding * before ? shortfall : 0;
    for (std::size_t p = begin; p < end; ++p) {
        Outages outages{.has_cost = index == Index::Cost};
        outages.*describe(index).sum = *table.label(p) + unchangeable;
        sink({.indices = Indices::from(outages, context.tree.customers()), .unlisted_switches = p});
    }
}

void handOverPlans(exact::NetworkSearch& search, unsigned threads, std::size_t begin, std::size_t end,
                   const OptimumSink& sink) {
    for (std::size_t p = begin; p < end;) {
        for (exact::Plan& plan : search.plans(p, std::min(end, p + batchSize(p, threads)))) {
            sink({std::move(plan.positions), plan.indices});
            ++p;
        }
    }
}

/// Where the switches are too slow to change the index, every placement is optimal. These are the first p
/// admissible positions.
void handOverAnyPlacements(const SearchContext& context, const StudySettings& settings,
                           const OptimumSink& sink) {
    const Tree& tree = context.tree;
    if (settings.values_only) {
        for (std::size_t p = 0; p <= settings.max_switches; ++p) {
            sink({.indices = context.baseline.before, .unlisted_switches = p});
        }
        return;
    }
    sink({.indices = context.baseline.before});
    std::vector<Outages> by_feeder = context.baseline.feeders_before;
    std::vector<Position> positions;
    for (std::uint32_t f = 0; positions.size() < settings.max_switches; ++f) {
        const Feeder& feeder = tree.feeders()[f];
        const FeederEvaluator evaluator(feeder, tree.conditions(), {&settings.device, 1});
        std::vector<FeederSwitch> switches;
        for (ElementIndex e = 0; e < feeder.size() && positions.size() < settings.max_switches &&
                                 switches.size() != settings.rules.max_per_feeder;
             ++e) {
            if (tree.isAdmissible({f, e}, settings.device, settings.upgrade_only)) {
                context.resources.control.throwIfStopped();
                positions.push_back(feeder.elements[e].position);
                switches.push_back({e, settings.device});
                by_feeder[f] = evaluator.outages(switches);
                sink({positions, Indices::from(networkOutages(tree, by_feeder), tree.customers())});
            }
        }
    }
}

}  // namespace

void searchExactly(SearchContext& context, const StudySettings& settings, const OptimumSink& sink,
                   std::size_t first_p) {
    if (settings.max_switches > context.baseline.most_switches) {
        throw std::invalid_argument("more switches than can be placed");
    }
    if (isTooSlow(context.tree, settings.index, settings.device)) {
        handOverAnyPlacements(context, settings, sink);
        return;
    }
    exact::NetworkSearch search(
        context, {{settings.index}, {{settings.device}}, settings.upgrade_only, settings.rules});
    exact::TollSchedule schedule(search.feederCosts(), settings.max_switches,
                                 context.baseline.admissible_positions);
    for (std::size_t done = 0; done <= settings.max_switches; schedule.lowerAfterProving(done - 1)) {
        // With one objective and no open zone, each row holds one label, so label p is the optimum for p.
        const exact::LabelTable& table = search.run(
            {static_cast<std::int64_t>(settings.max_switches), schedule.toll(), settings.values_only});
        const std::size_t proven = std::max(done, unbrokenRows(table));
        if (settings.values_only) {
            handOverValues(context, settings.index, table, done, proven, sink);
        } else {
            handOverPlans(search, context.threads, std::max(done, first_p), proven, sink);
        }
        done = proven;
    }
}

void searchExactly(const Tree& tree, const StudySettings& settings, const Resources& resources,
                   const OptimumSink& sink) {
    SearchContext context(tree, settings, resources);
    searchExactly(context, settings, sink);
}

std::vector<double> leastValues(const Tree& tree, StudySettings settings, const Resources& resources) {
    SearchContext context(tree, settings, resources);
    settings.max_switches = std::min(settings.max_switches, context.baseline.most_switches);
    settings.values_only = true;
    std::vector<double> values;
    searchExactly(context, settings, [&](const Optimum& optimum) {
        values.push_back(optimum.indices.of(settings.index).value_or(0));
    });
    return values;
}

}  // namespace switchplan
