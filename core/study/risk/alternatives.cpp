#include "core/reliability/added_switch.h"
#include "core/study/risk/risk_parts.h"

namespace switchplan::risk {
namespace {

/// For each element, the most reclosers on any path through it.
std::vector<std::size_t> reclosersThrough(const Feeder& feeder,
                                          const std::vector<std::optional<DeviceType>>& devices) {
    std::vector<std::size_t> counts(devices.size(), feeder.starts_with_recloser ? 1 : 0);
    for (ElementIndex e = 1; e < feeder.size(); ++e) {
        counts[e] = counts[feeder.elements[e].parent] + (devices[e] == DeviceType::Recloser ? 1 : 0);
    }
    for (ElementIndex e = feeder.size() - 1; e > 0; --e) {
        counts[feeder.elements[e].parent] = std::max(counts[feeder.elements[e].parent], counts[e]);
    }
    return counts;
}

/// For each element, what adding a switch above it changes. Not a number where the rules forbid that, and for
/// a fuse, which belongs to its lateral.
std::vector<double> allowedChanges(const Tree& tree, const Placement& placement, std::uint32_t number,
                                   Operation type, const StudySettings& settings, const Control& control) {
    const Feeder& feeder = tree.feeders()[number];
    const SwitchRules& rules = settings.rules;
    std::vector<double> changes =
        changesByAddedSwitch(tree, placement, number, type, settings.index, control);
    const std::vector<std::size_t> series = reclosersThrough(feeder, placement.devices(number));
    const bool is_full = rules.max_per_feeder && placement.in(number).size() >= *rules.max_per_feeder;
    for (ElementIndex e = 0; e < feeder.size(); ++e) {
        if (is_full || type == Operation::Fuse || feeder.elements[e].at_supply ||
            (type == Operation::Recloser && rules.max_in_series && series[e] >= *rules.max_in_series)) {
            changes[e] = NAN;
        }
    }
    for (const FeederSwitch& standing : placement.in(number)) {
        changes[standing.element] = NAN;
    }
    return changes;
}

struct Move {
    double loss = 0;
    Place place;
};

/// Losses that are equal but for rounding go by their places, so that rounding does not decide the list.
std::vector<SwitchRisk::Alternative> bestOf(std::vector<Move>& moves, const Tree& tree,
                                            const PlanRisk& risk) {
    const double rounding = std::max(1e-12 * risk.value, 1e-200);
    const auto best = std::span(moves).first(std::min(moves.size(), risk.request.alternatives));
    std::ranges::partial_sort(moves, moves.begin() + std::ssize(best), {}, [&](const Move& move) {
        return std::pair(std::round(move.loss / (10 * rounding)), move.place);
    });
    std::vector<SwitchRisk::Alternative> alternatives;
    for (const Move& move : best) {
        alternatives.push_back({tree[move.place].position, std::abs(move.loss) <= rounding ? 0 : move.loss});
    }
    return alternatives;
}

/// Spreads from the switch over the positions that are within the limit, and takes what lies between them.
std::vector<NodeOrLine> stretchAround(const Feeder& feeder, ElementIndex start,
                                      const std::vector<double>& values, double limit) {
    std::vector<NodeOrLine> stretch;
    std::vector<bool> is_reached(values.size());
    std::vector<bool> is_taken(values.size());
    std::vector pending{start};
    const auto reach = [&](ElementIndex position) {
        const bool is_within = values[position] <= limit;
        if (is_within && !is_reached[position]) {
            is_reached[position] = true;
            pending.push_back(position);
        }
        return is_within;
    };
    for (is_reached[start] = true; !pending.empty();) {
        const ElementIndex position = pending.back();
        pending.pop_back();
        for (const ElementIndex e : {position, feeder.elements[position].parent}) {
            if (e == kOutside || is_taken[e]) {
                continue;
            }
            is_taken[e] = true;
            std::size_t within = reach(e) ? 1 : 0;
            for (ElementIndex child = e + 1; child < feeder.elements[e].end;
                 child = feeder.elements[child].end) {
                within += reach(child) ? 1 : 0;
            }
            if (within > 1 || !feeder.elements[e].is_line) {
                stretch.emplace_back(feeder.elements[e].source());
            }
        }
    }
    std::ranges::sort(stretch);
    return stretch;
}

}  // namespace

void findAlternatives(const Tree& tree, PlanRisk& risk, const Control& control, MemoryClaim& kept) {
    const StudySettings& settings = risk.request.settings;
    std::vector<Switch> plan(risk.switches.size());
    std::ranges::transform(risk.switches, plan.begin(), &SwitchRisk::planned);
    const Placement whole(tree, plan);
    // What a switch would gain on another feeder does not depend on which one it is.
    std::map<std::pair<std::uint32_t, Operation>, std::vector<double>> elsewhere;
    std::vector<Move> moves;
    double done = 0;
    for (SwitchRisk& each : risk.switches) {
        const auto [position, type] = each.planned;
        const Place place = *tree.placeBelow(position);
        std::vector<Switch> others = plan;
        std::erase(others, each.planned);
        const std::vector<double> own =
            allowedChanges(tree, Placement(tree, others), place.feeder, type, settings, control);
        moves.clear();
        for (std::uint32_t f = 0; f < tree.feeders().size(); ++f) {
            if (f != place.feeder && !elsewhere.contains({f, type})) {
                elsewhere[{f, type}] = allowedChanges(tree, whole, f, type, settings, control);
            }
            const std::vector<double>& changes = f == place.feeder ? own : elsewhere[{f, type}];
            for (ElementIndex e = 0; e < std::ssize(changes); ++e) {
                const double loss = changes[e] - own[place.element];
                if (Place{f, e} != place && !std::isnan(loss) &&
                    tree.isAdmissible({f, e}, type, settings.upgrade_only)) {
                    moves.push_back({loss, {f, e}});
                }
            }
        }
        each.alternatives = bestOf(moves, tree, risk);
        each.stretch = stretchAround(tree.feeders()[place.feeder], place.element, own,
                                     own[place.element] + SwitchRisk::kStretchShare * risk.value);
        kept.add(bytesOf(each.alternatives) + bytesOf(each.stretch));
        control.throwIfStopped();
        control.report(++done / static_cast<double>(plan.size()));
    }
}

}  // namespace switchplan::risk
