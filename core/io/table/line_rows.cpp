#include "core/io/table/line_rows.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/input/scanning.h"

namespace switchplan::io::table {
namespace {

struct OpenState {
    bool is_open = false;
    std::optional<Operation> operation;
};

OpenState openStateOf(RowReader& row) {
    const auto tie_of = [](std::string_view keyword) -> std::optional<OpenState> {
        const std::optional<Operation> operation = fromName<Operation>(keyword);
        const std::optional<bool> is_open =
            operation ? true : (opennessOf(keyword) ? opennessOf(keyword) : flagOf(keyword));
        return is_open ? std::optional(OpenState{*is_open, operation}) : std::nullopt;
    };
    // Here "NO" is open in both of its senses, "no" and "normally open".
    const auto closed_of = [](std::string_view keyword) -> std::optional<bool> {
        const std::optional<bool> is_open = keyword == "nc" ? false : opennessOf(keyword);
        return is_open ? !*is_open : flagOf(keyword);
    };
    OpenState state;
    for (const Column meaning : {Column::Open, Column::Tie}) {
        const OpenState said =
            row.choice(meaning, tie_of, "automatic, remote, manual, yes or no").value_or(OpenState());
        state = said.is_open ? said : state;
    }
    state.is_open |= !row.choice(Column::Closed, closed_of, "closed, open, 1 or 0").value_or(true);
    return state;
}

std::string pairKey(NodeIndex a, NodeIndex b) {
    return fmt::format("{:x} {:x}", offset(std::min(a, b)), offset(std::max(a, b)));
}

Column idColumn(const RowReader& row) {
    return row.has(Column::Id) ? Column::Id : Column::Line;
}

}  // namespace

void LineRows::beginTable() {
    // A table that only adds lines is another feeder. One that also describes known lines may hold a slip.
    if (std::exchange(table_has_joined_, false)) {
        unmatched_.insert(unmatched_.end(), added_by_table_.begin(), added_by_table_.end());
    }
    added_by_table_.clear();
    earlier_lines_ = draft_.network.lines.size();
}

void LineRows::readLine(RowReader& row) {
    const std::optional<Named> named =
        row.has(Column::From) && row.has(Column::To) ? findOrAddLine(row) : findById(row, idColumn(row));
    if (!named) {
        return;
    }
    readFigures(row, named->line);
    nodes_.readShared(row, named->to);
    readLineDevices(row, *named);
    if (const OpenState state = openStateOf(row);
        state.is_open && (state.operation || !draft_.network.lines[named->line].isOpen())) {
        draft_.open({named->line, named->to}, state.operation);
    }
}

std::optional<LineRows::Named> LineRows::findOrAddLine(RowReader& row) {
    const std::string_view from_id = row.text(Column::From);
    const std::string_view to_id = row.text(Column::To);
    if (!draft_.is_own && row.skipIfRemark(!from_id.empty() && !to_id.empty() && from_id != to_id)) {
        return std::nullopt;
    }
    if (from_id.empty() && !to_id.empty() && row.text(idColumn(row)).empty() &&
        row.figure(Column::Length).value_or(0) == 0) {
        nodes_.readShared(row, nodes_.nodeOf(to_id));  // A node that no line leads to, such as the supply.
        return std::nullopt;
    }
    if (from_id.empty() || to_id.empty()) {
        row.refuse(from_id.empty() ? Column::From : Column::To, "the node at this end of the line");
        return std::nullopt;
    }
    Named named{.from = nodes_.nodeOf(from_id), .to = nodes_.nodeOf(to_id)};
    if (const std::optional<LineIndex> known = findByEnds(named.from, named.to)) {
        named.line = *known;
        table_has_joined_ = true;
    } else {
        named.line = draft_.addLine({.from = named.from, .to = named.to});
        if (earlier_lines_ > 0) {
            added_by_table_.push_back(fmt::format("{}-{}", from_id, to_id));
        }
    }
    nameLine(row, named.line);
    return named;
}

void LineRows::nameLine(RowReader& row, LineIndex line) {
    const std::string_view id = nodes_.idOf(row.text(idColumn(row)));
    if (id.empty() || !draft_.network.lines[line].id.empty()) {
        return;
    }
    draft_.network.lines[line].id = id;
    if (!lines_by_id_.insert(id, line) && offset(*lines_by_id_.find(id)) >= earlier_lines_) {
        row.ask(
            idColumn(row),
            fmt::format("another line has the id {}. Rename one, or leave the column out with --column {}.",
                        inQuotes(id), inQuotes(row.table().find(idColumn(row))->name() + "=ignore")));
    }
}

std::optional<LineRows::Named> LineRows::findById(RowReader& row, Column key) {
    const LineIndex* const index = lines_by_id_.find(nodes_.idOf(row.text(key)));
    if (index == nullptr) {
        if (!row.skipIfRemark(false)) {
            row.refuse(key, "the id of a line in the table of lines");
        }
        return std::nullopt;
    }
    const Line& line = draft_.network.lines[*index];
    return Named{*index, line.from, line.to};
}

std::optional<LineIndex> LineRows::findByEnds(NodeIndex a, NodeIndex b) {
    for (; paired_lines_ < earlier_lines_; ++paired_lines_) {
        const auto index = static_cast<LineIndex>(paired_lines_);
        const Line& line = draft_.network.lines[index];
        lines_by_pair_.insert(pairKey(line.from, line.to), index);
    }
    const LineIndex* const found = earlier_lines_ == 0 ? nullptr : lines_by_pair_.find(pairKey(a, b));
    return found == nullptr ? std::nullopt : std::optional(*found);
}

void LineRows::readFigures(RowReader& row, LineIndex index) {
    Line& line = draft_.network.lines[index];
    LineFacts& facts = draft_.line_facts[index];
    std::optional<double> length_km = facts.has_length ? std::optional(line.length_km) : std::nullopt;
    setOnce(length_km, row, Column::Length);
    line.length_km = length_km.value_or(0);
    facts.has_length = length_km.has_value();
    setOnce(line.failure_rate, row, Column::FailureRate);
    setOnce(facts.failure_rate_per_km, row, Column::FailureRatePerKm);
    setOnce(line.repair_h, row, Column::RepairTime);
    setOnce(line.capacity_kw, row, Column::Capacity);
    if (const std::string_view type = row.text(Column::Type);
        !type.empty() && !(nodes_.takesTypeAsKind(row) && nodeKindOf(keywordOf(type)))) {
        line.type = type;
    }
}

void LineRows::readLineDevices(RowReader& row, const Named& named) {
    for (const auto& [meaning, usual] : {std::pair{Column::Breaker, DeviceType::Breaker},
                                         {Column::Fuse, DeviceType::Fuse},
                                         {Column::Disconnector, DeviceType::Manual},
                                         {Column::Device, DeviceType::Manual}}) {
        const std::optional<DeviceType> type = deviceTypeNamed(keywordOf(row.text(meaning)));
        const std::optional<Ends> ends =
            type ? Ends{.from = true}
                 : row.choice(meaning, endsOf, "a type of device, or the end: from, to, both or none");
        if (const std::optional<NodeIndex> at = ends && ends->from ? endAt(row, named) : std::nullopt) {
            draft_.network.devices.push_back({{named.line, *at}, type.value_or(usual)});
        }
        if (ends && ends->to) {
            draft_.network.devices.push_back({{named.line, named.to}, type.value_or(usual)});
        }
    }
}

std::optional<NodeIndex> LineRows::endAt(RowReader& row, const Named& named) {
    const std::string_view at = nodes_.idOf(row.text(Column::At));
    const std::string& from_id = draft_.network.nodes[named.from].id;
    const std::string& to_id = draft_.network.nodes[named.to].id;
    if (at.empty() || at == from_id || (at != to_id && equalIgnoringCase(at, from_id))) {
        return named.from;
    }
    if (equalIgnoringCase(at, to_id)) {
        return named.to;
    }
    row.refuse(Column::At, fmt::format("an end of the line, {} or {}", inQuotes(from_id), inQuotes(to_id)));
    return std::nullopt;
}

void LineRows::readDevice(RowReader& row) {
    std::optional<Named> named;
    if (row.has(Column::Line) && (row.has(Column::Element) || !row.has(Column::From))) {
        named = findById(row, Column::Line);
    } else if (const std::string_view from = row.text(Column::From), to = row.text(Column::To);
               !row.skipIfRemark(!from.empty() && !to.empty())) {
        named = {.from = nodes_.nodeOf(from), .to = nodes_.nodeOf(to)};
        const std::optional<LineIndex> line = findByEnds(named->from, named->to);
        if (!line) {
            row.fail(Column::To,
                     fmt::format("no line joins {} and {}. Correct the ends.", inQuotes(from), inQuotes(to)));
            return;
        }
        named->line = *line;
    }
    const std::optional<NodeIndex> at = named ? endAt(row, *named) : std::nullopt;
    if (!at) {
        return;
    }
    const Position position{named->line, *at};
    const Column type_column = row.has(Column::Device) ? Column::Device : Column::Type;
    if (keywordOf(row.text(type_column)) == "barred") {
        draft_.network.barred.push_back({position});
        return;
    }
    const bool is_breaker = row.choice(Column::Breaker, flagOf, "yes or no").value_or(false);
    const DeviceType type = row.choice(type_column, deviceTypeNamed,
                                       "barred, breaker, recloser, fuse, automatic, remote or manual")
                                .value_or(is_breaker ? DeviceType::Breaker : DeviceType::Manual);
    if (const OpenState state = openStateOf(row); state.is_open) {
        draft_.open(position, state.operation.value_or(operationOf(type)));
    } else {
        draft_.network.devices.push_back({position, type});
    }
}

void LineRows::finish(Reading& reading) {
    beginTable();
    reading.noticeOf(unmatched_, "row matches", "rows match",
                     "{0} no line of an earlier table, so new lines are made; check the ends: {1}.");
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
