#pragma once

#include <optional>
#include <vector>

#include "core/network/network.h"

namespace switchplan {

using Locations = IndexedVector<NodeIndex, Point>;

/// Spanning trees of a network, valid or not, to lay it out by. A part that only an open line reaches hangs
/// from that line.
struct Forest {
    struct Branch {
        std::optional<NodeIndex> parent;
        /// The largest subtree first.
        std::vector<NodeIndex> children;
        std::size_t size = 1;
    };

    explicit Forest(const Network& network);

    /// Every node, after its parent.
    std::vector<NodeIndex> order;
    IndexedVector<NodeIndex, Branch> branches;
};

/// The smallest upright rectangle around some points.
struct Extent {
    Point low{1e300, 1e300};
    Point high{-1e300, -1e300};

    void include(Point point);
    double width() const { return high.x - low.x; }
    double height() const { return high.y - low.y; }
};

/// Both put neighbouring nodes about 1 apart.
Locations graphvizLayout(const Forest& forest, double aspect);
Locations fishboneLayout(const Forest& forest, double aspect);

}  // namespace switchplan
