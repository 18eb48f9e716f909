#include "core/network/summary.h"

namespace switchplan {

Summary summarize(const Network& network, const Tree& tree) {
    Summary summary{.nodes = network.nodes.size(),
                    .lines = network.lines.size(),
                    .feeders = tree.feeders().size(),
                    .supplies = tree.supplies().size(),
                    .devices = network.devices.size(),
                    .admissible_positions = tree.admissiblePlaces(Operation::Automatic).size()};
    for (const NodeIndex index : network.nodes.indices()) {
        const Node& node = network.nodes[index];
        summary.alt_supplies += node.kind == NodeKind::AltSupply ? 1 : 0;
        summary.customers += node.customers;
        summary.load_kw += node.load_kw;
        summary.unsupplied_kw += node.kind == NodeKind::Supply || tree.placeOf(index) ? 0 : node.load_kw;
    }
    for (const LineIndex index : network.lines.indices()) {
        const std::optional<Place> place = tree.placeOf(index);
        summary.double_powered_lines += place && tree[*place].double_powered ? 1 : 0;
        summary.open_lines += network.lines[index].isOpen() ? 1 : 0;
        summary.length_km += network.lines[index].length_km;
    }
    return summary;
}

}  // namespace switchplan
