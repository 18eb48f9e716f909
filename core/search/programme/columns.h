#pragma once

#include <memory>

#include "core/search/programme/offer.h"

namespace switchplan::programme {

/// A feeder's figures stand in one list: the sum behind each Index, then the interruptions and the outage
/// time of each node that is watched. What comes from upstream is left out.
inline std::size_t figureOf(Index index) {
    return offset(index);
}
inline std::size_t figureOfNode(std::size_t watched, Index index) {
    return kNames<Index>.size() + 2 * watched + (index == Index::Saifi ? 0 : 1);
}
inline std::size_t figureCount(std::size_t watched) {
    return figureOfNode(watched, Index::Saifi);
}

/// All the work that is done on one feeder by some year, with the figures that it gives in that year.
struct Column {
    /// In rising order.
    std::vector<ItemId> items;
    std::vector<double> figures;

    bool has(ItemId item) const { return std::ranges::binary_search(items, item); }
};
using ColumnPtr = std::shared_ptr<const Column>;

/// What the columns of one feeder are valued by.
struct Prices {
    /// The items that may be chosen, in rising order, and what each costs. A banned one costs infinity.
    std::span<const ItemId> items;
    std::vector<double> penalties;
    /// For each figure. None is negative.
    std::vector<double> weights;
    std::vector<ItemId> required;

    /// The place of the first item that is not below this one.
    std::size_t placeOf(ItemId item) const { return std::ranges::lower_bound(items, item) - items.begin(); }
    double penaltyOf(ItemId item) const;
    /// Infinity for a column that is not allowed.
    double valueOf(const Column& column) const;
};

/// A part of a row's left side: over the feeders of a set and one year, a sum of items or of one figure.
struct Summand {
    enum class Of : std::uint8_t { Count, Capital, YearlyCost, Figure };

    Of of = Of::Count;
    std::size_t year = 0;
    double factor = 1;
    ItemSet items;
    /// For a figure: which one, and the feeder unless it is of all.
    std::size_t figure = 0;
    std::optional<std::uint32_t> feeder;

    double amountOf(const Item& item) const {
        return of == Of::Count ? 1 : (of == Of::Capital ? item.capital : item.yearly);
    }
};

/// The sum of its summands must be at most `most`.
struct Row {
    std::vector<Summand> summands;
    double most = 0;
    /// A typical size of the sum.
    double unit = 1;
    /// A guess of its dual.
    double first_dual = 0;
    /// If set, it may be exceeded at a price. Rows with the same index pay once, for the largest excess.
    std::optional<std::size_t> excess;

    double coefficientOf(const Offer& offer, std::uint32_t feeder, std::size_t year,
                         const Column& column) const;
    /// By more than rounding.
    bool isExceededBy(double sum) const { return sum > most + 1e-11 * unit; }
};
using RowPtr = std::shared_ptr<const Row>;

/// Adds what the rows charge for a feeder's items and figures in a year, each at its dual.
void addDuals(const Offer& offer, std::uint32_t feeder, std::size_t year, std::span<const RowPtr> rows,
              std::span<const double> duals, Prices& prices);

/// Either none of the items is done by the year, or the one item is.
struct Fixing {
    ItemSet items;
    std::size_t year = 0;
    bool is_done = false;

    void applyTo(const Offer& offer, std::uint32_t feeder, std::size_t of_year, Prices& prices) const;
};

}  // namespace switchplan::programme
