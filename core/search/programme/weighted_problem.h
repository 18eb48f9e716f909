#pragma once

#include "core/reliability/feeder_problem.h"
#include "core/search/memory_meter.h"
#include "core/search/programme/columns.h"

namespace switchplan::programme {

/// A feeder's problem for the exact search, made once and solved for many prices. All indices and limits that
/// count hours share their terms, and so do those that count faults: they differ only in their weights.
class WeightedProblem {
public:
    /// Which terms some weights need.
    struct Needs {
        bool hours = false;
        bool faults = false;
        bool cost = false;

        static Needs of(const std::vector<double>& weights);
        auto operator<=>(const Needs&) const = default;
    };

    /// `share` is the feeder alone. If it has ties that are not decided, a fuse may go where one would rule
    /// it out. The offer must outlive the object.
    WeightedProblem(const Offer& offer, std::uint32_t feeder, const Tree& share, bool has_undecided_ties,
                    std::span<const ItemId> items, Needs needs);

    /// The devices and projects of the least value. It lacks a required one only if no choice has them all.
    std::vector<ItemId> solve(const Prices& prices, MemoryMeter& meter, const Control& control) const;
    std::size_t bytes() const { return 2 * base_.bytes() + bytesOf(slots_); }

private:
    /// An item at a position: its place among the prices, and its place in the problem.
    struct Slot {
        std::uint32_t place = 0;
        int site = 0;
        int option = 0;
    };
    class Builder;
    class Run;

    const Offer& offer_;
    /// Its weights are those of the cost, and its risks are for a weight of 1.
    FeederProblem base_;
    /// By term: the index whose family it belongs to, and whether it counts blown fuses.
    std::vector<Index> families_;
    Mask blown_terms_ = 0;
    /// By site, and the third also by term.
    std::vector<double> customers_;
    std::vector<double> loads_kw_;
    std::vector<double> cost_weights_;
    /// By term, the most that the whole feeder can have.
    std::vector<double> most_exposures_;
    std::vector<int> watched_sites_;
    /// The switches that can be moved away, and all other items at positions.
    std::vector<Slot> removals_;
    std::vector<Slot> slots_;
    /// By project: its place among the prices.
    std::vector<std::uint32_t> project_places_;
};

/// The line's failure figures once the project is done, with the feeder's fit to records.
Failure hardenedFailure(const Offer& offer, const Feeder& feeder, const Hardening& project, Failure standing);

}  // namespace switchplan::programme
