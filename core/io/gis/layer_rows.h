#pragma once

#include "core/io/gis/joining.h"
#include "core/io/gis/point_devices.h"
#include "core/io/table/line_rows.h"

namespace switchplan::io::gis {

/// Reads what the fields of features say, with the readers of any table, into a draft that the geometry
/// shapes.
class LayerRows {
public:
    LayerRows(Draft& draft, Reading& reading);

    table::RowReader readerOf(const Source& source) { return {*source.table, ends_, options_, findings_}; }

    /// Reads a table of settings, line types or candidates.
    void readSettings(const Source& source);
    void describeLine(table::RowReader& row, LineIndex line);
    void describeNode(table::RowReader& row, NodeIndex node);
    /// Without its node. A type that is not known is that of its layer.
    PointDevice deviceIn(table::RowReader& row, const Source& source, std::size_t number);

    const table::Findings& findings() const { return findings_; }
    /// Hands the loads to the draft. Throws Error or OpenQuestion for all that was wrong.
    void finish();

private:
    Draft& draft_;
    Reading& reading_;
    ReadOptions options_;
    table::LineEnds ends_{{}};
    table::Findings findings_;
    table::NodeRows nodes_{draft_, reading_.options()};
    table::LineBook book_{draft_, nodes_};
    table::DeviceRows devices_{draft_, nodes_, book_};
    table::LineRows lines_{draft_, nodes_, book_, devices_};
    std::set<std::string> unknown_types_;
    /// What the name of the last layer of devices says of them.
    std::pair<const Source*, PointDevice> usual_;
};

}  // namespace switchplan::io::gis
