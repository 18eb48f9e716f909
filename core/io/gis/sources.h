#pragma once

#include "core/io/gis/coordinates.h"
#include "core/io/table/finder.h"
#include "core/io/table/findings.h"

namespace switchplan::io::gis {

/// A layer or a plain table, as it is understood.
struct Source {
    /// What its rows are to the network.
    enum class Use : std::uint8_t {
        /// Lines, or devices, that join two nodes.
        Branches,
        /// Supplies, loads or devices at a place.
        Points,
        /// More about the lines or the points that its key names.
        AboutLines,
        AboutPoints,
        /// Settings, line types or candidate ties.
        Settings,
        None,
    };

    const table::Table* table = nullptr;
    /// Null for a table without geometry. Otherwise each of the table's rows is a feature.
    const Layer* layer = nullptr;
    LayerRole role = LayerRole::Ignored;
    Use use = Use::None;
    /// Either may be null. The key names the row's node, or what the row is about.
    const table::Field* id = nullptr;
    const table::Field* key = nullptr;
    /// Null unless a field names each feature's feeder or circuit.
    const table::Field* circuit = nullptr;

    std::size_t size() const { return table->rows.size(); }
    /// Empty if the field is null.
    std::string_view textOf(std::size_t row, const table::Field* field) const;
    /// A number that stands for the text in `circuit`, or 0 for none.
    std::uint32_t circuitOf(std::size_t row) const;
    /// Its id, or else the table's name and its number.
    std::string nameOf(std::size_t row) const;
    std::span<const Point> pointsOf(std::size_t row) const {
        return layer == nullptr ? std::span<const Point>() : layer->pointsOf(row);
    }
};

/// What each layer and table holds, and what its fields mean. Both must outlive this.
class Sources {
public:
    /// Throws OpenQuestion if the options name what is not there.
    Sources(std::vector<Layer>& layers, const std::vector<Sheet>& sheets, Reading& reading);
    Sources(const Sources&) = delete;
    Sources& operator=(const Sources&) = delete;
    ~Sources() = default;

    const std::vector<Source>& all() const { return sources_; }
    const table::Layout& layout() const { return layout_; }
    /// Those that count and have geometry, the largest layer of lines first.
    std::vector<Layer*> layersInUse(std::vector<Layer>& layers) const;
    /// A field of lengths without a unit gets the one that the geometry bears out.
    void settleLengths(const geo::Ground& ground, Reading& reading);

    void forgetUntakenColumns(const table::Findings& findings) {
        findings.forgetUntakenColumns(layout_.tables);
    }

private:
    table::Layout layout_;
    std::vector<Source> sources_;
};

}  // namespace switchplan::io::gis
