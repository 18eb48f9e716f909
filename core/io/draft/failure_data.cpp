#include "core/io/draft/failure_data.h"

#include <algorithm>

#include "core/network/stand_in.h"

namespace switchplan::io {

OwnFailureData OwnFailureData::of(const Draft& draft) {
    const Network& network = draft.network;
    OwnFailureData own;
    for (const LineIndex index : network.lines.indices()) {
        const Line& line = network.lines[index];
        const LineFacts& facts = draft.line_facts[index];
        (facts.branch == Branch::Link ? own.of_transformers : own.of_lines) |=
            line.failure_rate || line.repair_h || facts.failure_rate_per_km;
    }
    own.of_lines |= std::ranges::any_of(network.settings.line_types, [](const auto& type) {
        return type.second.failure_rate_per_km || type.second.repair_h;
    });
    for (const NodeIndex index : network.nodes.indices()) {
        const Node& node = network.nodes[index];
        const NodeFacts& facts = draft.node_facts[index];
        const bool is_loaded = node.load_kw > 0 || node.customers > 0 || facts.uncounted_loads > 0;
        const bool is_station = node.kind == NodeKind::Load || node.kind == NodeKind::Junction;
        if (is_station && !facts.is_terminal && (node.failure_rate || node.repair_h)) {
            (node.kind == NodeKind::Load || (is_loaded && !facts.has_kind) ? own.of_loads
                                                                           : own.of_junctions) = true;
        }
    }
    for (const DefaultFigure& figure : kDefaultFigures) {
        using enum DefaultFigure::Of;
        (figure.of == Lines ? own.of_lines : (figure.of == Loads ? own.of_loads : own.of_junctions)) |=
            draft.own_defaults.contains(figure.name);
    }
    return own;
}

void chooseStandIn(Draft& draft, OwnFailureData own, Reading& reading) {
    const bool has_none = !own.of_lines && !own.of_transformers && !own.of_loads && !own.of_junctions;
    StandIn stand_in{reading.options().failure_data.value_or(has_none || own.of_lines ? FailureData::Paper
                                                                                      : FailureData::None)};
    NetworkSettings& settings = draft.network.settings;
    for (const DefaultFigure& figure : kDefaultFigures) {
        using enum DefaultFigure::Of;
        const bool has_gaps =
            figure.of == Lines ||
            (!draft.has_poles && (has_none || (figure.of == Loads ? own.of_loads : own.of_junctions)));
        if (has_gaps && !draft.own_defaults.contains(figure.name)) {
            stand_in.figures.emplace(figure.name);
            settings.defaults.*figure.value = figuresOf(stand_in.source).*figure.value;
        }
    }
    if (!stand_in.figures.empty()) {
        settings.stand_in = std::move(stand_in);
    }
    if (const std::optional<Diagnostic> warning = standInWarning(draft.network)) {
        reading.tell(*warning);
    }
}

}  // namespace switchplan::io
