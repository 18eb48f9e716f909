#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "core/base/control.h"
#include "core/search/exact/dominance.h"
#include "core/search/exact/plane_set.h"

namespace switchplan::exact {

/// The memory that row builders reuse.
struct RowScratch {
    struct Origin {
        Trace first;
        Trace second;
    };
    struct Entry {
        double key;
        std::uint32_t candidate;

        /// The order of arrival breaks ties, so the same label wins on every run.
        bool operator<(const Entry& other) const {
            return key < other.key || (key == other.key && candidate < other.candidate);
        }
    };

    /// These four run over the candidates.
    std::vector<double> labels;
    std::vector<double> planes;
    std::vector<Origin> origins;
    std::vector<Entry> entries;
    PlaneSet kept;
    /// The planes of the last finished row.
    PlaneSet cheaper;

    std::size_t bytes() const {
        return (labels.size() + planes.size() + 3 * origins.size()) * sizeof(double);
    }
};

/// Fills a table row by row with those offered labels that no other replaces. The filters run from cheap to
/// dear: the best labels at two corners of the box, then a convex-hull scan, then the toll, then all pairs.
template <int kTerms>
class RowBuilder {
public:
    RowBuilder(Shape<kTerms> shape, const Box& box, std::optional<double> toll, RowScratch& scratch,
               LabelTable& table)
        : rule_(shape, box), toll_(toll), scratch_(scratch), table_(table) {
        table_.reset(shape.layout());
    }

    /// Makes room for this many more offers.
    void reserve(std::size_t more) {
        if (count_ + more > capacity_) {
            capacity_ = std::max(2 * (count_ + more), kFirstCapacity);
            growTo(scratch_.labels, capacity_ * layout().width());
            growTo(scratch_.planes, capacity_ * layout().planeWidth());
            growTo(scratch_.origins, capacity_);
            growTo(scratch_.entries, capacity_);
        }
    }

    /// Where to write the label that offer() takes next.
    double* next() { return label(count_); }

    /// The label's trace will be the two traces, one after the other.
    void offer(Trace first, Trace second) {
        double* const offered = plane(count_);
        rule_.makePlane(next(), offered);
        if (count_ > 0 &&
            (rule_.replaces(plane(best_low_), offered) || rule_.replaces(plane(best_high_), offered))) {
            return;
        }
        if (count_ == 0 || offered[0] < plane(best_low_)[0]) {
            best_low_ = count_;
        }
        if (count_ == 0 || rule_.highestCost(offered) < rule_.highestCost(plane(best_high_))) {
            best_high_ = count_;
        }
        scratch_.entries[count_].candidate = count_;
        scratch_.origins[count_++] = {first, second};
    }

    /// Adds the offers that remain as the table's next row. Rows must come by rising `spent`.
    void finishRow(std::int64_t spent, Traces& traces, const Control& control) {
        alive_ = {scratch_.entries.data(), std::exchange(count_, 0)};
        if (alive_.size() > 1) {
            dropThoseReplacedAtCorners();
        }
        if (alive_.size() > 2 && layout().objectives == 1) {
            keepHull();
        }
        if (toll_ && !table_.rows.empty()) {
            const double toll = *toll_ * static_cast<double>(spent - table_.rows.back().spent);
            dropIf([&](const Entry& entry) { return scratch_.cheaper.anyReplaces(plane(entry), toll); });
        }
        if (alive_.size() > (layout().objectives == 1 ? kFewLabels : 1)) {
            dropThoseReplacedByAny(control);
        }
        if (!alive_.empty()) {
            appendRow(spent, traces);
        }
    }

private:
    using Entry = RowScratch::Entry;
    static constexpr std::size_t kFirstCapacity = 64;
    /// Up to this many, carrying a label too many costs less than comparing all pairs.
    static constexpr std::size_t kFewLabels = 16;

    template <typename Value>
    static void growTo(std::vector<Value>& values, std::size_t size) {
        if (values.size() < size) {
            values.resize(size);
        }
    }

    Layout layout() const { return rule_.layout(); }
    double* label(std::size_t candidate) { return scratch_.labels.data() + candidate * layout().width(); }
    double* plane(std::size_t candidate) {
        return scratch_.planes.data() + candidate * layout().planeWidth();
    }
    double* plane(const Entry& entry) { return plane(entry.candidate); }

    /// Tests the entries in order, once each.
    template <typename Test>
    void dropIf(Test is_dropped) {
        std::size_t kept = 0;
        for (const Entry entry : alive_) {
            alive_[kept] = entry;
            kept += is_dropped(entry) ? 0 : 1;
        }
        alive_ = alive_.first(kept);
    }

    template <typename Key>
    void sortBy(Key key) {
        for (Entry& entry : alive_) {
            entry.key = key(plane(entry));
        }
        if (!std::is_sorted(alive_.begin(), alive_.end())) {
            std::sort(alive_.begin(), alive_.end());
        }
    }

    void dropThoseReplacedAtCorners() {
        dropIf([&](const Entry& entry) {
            return (entry.candidate < best_low_ && rule_.replaces(plane(best_low_), plane(entry))) ||
                   (entry.candidate < best_high_ && rule_.replaces(plane(best_high_), plane(entry)));
        });
    }

    /// Andrew's monotone chain along the exposure. Where no tie lies below, this leaves exactly the lower
    /// envelope. It does not hold for a Pareto front, whose points may lie above the hull.
    void keepHull() {
        sortBy([&](const double* of) { return rule_.steepness(of); });
        std::size_t size = 0;
        for (const Entry entry : alive_) {
            if (size > 0 && rule_.replaces(plane(alive_[size - 1]), plane(entry))) {
                continue;
            }
            while (size > 0 && (rule_.replaces(plane(entry), plane(alive_[size - 1])) ||
                                (size > 1 && isAboveChord(alive_[size - 2], alive_[size - 1], entry)))) {
                --size;
            }
            alive_[size++] = entry;
        }
        alive_ = alive_.first(size);
    }

    bool isAboveChord(const Entry& left, const Entry& middle, const Entry& right) {
        return left.key < right.key && rule_.blendReplaces(plane(left), right.key - middle.key, plane(right),
                                                           middle.key - left.key, plane(middle));
    }

    void dropThoseReplacedByAny(const Control& control) {
        // Only a label that is lower in the middle of the box can replace another.
        sortBy([&](const double* of) { return of[0] + rule_.highestCost(of); });
        scratch_.kept.reset(layout());
        dropIf([&](const Entry& entry) {
            control.throwIfStopped();
            if (scratch_.kept.anyReplaces(plane(entry))) {
                return true;
            }
            scratch_.kept.add(plane(entry));
            return false;
        });
    }

    void appendRow(std::int64_t spent, Traces& traces) {
        const auto begin = static_cast<std::uint32_t>(table_.size());
        for (const Entry& entry : alive_) {
            for (const double number : std::span(label(entry.candidate), layout().width())) {
                table_.numbers.push_back(number);
            }
            const RowScratch::Origin origin = scratch_.origins[entry.candidate];
            table_.traces.push_back(traces.concatenate(origin.first, origin.second));
        }
        table_.rows.push_back({spent, begin, static_cast<std::uint32_t>(table_.size())});
        if (toll_) {
            scratch_.cheaper.reset(layout());
            for (const Entry& entry : alive_) {
                scratch_.cheaper.add(plane(entry));
            }
        }
    }

    Dominance<kTerms> rule_;
    std::optional<double> toll_;
    RowScratch& scratch_;
    LabelTable& table_;
    std::size_t capacity_ = 0;
    std::uint32_t count_ = 0;
    /// The candidates that are best at the box's lowest and highest corner.
    std::uint32_t best_low_ = 0;
    std::uint32_t best_high_ = 0;
    std::span<Entry> alive_;
};

}  // namespace switchplan::exact
