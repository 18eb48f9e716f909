#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/search/exhaustive/group.h"

namespace switchplan::exhaustive {

/// The selections from a list of groups, numbered from 0 for each size, so that any stretch of them can be
/// visited without those before. Counts are doubles: exact as far as any run can get, and never overflowing.
class Selections {
public:
    /// The groups must outlive the object.
    Selections(std::vector<const Group*> groups, std::size_t largest_size)
        : groups_(std::move(groups)), sizes_(largest_size + 1), counts_((groups_.size() + 1) * sizes_) {
        counts_[groups_.size() * sizes_] = 1;
        for (std::size_t g = groups_.size(); g-- > 0;) {
            for (std::size_t size = 0; size < sizes_; ++size) {
                double count = countFrom(g + 1, size);
                for (const Part& part : groups_[g]->parts) {
                    count += part.size <= size ? countFrom(g + 1, size - part.size) : 0;
                }
                counts_[g * sizes_ + size] = count;
            }
        }
    }

    const std::vector<const Group*>& groups() const { return groups_; }
    double count(std::size_t size) const { return countFrom(0, size); }

    /// Calls `visit(switches)` for up to `most` selections of this size, from number `first` on.
    template <typename Visit>
    void forEach(std::size_t size, double first, double most, Visit visit) const {
        Stretch stretch{first, most};
        extend(stretch, 0, size, visit);
    }

    std::vector<ElementIndex> at(std::size_t size, double number) const {
        std::vector<ElementIndex> result;
        forEach(size, number, 1, [&](const std::vector<ElementIndex>& switches) { result = switches; });
        return result;
    }

private:
    struct Stretch {
        double to_skip = 0;
        double to_visit = 0;
        std::vector<ElementIndex> switches;
    };

    double countFrom(std::size_t group, std::size_t size) const { return counts_[group * sizes_ + size]; }

    /// Recurses once for each part of a selection.
    template <typename Visit>
    void extend(Stretch& stretch, std::size_t first_group, std::size_t missing, Visit& visit) const {
        if (missing == 0) {
            visit(stretch.switches);
            --stretch.to_visit;
            return;
        }
        const std::size_t taken = stretch.switches.size();
        for (std::size_t g = first_group; countFrom(g, missing) > 0 && stretch.to_visit > 0; ++g) {
            for (const Part& part : groups_[g]->parts) {
                if (part.size > missing || stretch.to_visit == 0) {
                    break;
                }
                if (const double count = countFrom(g + 1, missing - part.size); count <= stretch.to_skip) {
                    stretch.to_skip -= count;
                    continue;
                }
                for (const ElementIndex e : part.switches) {
                    stretch.switches.push_back(e);
                }
                extend(stretch, g + 1, missing - part.size, visit);
                stretch.switches.resize(taken);
            }
        }
    }

    std::vector<const Group*> groups_;
    std::size_t sizes_;
    /// For each group and size, the selections from that group and the later ones.
    std::vector<double> counts_;
};

}  // namespace switchplan::exhaustive
