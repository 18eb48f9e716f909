#include "ui/canvas/flow_tints.h"

#include <QCoreApplication>

#include "core/base/error.h"
#include "core/study/analysis/tie_reach.h"
#include "ui/common/text.h"

namespace switchplan::ui {
namespace {

class FlowWords {
    Q_DECLARE_TR_FUNCTIONS(Tints)
};

std::optional<Grid> gridOf(const Snapshot& snapshot) {
    try {
        if (snapshot.whole_tree && hasElectricalData(snapshot.network)) {
            return Grid(snapshot.network, *snapshot.whole_tree);
        }
    } catch (const Error&) {
        // The network's problems tell why.
    }
    return std::nullopt;
}

Tints withoutFlow(const Snapshot& snapshot, const Theme& theme) {
    return Tints::none(snapshot.network, theme.faint, FlowWords::tr("No power flow: see Edit > Power Flow"));
}

Tints rampWithLabels(const Network& network, const Theme& theme, const QString& title,
                     const std::array<QString, kRamp.size()>& labels) {
    Tints result = Tints::none(network, theme.faint, title);
    for (std::size_t i = 0; i < kRamp.size(); ++i) {
        result.tints.push_back({kRamp.at(i), labels.at(i)});
    }
    return result;
}

}  // namespace

std::optional<Grid> gridForTie(const Snapshot& snapshot, NodeOrLine element) {
    const bool is_tie = snapshot.whole_tree && std::ranges::count(snapshot.whole_tree->ties(), element) > 0;
    return is_tie ? gridOf(snapshot) : std::nullopt;
}

Tints voltageTints(const Snapshot& snapshot, const Theme& theme) {
    const std::optional<Grid> grid = gridOf(snapshot);
    if (!grid) {
        return withoutFlow(snapshot, theme);
    }
    // Equal steps from 1 down to the limit, so that red always means too low.
    const double limit = snapshot.network.settings.flow.min_voltage_pu;
    const double step =
        (1 - (limit > 0 && limit < 1 ? limit : FlowSettings().min_voltage_pu)) / (kRamp.size() - 1);
    std::array<QString, kRamp.size()> labels;
    for (std::size_t i = 0; i < labels.size(); ++i) {
        const bool is_last = i + 1 == labels.size();
        labels.at(i) = QStringLiteral("%1 %2")
                           .arg(is_last ? "<" : "≥")
                           .arg(1 - step * static_cast<double>(is_last ? i : i + 1), 0, 'g', 4);
    }
    Tints result = rampWithLabels(snapshot.network, theme, FlowWords::tr("Voltage (pu):"), labels);
    result.tints_nodes = true;
    for (const Feeder& feeder : snapshot.whole_tree->feeders()) {
        for (const Element& element : feeder.elements) {
            if (!element.is_line) {
                const double steps_down =
                    std::clamp((1 - grid->voltagePu(element.position.at)) / step, 0.0, kRamp.size() - 1.0);
                result.set(element.position.at, 1 + static_cast<std::size_t>(steps_down));
                result.set(element.position.line, 1 + static_cast<std::size_t>(steps_down));
            }
        }
    }
    return result;
}

Tints loadingTints(const Snapshot& snapshot, const Theme& theme) {
    const std::optional<Grid> grid = gridOf(snapshot);
    if (!grid) {
        return withoutFlow(snapshot, theme);
    }
    Tints result = rampWithLabels(snapshot.network, theme, FlowWords::tr("Loading:"),
                                  {"< 25 %", "< 50 %", "< 75 %", "< 100 %", FlowWords::tr("overloaded")});
    result.tints.front().label = FlowWords::tr("no ampacity");
    for (const LineIndex line : snapshot.network.lines.indices()) {
        if (const std::optional<double> loading = grid->loading(line)) {
            result.set(line, 1 + static_cast<std::size_t>(std::min(4 * *loading, 4.0)));
        }
    }
    return result;
}

Tints reachTints(const Grid& grid, NodeOrLine tie, const Theme& theme) {
    Tints result = Tints::none(grid.network(), theme.faint,
                               FlowWords::tr("Tie %1:").arg(toQt(idOf(grid.network(), tie)).left(30)));
    result.tints.push_back({theme.good, FlowWords::tr("can feed")});
    result.tints_nodes = true;
    const std::vector<TieReach> reaches = reachesOf(grid, tie);
    for (const TieReach& reach : reaches) {
        if (reach.farthest) {
            const Place top = grid.tree().placeBelow(*reach.farthest).value();
            for (Place fed = top; fed.element < grid.tree()[top].end; ++fed.element) {
                result.set(grid.tree()[fed].source(), 1);
            }
        }
    }
    for (const TieReach& reach : reaches) {
        if (reach.obstacle) {
            result.tints.resize(3, {theme.error, FlowWords::tr("stops it")});
            result.set(reach.obstacle->element, 2);
        }
    }
    return result;
}

}  // namespace switchplan::ui
