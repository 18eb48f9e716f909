#include "core/search/exact/network_search.h"

#include <atomic>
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
    recoverers_ = std::vector<std::optional<Recoverer>>(threads_);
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

void NetworkSearch::recoverNeededPicks() {
    // A task is a run of picks of one feeder. Long runs are split, to keep all threads busy.
    constexpr std::size_t kLongestRun = 32;
    std::vector<std::vector<Pick*>> tasks;
    for (Pick& pick : picks_) {
        if (!pick.is_needed) {
            pick.plan.reset();
        } else if (!pick.plan) {
            if (tasks.empty() || tasks.back().size() == kLongestRun ||
                tasks.back().front()->feeder != pick.feeder) {
                tasks.emplace_back();
            }
            tasks.back().push_back(&pick);
        }
    }
    std::atomic<std::size_t> next_task = 0;
    parallelFor(std::min(recoverers_.size(), tasks.size()), threads_, [&](std::size_t thread) {
        std::optional<Recoverer>& recoverer = recoverers_[thread];
        for (std::size_t task = next_task++; task < tasks.size(); task = next_task++) {
            const std::uint32_t f = tasks[task].front()->feeder;
            if (!recoverer || recoverer->feeder() != f) {
                recoverer.emplace(tree_, f, *feeders_[f], problem_);
            }
            for (Pick* const pick : tasks[task]) {
                resources_.control.throwIfStopped();
                pick->plan = recoverer->recover(pick->label);
            }
        }
    });
}

NetworkSearch::Plan NetworkSearch::assemble(std::span<const std::uint32_t> picks, Outages sum) {
    std::size_t count = 0;
    for (const std::uint32_t pick : picks) {
        sum += picks_[pick].plan->outages;
        count += picks_[pick].plan->positions.size();
    }
    Plan plan{.indices = Indices::from(sum, tree_.customers())};
    if (picks.size() == 1) {
        // With one feeder no other plan has this pick.
        FeederPlan only = *std::exchange(picks_[picks.front()].plan, std::nullopt);
        return {std::move(only.positions), std::move(only.types), plan.indices};
    }
    plan.positions.reserve(count);
    for (const std::uint32_t pick : picks) {
        const FeederPlan& part = *picks_[pick].plan;
        plan.positions.insert(plan.positions.end(), part.positions.begin(), part.positions.end());
        plan.types.insert(plan.types.end(), part.types.begin(), part.types.end());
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
