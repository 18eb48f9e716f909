#pragma once

#include "core/search/programme/block.h"

namespace switchplan::programme {

/// One column for each block.
using Schedule = std::vector<ColumnPtr>;

/// The problem to choose a column for each block. Work stays: a feeder's column has all items of the year
/// before.
struct Master {
    const Offer& offer;
    /// Feeder by feeder, and year by year within each.
    std::vector<std::shared_ptr<Block>> blocks;
    /// By block.
    std::vector<Prices> objective;
    double constant = 0;
    std::vector<RowPtr> rows;
    /// They hold as well, but join the linear programme only once it breaks them.
    std::vector<RowPtr> lazy_rows;
    std::vector<double> excess_prices;
    std::vector<Fixing> fixings;

    /// Whether the block is the same feeder as the one before it, a year later.
    bool followsPrevious(std::size_t block) const {
        return block > 0 && blocks[block - 1]->feeder() == blocks[block]->feeder();
    }
    double coefficientOf(const Row& row, std::size_t block, const Column& column) const {
        return row.coefficientOf(offer, blocks[block]->feeder(), blocks[block]->year(), column);
    }
    double sumOf(const Row& row, const Schedule& schedule) const;
    /// Infinity if it breaks a row, or undoes work. The fixings must be part of the objective.
    double valueOf(const Schedule& schedule) const;
    /// Makes the fixings a part of the objective.
    void settleFixings();
    /// All values differ by a whole multiple of this, or it is 0.
    double granularity() const;
};

/// A part of all programmes, with what its linear programme starts from.
struct Branch {
    /// None of its programmes has a lower value.
    double bound = -kInfinity;
    std::vector<RowPtr> rows;
    std::vector<double> duals;
    /// For each row, whether it holds for all programmes and was added on demand, so that it may be dropped.
    std::vector<bool> is_added;
    std::vector<Fixing> fixings;
    /// By block.
    std::vector<std::vector<ColumnPtr>> columns;
    std::vector<TieCells> ties;
    /// The most effort that pricing may take.
    int effort = 2;

    void add(RowPtr row, bool may_be_dropped);
    std::size_t bytes() const;
};

/// A solution of the linear programme: for each block, some columns with shares that add up to 1.
struct Share {
    ColumnPtr column;
    double share = 0;
};
using Blend = std::vector<std::vector<Share>>;

}  // namespace switchplan::programme
