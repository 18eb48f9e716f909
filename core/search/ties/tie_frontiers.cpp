#include "core/search/ties/tie_frontiers.h"

#include <algorithm>
#include <numeric>

#include "core/base/parallel.h"

namespace switchplan::ties {

using State = TieChoices::State;

Frontiers::Frontiers(const TieChoices& choices, const Goal& goal, const Resources& resources)
    : choices_(choices), goal_(goal), resources_(resources), memory_(*resources.meter) {
    for (std::size_t c = 0; c < choices.candidates().size(); ++c) {
        for (const std::uint32_t feeder : choices.candidates()[c].feeders) {
            candidates_of_[feeder].push_back(c);
        }
    }
}

Frontier Frontiers::solve(const States& states, std::vector<std::uint32_t> feeders) {
    resources_.control.throwIfStopped();
    const Tree share = choices_.shareWith(states, std::move(feeders));
    const MemoryClaim of_share(*resources_.meter, share.elementCount() * sizeof(Element));
    Frontier found = goal_.solve(share);
    memory_.add(bytesOf(found) + sizeof(Key) + states.size());
    return found;
}

const Frontier& Frontiers::rest() {
    if (rest_.empty()) {
        std::vector<std::uint32_t> others(choices_.feederCount());
        std::iota(others.begin(), others.end(), 0);
        std::erase_if(others, [this](std::uint32_t feeder) { return candidates_of_.contains(feeder); });
        const Frontier fixed{{0, goal_.fixed_value}};
        rest_ = others.empty() ? fixed : joined(fixed, solve(States(choices_.candidates().size()), others));
    }
    return rest_;
}

Frontier Frontiers::of(const States& states) {
    Outlay built;
    for (std::size_t c = 0; c < states.size(); ++c) {
        if (states[c] == State::In) {
            built = {built.spent + goal_.costs[c].spent, built.value + goal_.costs[c].value};
            if (built.spent > std::min(goal_.limit.most, goal_.limit.most_money)) {
                return {};
            }
        }
    }
    Frontier all = joined(rest(), {built});
    for (auto feeder = candidates_of_.begin(); feeder != candidates_of_.end() && !all.empty(); ++feeder) {
        all = joined(all, bounded(feeder->first, states));
    }
    return all;
}

void Frontiers::prepare(const std::vector<States>& choices) {
    std::map<Key, const States*> missing;
    for (const States& states : choices) {
        for (const auto& feeder : candidates_of_) {
            if (Key key = keyOf(feeder.first, states); !solved_.contains(key)) {
                missing.emplace(std::move(key), &states);
            }
        }
    }
    const std::vector<std::pair<Key, const States*>> tasks(missing.begin(), missing.end());
    std::vector<Frontier> found(tasks.size());
    parallelFor(tasks.size(), resources_.threads,
                [&](std::size_t i) { found[i] = solve(*tasks[i].second, {tasks[i].first.first}); });
    for (std::size_t i = 0; i < tasks.size(); ++i) {
        solved_.emplace(tasks[i].first, std::move(found[i]));
    }
}

Frontiers::Key Frontiers::keyOf(std::uint32_t feeder, const States& states) const {
    Key key{feeder, {}};
    for (const std::size_t c : candidates_of_.at(feeder)) {
        key.second.push_back(states[c]);
    }
    return key;
}

const Frontier& Frontiers::solved(std::uint32_t feeder, const States& states) {
    const Key key = keyOf(feeder, states);
    const auto known = solved_.find(key);
    return known != solved_.end() ? known->second
                                  : solved_.emplace(key, solve(states, {feeder})).first->second;
}

/// Many undecided candidates are all built for free. Of a few, the feeder takes those that it likes, and pays
/// its part of their prices.
// NOLINTNEXTLINE(misc-no-recursion): each call decides one of a few candidates.
const Frontier& Frontiers::bounded(std::uint32_t feeder, const States& states) {
    constexpr std::size_t kFew = 5;
    std::vector<std::size_t> priced = candidates_of_.at(feeder);
    std::erase_if(priced, [&](std::size_t c) {
        return states[c] != State::Undecided || (goal_.costs[c].spent == 0 && goal_.costs[c].value == 0);
    });
    if (priced.empty() || priced.size() > kFew) {
        return solved(feeder, states);
    }
    const Key key = keyOf(feeder, states);
    if (const auto known = bounded_.find(key); known != bounded_.end()) {
        return known->second;
    }
    const std::size_t c = priced.front();
    const auto payers = std::ssize(choices_.candidates()[c].feeders);
    States decided = states;
    decided[c] = State::In;
    const Outlay part{
        std::min(goal_.costs[c].spent / payers, std::min(goal_.limit.most, goal_.limit.most_money) + 1),
        goal_.costs[c].value / static_cast<double>(payers)};
    Frontier either = joined(bounded(feeder, decided), {part});
    decided[c] = State::Out;
    std::ranges::copy(bounded(feeder, decided), std::back_inserter(either));
    memory_.add(bytesOf(either));
    return bounded_[key] = pruned(std::move(either));
}

Frontier Frontiers::joined(const Frontier& a, const Frontier& b) const {
    Frontier all;
    MemoryClaim memory(*resources_.meter);
    std::size_t kept = 0;
    for (const Outlay& one : a) {
        resources_.control.throwIfStopped();
        for (auto other = b.begin(); other != b.end() && one.spent + other->spent <= goal_.limit.most;
             ++other) {
            const Outlay sum{one.spent + other->spent, one.value + other->value};
            // Counts have no gaps, so each has its own place.
            if (goal_.asks_each_amount && sum.spent < std::ssize(all)) {
                all[sum.spent].value = std::min(all[sum.spent].value, sum.value);
            } else if (goal_.limit.allows(sum.spent)) {
                all.push_back(sum);
            }
        }
        memory.raiseTo(bytesOf(all));
        // All pairs of two long frontiers would fill the memory, and take long to sort.
        if (!goal_.asks_each_amount && all.size() > 2 * kept + 4096) {
            all = pruned(std::move(all));
            kept = all.size();
        }
    }
    return goal_.asks_each_amount ? all : pruned(std::move(all));
}

Frontier Frontiers::pruned(Frontier all) const {
    std::ranges::sort(all, {}, [](const Outlay& outlay) { return std::pair(outlay.spent, outlay.value); });
    Frontier kept;
    for (const Outlay& outlay : all) {
        // Under two limits, only amounts with as many switches compare.
        if (kept.empty() || outlay.spent / goal_.limit.base > kept.back().spent / goal_.limit.base ||
            (goal_.asks_each_amount ? outlay.spent > kept.back().spent : outlay.value < kept.back().value)) {
            kept.push_back(outlay);
        }
    }
    return kept;
}

}  // namespace switchplan::ties
