#include "core/io/table/line_rows.h"

#include "core/base/text.h"
#include "core/io/input/scanning.h"
#include "core/io/table/electrical_columns.h"

namespace switchplan::io::table {
namespace {

/// A transformer of unknown voltage, up to this size, is taken to feed a low-voltage network.
constexpr double kLargestServiceKva = 1600;
constexpr float kLowVoltageKv = 0.4F;

Branch branchOf(const RowReader& row) {
    const Table& table = row.table();
    if (table.subject == Subject::Transformers) {
        return Branch::Link;
    }
    return table.subject == Subject::Ties && !row.has(Column::Length) ? Branch::Switch : Branch::Line;
}

}  // namespace

void LineRows::read(RowReader& row) {
    const std::optional<NamedLine> named = row.has(Column::From) && row.has(Column::To)
                                               ? findOrAdd(row)
                                               : lines_.findById(row, lineIdColumn(row));
    if (named) {
        describe(row, *named);
    }
}

void LineRows::describe(RowReader& row, const NamedLine& named) {
    readFigures(row, named.line);
    OpenState state = openStateOf(row);
    state.is_open |= readType(row, named);
    state.is_open ? nodes_.readBehindTie(row, named.to) : nodes_.readShared(row, named.to);
    devices_.readOnLine(row, named);
    if (state.is_open && (state.operation || !draft_.network.lines[named.line].isOpen())) {
        draft_.open({named.line, state.is_at_from ? named.from : named.to}, state.operation);
    }
    if (float& voltage_kv = draft_.node_facts[named.to].voltage_kv;
        row.has(Column::Rating) && voltage_kv == 0 &&
        !isOneOf(row.table().topic, "regulator regulators reactors impedance")) {
        const double rating_kva = row.hint(Column::Rating).value_or(0);
        voltage_kv = rating_kva > 0 && rating_kva <= kLargestServiceKva ? kLowVoltageKv : 0;
    }
}

/// A node that no line leads to, such as the supply, has no parent: nothing, itself, or a mark such as -1.
bool LineRows::isRootRow(RowReader& row, std::string_view from_id, std::string_view to_id) {
    if (from_id.empty()) {
        return row.text(lineIdColumn(row)).empty() && row.figure(Column::Length).value_or(0) == 0;
    }
    if (!row.table().lists_parents) {
        return false;
    }
    const std::string_view parent = nodes_.idOf(from_id);
    const bool is_mark = from_id == to_id || isOneOf(parent, "-1 -1.0 - none None null NULL nan NaN NA") ||
                         (parent == "0" && row.has(Column::Length) && !nodes_.isKnown(parent));
    return is_mark && row.figure(Column::Length).value_or(0) == 0;
}

std::optional<NamedLine> LineRows::findOrAdd(RowReader& row) {
    const std::string_view from_id = row.text(Column::From);
    const std::string_view to_id = row.text(Column::To);
    if (!draft_.is_own && row.skipIfRemark(!from_id.empty() && !to_id.empty() && from_id != to_id)) {
        return std::nullopt;
    }
    if (!to_id.empty() && isRootRow(row, from_id, to_id)) {
        const NodeIndex root = nodes_.nodeOf(to_id);
        nodes_.readShared(row, root);
        if (!from_id.empty() && !draft_.node_facts[root].has_kind) {
            draft_.setKind(root, NodeKind::Supply);
        }
        return std::nullopt;
    }
    if (from_id.empty() || to_id.empty()) {
        row.refuse(from_id.empty() ? Column::From : Column::To, "the node at this end of the line");
        return std::nullopt;
    }
    const NamedLine named = lines_.findOrAdd(from_id, to_id, branchOf(row));
    lines_.name(row, named.line);
    if (named.is_new && row.table().subject == Subject::Ties) {
        ties_.push_back(named.line);
    }
    return named;
}

void LineRows::readFigures(RowReader& row, LineIndex index) {
    Line& line = draft_.network.lines[index];
    LineFacts& facts = draft_.line_facts[index];
    std::optional<double> length_km = facts.has_length ? std::optional(line.length_km) : std::nullopt;
    setOnce(length_km, row, Column::Length);
    line.length_km = length_km.value_or(0);
    facts.has_length = length_km.has_value();
    setOnce(facts.failure_rate_per_km, row, Column::FailureRatePerKm);
    setOnce(facts.temporary_rate_per_km, row, Column::TemporaryRatePerKm);
    fillFields(line, row);
    readLineElectrics(row, line, facts);
}

bool LineRows::readType(RowReader& row, const NamedLine& named) {
    const std::string_view type = row.text(Column::Type);
    if (type.empty()) {
        return false;
    }
    Line& line = draft_.network.lines[named.line];
    if (draft_.is_own || draft_.network.settings.line_types.contains(std::string(type))) {
        line.type = type;
        return false;
    }
    const std::string keyword = keywordOf(type);
    if (isOneOf(keyword, "tie tieline tieswitch normallyopen")) {
        return true;
    }
    if (isOneOf(keyword, "transformer trafo xfmr regulator")) {
        draft_.line_facts[named.line].branch = Branch::Link;
    } else if (const std::optional<DeviceType> device = deviceTypeNamed(keyword)) {
        draft_.line_facts[named.line].branch = line.length_km > 0 ? Branch::Line : Branch::Switch;
        if (const OpenState state = openStateOf(row);
            !state.is_open && row.table().subject == Subject::Lines) {
            draft_.network.devices.push_back({{named.line, named.from}, *device});
        } else if (!state.operation) {
            draft_.open({named.line, named.to}, operationOf(*device));
        }
    } else if (!(nodes_.takesTypeAsKind(row) && nodeKindOf(keyword))) {
        line.type = type;
    }
    return false;
}

/// A tie's end that nothing else describes is the neighbour that feeds it.
void LineRows::markOutsideSupplies(Reading& reading) {
    if (ties_.empty()) {
        return;
    }
    Network& network = draft_.network;
    IndexedVector<NodeIndex, bool> is_inside(network.nodes.size());
    for (const Line& line : network.lines) {
        if (!line.isOpen()) {
            is_inside[line.from] = is_inside[line.to] = true;
        }
    }
    std::vector<std::string> marked;
    for (const LineIndex tie : ties_) {
        for (const NodeIndex end : {network.lines[tie].from, network.lines[tie].to}) {
            if (!is_inside[end] && is_inside[network.lines[tie].otherEnd(end)] &&
                !draft_.node_facts[end].has_kind && !nodes_.isLoaded(end)) {
                draft_.setKind(end, NodeKind::AltSupply);
                marked.push_back(network.nodes[end].id);
            }
        }
    }
    reading.noticeOf({"ties_to_outside", ItemKind::Line}, marked, "tie leads", "ties lead",
                     "{0} out of the network, to an alternative supply: {1}.");
}

void LineRows::finish(Reading& reading) {
    markOutsideSupplies(reading);
    // Where the tables define no types, each name gets an entry without figures, to be filled in later.
    std::map<std::string, LineType>& types = draft_.network.settings.line_types;
    if (!draft_.is_own && types.empty()) {
        for (const Line& line : draft_.network.lines) {
            types.try_emplace(line.type);
        }
        types.erase("");
    }
}

}  // namespace switchplan::io::table
