#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/io/draft/adjustments.h"
#include "core/io/draft/draft.h"
#include "core/io/draft/electrics.h"
#include "core/io/draft/failure_data.h"
#include "core/io/draft/feeding.h"
#include "core/io/draft/low_voltage.h"
#include "core/io/draft/merging.h"
#include "core/io/draft/supplies.h"
#include "core/io/input/id_index.h"
#include "core/io/input/units.h"
#include "core/network/fields.h"
#include "core/network/flow_checks.h"
#include "core/network/problems.h"
#include "core/network/risk_checks.h"

namespace switchplan::io {
namespace {

/// Names the elements whose id is empty or repeated after `stem_of` them. Ids that the file gives go first.
template <typename Items, typename StemOf>
void makeIdsUnique(Items& items, StemOf stem_of) {
    IdIndex taken;
    taken.reserve(items.size());
    std::vector<typename Items::value_type*> unnamed;
    for (auto& item : items) {
        if (item.id.empty() || !taken.insert(item.id).is_new) {
            unnamed.push_back(&item);
        }
    }
    std::vector<std::size_t> repeats;
    for (auto* const item : unnamed) {
        const std::string stem = item->id.empty() ? stem_of(*item) : item->id;
        item->id = stem;
        const IdIndex::Entry original = taken.insert(stem);
        repeats.resize(taken.size(), 1);
        for (bool is_free = original.is_new; !is_free; is_free = taken.insert(item->id).is_new) {
            item->id = fmt::format("{} ({})", stem, ++repeats[original.number]);
        }
    }
}

void completeNodes(Draft& draft, Reading& reading) {
    std::size_t uncounted = 0;
    for (const NodeIndex index : draft.network.nodes.indices()) {
        Node& node = draft.network.nodes[index];
        const NodeFacts& facts = draft.node_facts[index];
        node.customers += facts.uncounted_loads;
        uncounted += facts.uncounted_loads;
        if (!facts.has_kind && node.kind == NodeKind::Junction && (node.load_kw > 0 || node.customers > 0)) {
            node.kind = NodeKind::Load;
        }
    }
    if (uncounted > 0) {
        reading
            .notice("customers_assumed", fmt::format("{} no customer count; 1 each is assumed.",
                                                     counted(uncounted, "load has", "loads have")))
            .with("count", uncounted);
    }
    reading.noticeOf({"negative_loads", ItemKind::Node}, draft.negative_loads, "negative load is",
                     "negative loads are", "{0} treated as generation and counted as 0 kW, at {1}.");
    if (draft.generators > 0) {
        reading
            .notice("generators_left_out",
                    fmt::format("{} left out.",
                                counted(draft.generators, "local generator is", "local generators are")),
                    Remedy{"For one that can supply its feeder alone", {{Setting::AltSupply}}})
            .with("count", draft.generators);
    }
    if (!draft.is_own &&
        std::ranges::none_of(draft.network.nodes, [](const Node& node) { return node.load_kw > 0; })) {
        reading.warn("no_loads", "No loads were found, so AENS is 0.");
    }
}

void completeSectors(Draft& draft, Reading& reading) {
    Sectors& sectors = draft.network.settings.sectors;
    std::vector<std::string> added;
    for (const Node& node : draft.network.nodes) {
        if (!node.sector.empty() && sectors.try_emplace(node.sector).second) {
            added.push_back(node.sector);
        }
    }
    reading.noticeOf("sectors_without_costs", added, "sector of customers comes", "sectors of customers come",
                     "{0} without costs: {1}. Give them cost curves to minimise the interruption cost.");
    reading.noticeOf({"mixed_sectors", ItemKind::Node},
                     {draft.mixed_sectors.begin(), draft.mixed_sectors.end()}, "node has", "nodes have",
                     "{0} loads of several sectors, and the sector of the largest load is used: {1}.");
}

void completeLines(Draft& draft, Reading& reading) {
    std::size_t unmeasured = 0;
    std::size_t faultless = 0;
    std::size_t unoperated = 0;
    for (const LineIndex index : draft.network.lines.indices()) {
        Line& line = draft.network.lines[index];
        const LineFacts& facts = draft.line_facts[index];
        if (facts.branch != Branch::Line && !facts.has_length && !line.failure_rate) {
            line.failure_rate = 0;
            faultless += facts.branch == Branch::Link ? 1 : 0;
        }
        if (!facts.has_length && !line.failure_rate) {
            line.length_km = 1;
            ++unmeasured;
        }
        if (facts.failure_rate_per_km && !line.failure_rate) {
            line.failure_rate = converted(*facts.failure_rate_per_km, line.length_km);
        }
        if (facts.temporary_rate_per_km && !line.temporary_rate) {
            line.temporary_rate = converted(*facts.temporary_rate_per_km, line.length_km);
        }
        if (facts.lacks_operation) {
            line.tie = reading.options().assumed_tie;
            ++unoperated;
        }
    }
    if (unmeasured > 0) {
        reading
            .warn("lengths_assumed", fmt::format("{} no length; 1 km each is assumed.",
                                                 counted(unmeasured, "line has", "lines have")))
            .with("count", unmeasured);
    }
    if (faultless > 0) {
        reading
            .notice("branches_without_faults",
                    fmt::format("{} no length and no faults.",
                                counted(faultless, "transformer, reactor or coupler becomes a line with",
                                        "transformers, reactors or couplers become lines with")))
            .with("count", faultless);
    }
    if (unoperated > 0) {
        reading
            .notice("tie_operation_assumed",
                    fmt::format("For {}, the file does not say how the tie is closed; {} is assumed.",
                                counted(unoperated, "open line", "open lines"),
                                nameOf(reading.options().assumed_tie)),
                    Remedy{"To change this", {{Setting::TieOperation}}})
            .with("count", unoperated)
            .with("operation", nameOf(reading.options().assumed_tie));
    }
}

/// Readers check each figure that they read; this catches what sums, units and factors make of them.
void checkRanges(const Network& network, const Reading& reading) {
    ErrorList errors(reading.source());
    const auto check = [&](std::string_view noun, const auto& element, Point place = {}) {
        if (!hasFiguresInRange(element) || !isValidFigure(std::abs(place.x)) ||
            !isValidFigure(std::abs(place.y))) {
            errors.add(fmt::format("{} {}: a figure is negative or above 1e15. Check it and its unit.", noun,
                                   inQuotes(element.id)));
        }
    };
    for (const Node& node : network.nodes) {
        check("node", node, node.location.value_or(Point()));
    }
    for (const Line& line : network.lines) {
        check("line", line);
    }
    for (const Problem& problem : findRiskErrors(network)) {
        errors.add(diagnosticOf(problem, network));
    }
    for (const std::string& error : flowErrorsOf(network.settings)) {
        errors.add(error);
    }
    errors.throwIfAny();
}

}  // namespace

Network finishDraft(Draft draft, Reading& reading) {
    Network& network = draft.network;
    reading.checkCount(std::max(
        {network.nodes.size(), network.lines.size(), network.devices.size(), network.barred.size()}));
    if (network.lines.empty() && !draft.is_own) {
        reading.refuse("holds no lines. Check that it is the right file, and complete.");
    }
    reading.beginStage(0.85, 1);
    if (!draft.has_typed_ids) {
        makeIdsUnique(network.nodes, [](const Node& /*node*/) { return std::string("node"); });
    }
    if (draft.has_typed_ids && !draft.is_own) {
        mergePhaseSuffixes(draft, reading);
    }
    if (!draft.has_unique_line_ids) {
        makeIdsUnique(network.lines, [&](const Line& line) {
            return fmt::format("{}-{}", network.nodes[line.from].id, network.nodes[line.to].id);
        });
    }
    reading.advance(1, 3);

    markChosenSupplies(network, reading);
    const OwnFailureData own_failure_data = OwnFailureData::of(draft);
    if (!draft.is_own) {
        if (draft.has_typed_ids) {
            mergeSpellings(draft, reading);
            mergePrefixedIds(draft, reading);
        }
        inferSupply(draft, reading);
        dropBusesOutOfService(draft, reading);
        dropDisabledSpurs(draft, reading);
        findLowVoltage(draft);
        settleElectricalUnits(draft, reading);
        mergeSubstations(draft, reading);
        mergeParallels(draft, reading);
        fuseServiceTransformers(draft, reading);
        referToFeeders(draft);
    }
    reading.advance(2, 3);

    completeNodes(draft, reading);
    completeLines(draft, reading);
    if (!draft.is_own) {
        completeSectors(draft, reading);
    }
    if (draft.is_own) {
        applyChosenFailureData(network, reading);
    } else {
        chooseStandIn(draft, own_failure_data, reading);
        orientOpenLines(network, reading);
    }
    applyLastOptions(network, reading);
    checkRanges(network, reading);
    return std::move(network);
}

}  // namespace switchplan::io
