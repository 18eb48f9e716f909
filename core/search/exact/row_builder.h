#pragma once

#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "core/search/exact/allowance.h"
#include "core/search/exact/sieve.h"

namespace switchplan::exact {

/// What the row builders of one thread share.
struct RowContext {
    std::optional<Toll> toll;
    Tally tally;
    Traces& traces;
    const Control& control;
    SieveScratch sieve;
    /// The second half of each label's trace in the open row. Only survivors get theirs put together.
    std::vector<Trace> later_traces;
    bool groups_by_weight = false;

    std::size_t bytes() const { return sieve.bytes() + later_traces.size() * sizeof(Trace); }
};

/// Fills a table row by row.
///
/// Along a line a row changes little from one position to the next, and carrying a needless label costs far
/// less than finding it. So a row of carried labels is sifted only once it has doubled.
template <typename Shape>
class RowBuilder {
public:
    using Numbers = typename Shape::Numbers;

    RowBuilder(Shape shape, const Box& box, RowContext& context, LabelTable& table)
        : rule_(shape, box),
          context_(context),
          table_(table),
          offered_(shape.makeNumbers()),
          best_low_(offered_),
          best_high_(offered_) {
        table_.reset(shape.layout());
    }

    /// Makes room for this many more labels, which must come before they are carried, appended or offered.
    void reserve(std::size_t more) {
        if (row_.end + more > capacity_) {
            table_.makeRoomFor(row_.end + more);
            growTo(context_.later_traces, row_.end + more);
            capacity_ = std::min({table_.numbers.size() / layout().width(), table_.traces.size(),
                                  context_.later_traces.size()});
        }
    }

    /// Starts the open row with all labels of a row of the same layout, each as `copy(from, to)` writes it.
    template <typename Copy>
    void carry(const LabelTable& source, const LabelTable::Row& row, Copy copy) {
        for (std::size_t l = row.begin, to = row_.begin; l < row.end; ++l, ++to) {
            copy(source.numbers.data() + l * layout().width(), numbersOf(to));
            table_.traces[to] = source.traces[l];
            context_.later_traces[to] = Trace::Empty;
        }
        row_.end = row_.begin + row.size();
        row_.sifted = row.sifted;
        descendFrom(row);
    }

    /// Notes that the open row's labels come from that row, among others.
    void descendFrom(const LabelTable::Row& row) {
        row_.on_envelope = std::max(row_.on_envelope, row.on_envelope);
    }

    /// Adds a label untested, and returns where to write its numbers. Its trace will be the two traces, one
    /// after the other.
    double* append(Trace first, Trace second) {
        table_.traces[row_.end] = first;
        context_.later_traces[row_.end] = second;
        return numbersOf(row_.end++);
    }

    /// Adds the label unless the best offer at the box's lowest or highest corner replaces it.
    [[gnu::always_inline]] void offer(const Numbers& label, Trace first, Trace second) {
        rule_.makePlane(label.data(), offered_.data());
        const bool is_first = least_highest_cost_ == kNoOffer;
        if (!is_first && (rule_.replaces(best_high_.data(), offered_.data()) ||
                          rule_.replaces(best_low_.data(), offered_.data()))) {
            return;
        }
        if (is_first || offered_[0] < best_low_[0]) {
            best_low_ = offered_;
        }
        if (const double highest = rule_.highestCost(offered_.data()); highest < least_highest_cost_) {
            least_highest_cost_ = highest;
            best_high_ = offered_;
        }
        copyLabel(label.data(), append(first, second));
    }

    /// Drops the open row's labels for which `is_kept(label)` is false.
    template <typename IsKept>
    void keepIf(IsKept is_kept) {
        std::vector<Verdict>& verdicts = context_.sieve.verdicts;
        verdicts.clear();
        for (std::size_t l = row_.begin; l < row_.end; ++l) {
            verdicts.push_back(is_kept(numbersOf(l)) ? Verdict::Kept : Verdict::Dropped);
        }
        keep(verdicts);
    }

    /// The best that an offer for the open row does at the box's highest corner.
    double leastHighestCost() const { return least_highest_cost_; }

    /// Rows must come by rising `spent`. One that ends up empty is left out.
    void finishRow(std::int64_t spent) {
        constexpr std::uint32_t kSlack = 4;
        row_.spent = spent;
        if (row_.sifted == 0 || row_.size() > 2 * row_.sifted + kSlack) {
            sift();
        }
        for (std::size_t l = row_.begin; l < row_.end; ++l) {
            table_.traces[l] = context_.traces.concatenate(table_.traces[l], context_.later_traces[l]);
        }
        if (row_.size() > 0) {
            table_.rows.push_back(row_);
        }
        row_ = {.begin = row_.end, .end = row_.end};
        least_highest_cost_ = kNoOffer;
    }

private:
    static constexpr double kNoOffer = std::numeric_limits<double>::infinity();

    Layout layout() const { return rule_.layout(); }
    double* numbersOf(std::size_t label) { return table_.numbers.data() + label * layout().width(); }

    void copyLabel(const double* from, double* to) const {
        for (int i = 0; i < layout().width(); ++i) {
            to[i] = from[i];
        }
    }

    /// The nearest row that leaves at least as much of each allowance.
    Rivals findRivals() {
        const Tally& tally = context_.tally;
        for (auto row = table_.rows.rbegin(); context_.toll && row != table_.rows.rend(); ++row) {
            if (tally.switchesIn(row->spent) <= tally.switchesIn(row_.spent)) {
                return {numbersOf(row->begin), row->size(),
                        context_.toll->of(tally.unitsIn(row_.spent) - tally.unitsIn(row->spent))};
            }
        }
        return {};
    }

    void sift() {
        const Rivals rivals = findRivals();
        if (row_.size() > 1 || rivals.count > 0) {
            Sieve<Shape> sieve(rule_, context_.sieve, context_.control);
            sieve.start(numbersOf(row_.begin), row_.size(), rivals);
            if (context_.groups_by_weight) {
                sieve.keepEnvelopesOfLikeWeights();
            }
            constexpr std::uint32_t kManyLabels = 256;
            sieve.dropReplaced(row_.size() > kManyLabels + 4 * row_.on_envelope);
            // The dearest filter waits until the row has grown well past its last envelope.
            constexpr std::uint32_t kFewForEnvelope = 24;
            if (sieve.size() > kFewForEnvelope + row_.on_envelope * 3 / 2) {
                sieve.keepEnvelope();
                row_.on_envelope = sieve.size();
            }
            keep(sieve.verdicts());
        }
        row_.sifted = row_.size();
        row_.on_envelope = std::min(row_.on_envelope, row_.size());
    }

    void keep(std::span<const Verdict> verdicts) {
        std::size_t from = row_.begin;
        std::uint32_t to = row_.begin;
        for (const Verdict verdict : verdicts) {
            copyLabel(numbersOf(from), numbersOf(to));
            table_.traces[to] = table_.traces[from];
            context_.later_traces[to] = context_.later_traces[from++];
            to += verdict == Verdict::Kept ? 1 : 0;
        }
        row_.end = to;
    }

    Dominance<Shape> rule_;
    RowContext& context_;
    LabelTable& table_;
    std::size_t capacity_ = 0;
    /// The open row, whose labels follow the table's.
    LabelTable::Row row_;
    /// Planes: of the offer at hand, and of the best offers at the two corners.
    Numbers offered_;
    Numbers best_low_;
    Numbers best_high_;
    double least_highest_cost_ = kNoOffer;
};

}  // namespace switchplan::exact
