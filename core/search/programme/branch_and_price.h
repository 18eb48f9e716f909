#pragma once

#include "core/search/programme/branching.h"
#include "core/search/programme/relaxation.h"

namespace switchplan::programme {

/// Finds the best schedule of a master problem, one branch at a time. After Stopped or MemoryLimitReached it
/// still has its best schedule and its bound.
class BranchAndPrice final : public Incumbent {
public:
    /// The means must outlive the object.
    BranchAndPrice(Master master, const Means& means);

    const Master& master() const { return master_; }
    void offer(const Schedule& schedule) override;
    /// Lets the first branch start with this column.
    void suggest(std::size_t block, ColumnPtr column);
    /// Makes it look only for schedules below this value.
    void requireBelow(double value) { value_ = std::min(value_, value); }

    /// Drops the items that cannot be in a better schedule, if the gap has shrunk enough since the last time.
    void narrowIfDue();

    /// Works on one branch. False once there is none left.
    bool step();
    /// Takes at most so many steps, and ends early at this gap.
    void run(std::size_t steps, double gap = 0);

    /// Empty while none is known.
    const Schedule& best() const { return best_; }
    double value() const { return value_; }
    /// Infinity if it is proven that no schedule keeps the rows.
    double bound() const;
    bool isWithin(double gap) const;
    double cutoff() const override;
    /// Whether the next step goes on with a part of the last branch.
    bool isDiving() const { return current_.has_value(); }
    /// The main items of the last blend.
    const std::vector<ItemId>& support() const { return support_; }

    /// Those of its main columns in the last year.
    const std::vector<ItemId>& lastYear() const { return last_year_; }

    std::function<void()> on_better;
    /// It is after a good schedule and not after a proof, so it follows each branch to its end.
    bool is_nearby = false;

private:
    /// Returns the split, or nothing if the branch is done with or must be solved again.
    std::optional<Split> tighten(Relaxation& relaxation);
    void pause(std::vector<RowPtr> rows, Relaxation& relaxation);
    void round(const Blend& blend);
    void closeWhole(const Blend& blend, Relaxation& relaxation);
    void split(const Split& split);
    void putAside(Branch branch);

    Master master_;
    const Means& means_;
    double granularity_ = 0;
    Schedule best_;
    double value_ = kInfinity;
    std::optional<Branch> current_;
    /// As it was before the first split.
    std::optional<Branch> root_;
    double gap_at_narrowing_ = kInfinity;
    std::multimap<double, Branch> waiting_;
    MemoryClaim memory_;
    /// Of the branches that rounding kept from being closed.
    double least_left_open_ = kInfinity;
    std::vector<ItemId> support_;
    std::vector<ItemId> last_year_;
};

}  // namespace switchplan::programme
