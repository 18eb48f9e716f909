#include "core/search/ties/tie_search.h"

#include <algorithm>
#include <chrono>
#include <numeric>

#include "core/base/arithmetic.h"
#include "core/base/deadline.h"
#include "core/base/parallel.h"
#include "core/search/ties/tie_frontiers.h"

namespace switchplan::ties {
namespace {

constexpr double kNoAnswer = std::numeric_limits<double>::infinity();

/// Branch and bound over the candidates. To bound all choices among some undecided candidates, it builds them
/// all and lets none of them fail. A tie that never fails can only help, so no choice among them does better.
class TieSearch {
public:
    using Listener = std::function<void(const std::vector<Answer>&)>;

    TieSearch(const TieChoices& choices, const Goal& goal, double seconds, const Resources& resources,
              const Listener& on_better)
        : goal_(goal),
          control_(resources.control),
          on_better_(on_better),
          seconds_(seconds),
          batch_size_(std::size_t{4} * threadCount(resources.threads)),
          frontiers_(choices, goal, resources),
          order_(choices.candidates().size()) {
        std::iota(order_.begin(), order_.end(), 0);
    }

    Outcome run(std::size_t most_ties) && {
        const States none(order_.size(), State::Out);
        most_ties = std::min(most_ties, order_.size());
        Outcome outcome;
        try {
            frontiers_.prepare({none});
            consider(none);
            if (most_ties > 0) {
                buildGreedily(most_ties);
                open_bound_ = valuesOf(States(order_.size(), State::Undecided));
                branch(none, 0, most_ties);
                dropIdleTies();
            }
            outcome.is_complete = true;
        } catch (const Stopped&) {
            for (std::size_t q = 0; q < best_.size(); ++q) {
                const double bound = q < open_bound_.size() ? open_bound_[q] : 0;
                best_[q].bound = isClearlyBelow(bound, best_[q].value) ? std::optional(bound) : std::nullopt;
            }
        }
        outcome.answers = std::move(best_);
        return outcome;
    }

private:
    using State = TieChoices::State;
    using States = TieChoices::States;
    using Clock = std::chrono::steady_clock;

    /// By question.
    std::vector<double> valuesOf(const States& states) {
        const Frontier frontier = frontiers_.of(states);
        std::vector<double> values(frontier.size());
        std::ranges::transform(frontier, values.begin(), &Outlay::value);
        return goal_.asks_each_amount || values.empty() ? values : std::vector{std::ranges::min(values)};
    }

    /// Returns its value for the last question that it answers.
    double consider(const States& states) {
        const std::vector<double> values = valuesOf(states);
        best_.resize(std::max(best_.size(), values.size()), {.value = kNoAnswer});
        for (std::size_t q = 0; q < values.size(); ++q) {
            if (isClearlyBelow(values[q], best_[q].value)) {
                best_[q] = {states, values[q]};
                has_news_ = true;
            }
        }
        return values.empty() ? kNoAnswer : values.back();
    }

    /// Considers each of these candidates as one more tie.
    std::vector<double> considerAdding(const States& states, std::span<const std::size_t> candidates) {
        std::vector<double> values;
        for (std::size_t first = 0; first < candidates.size(); first += batch_size_) {
            control_.throwIfStopped();
            if (isTimeUp()) {
                throw Stopped();
            }
            std::vector<States> choices(std::min(batch_size_, candidates.size() - first), states);
            for (std::size_t i = 0; i < choices.size(); ++i) {
                choices[i][candidates[first + i]] = State::In;
            }
            frontiers_.prepare(choices);
            has_news_ = false;
            std::ranges::transform(choices, std::back_inserter(values),
                                   [this](const States& choice) { return consider(choice); });
            if (has_news_) {
                on_better_(best_);
            }
        }
        return values;
    }

    bool isTimeUp() const { return secondsSince(start_) > seconds_; }

    /// Finds good plans early, and puts the candidates that promise most first.
    void buildGreedily(std::size_t most_ties) {
        States states(order_.size(), State::Out);
        double last_value = kNoAnswer;
        for (std::size_t built = 0; built < most_ties && !isTimeUp(); ++built) {
            const std::span<std::size_t> rest = std::span(order_).subspan(built);
            const std::vector<double> values = considerAdding(states, rest);
            std::vector<double> value_of(order_.size());
            for (std::size_t i = 0; i < rest.size(); ++i) {
                value_of[rest[i]] = values[i];
            }
            std::ranges::stable_sort(rest, {}, [&](std::size_t c) { return value_of[c]; });
            if (!isClearlyBelow(value_of[rest.front()], std::exchange(last_value, value_of[rest.front()]))) {
                return;
            }
            states[rest.front()] = State::In;
        }
    }

    bool mayImprove(const std::vector<double>& bound) const {
        for (std::size_t q = 0; q < bound.size(); ++q) {
            if (q >= best_.size() || isClearlyBelow(bound[q], best_[q].value)) {
                return true;
            }
        }
        return false;
    }

    /// Visits all choices that add up to `left` of the candidates from `next` on.
    // NOLINTNEXTLINE(misc-no-recursion): each call builds one more tie.
    void branch(const States& built, std::size_t next, std::size_t left) {
        // A bound costs more than a choice, so at the last level it must stand for many.
        constexpr std::size_t kChoicesPerBound = 16;
        const std::size_t stride = left == 1 ? kChoicesPerBound : 1;
        for (std::size_t i = next; i < order_.size(); i += stride) {
            const std::span<const std::size_t> rest = std::span(order_).subspan(i);
            States open = built;
            for (const std::size_t c : rest) {
                open[c] = State::Undecided;
            }
            std::vector<double> bound = valuesOf(open);
            if (!mayImprove(bound)) {
                return;
            }
            // At the top level, the choices that are still open are just those that this bound covers.
            if (next == 0) {
                open_bound_ = std::move(bound);
                control_.report(static_cast<double>(i) / static_cast<double>(order_.size()));
            }
            considerAdding(built, rest.first(std::min(stride, rest.size())));
            if (left > 1) {
                States more = built;
                more[rest.front()] = State::In;
                branch(more, i + 1, left - 1);
            }
        }
    }

    void dropIdleTies() {
        for (std::size_t q = 0; q < best_.size(); ++q) {
            for (auto c = order_.rbegin(); c != order_.rend(); ++c) {
                if (States fewer = best_[q].states; std::exchange(fewer[*c], State::Out) == State::In) {
                    const std::vector<double> values = valuesOf(fewer);
                    if (q < values.size() && !isClearlyBelow(best_[q].value, values[q])) {
                        best_[q] = {fewer, values[q]};
                    }
                }
            }
        }
    }

    const Goal& goal_;
    const Control& control_;
    const Listener& on_better_;
    Clock::time_point start_ = Clock::now();
    double seconds_;
    std::size_t batch_size_;
    bool has_news_ = false;
    Frontiers frontiers_;
    std::vector<std::size_t> order_;
    std::vector<Answer> best_;
    /// By question, for all choices that are not yet visited.
    std::vector<double> open_bound_;
};

}  // namespace

Outcome search(const TieChoices& choices, const Goal& goal, std::size_t most_ties, double seconds,
               const Resources& resources, const std::function<void(const std::vector<Answer>&)>& on_better) {
    return TieSearch(choices, goal, seconds, resources, on_better).run(most_ties);
}

}  // namespace switchplan::ties
