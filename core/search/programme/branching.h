#pragma once

#include "core/search/programme/master.h"

namespace switchplan::programme {

/// A number of items that are done by a year, which a blend leaves between two whole numbers.
struct Split {
    ItemSet items;
    std::size_t year = 0;
    double count = 0;
    /// It counts a whole feeder or network, or is a project or a tie.
    bool is_coarse = false;

    /// Keeps the branch to the whole numbers above the count, or to those below.
    void restrict(const Offer& offer, Branch& branch, bool is_upwards) const;
};

/// What a blend does of each item, and what follows for the search.
class BlendedWork {
public:
    BlendedWork(const Master& master, const Blend& blend);

    /// Neighbouring positions are nearly alike, so deciding one changes little. Splits therefore go by how
    /// many devices of a type are bought, then by how many on a feeder, and only then by where.
    std::optional<Split> bestSplit() const;
    /// The lazy rows that the blend breaks most.
    std::vector<RowPtr> brokenLazyRows(const std::vector<RowPtr>& present) const;
    /// Rows which say that work stays, where the blend undoes some: of whole feeders, or of any part of one.
    std::vector<RowPtr> brokenRowsOfYears(bool is_coarse) const;
    /// All items of which it does at least this share, or that a block's main column has, in rising order.
    std::vector<ItemId> support(double least_share) const;

private:
    class Chooser;
    using Amounts = std::map<ItemId, double>;

    void addRowsOfRuns(std::size_t block, int group, std::vector<RowPtr>& rows) const;

    const Master& master_;
    const Blend& blend_;
    /// By block.
    std::vector<Amounts> done_;
};

/// A row that only this schedule breaks.
RowPtr rowAgainst(const Master& master, const Schedule& schedule);

}  // namespace switchplan::programme
