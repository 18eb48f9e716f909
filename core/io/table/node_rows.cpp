#include "core/io/table/node_rows.h"

#include <utility>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/input/scanning.h"
#include "core/io/table/electrical_columns.h"
#include "core/io/table/subjects.h"

namespace switchplan::io::table {
namespace {

std::optional<double> loadIn(RowReader& row) {
    const std::optional<double> load_kw = row.figure(Column::Load);
    return load_kw ? std::optional(converted(*load_kw, row.figure(Column::Scale).value_or(1))) : std::nullopt;
}

/// Under a header such as "type", only the usual names of sectors are taken for one.
std::string_view sectorIn(RowReader& row) {
    if (row.isFilled(Column::Sector) &&
        row.table().find(Column::Sector)->certainty != HeaderMeaning::Certainty::Vague) {
        return row.text(Column::Sector);
    }
    for (const Column meaning : {Column::Sector, Column::Kind, Column::Type}) {
        if (row.isFilled(meaning) && (meaning == Column::Sector || row.table().holdsNodes()) &&
            isOneOf(keywordOf(row.text(meaning)),
                    "residential domestic household commercial industrial industry agricultural agriculture "
                    "government institutional office public")) {
            return row.text(meaning);
        }
    }
    return {};
}

bool isInService(RowReader& row) {
    return row.choice(Column::Closed, closednessOf, "yes or no").value_or(true);
}

/// A long table is often printed in halves, side by side, and loads of another sort in a table of their own.
bool addUp(const Table& a, const Table& b) {
    const auto is_of_one_sort = [](const Table& table) {
        return HeaderWords(table.title.empty() ? table.name : table.title)
            .hasWord("spot distributed transformer asymmetric motor motors");
    };
    return &a == &b || (a.is_layer && b.is_layer) ||
           (a.sheet == b.sheet && a.header_row == b.header_row &&
            a.fields.front().header == b.fields.front().header) ||
           is_of_one_sort(a) != is_of_one_sort(b) || (is_of_one_sort(a) && a.holdsNodes() != b.holdsNodes());
}

}  // namespace

std::string_view NodeRows::idOf(std::string_view text) const {
    return draft_.is_own ? text : withoutZeroFraction(text);
}

NodeIndex NodeRows::nodeOf(std::string_view text) {
    const std::string_view id = idOf(text);
    if (const std::optional<std::uint32_t> near = ids_.findNear(id, last_number_)) {
        last_number_ = *near;
        return NodeIndex{*near};
    }
    const IdIndex::Entry entry = ids_.insert(id);
    last_number_ = entry.number;
    if (entry.is_new) {
        draft_.addNode(std::string(id));
        given_.add({});
    }
    return NodeIndex{entry.number};
}

void NodeRows::read(RowReader& row) {
    const Table& table = row.table();
    const Column key =
        row.has(Column::Node) ? Column::Node : (row.has(Column::Id) ? Column::Id : Column::Index);
    const std::string_view id = row.text(key);
    if ((!draft_.is_own || id.empty()) && row.skipIfRemark(!id.empty())) {
        return;
    }
    if (id.empty()) {
        row.refuse(key, "the node's id");
        return;
    }
    if (table.subject != Subject::Nodes) {
        if (const std::optional<NodeKind> kind = sourceKindIn(row)) {
            readSource(row, nodeOf(id), *kind);
        }
        return;
    }
    const NodeIndex index = nodeOf(id);
    if (std::exchange(given_[index].listed_in, &table) == &table && key == Column::Id) {
        row.fail(key, fmt::format("another node has the id {}. Rename one.", inQuotes(id)));
    }
    has_list_ = true;
    has_full_list_ |= row.has(Column::Kind);
    describe(row, index);
}

void NodeRows::describe(RowReader& row, NodeIndex index) {
    if (row.table().subject != Subject::Nodes) {
        if (const std::optional<NodeKind> kind = sourceKindIn(row)) {
            readSource(row, index, *kind);
        }
        return;
    }
    if (row.table().may_list_generators &&
        namesGenerator(keywordOf(row.text(row.has(Column::Kind) ? Column::Kind : Column::Type)))) {
        ++draft_.generators;
        return;
    }
    if (!isInService(row)) {
        if (row.has(Column::Load) || row.has(Column::Customers) || row.has(Column::CustomerId)) {
            with_idle_loads_.push_back(draft_.network.nodes[index].id);
        } else {
            draft_.node_facts[index].is_out_of_service = true;
        }
        return;
    }
    readShared(row, index);
    Node& node = draft_.network.nodes[index];
    fillFields(node, row);
    node.tie = row.choice(Column::Tie, tieOperationNamed, kTieChoices).value_or(node.tie);
}

/// Nothing for a local generator, or what is out of service.
std::optional<NodeKind> NodeRows::sourceKindIn(RowReader& row) {
    if (!isInService(row)) {
        return std::nullopt;
    }
    const std::string keyword = keywordOf(row.text(row.has(Column::Kind) ? Column::Kind : Column::Type));
    std::optional<NodeKind> kind = nodeKindOf(keyword);
    if (row.table().subject == Subject::Supplies && kind != NodeKind::AltSupply) {
        kind = row.table().topic == "backup" ? NodeKind::AltSupply : NodeKind::Supply;
    } else if (keyword == "true" && row.has(Column::Kind)) {
        kind = NodeKind::Supply;  // Under pandapower's header "slack".
    }
    if (kind != NodeKind::Supply && kind != NodeKind::AltSupply) {
        ++draft_.generators;
        return std::nullopt;
    }
    return kind;
}

void NodeRows::readSource(RowReader& row, NodeIndex index, NodeKind kind) {
    draft_.setKind(index, kind);
    Node& node = draft_.network.nodes[index];
    fillFields(node, row);
    readVoltage(row, node);
    readSetPoint(row, node);
    node.tie = row.choice(Column::Tie, tieOperationNamed, kTieChoices)
                   .value_or(kind == NodeKind::AltSupply ? options_.assumed_tie : node.tie);
}

void NodeRows::readShared(RowReader& row, NodeIndex index) {
    const std::optional<double> load_kw = loadIn(row);
    add(row, index, Column::Load, load_kw, given_[index].load_kw);
    addReactiveLoad(row, index, load_kw);
    draft_.addSector(index, sectorIn(row), load_kw.value_or(0));
    add(row, index, Column::Customers, customersIn(row), given_[index].customers);
    readProperties(row, index);
}

/// Like the load, it adds up within a table, and is repeated between tables.
void NodeRows::addReactiveLoad(RowReader& row, NodeIndex index, std::optional<double> load_kw) {
    if (const std::optional<double> kilovars = reactiveLoadIn(row, load_kw, options_);
        kilovars && *kilovars != 0) {
        double& sum = draft_.network.nodes[index].load_kvar;
        const Table* const first = given_[index].load_kw.table;
        sum = sum != 0 && (first == nullptr || addUp(*first, row.table())) ? rounded(sum + *kilovars)
                                                                           : *kilovars;
    }
}

void NodeRows::readVoltage(RowReader& row, Node& node) const {
    if (const std::optional<double> voltage_kv = row.hint(Column::Voltage);
        !node.voltage_kv && voltage_kv && (kilovolts(*voltage_kv) > 0 || draft_.is_own)) {
        node.voltage_kv = draft_.is_own ? row.plainFigure(Column::Voltage) : rounded(*voltage_kv);
    }
}

void NodeRows::readBehindTie(RowReader& row, NodeIndex index) {
    const auto amount = [&](std::optional<double> value) {
        return Amount{value.value_or(0), value ? &row.table() : nullptr};
    };
    const TieLoad given{index, amount(loadIn(row)), amount(customersIn(row))};
    if (given.load_kw.sum != 0 || given.customers.sum != 0) {
        tie_loads_.push_back(given);
    }
    readProperties(row, index);
}

void NodeRows::readProperties(RowReader& row, NodeIndex index) {
    Node& node = draft_.network.nodes[index];
    readKind(row, index, takesTypeAsKind(row) ? Column::Type : Column::Kind);
    setOnce(node.failure_rate, row, Column::NodeFailureRate);
    setOnce(node.repair_h, row, Column::NodeRepairTime);
    node.temporary_rate = row.figure(Column::NodeTemporaryRate).value_or(node.temporary_rate);
    const std::optional<double> x = row.figure(Column::X);
    const std::optional<double> y = row.figure(Column::Y);
    if (x && y) {
        node.location = Point{*x, *y};
    }
    // Beside a load, the voltage may be its own and not its node's.
    const bool is_nodes_voltage =
        row.has(Column::Voltage) &&
        !(row.has(Column::Load) && row.table().holdsNodes() && !row.has(Column::Type));
    if (float& voltage_kv = draft_.node_facts[index].voltage_kv; is_nodes_voltage && voltage_kv == 0) {
        voltage_kv = kilovolts(row.hint(Column::Voltage).value_or(0));
    }
    if (is_nodes_voltage || draft_.is_own || node.kind == NodeKind::Supply) {
        readVoltage(row, node);
    }
    readSetPoint(row, node);
}

void NodeRows::readKind(RowReader& row, NodeIndex node, Column meaning) {
    if (!row.isFilled(meaning)) {
        return;
    }
    const std::string keyword = keywordOf(row.text(meaning));
    const std::string& slack_code = row.table().slack_code;
    const bool is_code = !slack_code.empty() && isOneOf(keyword, "0 1 2 3 4");
    const std::optional<NodeKind> kind =
        is_code && keyword == slack_code ? NodeKind::Supply : nodeKindOf(keyword);
    draft_.node_facts[node].is_out_of_service |= slack_code == "3" && keyword == "4";
    if (kind && draft_.node_facts[node].has_kind && draft_.network.nodes[node].kind != kind) {
        row.fail(meaning, fmt::format("node {} has the kind {} in another row. Correct one.",
                                      inQuotes(draft_.network.nodes[node].id),
                                      nameOf(draft_.network.nodes[node].kind)));
    } else if (kind) {
        draft_.setKind(node, *kind);
    } else if (!is_code && !keyword.empty() &&
               row.table().find(meaning)->certainty >= HeaderMeaning::Certainty::Exact &&
               meaning == Column::Kind) {
        // Under any other header, such as "type", there are also words like "residential".
        row.refuse(meaning, nameChoices<NodeKind>());
    }
}

std::optional<double> NodeRows::customersIn(RowReader& row) {
    if (row.has(Column::Customers) || !row.isFilled(Column::CustomerId)) {
        return row.figure(Column::Customers);
    }
    return customer_ids_.insert(row.text(Column::CustomerId)).is_new ? 1 : 0;
}

void NodeRows::add(RowReader& row, NodeIndex node, Column meaning, std::optional<double> value,
                   Amount& amount) {
    if (!value) {
        return;
    }
    if (amount.sum == 0) {
        amount = {*value, &row.table()};
    } else if (addUp(*amount.table, row.table())) {
        amount.sum += *value;
        if (meaning == Column::Load && *value != 0 && !row.table().is_layer) {
            with_several_loads_.push_back(draft_.network.nodes[node].id);
        }
    } else if (*value != 0 && *value != amount.sum) {
        askWhichCounts(row, *row.table().find(row.has(meaning) ? meaning : Column::CustomerId), amount.sum);
    }
}

void NodeRows::settleTieLoads(Reading& reading) {
    std::vector<std::string> repeated;
    std::vector<std::string> differing;
    for (const TieLoad& tie : tie_loads_) {
        Given& given = given_[tie.node];
        if (!isLoaded(tie.node)) {
            given.load_kw = tie.load_kw;
            given.customers = tie.customers;
        } else {
            (tie.load_kw.sum == given.load_kw.sum ? repeated : differing)
                .push_back(draft_.network.nodes[tie.node].id);
        }
    }
    reading.noticeOf({"repeated_loads", ItemKind::Node}, repeated, "open line repeats", "open lines repeat",
                     "{0} a node's load, which is counted once: at {1}.");
    reading.warnOf({"conflicting_loads", ItemKind::Node}, differing, "open line gives", "open lines give",
                   "{0} another load than the node has already, and only the node's own is counted: at {1}.");
}

void NodeRows::finish(Reading& reading) {
    settleTieLoads(reading);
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
        draft_.node_facts[node].is_unlisted = has_list_ && given.listed_in == nullptr;
        if (has_full_list_ && given.listed_in == nullptr) {
            unlisted.push_back(draft_.network.nodes[node].id);
        }
    }
    reading.noticeOf({"loads_summed", ItemKind::Node}, with_several_loads_, "load is", "loads are",
                     "{0} added to an earlier one of the same node: at {1}.");
    reading.noticeOf({"loads_out_of_service", ItemKind::Node}, with_idle_loads_, "load is", "loads are",
                     "{0} out of service and left out: at {1}.");
    reading.warnOf({"customers_without_load", ItemKind::Node}, unloaded, "node has", "nodes have",
                   "{0} customers but no load; 0 kW is assumed: {1}.");
    reading.noticeOf({"unlisted_nodes", ItemKind::Node}, unlisted, "node is", "nodes are",
                     "{0} named by a line but missing from the table of nodes; check the spelling: {1}.");
}

}  // namespace switchplan::io::table
