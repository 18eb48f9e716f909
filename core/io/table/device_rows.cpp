#include "core/io/table/device_rows.h"

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/input/scanning.h"

namespace switchplan::io::table {
namespace {

std::optional<bool> isRemote(RowReader& row) {
    return row.choice(Column::Remote, remotenessOf, "yes or no");
}

DeviceType asOperated(DeviceType type, RowReader& row) {
    return type == DeviceType::Manual && isRemote(row).value_or(false) ? DeviceType::Remote : type;
}

bool saysOpen(std::string_view keyword) {
    return keyword == "no" || opennessOf(keyword).value_or(false);
}

/// What a table's name makes of a device of no stated type: "fuses" are fuses.
DeviceType usualDevice(const Table& table) {
    std::string_view topic = table.topic;
    topic.remove_suffix(topic.ends_with('s') ? 1 : 0);
    return deviceTypeNamed(topic).value_or(DeviceType::Manual);
}

}  // namespace

OpenState openStateOf(RowReader& row) {
    const auto tie_of = [](std::string_view keyword) -> std::optional<OpenState> {
        const std::optional<Operation> operation = tieOperationNamed(keyword);
        const std::optional<bool> is_open =
            operation ? true : (opennessOf(keyword) ? opennessOf(keyword) : flagOf(keyword));
        return is_open ? std::optional(OpenState{*is_open, operation}) : std::nullopt;
    };
    const auto is_open = [&](Column meaning) {
        return !row.choice(meaning, closednessOf, "closed, open, 1 or 0").value_or(true);
    };
    OpenState state;
    for (const Column meaning : {Column::Open, Column::Tie}) {
        const OpenState said =
            row.choice(meaning, tie_of, "automatic, remote, manual, yes or no").value_or(OpenState());
        state = said.is_open ? said : state;
    }
    state.is_open |=
        is_open(Column::Closed) || is_open(Column::ToClosed) || row.table().subject == Subject::Ties ||
        (row.isFilled(Column::SwitchState) && saysOpen(keywordOf(row.text(Column::SwitchState))));
    state.is_at_from = !state.is_open && is_open(Column::FromClosed);
    state.is_open |= state.is_at_from;
    if (const std::optional<bool> is_remote =
            state.is_open && !state.operation ? isRemote(row) : std::nullopt) {
        state.operation = *is_remote ? Operation::Remote : Operation::Manual;
    }
    return state;
}

void DeviceRows::readOnLine(RowReader& row, const NamedLine& named) {
    for (const auto& [meaning, usual] : {std::pair{Column::Breaker, DeviceType::Breaker},
                                         {Column::Fuse, DeviceType::Fuse},
                                         {Column::Disconnector, DeviceType::Manual},
                                         {Column::Device, DeviceType::Manual},
                                         {Column::SwitchState, DeviceType::Manual}}) {
        if (!row.isFilled(meaning)) {
            continue;
        }
        const std::string keyword = keywordOf(row.text(meaning));
        if (meaning == Column::SwitchState && saysOpen(keyword)) {
            continue;
        }
        const std::optional<DeviceType> stated = deviceTypeNamed(keyword);
        const std::optional<Ends> ends =
            stated || isOneOf(keyword, "nc closed normallyclosed")
                ? Ends{.from = true}
                : row.choice(meaning, endsOf, "a type of device, or the end: from, to, both or none");
        const DeviceType type = asOperated(stated.value_or(usual), row);
        if (const std::optional<NodeIndex> at = ends && ends->from ? endAt(row, named) : std::nullopt) {
            draft_.network.devices.push_back({{named.line, *at}, type});
        }
        if (ends && ends->to) {
            draft_.network.devices.push_back({{named.line, named.to}, type});
        }
    }
    readSwitchingTime(row);
}

std::optional<NodeIndex> DeviceRows::endAt(RowReader& row, const NamedLine& named) {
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

std::optional<NamedLine> DeviceRows::lineOf(RowReader& row) {
    Column from = Column::From;
    Column to = Column::To;
    if (row.has(Column::SwitchedKind)) {
        const std::string kind = keywordOf(row.text(Column::SwitchedKind));
        if (kind != "b") {
            return lines_.findByIndex(row, Column::Line,
                                      kind == "l" ? Subject::Lines : Subject::Transformers);
        }
        from = Column::At;
        to = Column::Line;
    } else if (row.has(Column::Line) && (row.has(Column::Element) || !row.has(Column::From))) {
        return lines_.findById(row, Column::Line);
    }
    if (row.skipIfRemark(row.isFilled(from) && row.isFilled(to))) {
        return std::nullopt;
    }
    if (!row.isFilled(from) || !row.isFilled(to)) {
        row.refuse(row.isFilled(from) ? to : from, "the node at this end of the switch");
        return std::nullopt;
    }
    const NamedLine named = lines_.findOrAdd(row.text(from), row.text(to), Branch::Switch);
    if (named.is_new) {
        draft_.network.lines[named.line].id = row.text(Column::Id);
    }
    return named;
}

void DeviceRows::read(RowReader& row) {
    const std::optional<NamedLine> named = lineOf(row);
    const std::optional<NodeIndex> at = named ? endAt(row, *named) : std::nullopt;
    if (!at) {
        return;
    }
    const Position position{named->line, *at};
    const Column type_column = row.has(Column::Device) ? Column::Device : Column::Type;
    const std::string keyword = keywordOf(row.text(type_column));
    if (keyword == "barred") {
        draft_.network.barred.push_back({position});
        return;
    }
    const bool is_tie = isOneOf(keyword, "tie tieswitch");
    const std::optional<DeviceType> stated =
        is_tie ? std::nullopt
               : row.choice(type_column, deviceTypeNamed,
                            "barred, breaker, recloser, fuse, automatic, remote or manual");
    const bool is_breaker = row.choice(Column::Breaker, flagOf, "yes or no").value_or(false);
    const DeviceType type =
        asOperated(stated.value_or(is_breaker ? DeviceType::Breaker : usualDevice(row.table())), row);
    if (const OpenState state = openStateOf(row); state.is_open || is_tie) {
        draft_.open(position, state.operation.value_or(operationOf(type)));
    } else {
        draft_.network.devices.push_back({position, type});
    }
    if (type == DeviceType::Manual) {
        readSwitchingTime(row);
    }
}

void DeviceRows::readSwitchingTime(RowReader& row) {
    if (const double hours = row.figure(Column::SwitchingTime).value_or(0);
        hours > 0 && !isRemote(row).value_or(false)) {
        const auto [shortest, longest] = switching_h_.value_or(std::pair(hours, hours));
        switching_h_ = {std::min(shortest, hours), std::max(longest, hours)};
    }
}

void DeviceRows::finish(Reading& reading) {
    if (!switching_h_) {
        return;
    }
    double& manual_h = draft_.network.settings.operating_times.manual_h;
    if (const auto [shortest, longest] = *switching_h_; shortest == longest) {
        manual_h = shortest;
    } else {
        reading
            .warn("switching_times_ignored",
                  fmt::format(
                      "The switching times are not used: they range from {} h to {} h, and here all manual "
                      "switches take {} h.",
                      readableNumber(shortest, 2), readableNumber(longest, 2), exactNumber(manual_h)))
            .with("shortest_h", shortest)
            .with("longest_h", longest)
            .with("manual_h", manual_h);
    }
}

}  // namespace switchplan::io::table
