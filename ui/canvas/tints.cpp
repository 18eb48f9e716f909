#include "ui/canvas/tints.h"

#include <QCoreApplication>
#include <algorithm>
#include <map>

#include "core/network/feeders.h"
#include "core/reliability/placement.h"
#include "ui/canvas/flow_tints.h"
#include "ui/common/text.h"

namespace switchplan::ui {
namespace {

class TintWords {
    Q_DECLARE_TR_FUNCTIONS(Tints)
};

Tints zoneTints(const Snapshot& snapshot, const Placement& placement, const Theme& theme) {
    Tints result = Tints::none(snapshot.network, theme.faint, TintWords::tr("Colours: zones"));
    for (const QColor& colour : theme.series) {
        result.tints.push_back({colour});
    }
    std::size_t next = 0;
    for (std::size_t f = 0; f < snapshot.tree->feeders().size(); ++f) {
        const Feeder& feeder = snapshot.tree->feeders()[f];
        const std::vector<ElementIndex> tops = placement.zoneTops(f);
        std::vector<std::size_t> colours(tops.size());
        for (ElementIndex e = 0; e < feeder.size(); ++e) {
            if (tops[e] == e) {
                next += e > 0 && next % theme.series.size() == colours[feeder.elements[e].parent] ? 1 : 0;
                colours[e] = next++ % theme.series.size();
            }
            colours[e] = colours[tops[e]];
            result.set(feeder.elements[e].source(), 1 + colours[e]);
        }
    }
    return result;
}

/// With more feeders than colours, each takes the colour that the fewest of those tied to it have.
Tints feederTints(const Snapshot& snapshot, const Theme& theme) {
    const std::vector<Feeder>& feeders = snapshot.tree->feeders();
    const bool has_own_colours = feeders.size() <= theme.series.size();
    Tints result =
        Tints::none(snapshot.network, theme.faint,
                    has_own_colours ? TintWords::tr("Feeders:") : TintWords::tr("Colours: feeders"));
    for (std::size_t i = 0; i < std::min(theme.series.size(), feeders.size()); ++i) {
        result.tints.push_back(
            {theme.series.at(i),
             has_own_colours ? toQt(feederName(snapshot.network, feeders[i])).left(24) : QString()});
    }
    std::map<NodeOrLine, std::size_t> colour_at_tie;
    for (std::size_t f = 0; f < feeders.size(); ++f) {
        // Entry i stands for colour f + i, so that a draw goes to the colours in turn.
        std::vector<int> clashes(theme.series.size());
        for (const TieEnd& end : feeders[f].ties) {
            if (const auto other = colour_at_tie.find(end.tie); other != colour_at_tie.end()) {
                ++clashes[(other->second + clashes.size() - f % clashes.size()) % clashes.size()];
            }
        }
        const std::size_t colour =
            (f + (std::ranges::min_element(clashes) - clashes.begin())) % clashes.size();
        for (const TieEnd& end : feeders[f].ties) {
            colour_at_tie[end.tie] = colour;
        }
        for (const Element& element : feeders[f].elements) {
            result.set(element.source(), 1 + colour);
        }
    }
    return result;
}

/// Five equal steps from the lowest value to the highest.
Tints rampTints(Tints result, const std::vector<std::pair<NodeOrLine, double>>& values, const QString& unit) {
    if (values.empty()) {
        return result;
    }
    const auto [least, most] =
        std::ranges::minmax_element(values, {}, &std::pair<NodeOrLine, double>::second);
    const double low = least->second;
    const double step = (most->second - low) / kRamp.size();
    const std::size_t steps = step > 1e-9 * low ? kRamp.size() : 1;
    for (std::size_t i = 0; i < steps; ++i) {
        result.tints.push_back(
            {kRamp.at(i),
             TintWords::tr("≤ %1 %2").arg(numberText(low + step * static_cast<double>(i + 1), 3), unit)});
    }
    for (const auto& [element, value] : values) {
        result.set(
            element,
            1 + (steps == 1 ? 0 : std::min(steps - 1, static_cast<std::size_t>((value - low) / step))));
    }
    result.tints_nodes = true;
    return result;
}

}  // namespace

Tints tintsFor(Colouring colouring, const Snapshot& snapshot, std::span<const Switch> switches, Index index,
               const Theme& theme) {
    if (colouring == Colouring::None) {
        return {};
    }
    if (colouring == Colouring::Feeders) {
        return feederTints(snapshot, theme);
    }
    if (colouring == Colouring::Voltage || colouring == Colouring::Loading) {
        return colouring == Colouring::Voltage ? voltageTints(snapshot, theme)
                                               : loadingTints(snapshot, theme);
    }
    const Placement placement(*snapshot.tree, switches);
    if (colouring == Colouring::Zones) {
        return zoneTints(snapshot, placement, theme);
    }
    std::vector<std::pair<NodeOrLine, double>> values;
    double total = 0;
    for (std::size_t f = 0; f < snapshot.tree->feeders().size(); ++f) {
        const auto figures = placement.evaluator(f).elementFigures(placement.in(f));
        for (std::size_t e = 0; e < figures.size(); ++e) {
            const Feeder& feeder = snapshot.tree->feeders()[f];
            const ElementFigures own =
                withUpstream(figures[e], feeder, feeder.elements[e], snapshot.tree->conditions());
            values.emplace_back(feeder.elements[e].source(),
                                colouring == Colouring::Outage ? own.outage_h : own.caused.of(index));
            total += values.back().second;
        }
    }
    if (colouring == Colouring::Outage) {
        return rampTints(Tints::none(snapshot.network, theme.faint, TintWords::tr("Outage:")), values,
                         "h/yr");
    }
    for (auto& entry : values) {
        entry.second = total > 0 ? 100 * entry.second / total : 0;
    }
    return rampTints(Tints::none(snapshot.network, theme.faint,
                                 TintWords::tr("Its faults' share of %1:").arg(displayName(index))),
                     values, "%");
}

Tints faultTints(const Network& network, NodeOrLine faulted, std::span<const Interruption> effect,
                 const Theme& theme) {
    Tints result = Tints::none(network, theme.faint,
                               TintWords::tr("A fault at %1:").arg(toQt(idOf(network, faulted)).left(30)));
    result.tints.push_back({theme.error, TintWords::tr("isolated")});
    result.tints.push_back({theme.series[1], TintWords::tr("dark until repaired")});
    result.tints.push_back({theme.series[0], TintWords::tr("restored")});
    result.tints.push_back({theme.good, TintWords::tr("back-fed")});
    if (std::ranges::count(effect, Interruption::Relief::Momentary, &Interruption::relief) > 0) {
        result.tints.push_back({theme.series[3], TintWords::tr("momentary")});
    }
    result.tints_nodes = true;
    for (const Interruption& interruption : effect) {
        result.set(interruption.element, 1 + offset(interruption.relief));
    }
    return result;
}

}  // namespace switchplan::ui
