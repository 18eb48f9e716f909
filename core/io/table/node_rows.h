#pragma once

#include "core/io/draft/draft.h"
#include "core/io/input/id_index.h"
#include "core/io/table/row_reader.h"

namespace switchplan::io::table {

/// Sets a figure that several tables may give, and asks if they disagree.
void setOnce(std::optional<double>& figure, RowReader& row, Column meaning);

/// Gathers the nodes from tables of nodes, and from the node's columns in tables of lines.
class NodeRows {
public:
    explicit NodeRows(Draft& draft) : draft_(draft) {}

    /// The id that a cell's text stands for.
    std::string_view idOf(std::string_view text) const;
    /// The node with this id, made if need be.
    NodeIndex nodeOf(std::string_view text);

    /// Without a column of kinds, words such as "supply" under the header "type" describe the node.
    bool takesTypeAsKind(const RowReader& row) const { return !draft_.is_own && !row.has(Column::Kind); }

    /// Reads a row of a table of nodes.
    void read(RowReader& row);
    /// Reads the columns that describe a node in either kind of table; in a line's row, its `to` node.
    void readShared(RowReader& row, NodeIndex index);

    /// Hands the loads to the draft, and gives the notices.
    void finish(Reading& reading);

private:
    /// A load or a count of customers. The rows of one table add up; two tables must agree.
    struct Amount {
        double sum = 0;
        const Table* table = nullptr;
    };
    struct Given {
        Amount load_kw;
        Amount customers;
        /// The last table of nodes that listed the node.
        const Table* listed_in = nullptr;
    };

    void readKind(RowReader& row, NodeIndex node, Column meaning);
    void add(RowReader& row, NodeIndex node, Column meaning, Amount& amount);

    Draft& draft_;
    IdIndex ids_;
    IndexedVector<NodeIndex, Given> given_;
    /// Some table of nodes gives kinds, so it is meant to list them all.
    bool has_full_list_ = false;
    std::vector<std::string> with_several_loads_;
};

}  // namespace switchplan::io::table
