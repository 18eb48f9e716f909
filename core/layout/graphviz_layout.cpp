#include <algorithm>
#include <cmath>
#include <deque>
#include <memory>

#include <gvc.h>

#include "core/base/graphviz_thread.h"
#include "core/layout/forest.h"

namespace switchplan {
namespace {

/// cgraph takes its names as char*, though it only reads them.
void declareAttribute(Agraph_t* graph, int kind, std::string name, std::string value) {
    agattr(graph, kind, name.data(), value.data());
}

/// The node's children from one side to the other. The largest goes straight on, and each other one to the
/// side of that path which holds fewer nodes so far; `leans` carries the difference along.
std::deque<NodeIndex> orderAcross(const Forest& forest, NodeIndex node,
                                  IndexedVector<NodeIndex, std::ptrdiff_t>& leans) {
    const std::vector<NodeIndex>& children = forest.branches[node].children;
    std::deque<NodeIndex> across;
    std::ptrdiff_t lean = leans[node];
    for (const NodeIndex child : children) {
        const auto size = across.empty() ? 0 : static_cast<std::ptrdiff_t>(forest.branches[child].size);
        across.insert(lean > 0 ? across.begin() : across.end(), child);
        lean += lean > 0 ? -size : size;
        leans[children.front()] = lean;
    }
    return across;
}

/// Empty if Graphviz has no layout plug-in.
Locations runDot(const Forest& forest) {
    // Making a context reads the plug-in list, and freeing one leaks, so one serves the whole process.
    static GVC_t* const context = gvContext();
    std::string name = "network";
    const std::unique_ptr<Agraph_t, int (*)(Agraph_t*)> graph(agopen(name.data(), Agdirected, nullptr),
                                                              agclose);
    declareAttribute(graph.get(), AGRAPH, "rankdir", "LR");
    declareAttribute(graph.get(), AGRAPH, "splines", "none");
    declareAttribute(graph.get(), AGRAPH, "nodesep", "0.9");
    declareAttribute(graph.get(), AGRAPH, "ranksep", "0.9");
    declareAttribute(graph.get(), AGNODE, "shape", "point");
    declareAttribute(graph.get(), AGNODE, "width", "0.1");
    declareAttribute(graph.get(), AGNODE, "label", "");
    declareAttribute(graph.get(), AGEDGE, "weight", "1");

    IndexedVector<NodeIndex, Agnode_t*> nodes(forest.branches.size());
    const auto add = [&](NodeIndex node) {
        std::string id = std::to_string(offset(node));
        return nodes[node] = agnode(graph.get(), id.data(), 1);
    };
    IndexedVector<NodeIndex, std::ptrdiff_t> leans(nodes.size());
    std::string weight = "weight";
    std::string heavy = "8";
    for (const NodeIndex node : forest.order) {
        Agnode_t* const tail = add(node);
        for (const NodeIndex child : orderAcross(forest, node, leans)) {
            Agedge_t* const edge = agedge(graph.get(), tail, add(child), nullptr, 1);
            if (child == forest.branches[node].children.front()) {
                agset(edge, weight.data(), heavy.data());
            }
        }
    }

    Locations locations;
    if (gvLayout(context, graph.get(), "dot") == 0) {
        constexpr double kPointsInInch = 72;
        for (Agnode_t* const node : nodes) {
            const pointf at = reinterpret_cast<const Agnodeinfo_t*>(node->base.data)->coord;
            locations.add({at.x / kPointsInInch, at.y / kPointsInInch});
        }
        gvFreeLayout(context, graph.get());
    }
    return locations;
}

}  // namespace

Locations graphvizLayout(const Forest& forest, double aspect) {
    Locations locations;
    runOnGraphvizThread([&] { locations = runDot(forest); });
    Extent extent;
    for (const Point point : locations) {
        extent.include(point);
    }
    constexpr double kMostStretch = 3.5;
    const double stretch =
        std::clamp(aspect * (extent.height() + 1) / (extent.width() + 1), 1 / kMostStretch, kMostStretch);
    for (Point& point : locations) {
        point = {point.x * std::max(1.0, stretch), point.y / std::min(1.0, stretch)};
    }
    return locations;
}

}  // namespace switchplan
