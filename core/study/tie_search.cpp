#include "core/study/tie_search.h"

#include <algorithm>
#include <chrono>
#include <numeric>

#include "core/base/parallel.h"
#include "core/study/search/common_steps.h"
#include "core/study/tie_frontiers.h"

namespace switchplan::ties {
namespace {

constexpr double kNoAnswer = std::numeric_limits<double>::infinity();

class TieSearch {
public:
    TieSearch(const TieChoices& choices, const Goal& goal, double seconds, const Resources& resources)
        : goal_(goal),
          control_(resources.control),
          seconds_(seconds),
          frontiers_(choices, goal, threadCount(resources.threads)),
          order_(choices.candidates().size()) {
        std::iota(order_.begin(), order_.end(), 0);
    }

    Outcome run(std::size_t most_ties) && {
        const States none(order_.size(), State::Out);
        consider(none);
        if (most_ties == 0 || order_.empty()) {
            return {std::move(best_)};
        }
        open_bound_ = valuesOf(States(order_.size(), State::Undecided));
        Outcome outcome;
        try {
            buildGreedily(most_ties);
            branch(none, 0, most_ties);
            open_bound_.clear();
            dropIdleTies();
        } catch (const Stopped&) {
            outcome.was_stopped = control_.stop.stop_requested();
        }
        for (std::size_t q = 0; q < std::min(best_.size(), open_bound_.size()); ++q) {
            if (isClearlyBelow(open_bound_[q], best_[q].value)) {
                best_[q].bound = open_bound_[q];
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
        return goal_.asks_each_amount || values.empty() ? values : std::vector{values.back()};
    }

    /// Returns its value for the last question that it answers.
    double consider(const States& states) {
        const std::vector<double> values = valuesOf(states);
        best_.resize(std::max(best_.size(), values.size()), {.value = kNoAnswer});
        for (std::size_t q = 0; q < values.size(); ++q) {
            if (isClearlyBelow(values[q], best_[q].value)) {
                best_[q] = {states, values[q]};
            }
        }
        return values.empty() ? kNoAnswer : values.back();
    }

    /// Considers each of these candidates as one more tie.
    std::vector<double> considerAdding(const States& states, std::span<const std::size_t> candidates) {
        control_.throwIfStopped();
        if (std::chrono::duration<double>(Clock::now() - start_).count() > seconds_) {
            throw Stopped();
        }
        std::vector<States> choices(candidates.size(), states);
        for (std::size_t i = 0; i < choices.size(); ++i) {
            choices[i][candidates[i]] = State::In;
        }
        frontiers_.prepare(choices);
        std::vector<double> values(choices.size());
        std::ranges::transform(choices, values.begin(),
                               [this](const States& choice) { return consider(choice); });
        return values;
    }

    /// Finds good plans early, and puts the candidates that promise most first.
    void buildGreedily(std::size_t most_ties) {
        States states(order_.size(), State::Out);
        double last_value = kNoAnswer;
        for (std::size_t built = 0; built < std::min(most_ties, order_.size()); ++built) {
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
    Clock::time_point start_ = Clock::now();
    double seconds_;
    Frontiers frontiers_;
    std::vector<std::size_t> order_;
    std::vector<Answer> best_;
    /// By question, for all choices that are not yet visited.
    std::vector<double> open_bound_;
};

}  // namespace

Outcome search(const TieChoices& choices, const Goal& goal, std::size_t most_ties, double seconds,
               const Resources& resources) {
    return TieSearch(choices, goal, seconds, resources).run(most_ties);
}

}  // namespace switchplan::ties
