#pragma once

#include <optional>
#include <set>
#include <string>

#include "core/io/input/reading.h"
#include "core/io/input/units.h"
#include "core/network/network.h"

namespace switchplan::io {

/// What a line of a draft is in the real network. Of parallel branches, the earliest kind here is kept.
enum class Branch : std::uint8_t {
    Line,
    /// A switch that the file models as a very short line.
    Switch,
    /// A transformer, regulator, reactor or bus coupler: no length, and no faults unless the file gives some.
    Link,
};

/// How a file gives an electrical figure.
enum class Basis : std::uint8_t {
    /// In the model's unit.
    Whole,
    PerKm,
    /// On Draft::base_mva and the line's voltage. For an ampacity: in MVA.
    PerUnit,
};

struct NodeFacts {
    /// If not, the node becomes a load or a junction by what it carries.
    bool has_kind = false;
    bool is_out_of_service = false;
    /// Loads that came without a customer count.
    std::uint32_t uncounted_loads = 0;
    /// Zero if it is not known.
    float voltage_kv = 0;
    /// The file has a table of nodes, and it leaves this one out, as such tables often do with a supply.
    bool is_unlisted = false;
    /// The reader made the node or gave it its faults, so they are no failure data of stations.
    bool is_terminal = false;
    /// Found by findLowVoltage().
    bool is_low_voltage = false;
    /// The load that gave the node its sector.
    float sector_kw = 0;
    /// Another circuit passes its place, and is not connected to it.
    bool shares_pole = false;
    /// Its voltage in per unit is the result of a power flow.
    bool has_solved_voltage = false;
    /// Of the capacitors that have a rated voltage: their kvar, and the sum of each one's kvar over its kV².
    float rated_kvar = 0;
    float kvar_per_kv2 = 0;
};

struct LineFacts {
    Branch branch = Branch::Line;
    bool has_length = false;
    /// The line is open, but the file does not say how it is operated.
    bool lacks_operation = false;
    /// The line is open because it is taken out of the model. It stays, as a tie, only if both ends are fed.
    bool is_disabled = false;
    /// Found by findLowVoltage(): the line steps down from a medium-voltage network to a low-voltage one.
    bool is_service = false;
    std::optional<double> failure_rate_per_km;
    std::optional<double> temporary_rate_per_km;
    Basis impedance = Basis::Whole;
    Basis charging = Basis::Whole;
    Basis ampacity = Basis::Whole;
    /// The nominal voltage at `to` over that at `from`, where the nodes do not give theirs.
    float nominal_ratio = 1;
    /// Found by settleElectricalUnits(): the voltage at which its ohms and amperes hold.
    float voltage_kv = 0;
    /// A tap changer holds the voltage at its far end.
    bool is_regulated = false;
    /// The number of the circuit that a GIS layer gives it, or 0.
    std::uint32_t circuit = 0;
};

/// A network as another format describes it, with what the file left unsaid. Ids may be repeated, and those
/// of lines empty. Each reader fills a draft, and finishDraft() applies the rules that all formats share.
struct Draft {
    /// Makes room for a radial network of about this size, which saves moving large lists.
    void reserve(std::size_t lines);
    NodeIndex addNode(std::string id);
    LineIndex addLine(Line line, LineFacts facts = {});
    void setKind(NodeIndex node, NodeKind kind);
    /// Loads on one node add up. A negative one is generation, and counts as none.
    void addLoad(NodeIndex node, double load_kw, std::optional<double> customers = std::nullopt);
    /// A reactor gives negative kvar. Without a rated voltage, it gives them at the node's own.
    void addCapacitor(NodeIndex node, double kilovars, std::optional<double> rated_kv);
    /// A node whose loads are of several sectors gets that of the largest.
    void addSector(NodeIndex node, std::string_view sector, double load_kw);
    /// Makes the line normally open at this end.
    void open(Position end, std::optional<Operation> operation);

    /// Adds a transformer with three or more windings as a star: lines that meet in a node of their own.
    /// Returns them in the order of the buses. The first has the transformer's id and faults.
    std::vector<LineIndex> addStar(const Line& transformer, const std::vector<NodeIndex>& buses);

    /// Puts each node and line into the one that its fate names, which must be its own fate, or drops it if
    /// there is none. Loads and devices move along. The lines of a dropped node must be dropped too.
    void regroup(const IndexedVector<NodeIndex, std::optional<NodeIndex>>& node_fates,
                 const IndexedVector<LineIndex, std::optional<LineIndex>>& line_fates);

    Network network;
    IndexedVector<NodeIndex, NodeFacts> node_facts;
    IndexedVector<LineIndex, LineFacts> line_facts;
    /// The ids of the nodes at which loads were negative.
    std::vector<std::string> negative_loads;
    /// And those with loads of several sectors.
    std::set<std::string> mixed_sectors;
    std::size_t generators = 0;
    std::optional<double> base_mva;
    /// We wrote the file, so it means exactly what it says and nothing is merged or turned.
    bool is_own = false;
    /// The sector that the rows of a table of settings are describing.
    std::string last_sector;
    /// The members of Defaults that the file sets itself.
    std::set<std::string_view> own_defaults;
    /// The nodes are poles and terminals, not stations, so no faults stand in for them.
    bool has_poles = false;
    /// People typed the ids, so one node may be spelled in capitals here and in small letters there. No two
    /// nodes have the same.
    bool has_typed_ids = false;
    /// The reader has found that each line has an id of its own.
    bool has_unique_line_ids = false;
};

/// Gives the element the faults of another as well, with their mean repair time.
template <typename Element, typename Other>
void addFaults(Element& element, const Other& other) {
    const double own = element.failure_rate.value_or(0);
    const double added = other.failure_rate.value_or(0);
    if (own > 0 && added > 0 && element.repair_h && other.repair_h) {
        element.repair_h = rounded((own * *element.repair_h + added * *other.repair_h) / (own + added));
    } else if (other.repair_h && (!element.repair_h || (own == 0 && added > 0))) {
        element.repair_h = other.repair_h;
    }
    if (other.failure_rate) {
        element.failure_rate = own == 0 ? added : rounded(own + added);
    }
    const auto temporary_rate_of = [](std::optional<double> rate) { return rate.value_or(0); };
    if (temporary_rate_of(other.temporary_rate) > 0) {
        element.temporary_rate =
            rounded(temporary_rate_of(element.temporary_rate) + temporary_rate_of(other.temporary_rate));
    }
}

/// How a tie is operated whose open point is this device.
Operation operationOf(DeviceType type);

/// Fates that keep every element.
template <typename ItemIndex, typename Item>
IndexedVector<ItemIndex, std::optional<ItemIndex>> keepAll(const IndexedVector<ItemIndex, Item>& items) {
    IndexedVector<ItemIndex, std::optional<ItemIndex>> fates(items.size());
    for (const ItemIndex index : items.indices()) {
        fates[index] = index;
    }
    return fates;
}

/// Settles the supplies, merges, fills in what is missing and applies the options, with a notice for each
/// thing done. Throws Error, OpenQuestion or Stopped.
Network finishDraft(Draft draft, Reading& reading);

}  // namespace switchplan::io
