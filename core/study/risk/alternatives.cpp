#include "core/reliability/placement.h"
#include "core/study/risk/risk_parts.h"

namespace switchplan::risk {
namespace {

/// For each element, what adding a switch above it changes. Not a number where the rules forbid that.
class FeederMoves {
public:
    FeederMoves(const Tree& tree, std::span<const Switch> others, std::uint32_t number, Operation type,
                const StudySettings& settings) {
        const Feeder& feeder = tree.feeders()[number];
        const Placement placement(tree, others);
        std::vector<FeederSwitch> standing = placement.in(number);
        const FeederEvaluator evaluator(feeder, tree.conditions(), typesOf(standing, type));
        const double scale = describe(settings.index).isPerCustomer() ? tree.customers() : 1;
        without = evaluator.outages(standing).of(settings.index) / scale;
        with.assign(feeder.elements.size(), NAN);
        if (settings.rules.max_per_feeder && standing.size() >= *settings.rules.max_per_feeder) {
            return;
        }
        const std::vector<std::size_t> series = reclosersThrough(feeder, placement.devices(number));
        for (ElementIndex e = 0; e < feeder.size(); ++e) {
            const auto at = std::ranges::lower_bound(standing, e, {}, &FeederSwitch::element);
            const bool is_one_too_many = type == Operation::Recloser && settings.rules.max_in_series &&
                                         series[e] >= *settings.rules.max_in_series;
            if (!feeder.elements[e].at_supply && !is_one_too_many &&
                (at == standing.end() || at->element != e)) {
                const auto added = standing.insert(at, {e, type});
                with[e] = evaluator.outages(standing).of(settings.index) / scale;
                standing.erase(added);
            }
        }
    }

    /// The feeder's part of the index.
    double without = 0;
    std::vector<double> with;

private:
    static std::vector<Operation> typesOf(const std::vector<FeederSwitch>& switches, Operation further) {
        std::vector types{further};
        for (const FeederSwitch& added : switches) {
            if (std::ranges::count(types, added.type) == 0) {
                types.push_back(added.type);
            }
        }
        return types;
    }

    /// For each element, the most reclosers on any path through it.
    static std::vector<std::size_t> reclosersThrough(const Feeder& feeder,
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
};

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

void findAlternatives(const Tree& tree, PlanRisk& risk, const Control& control) {
    const StudySettings& settings = risk.request.settings;
    std::vector<Switch> plan(risk.switches.size());
    std::ranges::transform(risk.switches, plan.begin(), &SwitchRisk::planned);
    // What a switch would gain on another feeder does not depend on which one it is.
    std::map<std::pair<std::uint32_t, Operation>, FeederMoves> elsewhere;
    for (SwitchRisk& each : risk.switches) {
        const auto [position, type] = each.planned;
        const Place place = *tree.placeBelow(position);
        std::vector<Switch> others = plan;
        std::erase(others, each.planned);
        const FeederMoves own(tree, others, place.feeder, type, settings);
        const double now = own.with[place.element];
        for (std::uint32_t f = 0; f < tree.feeders().size(); ++f) {
            control.throwIfStopped();
            const FeederMoves& moves =
                f == place.feeder
                    ? own
                    : elsewhere.try_emplace({f, type}, tree, plan, f, type, settings).first->second;
            for (ElementIndex e = 0; e < std::ssize(moves.with); ++e) {
                const double loss = f == place.feeder ? moves.with[e] - now
                                                      : (own.without - now) - (moves.without - moves.with[e]);
                if (Place{f, e} != place && !std::isnan(loss) &&
                    tree.isAdmissible({f, e}, type, settings.upgrade_only)) {
                    each.alternatives.push_back(
                        {tree[{f, e}].position, std::abs(loss) <= 1e-12 * risk.value ? 0 : loss});
                }
            }
        }
        std::ranges::stable_sort(each.alternatives, {}, &SwitchRisk::Alternative::loss);
        each.alternatives.resize(std::min(each.alternatives.size(), risk.request.alternatives));
        each.alternatives.shrink_to_fit();
        each.stretch = stretchAround(tree.feeders()[place.feeder], place.element, own.with,
                                     now + SwitchRisk::kStretchShare * risk.value);
    }
}

}  // namespace switchplan::risk
