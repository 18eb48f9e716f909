#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "core/base/control.h"
#include "core/search/exact/dominance.h"
#include "core/search/exact/envelope.h"

namespace switchplan::exact {

/// A label of the row that is being sifted.
struct Candidate {
    double key = 0;
    /// Its place in the row.
    std::uint32_t index = 0;

    /// The order of arrival breaks ties, so the same label wins on every run.
    bool operator<(const Candidate& other) const {
        return key < other.key || (key == other.key && index < other.index);
    }
};

enum class Verdict : std::uint8_t { Dropped, Kept };

/// The memory that sieves reuse.
struct SieveScratch {
    /// The row's planes, then those of the rivals.
    std::vector<double> planes;
    std::vector<Candidate> candidates;
    std::vector<Verdict> verdicts;
    PlaneSet kept;

    std::size_t bytes() const {
        return 2 * planes.size() * sizeof(double) + candidates.size() * sizeof(Candidate);
    }
};

/// Labels that spend less than a row, and compete with it after the toll is taken off their costs.
struct Rivals {
    const double* labels = nullptr;
    std::size_t count = 0;
    double toll = 0;
};

/// Finds the labels of a row that may be the best somewhere in the box. The filters run from cheap to dear:
/// a convex-hull scan, all pairs, and the lower envelope.
template <typename Shape>
class Sieve {
public:
    Sieve(const Dominance<Shape>& rule, SieveScratch& scratch, const Control& control)
        : rule_(rule), scratch_(scratch), control_(control) {}

    /// Takes up a row, with all its labels alive.
    void start(const double* labels, std::uint32_t count, const Rivals& rivals) {
        labels_ = labels;
        rivals_begin_ = count;
        rivals_end_ = count + rivals.count;
        growTo(scratch_.planes, rivals_end_ * layout().planeWidth());
        growTo(scratch_.candidates, count);
        alive_ = {scratch_.candidates.data(), count};
        for (std::uint32_t i = 0; i < count; ++i) {
            rule_.makePlane(labels + std::size_t{i} * layout().width(), plane(i));
            alive_[i].index = i;
        }
        for (std::size_t i = 0; i < rivals.count; ++i) {
            double* const rival = plane(rivals_begin_ + i);
            rule_.makePlane(rivals.labels + i * layout().width(), rival);
            std::for_each_n(rival, layout().objectives, [&](double& cost) { cost -= rivals.toll; });
        }
    }

    std::uint32_t size() const { return static_cast<std::uint32_t>(alive_.size()); }

    /// Drops labels that a rival, another label or a blend of two neighbours replaces. With one objective and
    /// no open zone, at most one label remains. With `most_will_go`, each label is also tested against the
    /// envelope of those kept before it, so that the later tests run against far fewer planes.
    void dropReplaced(bool most_will_go) {
        const std::size_t few = layout().objectives == 1 ? kFewLabels : 1;
        // The points of a Pareto front may lie above the hull, and with several terms it catches little.
        if (layout().objectives == 1 && size() > 1 && (layout().terms <= 1 || size() <= few)) {
            keepHull();
        }
        if (size() <= few) {
            dropThoseReplacedByRivals();
        } else {
            dropThoseReplacedByAny(most_will_go && allowsEnvelope());
        }
    }

    /// After dropReplaced(), drops the labels that are nowhere the lowest, if they are many and the layout
    /// allows.
    void keepEnvelope() {
        if (size() <= kFewLabels || !allowsEnvelope()) {
            return;
        }
        PlaneSet& kept = scratch_.kept;
        std::size_t next = kept.size() - size();
        dropIf([&](const double* tested) {
            control_.throwIfStopped();
            const std::size_t index = next++;
            kept.hide(index);
            if (isAboveEnvelope(kept, tested)) {
                return true;
            }
            kept.restore(index, tested[0]);
            return false;
        });
    }

    /// With rings, planes are too wide for the envelope. But among labels with the same weights, all that
    /// matters of a term is how much weight meets its exposure. That is one number, so those labels have
    /// narrow planes.
    void keepEnvelopesOfLikeWeights() {
        const Layout narrow{1, layout().terms, layout().terms};
        if (size() <= kFewLabels || allowsEnvelope() || layout().offsets > 0 ||
            narrow.planeWidth() > kWidestEnvelope) {
            return;
        }
        sortBy([this](const double* of) { return signatureOfWeights(of); });
        std::size_t kept = 0;
        for (std::size_t begin = 0, end = 0; begin < alive_.size(); begin = end) {
            while (end < alive_.size() && alive_[end].key <= alive_[begin].key * (1 + 1e-14)) {
                ++end;
            }
            control_.throwIfStopped();
            scratch_.kept.reset(narrow);
            for (std::size_t i = begin; i < end && end - begin > 2; ++i) {
                scratch_.kept.add(narrowPlaneOf(plane(alive_[i])).data());
            }
            for (std::size_t i = begin; i < end; ++i) {
                if (end - begin > 2) {
                    const auto own = narrowPlaneOf(plane(alive_[i]));
                    scratch_.kept.hide(i - begin);
                    if (scratch_.kept.anyReplaces(own.data()) || isAboveEnvelope(scratch_.kept, own.data())) {
                        continue;
                    }
                    scratch_.kept.restore(i - begin, own[0]);
                }
                alive_[kept++] = alive_[i];
            }
        }
        alive_ = alive_.first(kept);
    }

    /// One for each label of the row.
    std::span<const Verdict> verdicts() {
        scratch_.verdicts.assign(rivals_begin_, Verdict::Dropped);
        for (const Candidate& candidate : alive_) {
            scratch_.verdicts[candidate.index] = Verdict::Kept;
        }
        return scratch_.verdicts;
    }

private:
    /// Up to this many, carrying a label too many costs less than the dearer filters.
    static constexpr std::size_t kFewLabels = 16;

    Layout layout() const { return rule_.layout(); }
    bool allowsEnvelope() const {
        return layout().objectives == 1 && layout().planeWidth() <= kWidestEnvelope;
    }
    double* plane(std::size_t index) { return scratch_.planes.data() + index * layout().planeWidth(); }
    double* plane(const Candidate& candidate) { return plane(candidate.index); }

    /// Equal for labels with equal weights, and for no others but by a rare chance.
    double signatureOfWeights(const double* of) const {
        const double* const label =
            labels_ + (of - scratch_.planes.data()) / layout().planeWidth() * layout().width();
        double sum = 0;
        double factor = 1;
        for (int t = 0; t < layout().terms; ++t) {
            for (int j = 0; j < layout().classes; ++j) {
                sum += std::abs(label[layout().weightAt(t, j)]) * (factor *= 1.1892071150027211);
                factor += 0.0577215664901533;
            }
        }
        return sum;
    }

    std::array<double, kWidestEnvelope> narrowPlaneOf(const double* wide) const {
        std::array<double, kWidestEnvelope> narrow{wide[0]};
        for (int t = 0; t < layout().terms && 2 * t + 1 < kWidestEnvelope; ++t) {
            const double* const rises = wide + layout().risesAt(t);
            double least = 0;
            double most = 0;
            for (std::ptrdiff_t j = 1; j < layout().classes; ++j) {
                least = smaller(least, rises[2 * j]);
                most = larger(most, rises[2 * j]);
            }
            narrow[0] += least;
            narrow[2 * t + 1] = rises[0] + most - least;
        }
        return narrow;
    }

    /// Tests the candidates in order, once each.
    template <typename Test>
    void dropIf(Test is_dropped) {
        std::size_t kept = 0;
        for (const Candidate candidate : alive_) {
            alive_[kept] = candidate;
            kept += is_dropped(plane(candidate)) ? 0 : 1;
        }
        alive_ = alive_.first(kept);
    }

    template <typename Key>
    void sortBy(Key key) {
        for (Candidate& candidate : alive_) {
            candidate.key = key(plane(candidate));
        }
        if (!std::is_sorted(alive_.begin(), alive_.end())) {
            std::sort(alive_.begin(), alive_.end());
        }
    }

    /// Andrew's monotone chain along the exposure, steepest first, which is the order in which labels arise
    /// along a line. Where no tie lies below, this leaves exactly the lower envelope.
    void keepHull() {
        sortBy([&](const double* of) { return -rule_.steepness(of); });
        std::size_t size = 0;
        for (const Candidate next : alive_) {
            if (size > 0 && rule_.replaces(plane(alive_[size - 1]), plane(next))) {
                continue;
            }
            while (size > 0 && (rule_.replaces(plane(next), plane(alive_[size - 1])) ||
                                (size > 1 && isAboveChord(alive_[size - 2], alive_[size - 1], next)))) {
                --size;
            }
            alive_[size++] = next;
        }
        alive_ = alive_.first(size);
    }

    bool isAboveChord(const Candidate& left, const Candidate& middle, const Candidate& right) {
        return left.key < right.key && rule_.blendReplaces(plane(left), right.key - middle.key, plane(right),
                                                           middle.key - left.key, plane(middle));
    }

    void dropThoseReplacedByRivals() {
        dropIf([&](const double* tested) {
            for (std::size_t rival = rivals_begin_; rival < rivals_end_; ++rival) {
                if (rule_.replaces(plane(rival), tested)) {
                    return true;
                }
            }
            return false;
        });
    }

    /// Leaves the rivals and then the survivors in the scratch's plane set.
    void dropThoseReplacedByAny(bool with_envelope) {
        PlaneSet& kept = scratch_.kept;
        kept.reset(layout());
        for (std::size_t rival = rivals_begin_; rival < rivals_end_; ++rival) {
            kept.add(plane(rival));
        }
        // Only a label that is lower in the middle of the box can replace another.
        sortBy([&](const double* of) { return of[0] + rule_.highestCost(of); });
        dropIf([&](const double* tested) {
            control_.throwIfStopped();
            if (kept.anyReplaces(tested) ||
                (with_envelope && kept.size() > kFewLabels && isAboveEnvelope(kept, tested))) {
                return true;
            }
            kept.add(tested);
            return false;
        });
    }

    Dominance<Shape> rule_;
    SieveScratch& scratch_;
    const Control& control_;
    const double* labels_ = nullptr;
    std::span<Candidate> alive_;
    std::size_t rivals_begin_ = 0;
    std::size_t rivals_end_ = 0;
};

}  // namespace switchplan::exact
