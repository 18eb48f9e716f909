#include "core/network/network.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"

namespace switchplan {
namespace {

template <typename ItemIndex, typename Item>
std::optional<ItemIndex> findById(const IndexedVector<ItemIndex, Item>& items, std::string_view id) {
    for (const ItemIndex index : items.indices()) {
        if (items[index].id == id) {
            return index;
        }
    }
    return std::nullopt;
}

}  // namespace

Defaults Defaults::fromPaper() {
    return {.line_failure_rate_per_km = 0.031,
            .line_repair_h = 0.983,
            .load_failure_rate = 0.03,
            .load_repair_h = 1,
            .junction_failure_rate = 0.002,
            .junction_repair_h = 0.5};
}

double OperatingTimes::of(Operation operation) const {
    return of(deviceTypeOf(operation));
}

double OperatingTimes::of(DeviceType type) const {
    if (type == DeviceType::Manual) {
        return manual_h;
    }
    return type == DeviceType::Remote ? remote_h : 0;
}

Failure failureOf(const Network& network, const Node& node) {
    const Defaults& defaults = network.settings.defaults;
    Failure usual;
    if (node.kind == NodeKind::Load) {
        usual = {defaults.load_failure_rate, defaults.load_repair_h};
    } else if (node.kind == NodeKind::Junction) {
        usual = {defaults.junction_failure_rate, defaults.junction_repair_h};
    }
    return {node.failure_rate.value_or(usual.rate), node.repair_h.value_or(usual.repair_h),
            node.temporary_rate};
}

Failure failureOf(const Network& network, const Line& line) {
    const NetworkSettings& settings = network.settings;
    double rate_per_km = settings.defaults.line_failure_rate_per_km;
    double repair_h = settings.defaults.line_repair_h;
    double temporary_per_km = settings.defaults.line_temporary_rate_per_km;
    if (const auto type = settings.line_types.find(line.type); type != settings.line_types.end()) {
        rate_per_km = type->second.failure_rate_per_km.value_or(rate_per_km);
        repair_h = type->second.repair_h.value_or(repair_h);
        temporary_per_km = type->second.temporary_rate_per_km.value_or(temporary_per_km);
    }
    return {line.failure_rate.value_or(rate_per_km * line.length_km), line.repair_h.value_or(repair_h),
            line.temporary_rate.value_or(temporary_per_km * line.length_km)};
}

bool hasTemporaryFaults(const Network& network) {
    const NetworkSettings& settings = network.settings;
    const bool has_rates_per_km = settings.defaults.line_temporary_rate_per_km > 0 ||
                                  std::ranges::any_of(settings.line_types, [](const auto& type) {
                                      return type.second.temporary_rate_per_km > 0.0;
                                  });
    return std::ranges::any_of(network.nodes, [](const Node& node) { return node.temporary_rate > 0; }) ||
           std::ranges::any_of(network.lines, [&](const Line& line) {
               return has_rates_per_km ? failureOf(network, line).temporary_rate > 0
                                       : line.temporary_rate > 0.0;
           });
}

DeviceType deviceTypeOf(Operation operation) {
    constexpr std::array kTypes{DeviceType::Automatic, DeviceType::Remote, DeviceType::Manual,
                                DeviceType::Recloser, DeviceType::Fuse};
    static_assert(kTypes.size() == kNames<Operation>.size());
    return kTypes[offset(operation)];
}

std::optional<NodeIndex> findNode(const Network& network, std::string_view id) {
    return findById(network.nodes, id);
}

std::optional<LineIndex> findLine(const Network& network, std::string_view id) {
    return findById(network.lines, id);
}

const std::string& idOf(const Network& network, NodeOrLine element) {
    if (const auto* const node = std::get_if<NodeIndex>(&element)) {
        return network.nodes[*node].id;
    }
    return network.lines[std::get<LineIndex>(element)].id;
}

std::string positionName(const Network& network, Position position) {
    return fmt::format("{}@{}", network.lines[position.line].id, network.nodes[position.at].id);
}

Position parsePosition(const Network& network, std::string_view text) {
    std::string remedy = "Write LINE@NODE, with the ids of a line and of one of its two nodes.";
    for (std::size_t at = text.find('@'); at != std::string_view::npos; at = text.find('@', at + 1)) {
        const std::optional<LineIndex> index = findLine(network, text.substr(0, at));
        if (!index) {
            continue;
        }
        const Line& line = network.lines[*index];
        for (const NodeIndex end : {line.from, line.to}) {
            if (network.nodes[end].id == text.substr(at + 1)) {
                return {*index, end};
            }
        }
        remedy = fmt::format("Line {} ends at {} and {}; name one of them after the @.", inQuotes(line.id),
                             inQuotes(network.nodes[line.from].id), inQuotes(network.nodes[line.to].id));
    }
    throw Error(fmt::format("{} is not a position in this network. {}", inQuotes(text), remedy));
}

}  // namespace switchplan
