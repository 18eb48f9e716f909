#include "core/search/programme/branch_and_price.h"

#include <cmath>

#include "core/search/programme/narrowing.h"

namespace switchplan::programme {

BranchAndPrice::BranchAndPrice(Master master, const Means& means)
    : master_(std::move(master)), means_(means), current_(std::in_place), memory_(means.meter) {
    master_.settleFixings();
    granularity_ = master_.granularity();
    for (const RowPtr& row : master_.rows) {
        current_->add(row, false);
    }
    current_->columns.resize(master_.blocks.size());
    for (std::size_t b = 0; b < master_.blocks.size(); ++b) {
        current_->ties.push_back(master_.blocks[b]->allCells());
        memory_.add(2 * bytesOf(master_.objective[b].penalties));
    }
}

void BranchAndPrice::offer(const Schedule& schedule) {
    if (const double value = master_.valueOf(schedule);
        value < value_ && (best_.empty() || value < cutoff())) {
        best_ = schedule;
        value_ = value;
        if (on_better) {
            on_better();
        }
    }
}

void BranchAndPrice::suggest(std::size_t block, ColumnPtr column) {
    current_->columns[block].push_back(std::move(column));
}

double BranchAndPrice::cutoff() const {
    return value_ == kInfinity
               ? value_
               : value_ - std::max(2e-10 * std::abs(value_) + 1e-12 * scale, 0.999 * granularity_);
}

double BranchAndPrice::bound() const {
    const double least = std::min({least_left_open_, current_ ? current_->bound : kInfinity,
                                   waiting_.empty() ? kInfinity : waiting_.begin()->first});
    return least >= cutoff() ? value_ : least;
}

bool BranchAndPrice::isWithin(double gap) const {
    return value_ < kInfinity && value_ - bound() <= gap * std::abs(value_);
}

void BranchAndPrice::run(std::size_t steps, double gap) {
    for (; steps > 0 && !isWithin(gap) && step(); --steps) {
    }
}

void BranchAndPrice::narrowIfDue() {
    if (root_ && !best_.empty() && cutoff() - root_->bound < gap_at_narrowing_ / 2 && !isWithin(0)) {
        gap_at_narrowing_ = cutoff() - root_->bound;
        narrow(master_, *root_, best_, cutoff(), means_);
    }
}

bool BranchAndPrice::step() {
    if (!current_ && !waiting_.empty()) {
        current_ = std::move(waiting_.extract(waiting_.begin()).mapped());
        memory_.giveBack(current_->bytes());
    }
    if (!current_) {
        return false;
    }
    if (current_->bound >= cutoff()) {
        current_.reset();
        return true;
    }
    Relaxation relaxation(master_, *current_, *this, means_);
    if (const std::optional<Split> found = tighten(relaxation)) {
        relaxation.handDown();
        if (!root_) {
            root_ = current_;
        }
        split(*found);
    }
    return true;
}

std::optional<Split> BranchAndPrice::tighten(Relaxation& relaxation) {
    constexpr int kMostFineRounds = 2;
    for (int fine_rounds = 0; relaxation.solve();) {
        const Blend blend = relaxation.blend();
        const BlendedWork work(master_, blend);
        support_ = work.support(root_ ? 0.3 : 0);
        last_year_.clear();
        for (std::size_t b = 0; b < blend.size(); ++b) {
            if (b + 1 == blend.size() || !master_.followsPrevious(b + 1)) {
                std::ranges::copy(blend[b].front().column->items, std::back_inserter(last_year_));
            }
        }
        round(blend);
        if (current_->bound >= cutoff()) {
            break;
        }
        const std::optional<Split> found = work.bestSplit();
        std::vector<RowPtr> rows = work.brokenLazyRows(current_->rows);
        std::ranges::move(work.brokenRowsOfYears(true), std::back_inserter(rows));
        // The first blend is wanted soon, and with few items, for the search nearby.
        if (rows.empty() && (!found || !found->is_coarse || is_nearby || root_)) {
            rows = work.brokenRowsOfYears(false);
            fine_rounds += rows.empty() ? 0 : 1;
        }
        if (found && (rows.empty() || fine_rounds > kMostFineRounds)) {
            return found;
        }
        if (rows.empty()) {
            closeWhole(blend, relaxation);
            return std::nullopt;
        }
        if (fine_rounds > kMostFineRounds) {
            pause(std::move(rows), relaxation);
            return std::nullopt;
        }
        for (RowPtr& row : rows) {
            current_->add(std::move(row), true);
        }
    }
    current_.reset();
    return std::nullopt;
}

/// Other branches may have the lower bound by now. These rows are never dropped, so that the branch cannot go
/// in circles.
void BranchAndPrice::pause(std::vector<RowPtr> rows, Relaxation& relaxation) {
    relaxation.handDown();
    for (RowPtr& row : rows) {
        current_->add(std::move(row), false);
    }
    if (value_ < kInfinity && !is_nearby) {
        putAside(*std::exchange(current_, std::nullopt));
    }
}

/// Tries the blend's own columns in all ways, as far as those are few.
void BranchAndPrice::round(const Blend& blend) {
    constexpr int kMostTries = 32;
    std::vector<std::size_t> picks(blend.size());
    Schedule schedule(blend.size());
    for (int tries = 0; tries < kMostTries; ++tries) {
        bool carries = true;
        for (std::size_t b = 0; b < blend.size(); ++b) {
            schedule[b] = blend[b][picks[b]].column;
            if (carries) {
                picks[b] = (picks[b] + 1) % blend[b].size();
                carries = picks[b] == 0;
            }
        }
        offer(schedule);
        if (carries) {
            return;
        }
    }
}

/// The blend is one schedule, yet the bound has not closed the branch. Either the schedule breaks a row by
/// less than the linear programme can see, or pricing needs more effort, or rounding is in the way.
void BranchAndPrice::closeWhole(const Blend& blend, Relaxation& relaxation) {
    constexpr int kMostEffort = 12;
    Schedule schedule;
    for (const std::vector<Share>& of_block : blend) {
        schedule.push_back(of_block.front().column);
    }
    const double value = master_.valueOf(schedule);
    relaxation.handDown();
    if (value == kInfinity) {
        current_->add(rowAgainst(master_, schedule), false);
    } else if (value - current_->bound > 1e-8 * (std::abs(value) + 1e-3 * scale) &&
               current_->effort < kMostEffort) {
        ++current_->effort;
        putAside(*std::exchange(current_, std::nullopt));
    } else {
        least_left_open_ = std::min(least_left_open_, current_->bound);
        current_.reset();
    }
}

/// Going on with one of the parts finds good schedules soon. Once the part's bound is far from the least,
/// another branch is more urgent.
void BranchAndPrice::split(const Split& split) {
    const bool is_nearer_up = split.count - std::floor(split.count) > 0.5;
    Branch other = *current_;
    split.restrict(master_.offer, other, !is_nearer_up);
    putAside(std::move(other));
    split.restrict(master_.offer, *current_, is_nearer_up);
    if (const double least = bound();
        !is_nearby && value_ < kInfinity && current_->bound > least + 0.25 * (value_ - least)) {
        putAside(*std::exchange(current_, std::nullopt));
    }
}

void BranchAndPrice::putAside(Branch branch) {
    const double bound = branch.bound;
    memory_.add(waiting_.emplace(bound, std::move(branch))->second.bytes());
}

}  // namespace switchplan::programme
