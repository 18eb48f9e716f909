#include "core/io/table/node_rows.h"

#include <utility>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/input/scanning.h"

namespace switchplan::io::table {
namespace {

void askWhichCounts(RowReader& row, Column meaning, double earlier) {
    row.ask(meaning,
            fmt::format("differs from the {} given before. Correct one, choose the sheets with --sheet, or "
                        "leave a column out with --column \"SHEET!HEADER=ignore\".",
                        exactNumber(earlier)));
}

/// Only there do 3 and 4 stand for a supply and a bus out of service; elsewhere they may be tariff groups.
bool isMatpowerTable(const Table& table) {
    const Field* const load = table.find(Column::Load);
    return table.role == Role::Node && load != nullptr && equalIgnoringCase(load->header.substr(0, 2), "pd");
}

}  // namespace

void setOnce(std::optional<double>& figure, RowReader& row, Column meaning) {
    const std::optional<double> value = row.figure(meaning);
    if (value && figure && value != figure) {
        askWhichCounts(row, meaning, *figure);
    }
    figure = figure ? figure : value;
}

std::string_view NodeRows::idOf(std::string_view text) const {
    return draft_.is_own ? text : withoutZeroFraction(text);
}

NodeIndex NodeRows::nodeOf(std::string_view text) {
    const IdIndex::Entry entry = ids_.insert(idOf(text));
    if (entry.is_new) {
        draft_.addNode(std::string(idOf(text)));
        given_.add({});
    }
    return NodeIndex{entry.number};
}

void NodeRows::read(RowReader& row) {
    const Table& table = row.table();
    const Column key = row.has(Column::Node) ? Column::Node : Column::Id;
    const std::string_view id = row.text(key);
    if ((!draft_.is_own || id.empty()) && row.skipIfRemark(!id.empty())) {
        return;
    }
    if (id.empty()) {
        row.refuse(key, "the node's id");
        return;
    }
    const NodeIndex index = nodeOf(id);
    if (std::exchange(given_[index].listed_in, &table) == &table && key == Column::Id) {
        row.fail(key, fmt::format("another node has the id {}. Rename one.", inQuotes(id)));
    }
    has_full_list_ |= row.has(Column::Kind);
    readShared(row, index);
    Node& node = draft_.network.nodes[index];
    setOnce(node.failure_rate, row, Column::FailureRate);
    setOnce(node.repair_h, row, Column::RepairTime);
    setOnce(node.capacity_kw, row, Column::Capacity);
    node.tie = row.choice(Column::Tie, fromName<Operation>, "automatic, remote or manual").value_or(node.tie);
}

void NodeRows::readShared(RowReader& row, NodeIndex index) {
    Node& node = draft_.network.nodes[index];
    add(row, index, Column::Load, given_[index].load_kw);
    add(row, index, Column::Customers, given_[index].customers);
    readKind(row, index, takesTypeAsKind(row) ? Column::Type : Column::Kind);
    setOnce(node.failure_rate, row, Column::NodeFailureRate);
    setOnce(node.repair_h, row, Column::NodeRepairTime);
    const std::optional<double> x = row.figure(Column::X);
    const std::optional<double> y = row.figure(Column::Y);
    if (x && y) {
        node.location = Point{*x, *y};
    }
}

void NodeRows::readKind(RowReader& row, NodeIndex node, Column meaning) {
    const std::string keyword = keywordOf(row.text(meaning));
    if (keyword.empty()) {
        return;
    }
    const bool is_code = isOneOf(keyword, "1 2 3 4") && isMatpowerTable(row.table());
    const std::optional<NodeKind> kind = is_code && keyword == "3" ? NodeKind::Supply : nodeKindOf(keyword);
    draft_.node_facts[node].is_out_of_service |= is_code && keyword == "4";
    if (kind && draft_.node_facts[node].has_kind && draft_.network.nodes[node].kind != kind) {
        row.fail(meaning, fmt::format("node {} has the kind {} in another row. Correct one.",
                                      inQuotes(draft_.network.nodes[node].id),
                                      nameOf(draft_.network.nodes[node].kind)));
    } else if (kind) {
        draft_.setKind(node, *kind);
    } else if (!is_code && row.table().find(meaning)->certainty >= HeaderMeaning::Certainty::Exact &&
               meaning == Column::Kind) {
        // Under any other header, such as "type", there are also words like "residential".
        row.refuse(meaning, nameChoices<NodeKind>());
    }
}

void NodeRows::add(RowReader& row, NodeIndex node, Column meaning, Amount& amount) {
    const std::optional<double> value = row.figure(meaning);
    if (!value) {
        return;
    }
    if (amount.sum == 0) {
        amount = {*value, &row.table()};
    } else if (amount.table == &row.table()) {
        amount.sum += *value;
        if (meaning == Column::Load && *value != 0) {
            with_several_loads_.push_back(draft_.network.nodes[node].id);
        }
    } else if (*value != 0 && *value != amount.sum) {
        askWhichCounts(row, meaning, amount.sum);
    }
}

void NodeRows::finish(Reading& reading) {
    std::vector<std::string> unlisted;
    std::vector<std::string> unloaded;
    for (const NodeIndex node : given_.indices()) {
        const Given& given = given_[node];
        const bool is_counted = given.customers.table != nullptr;
        if (given.load_kw.sum != 0 || is_counted) {
            draft_.addLoad(node, given.load_kw.sum,
                           is_counted ? std::optional(given.customers.sum) : std::nullopt);
        }
        if (given.customers.sum > 0 && given.load_kw.table == nullptr) {
            unloaded.push_back(draft_.network.nodes[node].id);
        }
        if (has_full_list_ && given.listed_in == nullptr) {
            unlisted.push_back(draft_.network.nodes[node].id);
        }
    }
    reading.noticeOf(with_several_loads_, "load is", "loads are",
                     "{0} added to an earlier one of the same node: at {1}.");
    reading.noticeOf(unloaded, "node has", "nodes have", "{0} customers but no load; 0 kW is assumed: {1}.");
    reading.noticeOf(unlisted, "node is", "nodes are",
                     "{0} named by a line but missing from the table of nodes; check the spelling: {1}.");
}

}  // namespace switchplan::io::table
