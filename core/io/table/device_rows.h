#pragma once

#include "core/io/table/line_book.h"

namespace switchplan::io::table {

/// Whether a row says that its line or switch is open, and how it is closed.
struct OpenState {
    bool is_open = false;
    std::optional<Operation> operation;
    /// It is open at its `from` end alone.
    bool is_at_from = false;
};
OpenState openStateOf(RowReader& row);

/// Gathers the devices from tables of switches, and from their columns in tables of lines.
class DeviceRows {
public:
    DeviceRows(Draft& draft, NodeRows& nodes, LineBook& lines)
        : draft_(draft), nodes_(nodes), lines_(lines) {}

    /// Reads a row that is one device: at the end `at` of a line with an id, or at the `from` end of a pair.
    /// A pair that no line joins is joined by the switch itself.
    void read(RowReader& row);
    /// Reads the columns of devices in a line's row.
    void readOnLine(RowReader& row, const NamedLine& named);
    void readSwitchingTime(RowReader& row);
    void finish(Reading& reading);

private:
    std::optional<NamedLine> lineOf(RowReader& row);
    std::optional<NodeIndex> endAt(RowReader& row, const NamedLine& named);

    Draft& draft_;
    NodeRows& nodes_;
    LineBook& lines_;
    /// The shortest and the longest that any row gives.
    std::optional<std::pair<double, double>> switching_h_;
};

}  // namespace switchplan::io::table
