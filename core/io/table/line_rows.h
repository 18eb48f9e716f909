#pragma once

#include "core/io/table/node_rows.h"

namespace switchplan::io::table {

/// Gathers the lines and devices. The first table with both ends makes the lines; the rows of later ones find
/// theirs by the pair of ends in either order, or by id, and else add a line.
class LineRows {
public:
    LineRows(Draft& draft, NodeRows& nodes) : draft_(draft), nodes_(nodes) {}

    /// Comes before the rows of each table of lines or devices.
    void beginTable();
    void readLine(RowReader& row);
    /// Reads a row that is one device: at the end `at` of a line with an id, or at the `from` end of a pair.
    void readDevice(RowReader& row);
    void finish(Reading& reading);

private:
    /// A line as a row names it, with its ends in the row's order.
    struct Named {
        LineIndex line{};
        NodeIndex from{};
        NodeIndex to{};
    };

    std::optional<Named> findOrAddLine(RowReader& row);
    std::optional<Named> findById(RowReader& row, Column key);
    std::optional<LineIndex> findByEnds(NodeIndex a, NodeIndex b);
    void nameLine(RowReader& row, LineIndex line);
    void readFigures(RowReader& row, LineIndex index);
    void readLineDevices(RowReader& row, const Named& named);
    std::optional<NodeIndex> endAt(RowReader& row, const Named& named);

    Draft& draft_;
    NodeRows& nodes_;
    /// The lines that earlier tables made.
    std::size_t earlier_lines_ = 0;
    IdMap<LineIndex> lines_by_id_;
    /// Filled only if a second table needs it.
    IdMap<LineIndex> lines_by_pair_;
    std::size_t paired_lines_ = 0;
    bool table_has_joined_ = false;
    std::vector<std::string> added_by_table_;
    std::vector<std::string> unmatched_;
};

}  // namespace switchplan::io::table
