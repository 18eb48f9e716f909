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
    table_.resetToZero({.objectives = static_cast<int>(problem_.objectives.size())});
    TableSteps steps(allowance, traces_, traces_memory_, meter_, resources_.control);
    for (auto f = static_cast<std::uint32_t>(feeders_.size()); f-- > 0;) {
        LabelTable head = feeders_[f]->head();
        for (std::uint32_t label = 0; label < head.size(); ++label) {
            head.traces[label] = Traces::single(static_cast<std::uint32_t>(picks_.size()));
            picks_.push_back({f, label});
        }
        steps.join(head, table_, {});
    }
}

void NetworkSearch::evaluateNeededPicks() {
    // A task is a run of picks of one feeder. Long runs are split, to keep all threads busy.
    constexpr std::size_t kLongestRun = 128;
    std::vector<std::size_t> starts;
    for (std::size_t i = 0; i < picks_.size(); ++i) {
        if (picks_[i].label % kLongestRun == 0) {
            starts.push_back(i);
        }
    }
    starts.push_back(picks_.size());
    const std::vector<Operation> types = problem_.types();
    parallelFor(starts.size() - 1, threads_, [&](std::size_t task) {
        const std::uint32_t f = picks_[starts[task]].feeder;
        std::optional<FeederEvaluator> evaluator;
        Traces::Speller speller(feeders_[f]->traces());
        for (Pick& pick : std::span(picks_).subspan(starts[task], starts[task + 1] - starts[task])) {
            if (!pick.is_needed) {
                pick = {pick.feeder, pick.label};
            }
            if (!std::exchange(pick.is_needed, false) || pick.outages) {
                continue;
            }
            resources_.control.throwIfStopped();
            if (!evaluator) {
                evaluator.emplace(tree_.feeders()[f], tree_.operatingTimes(), types);
            }
            const std::span<const std::uint32_t> items =
                speller.spell(feeders_[f]->head().traces[pick.label]);
            pick.switches.resize(items.size());
            std::ranges::transform(items, pick.switches.begin(), FeederSearch::switchOf);
            pick.outages = evaluator->outages(pick.switches);
        }
    });
}

std::vector<NetworkSearch::Plan> NetworkSearch::plans(std::size_t begin, std::size_t end) {
    for (std::size_t label = begin; label < end; ++label) {
        traces_.forEach(table_.traces[label], [&](std::uint32_t pick) { picks_[pick].is_needed = true; });
    }
    evaluateNeededPicks();

    const Outages at_supplies = supplyOutages(tree_);
    std::vector<Plan> plans(end - begin);
    parallelFor(plans.size(), threads_, [&](std::size_t i) {
        resources_.control.throwIfStopped();
        Plan& plan = plans[i];
        Outages sum = at_supplies;
        traces_.forEach(table_.traces[begin + i], [&](std::uint32_t item) {
            const Pick& pick = picks_[item];
            sum += *pick.outages;
            const std::vector<Element>& elements = tree_.feeders()[pick.feeder].elements;
            const std::size_t before = plan.positions.size();
            plan.positions.resize(before + pick.switches.size());
            std::ranges::transform(pick.switches, plan.positions.data() + before,
                                   [&](FeederSwitch added) { return elements[added.element].position; });
            if (problem_.options.size() > 1) {
                std::ranges::transform(pick.switches, std::back_inserter(plan.types), &FeederSwitch::type);
            }
        });
        plan.indices = Indices::from(sum, tree_.customers());
    });
    return plans;
}

}  // namespace switchplan::exact
