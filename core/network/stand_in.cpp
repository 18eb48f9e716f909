#include "core/network/stand_in.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"

namespace switchplan {
namespace {

bool standsIn(const NetworkSettings& settings, const DefaultFigure& figure) {
    return settings.stand_in && settings.stand_in->figures.contains(figure.name) &&
           settings.defaults.*figure.value == figuresOf(settings.stand_in->source).*figure.value;
}

/// Which of the two defaults of one kind of element stand in.
class KindStandIn {
public:
    KindStandIn(const NetworkSettings& settings, DefaultFigure::Of kind) {
        for (const DefaultFigure& figure : kDefaultFigures) {
            if (figure.of == kind) {
                (figure.is_rate ? rate_ : repair_) = standsIn(settings, figure);
            }
        }
    }

    bool isTaken(bool has_rate, bool has_repair, bool fails) const {
        return (rate_ && !has_rate) || (repair_ && !has_repair && fails);
    }

private:
    bool rate_ = false;
    bool repair_ = false;
};

std::size_t linesOnStandIn(const Network& network) {
    const NetworkSettings& settings = network.settings;
    const KindStandIn stand_in(settings, DefaultFigure::Of::Lines);
    const LineType untyped;
    return static_cast<std::size_t>(std::ranges::count_if(network.lines, [&](const Line& line) {
        const auto found = settings.line_types.find(line.type);
        const LineType& type = found == settings.line_types.end() ? untyped : found->second;
        return stand_in.isTaken(line.failure_rate || type.failure_rate_per_km, line.repair_h || type.repair_h,
                                line.failure_rate != 0.0);
    }));
}

std::size_t nodesOnStandIn(const Network& network) {
    const KindStandIn loads(network.settings, DefaultFigure::Of::Loads);
    const KindStandIn junctions(network.settings, DefaultFigure::Of::Junctions);
    return static_cast<std::size_t>(std::ranges::count_if(network.nodes, [&](const Node& node) {
        return (node.kind == NodeKind::Load || node.kind == NodeKind::Junction) &&
               failureOf(network, node).rate > 0 &&
               (node.kind == NodeKind::Load ? loads : junctions)
                   .isTaken(node.failure_rate.has_value(), node.repair_h.has_value(), true);
    }));
}

/// The records then set the level, whatever stands in.
bool isFittedThroughout(const Network& network) {
    const Calibration& calibration = network.settings.calibration;
    return !calibration.fits.empty() && std::ranges::all_of(network.lines, [&](const Line& line) {
        const bool starts_feeder = !line.isOpen() && (network.nodes[line.from].kind == NodeKind::Supply ||
                                                      network.nodes[line.to].kind == NodeKind::Supply);
        return !starts_feeder || calibration.fitOf(line.id) != nullptr;
    });
}

}  // namespace

Defaults figuresOf(FailureData source) {
    // Those of lines and cables are from the Roy Billinton Test System, at 11 kV.
    switch (source) {
    case FailureData::Paper:
        return Defaults::fromPaper();
    case FailureData::Overhead:
        return {.line_failure_rate_per_km = 0.065, .line_repair_h = 5};
    case FailureData::Cable:
        return {.line_failure_rate_per_km = 0.04, .line_repair_h = 30};
    case FailureData::None:
        break;
    }
    return {};
}

StandIn paperStandIn() {
    StandIn stand_in;
    for (const DefaultFigure& figure : kDefaultFigures) {
        stand_in.figures.emplace(figure.name);
    }
    return stand_in;
}

bool setStandIn(NetworkSettings& settings, FailureData source) {
    const Defaults paper = Defaults::fromPaper();
    const bool is_unmarked_paper =
        !settings.stand_in && std::ranges::all_of(kDefaultFigures, [&](const DefaultFigure& figure) {
            return settings.defaults.*figure.value == paper.*figure.value;
        });
    StandIn chosen{source, {}, settings.stand_in ? settings.stand_in->unknown : UnknownKeys()};
    for (const DefaultFigure& figure : kDefaultFigures) {
        const bool is_missing = figure.of == DefaultFigure::Of::Lines && settings.defaults.*figure.value == 0;
        if (is_unmarked_paper || is_missing || standsIn(settings, figure)) {
            chosen.figures.emplace(figure.name);
            settings.defaults.*figure.value = figuresOf(source).*figure.value;
        }
    }
    if (chosen.figures.empty()) {
        return false;
    }
    settings.stand_in = std::move(chosen);
    return true;
}

std::optional<Diagnostic> standInWarning(const Network& network) {
    if (!network.settings.stand_in || isFittedThroughout(network)) {
        return std::nullopt;
    }
    const Defaults& defaults = network.settings.defaults;
    const std::size_t lines = linesOnStandIn(network);
    Diagnostic warning{.code = std::string(kStandInCode),
                       .severity = Severity::Warning,
                       .remedy = Remedy{"To use other figures", {{Setting::FailureData}}}};
    warning.with("source", nameOf(network.settings.stand_in->source)).with("lines", lines);
    if (network.settings.stand_in->source == FailureData::None) {
        warning.text =
            fmt::format("There are no failure data for {}, so the indices leave those outages out.",
                        counted(lines, "line", "lines"));
        return lines == 0 ? std::nullopt : std::optional(warning);
    }
    std::vector<std::string> parts;
    if (lines > 0) {
        parts.push_back(fmt::format("{} ({} faults per km and year, {} h to repair)",
                                    counted(lines, "line", "lines"), defaults.line_failure_rate_per_km,
                                    defaults.line_repair_h));
    }
    if (const std::size_t nodes = nodesOnStandIn(network); nodes > 0) {
        warning.with("nodes", nodes);
        parts.push_back(fmt::format("{} (loads {} a year and {} h, junctions {} a year and {} h)",
                                    counted(nodes, "node", "nodes"), defaults.load_failure_rate,
                                    defaults.load_repair_h, defaults.junction_failure_rate,
                                    defaults.junction_repair_h));
    }
    if (parts.empty()) {
        return std::nullopt;
    }
    warning.text = fmt::format("Default failure data are used for {}.", fmt::join(parts, " and "));
    return warning;
}

}  // namespace switchplan
