#pragma once

#include <algorithm>

#include "core/network/network.h"

namespace switchplan::io {

/// Groups of nodes that can be joined. A group is known by its first node.
class NodeGroups {
public:
    explicit NodeGroups(std::size_t nodes) : parents_(nodes) {
        for (const NodeIndex node : parents_.indices()) {
            parents_[node] = node;
        }
    }

    /// The parts that closed lines hold together.
    static NodeGroups islandsOf(const Network& network) {
        NodeGroups islands(network.nodes.size());
        for (const Line& line : network.lines) {
            if (!line.isOpen()) {
                islands.join(line.from, line.to);
            }
        }
        return islands;
    }

    NodeIndex groupOf(NodeIndex node) {
        while (parents_[node] != node) {
            parents_[node] = parents_[parents_[node]];
            node = parents_[node];
        }
        return node;
    }

    void join(NodeIndex a, NodeIndex b) {
        a = groupOf(a);
        b = groupOf(b);
        parents_[std::max(a, b)] = std::min(a, b);
    }

private:
    IndexedVector<NodeIndex, NodeIndex> parents_;
};

}  // namespace switchplan::io
