#include "core/search/exhaustive/batches.h"

#include <algorithm>
#include <cstdlib>

namespace switchplan::exhaustive {
namespace {

using Groups = std::vector<const Group*>;

/// Up to this many selections, setting up a seam costs more than it saves.
constexpr double kFewSelections = 256;

Groups::const_iterator firstFrom(const Groups& groups, ElementIndex e) {
    return std::ranges::lower_bound(groups, e, {}, &Group::top);
}

/// The pivot is the lowest element above the middle group that has most groups behind it. The inner side is
/// the run of its subtrees that comes nearest to half of the groups, and is empty if none parts them.
Seam findSeam(const Forest& forest, const Groups& groups) {
    const auto surplus = [&](ElementIndex begin, ElementIndex end) {
        return 2 * (firstFrom(groups, end) - firstFrom(groups, begin)) - std::ssize(groups);
    };
    ElementIndex pivot = groups[groups.size() / 2]->top;
    while (surplus(pivot, forest[pivot].end) <= 0) {
        pivot = forest[pivot].parent;
    }
    Seam best{pivot};
    for (ElementIndex begin = pivot + 1, end = begin; begin < forest[pivot].end;) {
        if (end < forest[pivot].end && surplus(begin, end) < 0) {
            end = forest[end].end;
        } else {
            begin = forest[begin].end;
        }
        if (std::abs(surplus(begin, end)) < std::abs(surplus(best.begin, best.end))) {
            best = {pivot, begin, end};
        }
    }
    return best;
}

}  // namespace

Batches::Batches(const Forest& forest, const std::vector<Group>& groups, std::size_t p)
    : forest_(forest), p_(p) {
    Groups all(groups.size());
    std::ranges::transform(groups, all.begin(), [](const Group& group) { return &group; });
    undivided_.push_back(std::make_shared<Selections>(std::move(all), p));
}

std::optional<Batch> Batches::next() {
    const std::scoped_lock lock(mutex_);
    while (ready_.empty() && !undivided_.empty()) {
        const std::shared_ptr<const Selections> whole = std::move(undivided_.back());
        undivided_.pop_back();
        divide(whole);
    }
    if (ready_.empty()) {
        return std::nullopt;
    }
    Batch batch = ready_.back();
    batch.number = dealt_++;
    ready_.back().first += Batch::kLongestStretch;
    if (ready_.back().first >= batch.many.count()) {
        ready_.pop_back();
    }
    return batch;
}

void Batches::divide(const std::shared_ptr<const Selections>& whole) {
    const Groups& groups = whole->groups();
    const bool pays = p_ > 1 && groups.size() > 1 && whole->count(p_) > kFewSelections;
    const Seam seam = pays ? findSeam(forest_, groups) : Seam();
    if (seam.begin == seam.end) {
        addPairs(seam, {Side::Inner, whole, 0}, {Side::Outer, whole, p_});
        return;
    }
    Groups outside(groups.begin(), firstFrom(groups, seam.begin));
    outside.insert(outside.end(), firstFrom(groups, seam.end), groups.end());
    const auto outer = std::make_shared<const Selections>(std::move(outside), p_);
    const auto inner = std::make_shared<const Selections>(
        Groups(firstFrom(groups, seam.begin), firstFrom(groups, seam.end)), p_);
    undivided_.push_back(outer);
    undivided_.push_back(inner);
    // The most even shares are dealt first: they hold most selections, so the first rates are typical.
    for (std::size_t fewer = 1; 2 * fewer <= p_; ++fewer) {
        addPairs(seam, {Side::Inner, inner, fewer}, {Side::Outer, outer, p_ - fewer});
        if (2 * fewer < p_) {
            addPairs(seam, {Side::Inner, inner, p_ - fewer}, {Side::Outer, outer, fewer});
        }
    }
}

void Batches::addPairs(Seam seam, const Half& inner, const Half& outer) {
    if (inner.count() > 0 && outer.count() > 0) {
        const bool is_inner_larger = inner.count() > outer.count();
        ready_.push_back(
            {.seam = seam, .many = is_inner_larger ? inner : outer, .few = is_inner_larger ? outer : inner});
    }
}

}  // namespace switchplan::exhaustive
