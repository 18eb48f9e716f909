#include "core/search/programme/block.h"

#include <cmath>

#include "core/base/parallel.h"

namespace switchplan::programme {
namespace {

/// Finds the best column over the choices of ties: among the promising ones, then near those, then in all
/// cells.
class TiePricing {
public:
    using State = FeederModel::State;
    using States = FeederModel::States;
    using Cell = TieCells::Cell;

    TiePricing(const FeederModel& model, const Prices& prices, TieCells& ties, const Means& means)
        : model_(model),
          prices_(prices),
          ties_(ties),
          means_(means),
          most_ties_(model.offer().request().max_ties.value_or(SIZE_MAX)) {
        std::erase_if(ties.cells, [this](Cell& cell) { return !settle(cell.states); });
    }

    Priced run(int effort) && {
        constexpr double kFewChoices = 40;
        if (ties_.cells.empty()) {
            return {};
        }
        double choices = 0;
        for (Cell& cell : ties_.cells) {
            choices += choicesIn(cell.states);
            cell.least_value = -kInfinity;
        }
        tryPromising();
        if (effort == 1 && choices > kFewChoices) {
            tryNeighbours();
        } else if (effort > 0 || choices == 1) {
            tryAll(600 * std::pow(8, std::max(effort - 2, 0)));
        }
        return result();
    }

private:
    static std::size_t countOf(const States& states, State state) {
        return std::ranges::count(states, state);
    }

    /// Decides the ties that the prices and the most ties leave no choice for. False if nothing is left.
    bool settle(States& states) const {
        for (std::size_t t = 0; t < states.size(); ++t) {
            const bool is_required = std::ranges::count(prices_.required, model_.ties()[t]) > 0;
            const bool is_banned = prices_.penaltyOf(model_.ties()[t]) == kInfinity;
            if (states[t] == State::Undecided && (is_required || is_banned)) {
                states[t] = is_required ? State::In : State::Out;
            }
            if ((is_required && states[t] == State::Out) || (is_banned && states[t] == State::In)) {
                return false;
            }
        }
        if (countOf(states, State::In) == most_ties_) {
            std::ranges::replace(states, State::Undecided, State::Out);
        }
        return countOf(states, State::In) <= most_ties_;
    }

    double choicesIn(const States& states) const {
        const std::size_t open = countOf(states, State::Undecided);
        double sum = 1;
        double ways = 1;
        for (std::size_t built = 1; built <= std::min(open, most_ties_ - countOf(states, State::In));
             ++built) {
            sum += ways *= static_cast<double>(open + 1 - built) / static_cast<double>(built);
        }
        return sum;
    }

    bool isInSomeCell(const States& whole) const {
        return countOf(whole, State::In) <= most_ties_ &&
               std::ranges::any_of(ties_.cells, [&](const Cell& cell) {
                   return std::ranges::equal(cell.states, whole, [](State own, State other) {
                       return own == State::Undecided || own == other;
                   });
               });
    }

    void solve(std::vector<States> choices, bool recurs) {
        std::erase_if(choices, [this](const States& states) { return solved_.contains(states); });
        std::vector<FeederModel::Best> found(choices.size());
        parallelFor(choices.size(), means_.threads,
                    [&](std::size_t i) { found[i] = model_.bestWith(choices[i], prices_, recurs, means_); });
        for (std::size_t i = 0; i < choices.size(); ++i) {
            if (found[i].column && found[i].value < best_value_) {
                best_value_ = found[i].value;
                best_ = choices[i];
            }
            solved_[choices[i]] = std::move(found[i]);
        }
    }

    void tryPromising() {
        std::erase_if(ties_.promising, [this](const States& states) { return !isInSomeCell(states); });
        if (ties_.promising.empty()) {
            std::ranges::replace(ties_.promising.emplace_back(ties_.cells.front().states), State::Undecided,
                                 State::Out);
        }
        solve(ties_.promising, true);
    }

    void tryNeighbours() {
        for (States last; last != best_;) {
            last = best_;
            std::vector<States> near(last.size(), last);
            for (std::size_t t = 0; t < last.size(); ++t) {
                near[t][t] = last[t] == State::In ? State::Out : State::In;
            }
            std::erase_if(near, [this](const States& states) { return !isInSomeCell(states); });
            solve(std::move(near), false);
        }
    }

    /// The part that builds the tie has the same bound but for the penalty, as that took the tie as built.
    void split(const Cell& cell, std::vector<Cell>& parts) const {
        const auto tie = std::ranges::find(cell.states, State::Undecided) - cell.states.begin();
        const double penalty = prices_.penaltyOf(model_.ties()[tie]);
        for (const State state : {State::In, State::Out}) {
            Cell part = cell;
            part.states[tie] = state;
            part.least_value += std::max(0.0, state == State::In ? penalty : -penalty);
            if (settle(part.states)) {
                parts.push_back(std::move(part));
            }
        }
    }

    /// A bound with many rings in it takes longer than a whole choice, so it serves only for large cells.
    void tryAll(double most_solved) {
        constexpr double kManyChoices = 64;
        std::vector<Cell> pending = std::exchange(ties_.cells, {});
        while (!pending.empty() && static_cast<double>(solved_.size()) < most_solved) {
            std::vector<States> asked;
            for (const Cell& cell : pending) {
                const double choices = choicesIn(cell.states);
                if (cell.least_value < best_value_ && (choices == 1 || choices > kManyChoices)) {
                    asked.push_back(cell.states);
                }
            }
            solve(std::move(asked), false);
            for (Cell& cell : std::exchange(pending, {})) {
                if (const auto found = solved_.find(cell.states); found != solved_.end()) {
                    cell.least_value = std::max(cell.least_value, found->second.value);
                }
                if (cell.least_value < best_value_ && countOf(cell.states, State::Undecided) > 0) {
                    split(cell, pending);
                } else {
                    ties_.cells.push_back(std::move(cell));
                }
            }
        }
        std::ranges::move(pending, std::back_inserter(ties_.cells));
    }

    Priced result() {
        constexpr std::size_t kPromising = 4;
        std::vector<std::pair<double, const States*>> ranked;
        for (const auto& [states, best] : solved_) {
            if (best.column) {
                ranked.emplace_back(best.value, &states);
            }
        }
        std::ranges::stable_sort(ranked, {}, [](const auto& entry) { return entry.first; });
        ranked.resize(std::min(ranked.size(), kPromising));
        Priced priced{{}, best_value_, best_value_};
        ties_.promising.clear();
        for (const auto& [value, states] : ranked) {
            ties_.promising.push_back(*states);
            priced.columns.push_back(solved_.at(*states).column);
        }
        for (const Cell& cell : ties_.cells) {
            priced.least_value = std::min(priced.least_value, cell.least_value);
        }
        return priced;
    }

    const FeederModel& model_;
    const Prices& prices_;
    TieCells& ties_;
    const Means& means_;
    std::size_t most_ties_;
    std::map<States, FeederModel::Best> solved_;
    States best_;
    double best_value_ = kInfinity;
};

}  // namespace

TieCells Block::allCells() const {
    return model_->ties().empty()
               ? TieCells()
               : TieCells{{{FeederModel::States(model_->ties().size(), FeederModel::State::Undecided)}}};
}

Priced Block::price(const Prices& prices, TieCells& ties, int effort, const Means& means) {
    if (!model_->ties().empty()) {
        return TiePricing(*model_, prices, ties, means).run(effort);
    }
    const FeederModel::Best best = model_->bestWith({}, prices, true, means);
    return best.column ? Priced{{best.column}, best.value, best.value} : Priced();
}

}  // namespace switchplan::programme
