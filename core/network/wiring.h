#pragma once

#include "core/flow/circuit.h"
#include "core/network/grid.h"

namespace switchplan {

/// Puts a circuit together from a grid's elements, on a base of 1 MVA and each feeder's own voltage. What no
/// impedance sets apart becomes one bus. The limits are those of a back-feed.
class Wiring {
public:
    /// What a bus is in the network.
    struct Origin {
        /// Of its nodes, the first with the strictest limit.
        std::optional<NodeIndex> node;
        std::optional<LineIndex> line;
        /// Turns the current of its branch into amperes.
        double base_a = 0;
        double km_from_source = 0;
    };

    Wiring(const Grid& grid, NodeIndex source);

    /// Puts the source's own impedance before all that is added afterwards. `other_kva` is drawn behind it
    /// besides.
    void addSourceImpedance(std::complex<double> other_kva, std::optional<double> most_kva);
    /// The bus at which the source's feeders start.
    flow::BusIndex busbar() const { return busbar_; }
    /// Holds the source at this voltage instead of its set point.
    void setSourceVoltage(double voltage_pu) { circuit_.source_v2 = voltage_pu * voltage_pu; }

    /// Each returns the bus to which the next element connects.
    flow::BusIndex addNode(flow::BusIndex at, NodeIndex node, flow::Cases cases = {});
    flow::BusIndex addLine(flow::BusIndex at, Position entry, double kilovolts, flow::Cases cases = {});
    /// The whole feeder at the source, and the bus of each element. `cases` runs over the elements, or is
    /// empty.
    std::vector<flow::BusIndex> addFeeder(std::uint32_t feeder, std::span<const flow::Cases> cases = {});

    const flow::Circuit& circuit() const { return circuit_; }
    const Origin& originOf(std::size_t bus) const { return origins_[bus]; }

private:
    flow::BusIndex add(const flow::Bus& bus, Origin origin);
    flow::BusIndex busFor(flow::BusIndex at, flow::Cases cases);

    const Grid& grid_;
    flow::Circuit circuit_;
    std::vector<Origin> origins_;
    flow::BusIndex busbar_ = 0;
};

}  // namespace switchplan
