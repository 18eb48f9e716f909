#pragma once

#include <functional>
#include <limits>

#include "core/search/search.h"
#include "core/search/ties/tie_choices.h"

/// Branch and bound over candidate ties. See docs/algorithms.md.
namespace switchplan::ties {

struct Outlay {
    /// Switches, or units of a budget.
    std::int64_t spent = 0;
    double value = 0;
};
/// The least value for each amount spent, by rising amount.
using Frontier = std::vector<Outlay>;

/// What may be spent. Where both switches and money are limited, an amount is switches × base + money.
struct Limit {
    static constexpr std::int64_t kNone = std::numeric_limits<std::int64_t>::max();

    std::int64_t most = 0;
    std::int64_t base = kNone;
    std::int64_t most_money = kNone;

    bool isDouble() const { return base != kNone; }
    bool allows(std::int64_t spent) const { return spent <= most && spent % base <= most_money; }
    /// What is left after spending this money.
    Limit after(std::int64_t money) const {
        return {most - money, base, isDouble() ? most_money - money : kNone};
    }
};

struct Goal {
    /// For some feeders, so that the values of all add up. It runs on several threads at once.
    std::function<Frontier(const Tree&)> solve;
    /// What building each candidate adds.
    std::vector<Outlay> costs;
    /// What no feeder has a part in.
    double fixed_value = 0;
    Limit limit;
    /// Each amount from 0 on is a question of its own, and must be spent in full. Otherwise there is one
    /// question: the least value within the limit.
    bool asks_each_amount = false;
};

struct Answer {
    TieChoices::States states;
    double value = 0;
    /// Unless the value is proven: no choice gives less.
    std::optional<double> bound;
};

struct Outcome {
    /// One for each question, up to the last that any choice can answer. None after an early stop.
    std::vector<Answer> answers;
    bool is_complete = false;
};

/// The best choices of at most `most_ties` candidates. When the time is up, or on a stop, they are the best
/// so far. `on_better` hears of those as they are found, and may throw Stopped. The resources must have a
/// meter.
Outcome search(const TieChoices& choices, const Goal& goal, std::size_t most_ties, double seconds,
               const Resources& resources, const std::function<void(const std::vector<Answer>&)>& on_better);

}  // namespace switchplan::ties
