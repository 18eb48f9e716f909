#include "core/search/programme/relaxation.h"

#include <cmath>
#include <numeric>

#include "core/base/parallel.h"

namespace switchplan::programme {
namespace {

/// A share below this is rounding.
constexpr double kLeastShare = 1e-7;

}  // namespace

Relaxation::Relaxation(const Master& master, Branch& branch, Incumbent& incumbent, const Means& means)
    : master_(master),
      branch_(branch),
      incumbent_(incumbent),
      means_(means),
      fixed_(master.blocks.size()),
      known_(master.blocks.size()),
      best_estimate_(branch.bound) {
    for (std::size_t b = 0; b < known_.size(); ++b) {
        const Block& block = *master.blocks[b];
        const ItemSet own = master.offer.itemsOf(block.feeder());
        for (const Fixing& fixing : branch.fixings) {
            if (fixing.items.begin < own.end && fixing.items.end > own.begin) {
                fixing.applyTo(master.offer, block.feeder(), block.year(),
                               fixed_[b] ? *fixed_[b] : fixed_[b].emplace(master.objective[b]));
            }
        }
        for (const ColumnPtr& column : branch.columns[b]) {
            add(b, column);
        }
    }
}

Prices Relaxation::pricesOf(std::size_t block, std::span<const double> duals, bool with_objective) const {
    Prices prices = fixed_[block] ? *fixed_[block] : master_.objective[block];
    if (!with_objective) {
        std::ranges::fill(prices.weights, 0);
        std::ranges::replace_if(
            prices.penalties, [](double penalty) { return penalty < kInfinity; }, 0);
    }
    addDuals(master_.offer, master_.blocks[block]->feeder(), master_.blocks[block]->year(), branch_.rows,
             duals, prices);
    return prices;
}

std::vector<Priced> Relaxation::priceAll(std::span<const double> duals, int effort, bool with_objective) {
    // Starting a thread takes as long as pricing so many items.
    constexpr std::size_t kFewItems = 400;
    std::vector<Priced> priced(known_.size());
    std::vector<std::size_t> alone;
    std::size_t items = 0;
    const auto price = [&](std::size_t b, unsigned threads) {
        std::erase_if(branch_.ties[b].cells,
                      [&](const TieCells::Cell& cell) { return cell.bound >= incumbent_.cutoff(); });
        priced[b] = master_.blocks[b]->price(pricesOf(b, duals, with_objective), branch_.ties[b], effort,
                                             {means_.meter, means_.control, threads});
    };
    for (std::size_t b = 0; b < known_.size(); ++b) {
        const std::size_t count = master_.objective[b].items.size();
        if (master_.blocks[b]->isPlain() && branch_.ties[b].cells.size() > 1 && count > kFewItems) {
            price(b, means_.threads);
        } else {
            alone.push_back(b);
            items += count;
        }
    }
    parallelFor(alone.size(), items > kFewItems ? means_.threads : 1,
                [&](std::size_t i) { price(alone[i], 1); });
    return priced;
}

double Relaxation::chargeOfRows(std::span<const double> duals) const {
    double sum = 0;
    for (std::size_t r = 0; r < duals.size(); ++r) {
        sum += duals[r] * branch_.rows[r]->most;
    }
    return sum;
}

bool Relaxation::findFirstColumns() {
    const std::vector<double> duals = branch_.duals;
    if (incumbent_.scale == 0) {
        take(priceAll(duals, 0), duals);
    }
    for (std::size_t b = 0; b < known_.size(); ++b) {
        for (int effort = 0; known_[b].empty(); ++effort) {
            const Priced priced =
                master_.blocks[b]->price(pricesOf(b, duals), branch_.ties[b], effort, means_);
            if (priced.least_value == kInfinity) {
                branch_.bound = kInfinity;
                return false;
            }
            for (const ColumnPtr& column : priced.columns) {
                add(b, column);
            }
        }
    }
    if (incumbent_.scale == 0) {
        chooseScale();
    }
    return branch_.bound < incumbent_.cutoff();
}

void Relaxation::chooseScale() {
    double sum = 0;
    double penalties = 0;
    double count = 0;
    for (std::size_t b = 0; b < known_.size(); ++b) {
        const Prices& prices = master_.objective[b];
        const Column& column = *known_[b].back().column;
        sum += std::inner_product(prices.weights.begin(), prices.weights.end(), column.figures.begin(), 0.0);
        for (const ItemId item : column.items) {
            sum += std::abs(prices.penaltyOf(item));
        }
        for (const double penalty : prices.penalties) {
            penalties += penalty < kInfinity ? std::abs(penalty) : 0;
            ++count;
        }
    }
    sum += count > 0 ? penalties / count : 0;
    incumbent_.scale = sum > 0 && master_.excess_prices.empty() ? sum : 1;
}

/// A row that counts items is likely to have a dual somewhat below what one of them costs.
double Relaxation::firstStepOf(const Row& row) const {
    if (row.summands.empty() || row.summands.front().of != Summand::Of::Count) {
        return 0.25 * incumbent_.scale / row.unit;
    }
    const Summand& summand = row.summands.front();
    for (std::size_t b = 0; b < known_.size(); ++b) {
        const Prices& prices = master_.objective[b];
        for (std::size_t i = prices.placeOf(summand.items.begin);
             master_.blocks[b]->year() == summand.year && i < prices.items.size() &&
             prices.items[i] < summand.items.end;
             ++i) {
            if (summand.items.hasGroupOf(master_.offer[prices.items[i]]) && prices.penalties[i] < kInfinity) {
                Prices one{prices.items.subspan(i, 1), {prices.penalties[i]}, prices.weights};
                addDuals(master_.offer, master_.blocks[b]->feeder(), summand.year, branch_.rows,
                         branch_.duals, one);
                return std::max(0.25 * std::abs(one.penalties.front()),
                                1e-3 * incumbent_.scale / static_cast<double>(known_.size()));
            }
        }
    }
    return 0.25 * incumbent_.scale;
}

void Relaxation::enter(std::size_t block, Known& known) {
    std::vector<LinearProgramme::Entry> entries{{block, 1}};
    for (std::size_t r = 0; r < breakers_.size(); ++r) {
        if (const double value = master_.coefficientOf(*branch_.rows[r], block, *known.column); value != 0) {
            entries.push_back({known_.size() + r, value / branch_.rows[r]->unit});
        }
    }
    known.index = programme_->addColumn(known.cost / incumbent_.scale, std::move(entries));
}

/// It starts from each block's best column at the branch's duals.
void Relaxation::makeProgramme() {
    programme_.emplace();
    breakers_.clear();
    excesses_.clear();
    for (std::size_t b = 0; b < known_.size(); ++b) {
        programme_->addRow(1, {});
        const Prices prices = pricesOf(b, branch_.duals);
        std::pair<double, std::size_t> best{kInfinity, 0};
        for (Known& known : known_[b]) {
            enter(b, known);
            best = std::min(best, {prices.valueOf(*known.column), known.index});
        }
        programme_->addToBasis(best.second, 1);
    }
}

/// The solution so far leaves each a slack, or breaks it.
void Relaxation::enterNewRows() {
    for (std::size_t r = breakers_.size(); r < branch_.rows.size(); ++r) {
        const Row& row = *branch_.rows[r];
        // Many rows are met exactly. A tiny, uneven slack keeps the simplex method from stalling there.
        const double side =
            row.most / row.unit + 1e-10 * (1 + std::fmod(0.618034 * static_cast<double>(r), 1));
        std::vector<LinearProgramme::Entry> entries;
        for (std::size_t b = 0; b < known_.size(); ++b) {
            for (const Known& known : known_[b]) {
                if (const double value = master_.coefficientOf(row, b, *known.column); value != 0) {
                    entries.push_back({known.index, value / row.unit});
                }
            }
        }
        if (row.excess && !excesses_.contains(*row.excess)) {
            excesses_[*row.excess] =
                programme_->addColumn(master_.excess_prices[*row.excess] * row.unit / incumbent_.scale, {});
        }
        if (row.excess) {
            entries.push_back({excesses_[*row.excess], -1});
        }
        double left = side;
        for (const auto [column, value] : entries) {
            left -= value * programme_->valueOf(column);
        }
        const std::size_t index = programme_->addRow(side, entries);
        const std::size_t slack = programme_->addColumn(0, {{index, 1}});
        breakers_.push_back(programme_->addColumn(0, {{index, -1}}));
        programme_->addToBasis(left >= 0 ? slack : breakers_.back(), std::abs(left));
        if (r >= steps_.size()) {
            steps_.push_back(firstStepOf(row));
        }
    }
}

void Relaxation::solveProgramme() {
    for (int tries = 0;; ++tries) {
        enterNewRows();
        for (std::size_t r = 0; r < steps_.size(); ++r) {
            programme_->setCost(breakers_[r],
                                (branch_.duals[r] + steps_[r]) * branch_.rows[r]->unit / incumbent_.scale);
        }
        try {
            programme_->solve(means_.control);
            return;
        } catch (const LinearProgramme::Singular&) {
            if (tries > 0) {
                throw;
            }
            makeProgramme();
        }
    }
}

bool Relaxation::add(std::size_t block, const ColumnPtr& column) {
    const double cost = (fixed_[block] ? *fixed_[block] : master_.objective[block]).valueOf(*column);
    if (cost == kInfinity || std::ranges::any_of(known_[block], [&](const Known& known) {
            return known.cost == cost && known.column->items == column->items;
        })) {
        return false;
    }
    Known& known = known_[block].emplace_back(Known{column, cost});
    if (!programme_) {
        return false;
    }
    enter(block, known);
    return programme_->reducedCostOf(known.index) < -1e-13;
}

Relaxation::Round Relaxation::take(const std::vector<Priced>& priced, std::span<const double> duals) {
    const double rest = master_.constant - chargeOfRows(duals);
    Round round{rest, rest};
    Schedule schedule;
    bool is_impossible = false;
    for (std::size_t b = 0; b < priced.size(); ++b) {
        double value = priced[b].value;
        for (const ColumnPtr& column : priced[b].columns) {
            round.improves |= add(b, column);
        }
        if (priced[b].least_value < value && !known_[b].empty()) {
            const Prices prices = pricesOf(b, duals);
            for (const Known& known : known_[b]) {
                value = std::min(value, prices.valueOf(*known.column));
            }
        }
        schedule.insert(schedule.end(), priced[b].columns.begin(),
                        priced[b].columns.begin() + (priced[b].columns.empty() ? 0 : 1));
        round.estimate += value;
        round.bound += priced[b].least_value;
        is_impossible |= priced[b].least_value == kInfinity;
    }
    if (schedule.size() == priced.size()) {
        incumbent_.offer(schedule);
    }
    branch_.bound = is_impossible ? kInfinity : std::max(branch_.bound, round.bound);
    for (std::size_t b = 0; b < priced.size() && std::isfinite(round.bound); ++b) {
        for (TieCells::Cell& cell : branch_.ties[b].cells) {
            cell.bound = std::max(cell.bound, round.bound - priced[b].least_value + cell.least_value);
        }
    }
    if (round.estimate > best_estimate_ && round.estimate < kInfinity) {
        best_estimate_ = round.estimate;
        branch_.duals.assign(duals.begin(), duals.end());
    }
    return round;
}

std::vector<double> Relaxation::programmeDuals() const {
    std::vector<double> duals(branch_.rows.size());
    std::vector<double> charged(master_.excess_prices.size());
    for (std::size_t r = 0; r < duals.size(); ++r) {
        const Row& row = *branch_.rows[r];
        const double dual = -programme_->duals()[known_.size() + r];
        duals[r] = dual > 1e-14 ? dual * incumbent_.scale / row.unit : 0;
        if (row.excess) {
            // The bound holds only if the rows of one excess do not charge more than it costs.
            duals[r] =
                std::min(duals[r], std::max(0.0, master_.excess_prices[*row.excess] - charged[*row.excess]));
            charged[*row.excess] += duals[r];
        }
    }
    return duals;
}

double Relaxation::programmeValue() const {
    const std::span<const double> duals = programme_->duals();
    double value = 0;
    for (std::size_t r = 0; r < duals.size(); ++r) {
        value += duals[r] * (r < known_.size() ? 1
                                               : branch_.rows[r - known_.size()]->most /
                                                     branch_.rows[r - known_.size()]->unit);
    }
    return master_.constant + value * incumbent_.scale;
}

bool Relaxation::isBroken(std::size_t row) const {
    // Past this cost, what is still broken is rounding.
    constexpr double kHighestCost = 1e9;
    return programme_->valueOf(breakers_[row]) > 1e-9 &&
           steps_[row] * branch_.rows[row]->unit < kHighestCost * incumbent_.scale;
}

double Relaxation::costOfBrokenRows() const {
    double cost = 0;
    for (std::size_t r = 0; r < breakers_.size(); ++r) {
        cost += isBroken(r) ? programme_->valueOf(breakers_[r]) * branch_.rows[r]->unit *
                                  (branch_.duals[r] + steps_[r])
                            : 0;
    }
    return cost;
}

/// As the costs rise, the objective matters ever less. If the rows' charge alone is then positive for every
/// column, no blend keeps them.
bool Relaxation::raiseCosts(std::span<const double> duals, int effort) {
    for (std::size_t r = 0; r < steps_.size(); ++r) {
        steps_[r] *= isBroken(r) ? (raises_ < 4 ? 2 : 4) : 1;
    }
    if (++raises_ % 4 != 0) {
        return true;
    }
    std::vector<double> of_hard_rows(duals.begin(), duals.end());
    double size = 0;
    for (std::size_t r = 0; r < duals.size(); ++r) {
        of_hard_rows[r] = branch_.rows[r]->excess ? 0 : duals[r];
        size += of_hard_rows[r] * branch_.rows[r]->unit;
    }
    double charge = -chargeOfRows(of_hard_rows);
    for (const Priced& priced :
         priceAll(of_hard_rows, std::max(effort, std::min(raises_ / 4, branch_.effort)), false)) {
        charge += priced.least_value;
    }
    return !(charge > 2e-11 * size);
}

/// How far the estimate may lie below the programme's value. A branch that will be split needs no exact
/// bound.
double Relaxation::slack() const {
    const double upper = programmeValue();
    const double cutoff = incumbent_.cutoff();
    const Blend shares = blend();
    const bool is_whole =
        std::ranges::all_of(shares, [](const std::vector<Share>& of_block) { return of_block.size() == 1; });
    const double exact = 1e-11 * std::abs(upper) + 1e-13 * incumbent_.scale;
    return is_whole || upper >= cutoff
               ? exact
               : std::max(exact,
                          std::min(0.1 * (cutoff - upper), (hasManyRows() ? 2e-3 : 5e-4) * std::abs(upper)));
}

/// Returns false if the branch can be dropped.
bool Relaxation::converge(int effort, bool is_one_round) {
    for (bool is_smoothed = !is_one_round && best_estimate_ > -kInfinity;;) {
        solveProgramme();
        ++incumbent_.rounds;
        const double broken = costOfBrokenRows();
        if (broken == 0 && !is_one_round && programmeValue() - best_estimate_ <= slack()) {
            return true;
        }
        std::vector<double> duals = programmeDuals();
        const bool is_mixed = is_smoothed && broken == 0 && duals != branch_.duals;
        for (std::size_t r = 0; r < duals.size() && is_mixed; ++r) {
            duals[r] += (hasManyRows() ? 0.8 : 0.5) * (branch_.duals[r] - duals[r]);
        }
        const Round round = take(priceAll(duals, effort), duals);
        has_improved_ |= round.improves;
        if (branch_.bound >= incumbent_.cutoff()) {
            return false;
        }
        if (broken > 0 && (!round.improves || programmeValue() - best_estimate_ < broken) &&
            !raiseCosts(duals, effort)) {
            branch_.bound = kInfinity;
            return false;
        }
        if (is_one_round || (broken == 0 && !round.improves && !is_mixed)) {
            return true;
        }
        is_smoothed = round.improves;
    }
}

bool Relaxation::solve() {
    if (!programme_) {
        if (!findFirstColumns()) {
            return false;
        }
        makeProgramme();
    }
    // Pricing with more effort is dear, so it comes only when the least has nothing more to give.
    for (int effort = 1; converge(0, false); ++effort) {
        if (effort > branch_.effort || programmeValue() - branch_.bound <= slack()) {
            return true;
        }
        has_improved_ = false;
        best_estimate_ = -kInfinity;
        if (!converge(effort, true)) {
            return false;
        }
        effort -= has_improved_ ? 1 : 0;
    }
    return false;
}

Blend Relaxation::blend() const {
    Blend shares(known_.size());
    for (std::size_t b = 0; b < known_.size(); ++b) {
        for (const Known& known : known_[b]) {
            if (const double share = programme_->valueOf(known.index); share > kLeastShare) {
                shares[b].push_back({known.column, share});
            }
        }
        std::ranges::stable_sort(shares[b], std::greater(), &Share::share);
    }
    return shares;
}

void Relaxation::handDown() {
    const std::size_t most =
        std::max<std::size_t>(200 / known_.size(), 16) + branch_.rows.size() / known_.size();
    for (std::size_t b = 0; b < known_.size(); ++b) {
        std::vector<std::pair<double, ColumnPtr>> ranked;
        for (const Known& known : known_[b]) {
            ranked.emplace_back(programme_->reducedCostOf(known.index) - programme_->valueOf(known.index),
                                known.column);
        }
        std::ranges::stable_sort(ranked, {}, [](const auto& entry) { return entry.first; });
        branch_.columns[b].resize(std::min(ranked.size(), most));
        for (std::size_t i = 0; i < branch_.columns[b].size(); ++i) {
            branch_.columns[b][i] = ranked[i].second;
        }
    }
    for (std::size_t r = breakers_.size(); r-- > 0;) {
        const bool has_slack = programme_->valueOf(breakers_[r] - 1) > kLeastShare;
        if (branch_.is_added[r] && has_slack &&
            branch_.duals[r] * branch_.rows[r]->unit < 1e-6 * incumbent_.scale) {
            const auto at = static_cast<std::ptrdiff_t>(r);
            branch_.rows.erase(branch_.rows.begin() + at);
            branch_.duals.erase(branch_.duals.begin() + at);
            branch_.is_added.erase(branch_.is_added.begin() + at);
        }
    }
}

}  // namespace switchplan::programme
