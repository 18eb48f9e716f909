#pragma once

#include <mutex>

#include "core/search/programme/weighted_problem.h"

namespace switchplan::programme {

/// What one search may use.
struct Means {
    MemoryMeter& meter;
    const Control& control;
    unsigned threads = 1;
};

/// One feeder with the loads of one year, and some of its items. Any thread may use it.
class FeederModel {
public:
    using State = TieChoices::State;
    /// One for each of ties().
    using States = TieChoices::States;

    /// The offer and the meter must outlive the object.
    FeederModel(const Offer& offer, std::uint32_t feeder, std::size_t year, std::vector<ItemId> items,
                MemoryMeter& meter);
    ~FeederModel();

    const Offer& offer() const { return offer_; }
    std::uint32_t feeder() const { return feeder_; }
    const std::vector<ItemId>& ties() const { return ties_; }
    std::span<const ItemId> items() const { return items_; }
    /// The same feeder with only these of its items.
    std::shared_ptr<const FeederModel> narrowedTo(std::vector<ItemId> items) const {
        return std::make_shared<const FeederModel>(offer_, feeder_, year_, std::move(items), meter_);
    }
    /// With nothing priced.
    Prices freePrices() const;

    struct Best {
        /// Null if a tie is not decided, or if no column is allowed.
        ColumnPtr column;
        /// An undecided tie counts as built, without faults, and for nothing unless its penalty is negative.
        double value = kInfinity;
    };
    /// With `recurs`, what it takes to solve for these states is kept for the next time.
    Best bestWith(const States& states, const Prices& prices, bool recurs, const Means& means) const;
    /// The same without the ties, and without evaluating it.
    std::vector<ItemId> bestItemsWith(const States& states, const Prices& prices, const Means& means) const;
    ColumnPtr columnOf(std::vector<ItemId> items) const;
    /// Whether the column's ties make all its positions admissible.
    bool isAdmissible(const Column& column) const;

private:
    class WithTies;

    States statesIn(const std::vector<ItemId>& items) const;
    std::shared_ptr<WithTies> withTies(const States& states, bool recurs) const;

    const Offer& offer_;
    std::uint32_t feeder_;
    std::size_t year_;
    std::vector<ItemId> items_;
    std::vector<ItemId> ties_;
    MemoryMeter& meter_;
    mutable std::mutex mutex_;
    /// The latest first.
    mutable std::vector<std::pair<States, std::shared_ptr<WithTies>>> recent_;
};

}  // namespace switchplan::programme
