#include "core/search/exact/network_search.h"

#include <mutex>
#include <numeric>

#include "core/base/parallel.h"
#include "core/reliability/placement.h"
#include "core/search/exact/table_steps.h"

namespace switchplan::exact {
namespace {

/// Below this many elements, starting a thread takes longer than the work.
constexpr std::size_t kElementsForThreads = 1000;

}  // namespace

NetworkSearch::NetworkSearch(const Tree& tree, Problem problem, const Resources& resources)
    : tree_(tree),
      problem_(std::move(problem)),
      resources_(resources),
      threads_(tree.elementCount() < kElementsForThreads ? 1 : threadCount(resources.threads)),
      meter_{resources.memory_bytes},
      traces_memory_(meter_),
      feeders_(tree.feeders().size()),
      schedule_(feeders_.size()) {
    std::iota(schedule_.begin(), schedule_.end(), 0);
    std::ranges::stable_sort(schedule_, std::greater(),
                             [&](std::uint32_t f) { return tree.feeders()[f].size(); });
    parallelFor(schedule_.size(), threads_, [&](std::size_t turn) {
        resources_.control.throwIfStopped();
        feeders_[schedule_[turn]] = std::make_unique<FeederSearch>(tree_, schedule_[turn], problem_, meter_);
    });
}

std::vector<double> NetworkSearch::feederCosts() const {
    std::vector<double> costs(feeders_.size());
    std::ranges::transform(feeders_, costs.begin(),
                           [](const auto& feeder) { return feeder->sites().cost(); });
    return costs;
}

std::size_t NetworkSearch::positionCount() const {
    std::size_t count = 0;
    for (const auto& feeder : feeders_) {
        count += feeder->sites().positionCount();
    }
    return count;
}

const LabelTable& NetworkSearch::run(Allowance allowance) {
    std::mutex progress_mutex;
    std::size_t elements_done = 0;
    parallelFor(schedule_.size(), threads_, [&](std::size_t turn) {
        const std::uint32_t f = schedule_[turn];
        feeders_[f]->run(allowance, resources_.control);
        const std::scoped_lock lock(progress_mutex);
        elements_done += tree_.feeders()[f].elements.size();
        resources_.control.report(static_cast<double>(elements_done) /
                                  static_cast<double>(tree_.elementCount()));
    });
    share(allowance);
    return table_;
}

void NetworkSearch::share(Allowance allowance) {
    picks_.clear();
    traces_ = {};
    std::vector<LabelTable> tables(std::max<std::size_t>(feeders_.size(), 1));
    tables.front().resetToZero({.objectives = static_cast<int>(problem_.objectives.size())});
    for (std::uint32_t f = 0; f < feeders_.size(); ++f) {
        tables[f] = feeders_[f]->head();
        for (std::uint32_t label = 0; label < tables[f].size(); ++label) {
            tables[f].traces[label] = Traces::single(static_cast<std::uint32_t>(picks_.size()));
            picks_.push_back({f, label});
        }
    }
    // Joining neighbours, then neighbouring pairs and so on, keeps most tables short.
    TableSteps steps(allowance, traces_, traces_memory_, meter_, resources_.control);
    for (std::size_t gap = 1; gap < tables.size(); gap *= 2) {
        for (std::size_t f = 0; f + gap < tables.size(); f += 2 * gap) {
            steps.join(tables[f], tables[f + gap], {});
            std::swap(tables[f], tables[f + gap]);
        }
    }
    table_ = std::move(tables.front());
}

void NetworkSearch::recover(std::span<const std::uint32_t> picks) {
    const std::uint32_t f = picks_[picks.front()].feeder;
    const FeederSearch& feeder = *feeders_[f];
    const std::vector<Element>& elements = tree_.feeders()[f].elements;
    const FeederEvaluator evaluator(tree_.feeders()[f], tree_.operatingTimes(), problem_.types());
    Traces::Speller speller(feeder.traces());
    std::vector<FeederSwitch> switches;
    for (const std::uint32_t index : picks) {
        resources_.control.throwIfStopped();
        Pick& pick = picks_[index];
        const std::span<const std::uint32_t> items = speller.spell(feeder.head().traces[pick.label]);
        switches.resize(items.size());
        pick.positions.resize(items.size());
        for (std::size_t i = 0; i < items.size(); ++i) {
            switches[i] = FeederSearch::switchOf(items[i]);
            pick.positions[i] = elements[switches[i].element].position;
        }
        if (problem_.options.size() > 1) {
            pick.types.resize(items.size());
            std::ranges::transform(switches, pick.types.begin(), &FeederSwitch::type);
        }
        pick.outages = evaluator.outages(switches);
    }
}

void NetworkSearch::recoverNeededPicks() {
    // A task is a run of picks of one feeder. Long runs are split, to keep all threads busy.
    constexpr std::size_t kLongestRun = 64;
    std::vector<std::vector<std::uint32_t>> tasks;
    for (std::uint32_t index = 0; index < picks_.size(); ++index) {
        Pick& pick = picks_[index];
        if (!pick.is_needed) {
            pick = {pick.feeder, pick.label};
        } else if (!pick.outages) {
            if (tasks.empty() || tasks.back().size() == kLongestRun ||
                picks_[tasks.back().front()].feeder != pick.feeder) {
                tasks.emplace_back();
            }
            tasks.back().push_back(index);
        }
    }
    parallelFor(tasks.size(), threads_, [&](std::size_t task) { recover(tasks[task]); });
}

NetworkSearch::Plan NetworkSearch::assemble(std::span<const std::uint32_t> picks, Outages sum) {
    Plan plan;
    std::size_t count = 0;
    for (const std::uint32_t index : picks) {
        sum += *picks_[index].outages;
        count += picks_[index].positions.size();
    }
    plan.indices = Indices::from(sum, tree_.customers());
    if (picks.size() == 1) {
        // With one feeder no other plan has this pick.
        Pick& pick = picks_[picks.front()];
        plan.positions = std::move(pick.positions);
        plan.types = std::move(pick.types);
        pick.outages.reset();
        return plan;
    }
    plan.positions.reserve(count);
    for (const std::uint32_t index : picks) {
        const Pick& pick = picks_[index];
        plan.positions.insert(plan.positions.end(), pick.positions.begin(), pick.positions.end());
        plan.types.insert(plan.types.end(), pick.types.begin(), pick.types.end());
    }
    return plan;
}

std::vector<NetworkSearch::Plan> NetworkSearch::plans(std::size_t begin, std::size_t end) {
    // Each plan has one pick of each feeder.
    std::vector<std::uint32_t> picks;
    picks.reserve((end - begin) * feeders_.size());
    std::ranges::for_each(picks_, [](Pick& pick) { pick.is_needed = false; });
    for (std::size_t label = begin; label < end; ++label) {
        traces_.forEach(table_.traces[label], [&](std::uint32_t pick) {
            picks_[pick].is_needed = true;
            picks.push_back(pick);
        });
    }
    recoverNeededPicks();

    const Outages at_supplies = supplyOutages(tree_);
    std::vector<Plan> plans;
    for (std::size_t i = 0; i < end - begin; ++i) {
        resources_.control.throwIfStopped();
        plans.push_back(
            assemble(std::span(picks).subspan(i * feeders_.size(), feeders_.size()), at_supplies));
    }
    return plans;
}

}  // namespace switchplan::exact
