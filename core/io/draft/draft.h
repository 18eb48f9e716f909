#pragma once

#include <optional>
#include <string>

#include "core/io/input/reading.h"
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

struct NodeFacts {
    /// If not, the node becomes a load or a junction by what it carries.
    bool has_kind = false;
    bool is_out_of_service = false;
    /// Loads that came without a customer count.
    std::uint32_t uncounted_loads = 0;
};

struct LineFacts {
    Branch branch = Branch::Line;
    bool has_length = false;
    /// The line is open, but the file does not say how it is operated.
    bool lacks_operation = false;
    /// The line is open because it is taken out of the model. It stays, as a tie, only if both ends are fed.
    bool is_disabled = false;
    std::optional<double> failure_rate_per_km;
};

/// A network as another format describes it, with what the file left unsaid. Ids may be repeated, and those
/// of lines empty. Each reader fills a draft, and finishDraft() applies the rules that all formats share.
struct Draft {
    Draft() { network.settings.defaults = Defaults::fromPaper(); }

    /// Makes room for a radial network of about this size, which saves moving large lists.
    void reserve(std::size_t lines);
    NodeIndex addNode(std::string id);
    LineIndex addLine(Line line, LineFacts facts = {});
    void setKind(NodeIndex node, NodeKind kind);
    /// Loads on one node add up. A negative one is generation, and counts as none.
    void addLoad(NodeIndex node, double load_kw, std::optional<double> customers = std::nullopt);
    /// Makes the line normally open at this end.
    void open(Position end, std::optional<Operation> operation);

    /// Puts each node and line into the one that its fate names, which must be its own fate, or drops it if
    /// there is none. Loads and devices move along. The lines of a dropped node must be dropped too.
    void regroup(const IndexedVector<NodeIndex, std::optional<NodeIndex>>& node_fates,
                 const IndexedVector<LineIndex, std::optional<LineIndex>>& line_fates);

    Network network;
    IndexedVector<NodeIndex, NodeFacts> node_facts;
    IndexedVector<LineIndex, LineFacts> line_facts;
    /// The ids of the nodes at which loads were negative.
    std::vector<std::string> negative_loads;
    std::size_t generators = 0;
    /// We wrote the file, so it means exactly what it says and nothing is merged or turned.
    bool is_own = false;
    /// The file sets the default failure figures itself.
    bool has_defaults = false;
    /// People typed the ids, so one node may be spelled in capitals here and in small letters there.
    bool has_typed_ids = false;
};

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
