#include "core/io/table/parameters.h"

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/input/scanning.h"
#include "core/io/table/cell_values.h"
#include "core/network/problems.h"

namespace switchplan::io::table {
namespace {

bool namesSupplies(const HeaderWords& label) {
    const std::vector<std::string>& words = label.words();
    return words.size() == 2 && isOneOf(words[0], "substation supply source slack swing root") &&
           isOneOf(words[1], "node nodes bus buses");
}

/// False, and nothing changes, unless each is a node.
bool markSupplies(std::string_view ids, Draft& draft) {
    std::vector<NodeIndex> nodes;
    for (const std::string_view id : findNode(draft.network, ids) ? std::vector{ids} : split(ids, ",; ")) {
        const std::optional<NodeIndex> node = findNode(draft.network, id);
        if (!node && id != "and") {
            return false;
        }
        if (node) {
            nodes.push_back(*node);
        }
    }
    for (const NodeIndex node : nodes) {
        draft.setKind(node, NodeKind::Supply);
    }
    return true;
}

/// False if the parameter contradicts an earlier one, or names no node.
bool applyParameter(const Parameter& parameter, Draft& draft) {
    NetworkSettings& settings = draft.network.settings;
    const auto set = [&](std::string_view name, double& figure) {
        figure = draft.own_defaults.insert(name).second ? parameter.value : figure;
        return figure == parameter.value;
    };
    switch (parameter.meaning) {
    case Column::FailureRatePerKm:
        return set("line_failure_rate_per_km", settings.defaults.line_failure_rate_per_km);
    case Column::RepairTime:
        return set("line_repair_h", settings.defaults.line_repair_h);
    case Column::SwitchingTime:
        return set("manual_operating_time_h", settings.operating_times.manual_h);
    default:
        return markSupplies(parameter.text, draft);
    }
}

}  // namespace

std::optional<Parameter> parameterIn(std::span<const Cell> row) {
    if (row.size() < 2 || row.size() > 3 || (row.size() == 3 && !HeaderWords(row[2].text()).isUnitAlone())) {
        return std::nullopt;
    }
    Parameter parameter{.label = row[0].text(), .text = row[1].text()};
    const std::string label = fmt::format("{} ({})", parameter.label, row.size() == 3 ? row[2].text() : "");
    const HeaderWords words(label);
    if (namesSupplies(words) && recogniseHeader(parameter.text).meaning == Column::Ignored) {
        parameter.meaning = Column::Node;
        return parameter;
    }
    parameter.meaning = recogniseHeader(label).meaning;
    const FigureUnit unit = unitOf(words, parameter.meaning);
    const NumberReadings number = readNumber(parameter.text);
    const bool is_known = parameter.meaning == Column::FailureRatePerKm ||
                          parameter.meaning == Column::RepairTime ||
                          parameter.meaning == Column::SwitchingTime;
    // A figure for cables or for breakers is not one for all lines.
    const bool is_general = !words.mentions("cable overhead underground breaker fuse busbar lateral");
    if (!is_known || !is_general || !unit.size || !number.isNumber() || row[1].kind > Cell::Kind::Number) {
        return std::nullopt;
    }
    parameter.value = converted(number.with_point ? *number.with_point : *number.with_comma, unit.factor());
    return isValidFigure(parameter.value) ? std::optional(parameter) : std::nullopt;
}

void applyParameters(std::span<const Parameter> parameters, Draft& draft, Reading& reading) {
    std::vector<std::string> taken;
    std::vector<std::string> left;
    for (const Parameter& parameter : parameters) {
        (applyParameter(parameter, draft) ? taken : left)
            .push_back(fmt::format("{} = {}", parameter.label, parameter.text));
    }
    reading.noticeOf("network_wide_figures", taken, "", "",
                     "These figures are applied to the whole network: {1}.");
    reading.warnOfUnread("unused_figures", left, "figure is", "figures are",
                         "{0} not used, for contradicting an earlier one or naming an unknown node: {1}.");
}

}  // namespace switchplan::io::table
