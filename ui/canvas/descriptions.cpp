#include "ui/canvas/descriptions.h"

#include <QCoreApplication>
#include <map>

#include "core/network/feeders.h"
#include "core/reliability/fault_effect.h"
#include "core/reliability/placement.h"
#include "core/results/studies.h"
#include "ui/canvas/flow_tints.h"
#include "ui/common/text.h"

namespace switchplan::ui {
namespace {

class Description {
    Q_DECLARE_TR_FUNCTIONS(Description)
};

QString loadText(double customers, double load_kw) {
    return (customers == 1 ? Description::tr("%1 customer, %2 kW") : Description::tr("%1 customers, %2 kW"))
        .arg(numberText(customers, 1), numberText(load_kw, 3));
}

QString reliefText(const Network& network, const Interruption& interruption) {
    const QString hours = numberText(interruption.outage_h, 2);
    if (interruption.outage_h == 0 && interruption.relief <= Interruption::Relief::Dark) {
        return Description::tr("Out until it is repaired");
    }
    switch (interruption.relief) {
    case Interruption::Relief::Isolated:
        return Description::tr("Isolated for %1 h").arg(hours);
    case Interruption::Relief::Dark:
        return Description::tr("Dark behind it for %1 h").arg(hours);
    case Interruption::Relief::Restored:
        return Description::tr("Restored after %1 h").arg(hours);
    case Interruption::Relief::Momentary:
        return Description::tr("Off for a moment");
    case Interruption::Relief::BackFed:
        break;
    }
    const QString tie = toQt(idOf(network, *interruption.tie)).left(40);
    return interruption.outage_h == 0 ? Description::tr("Back-fed at once from %1").arg(tie)
                                      : Description::tr("Back-fed after %2 h from %1").arg(tie, hours);
}

QString effectText(const Network& network, const std::vector<Interruption>& effect) {
    constexpr qsizetype kMostLines = 8;
    struct Group {
        Interruption example;
        double customers = 0;
        double load_kw = 0;
    };
    std::map<std::tuple<Interruption::Relief, double, std::optional<NodeOrLine>>, Group> groups;
    for (const Interruption& interruption : effect) {
        const auto* const index = std::get_if<NodeIndex>(&interruption.element);
        if (index != nullptr && (network.nodes[*index].customers > 0 || network.nodes[*index].load_kw > 0)) {
            Group& group = groups[{interruption.relief, interruption.outage_h, interruption.tie}];
            group = {interruption, group.customers + network.nodes[*index].customers,
                     group.load_kw + network.nodes[*index].load_kw};
        }
    }
    QStringList lines;
    for (const auto& entry : groups) {
        const Group& group = entry.second;
        lines << QStringLiteral("%1:\n%2").arg(reliefText(network, group.example),
                                               loadText(group.customers, group.load_kw));
    }
    if (lines.size() > kMostLines) {
        lines = lines.first(kMostLines) << Description::tr("… and more, as the canvas shows.");
    }
    return lines.isEmpty() ? Description::tr("No customer loses supply.") : lines.join("\n\n");
}

}  // namespace

QString describeElement(const Workspace& workspace, NodeOrLine element) {
    const Network& network = workspace.document.network();
    QStringList lines;
    Failure failure;
    if (const auto* const index = std::get_if<NodeIndex>(&element)) {
        const Node& node = network.nodes[*index];
        failure = failureOf(network, node);
        lines << QStringLiteral("%1 %2").arg(displayName(node.kind), toQt(node.id));
        if (node.load_kw > 0 || node.customers > 0) {
            lines << loadText(node.customers, node.load_kw) +
                         (node.sector.empty() ? QString() : ", " + toQt(node.sector));
        }
    } else {
        const Line& line = network.lines[std::get<LineIndex>(element)];
        failure = failureOf(network, line);
        lines << (line.isOpen() ? Description::tr("Open line %1, %2 km") : Description::tr("Line %1, %2 km"))
                     .arg(toQt(line.id), numberText(line.length_km, 3));
    }
    const Tree* const whole = workspace.document.snapshot()->whole_tree.get();
    if (const std::optional<Place> place = whole != nullptr ? whole->placeOf(element) : std::nullopt;
        place && (*whole)[*place].failure.rate != failure.rate) {
        failure = (*whole)[*place].failure;
        lines << Description::tr("As fitted to its feeder's records:");
    }
    if (failure.rate > 0) {
        lines << Description::tr("%1 failures/yr, %2 h to repair")
                     .arg(numberText(failure.rate, 3), numberText(failure.repair_h, 3));
    }
    if (failure.temporary_rate > 0) {
        lines << Description::tr("%1 temporary faults/yr").arg(numberText(failure.temporary_rate, 3));
    }
    const Tree* const tree = workspace.shown.snapshot()->tree.get();
    if (const std::optional<Place> place = tree != nullptr ? tree->placeOf(element) : std::nullopt) {
        const Placement placement(*tree, workspace.shown.plan().switches);
        const ElementFigures figures = withUpstream(
            placement.evaluator(place->feeder).elementFigures(placement.in(place->feeder))[place->element],
            tree->feeders()[place->feeder], (*tree)[*place], tree->conditions());
        const Index index = workspace.study.settings().index;
        lines << Description::tr("Out %1 times and %2 h a year")
                     .arg(numberText(figures.frequency, 3), numberText(figures.outage_h, 3));
        if (tree->conditions().has_temporary_faults) {
            lines << Description::tr("Off for a moment %1 times a year").arg(numberText(figures.blinks, 3));
        }
        if (figures.cost > 0) {
            lines << Description::tr("Its interruptions cost %1 a year").arg(numberText(figures.cost));
        }
        lines << Description::tr("Its faults add %1 to %2")
                     .arg(valueText(index, Indices::from(figures.caused, tree->customers())),
                          displayName(index));
    }
    if (whole != nullptr && whole->feeders().size() > 1 && whole->placeOf(element)) {
        lines << Description::tr("Feeder %1").arg(toQt(feederNameOf(network, *whole, element)));
    }
    return lines.join('\n');
}

QString describePosition(const Workspace& workspace, Position position) {
    const Network& network = workspace.document.network();
    QStringList lines{Description::tr("Position %1").arg(toQt(positionName(network, position)))};
    const std::vector<Switch>& planned = workspace.shown.plan().switches;
    if (const auto found = std::ranges::find(planned, position, &Switch::position); found != planned.end()) {
        lines << Description::tr("Planned switch %1: %2")
                     .arg(found - planned.begin() + 1)
                     .arg(displayName(found->type));
    }
    if (const auto found = std::ranges::find(network.devices, position, &Device::position);
        found != network.devices.end()) {
        lines << displayName(found->type);
    }
    lines << Description::tr("Click to try a switch, install a device or bar it");
    return lines.join('\n');
}

QString describeFault(const Workspace& workspace, NodeOrLine element) {
    const Tree* const tree = workspace.shown.snapshot()->whole_tree.get();
    if (tree == nullptr) {
        return {};
    }
    const Network& network = workspace.shown.snapshot()->network;
    const std::vector<Switch>& switches = workspace.shown.plan().switches;
    const Conditions& conditions = tree->conditions();
    QStringList paragraphs{effectText(network, faultEffect(*tree, switches, element))};
    if (conditions.has_temporary_faults) {
        const std::vector<Interruption> effect = temporaryFaultEffect(*tree, switches, element);
        const bool blows_fuse =
            std::ranges::count(effect, Interruption::Relief::Dark, &Interruption::relief) > 0;
        paragraphs << (blows_fuse ? Description::tr("A temporary one blows a fuse. %1")
                                  : Description::tr("A temporary one clears. %1"))
                          .arg(effectText(network, effect));
    }
    if (!conditions.protection.isSure()) {
        paragraphs << Description::tr(
            "This is with every device and tie working. The indices include their failures.");
    }
    return paragraphs.join("\n\n");
}

QString describeReach(const Workspace& workspace, NodeOrLine element) {
    const Snapshot& snapshot = *workspace.document.snapshot();
    const std::optional<Grid> grid = gridForTie(snapshot, element);
    QStringList paragraphs;
    for (const TieReach& reach : grid ? reachesOf(*grid, element) : std::vector<TieReach>()) {
        paragraphs << toQt(reachSentence(*grid, reach));
    }
    if (!paragraphs.isEmpty() && !snapshot.network.settings.flow.is_on) {
        paragraphs << Description::tr("The check is off, so the figures count on every back-feed.");
    }
    return paragraphs.join("\n\n");
}

}  // namespace switchplan::ui
