#pragma once

#include <vector>

#include "core/search/exact/labels.h"

namespace switchplan::exact {

/// Planes stored in blocks, number by number, so that vector instructions test a whole block against one
/// plane.
class PlaneSet {
public:
    static constexpr std::size_t kLanes = 8;

    void reset(Layout layout);
    void add(const double* plane);
    /// The same test as Dominance::replaces(), against every plane in the set.
    bool anyReplaces(const double* plane, double allowed_excess = 0) const;

private:
    Layout layout_;
    std::size_t count_ = 0;
    std::vector<double> blocks_;
};

}  // namespace switchplan::exact
