#include "core/search/programme/linear_programme.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

namespace switchplan::programme {
namespace {

constexpr std::size_t kNoIndex = SIZE_MAX;
constexpr double kSmallestPivot = 1e-9;

}  // namespace

std::size_t LinearProgramme::addColumn(double cost, std::vector<Entry> entries) {
    double squares = 1;
    for (const Entry& entry : entries) {
        squares += entry.value * entry.value;
    }
    columns_.push_back({cost, std::move(entries), std::sqrt(squares)});
    return columns_.size() - 1;
}

std::size_t LinearProgramme::addRow(double right_side, std::span<const Entry> entries) {
    for (const auto [column, value] : entries) {
        columns_[column].entries.push_back({rows(), value});
        columns_[column].norm = std::sqrt(columns_[column].norm * columns_[column].norm + value * value);
    }
    right_sides_.push_back(right_side);
    has_new_rows_ = true;
    return rows() - 1;
}

void LinearProgramme::addToBasis(std::size_t column, double value) {
    columns_[column].place = std::ssize(basis_);
    basis_.push_back(column);
    values_.push_back(value);
}

/// Returns false if the basis is singular.
bool LinearProgramme::invert(std::vector<std::size_t> basis) {
    for (Column& column : columns_) {
        column.place = -1;
    }
    inverse_.assign(rows() * rows(), 0);
    for (std::size_t r = 0; r < rows(); ++r) {
        inverseColumn(r)[r] = 1;
    }
    basis_.assign(rows(), kNoIndex);
    std::ranges::stable_sort(basis, {},
                             [this](std::size_t column) { return columns_[column].entries.size() > 1; });
    for (const std::size_t column : basis) {
        findDirection(column);
        std::size_t place = kNoIndex;
        double largest = 1e-12;
        for (std::size_t i = 0; i < rows(); ++i) {
            if (basis_[i] == kNoIndex && std::abs(direction_[i]) > largest) {
                largest = std::abs(direction_[i]);
                place = i;
            }
        }
        if (place == kNoIndex) {
            return false;
        }
        pivot(column, place);
    }
    values_.assign(rows(), 0);
    for (std::size_t r = 0; r < rows(); ++r) {
        for (std::size_t i = 0; i < rows(); ++i) {
            values_[i] += inverseColumn(r)[i] * right_sides_[r];
        }
    }
    pivots_since_inversion_ = 0;
    sound_basis_ = basis_;
    return true;
}

/// Each round corrects the duals by what is left of the reduced costs in the basis, which should be 0.
void LinearProgramme::findDuals() {
    duals_.assign(rows(), 0);
    std::vector<double> left(rows());
    for (int round = 0; round < 2; ++round) {
        std::ranges::transform(basis_, left.begin(),
                               [this](std::size_t column) { return reducedCostOf(column); });
        for (std::size_t r = 0; r < rows(); ++r) {
            const std::span<const double> column = inverseColumn(r);
            for (std::size_t i = 0; i < rows(); ++i) {
                duals_[r] += left[i] * column[i];
            }
        }
    }
}

void LinearProgramme::findDirection(std::size_t column) {
    direction_.assign(rows(), 0);
    for (const auto [row, value] : columns_[column].entries) {
        const std::span<const double> of_row = inverseColumn(row);
        for (std::size_t i = 0; i < rows(); ++i) {
            direction_[i] += value * of_row[i];
        }
    }
}

void LinearProgramme::pivot(std::size_t column, std::size_t place) {
    for (std::size_t r = 0; r < rows(); ++r) {
        const std::span<double> of_row = inverseColumn(r);
        if (std::abs(of_row[place]) < 1e-15) {
            of_row[place] = 0;
            continue;
        }
        const double factor = of_row[place] / direction_[place];
#pragma omp simd
        for (std::size_t i = 0; i < of_row.size(); ++i) {
            of_row[i] -= factor * direction_[i];
        }
        of_row[place] = factor;
    }
    if (basis_[place] != kNoIndex) {
        columns_[basis_[place]].place = -1;
    }
    basis_[place] = column;
    columns_[column].place = static_cast<std::ptrdiff_t>(place);
    ++pivots_since_inversion_;
}

double LinearProgramme::slopeOf(std::size_t column) const {
    return columns_[column].place < 0
               ? reducedCostOf(column) / (columns_[column].norm + std::abs(columns_[column].cost))
               : 0;
}

/// It looks at all columns only when the candidates are used up.
std::size_t LinearProgramme::bestToEnter() {
    constexpr double kLeastSlope = -2e-13;
    constexpr std::size_t kCandidates = 16;
    std::vector<std::pair<double, std::size_t>> steep;
    const auto consider = [&](std::size_t column) {
        if (const double slope = slopeOf(column); slope < kLeastSlope) {
            steep.emplace_back(slope, column);
        }
    };
    std::ranges::for_each(candidates_, consider);
    for (std::size_t c = steep.empty() ? 0 : columns_.size(); c < columns_.size(); ++c) {
        consider(c);
    }
    candidates_.resize(std::min(steep.size(), kCandidates));
    std::ranges::partial_sort(steep, steep.begin() + std::ssize(candidates_));
    for (std::size_t i = 0; i < candidates_.size(); ++i) {
        candidates_[i] = steep[i].second;
    }
    return steep.empty() ? kNoIndex : steep.front().second;
}

/// Harris's test: of the places that reach 0 at nearly the same step, the one with the largest pivot.
std::size_t LinearProgramme::firstToLeave() const {
    constexpr double kSlack = 1e-11;
    double step = INFINITY;
    for (std::size_t i = 0; i < rows(); ++i) {
        if (direction_[i] > kSmallestPivot) {
            step = std::min(step, (std::max(values_[i], 0.0) + kSlack) / direction_[i]);
        }
    }
    std::size_t place = kNoIndex;
    double largest = kSmallestPivot;
    for (std::size_t i = 0; i < rows(); ++i) {
        if (direction_[i] > largest && values_[i] <= step * direction_[i]) {
            largest = direction_[i];
            place = i;
        }
    }
    return place;
}

void LinearProgramme::solve(const Control& control) {
    if (std::exchange(has_new_rows_, false) && !invert(basis_)) {
        throw Singular();
    }
    findDuals();
    for (std::size_t left = 200 + 30 * rows(); left > 0; --left) {
        control.throwIfStopped();
        const std::size_t column = bestToEnter();
        if (column == kNoIndex) {
            break;
        }
        findDirection(column);
        const std::size_t place = firstToLeave();
        if (place == kNoIndex) {
            break;
        }
        const double step = std::max(values_[place], 0.0) / direction_[place];
        for (std::size_t i = 0; i < rows(); ++i) {
            values_[i] -= step * direction_[i];
        }
        values_[place] = step;
        const double reduced_cost = reducedCostOf(column);
        pivot(column, place);
        for (std::size_t r = 0; r < rows(); ++r) {
            duals_[r] += reduced_cost * inverseColumn(r)[place];
        }
        if (pivots_since_inversion_ > 40 + rows()) {
            if (!invert(basis_)) {
                invert(sound_basis_);
            }
            findDuals();
        }
    }
    findDuals();
}

double LinearProgramme::valueOf(std::size_t column) const {
    return columns_[column].place < 0 ? 0 : std::max(0.0, values_[columns_[column].place]);
}

double LinearProgramme::reducedCostOf(std::size_t column) const {
    double cost = columns_[column].cost;
    for (const auto [row, value] : columns_[column].entries) {
        cost -= duals_[row] * value;
    }
    return cost;
}

}  // namespace switchplan::programme
