#include "ui/document/network_patch.h"

namespace switchplan::ui {

std::size_t bytesOf(const Planning& planning) {
    std::size_t bytes =
        planning.studies.size() * sizeof(Request) + planning.trials.size() * sizeof(NamedSwitch);
    for (const Plan& plan : planning.plans) {
        bytes += sizeof(Plan) + plan.switches.size() * sizeof(NamedSwitch);
    }
    for (const KeptCurve& curve : planning.curves) {
        bytes += curve.values.size() * sizeof(double);
    }
    return bytes;
}

NetworkPatch::NetworkPatch(const Network& from, const Network& to)
    : nodes_(from.nodes, to.nodes),
      lines_(from.lines, to.lines),
      devices_(from.devices, to.devices),
      barred_(from.barred, to.barred) {
    if (from.settings != to.settings) {
        settings_ = to.settings;
    }
    only_moves_nodes_ = !settings_ && lines_.empty() && devices_.empty() && barred_.empty() &&
                        nodes_.changesOnly(from.nodes, [](Node old, const Node& changed) {
                            old.location = changed.location;
                            old.schematic = changed.schematic;
                            return old == changed;
                        });
}

void NetworkPatch::apply(Network& network) const {
    if (settings_) {
        network.settings = *settings_;
    }
    nodes_.apply(network.nodes);
    lines_.apply(network.lines);
    devices_.apply(network.devices);
    barred_.apply(network.barred);
}

}  // namespace switchplan::ui
