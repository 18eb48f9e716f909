#include "core/reliability/risk_evaluator.h"

#include <algorithm>

#include "core/base/arithmetic.h"

namespace switchplan {

/// For each zone in one term: the weight that a fault in it leaves dark, and the exposure that leaves it
/// dark.
/// Within each case, two passes over the zones give the expected values.
class RiskEvaluator::Expectation {
public:
    explicit Expectation(std::span<const Zone> zones) : zones_(zones), states_(zones.size()) {}

    void find(const Summand& summand) {
        const Term& term = summand.term;
        std::vector<ElementIndex> ring_tops;
        for (std::size_t z = 0; z < zones_.size(); ++z) {
            const Zone& zone = zones_[z];
            states_[z] = {term.leaks.above(zone.top, zone.device), term.reach[zone.top],
                          summand.behind[zone.top]};
            if (z > 0) {
                states_[zone.parent].own = states_[zone.parent].own - states_[z].own;
            }
            if (const State& state = states_[z]; state.leak < 1 && isReachOfRing(state.reach)) {
                ring_tops.push_back(state.reach);
            }
        }
        if (term.is_of_blown_fuses) {
            addBlownFuses();
            return;
        }
        for (const TieCase& each : tieCasesOf(term, std::move(ring_tops))) {
            addCase(each);
        }
    }

    Amount darkAt(std::size_t zone) const {
        return {positivePart(states_[zone].dark.weight), positivePart(states_[zone].dark.exposure)};
    }

private:
    struct State {
        double leak = 0;
        ElementIndex reach = kNoReach;
        Amount own;
        /// Over all cases so far.
        Amount dark;

        // The rest is of the case at hand.

        /// Of the zone's subtree alone: what a fault in the zone leaves dark, and what leaves the zone dark.
        Amount within;
        /// The share of that weight which is dark in a fault above.
        double weight_leak = 0;
        /// The probability that a fault in the zone has its top in the case's range, and `dark` with that.
        double is_in_case = 0;
        Amount dark_in_case;
    };

    void gather(const TieCase& of) {
        for (State& state : states_) {
            state.within = state.own;
            state.weight_leak = of.backFeeds(state.reach) ? state.leak : 1;
        }
        for (std::size_t z = zones_.size() - 1; z > 0; --z) {
            const State& state = states_[z];
            Amount& above = states_[zones_[z].parent].within;
            above =
                above + Amount{state.weight_leak * state.within.weight, state.leak * state.within.exposure};
        }
    }

    void addCase(const TieCase& of) {
        gather(of);
        for (std::size_t z = 0; z < zones_.size(); ++z) {
            State& state = states_[z];
            const double above = z > 0 ? states_[zones_[z].parent].is_in_case : 0;
            state.is_in_case = (of.holds(zones_[z].top) ? 1 - state.leak : 0) + state.leak * above;
            const Amount outside = z > 0 ? states_[zones_[z].parent].dark_in_case -
                                               Amount{above * state.weight_leak * state.within.weight,
                                                      above * state.leak * state.within.exposure}
                                         : Amount();
            state.dark_in_case = {
                state.is_in_case * state.within.weight + state.leak * outside.weight,
                state.is_in_case * state.within.exposure + state.weight_leak * outside.exposure};
            state.dark = state.dark + Amount{of.probability * state.dark_in_case.weight,
                                             of.probability * state.dark_in_case.exposure};
        }
    }

    void addBlownFuses() {
        gather({});
        for (std::size_t z = 1; z < zones_.size(); ++z) {
            State& state = states_[z];
            const Amount& above = states_[zones_[z].parent].dark;
            const double blows = zones_[z].device == DeviceType::Fuse ? 1 - state.leak : 0;
            state.dark = {blows * state.within.weight + state.leak * above.weight,
                          blows * state.within.exposure + above.exposure};
        }
    }

    std::span<const Zone> zones_;
    std::vector<State> states_;
};

RiskEvaluator::RiskEvaluator(const Feeder& feeder, const Conditions& conditions,
                             std::span<const Operation> new_types)
    : feeder_(feeder), conditions_(conditions) {
    parents_.reserve(feeder.elements.size());
    for (ElementIndex e = 0; e < feeder.size(); ++e) {
        parents_.push_back(feeder.elements[e].parent);
        if (feeder.elements[e].device) {
            devices_.push_back(e);
        }
    }
    const std::vector<Stage> stages = makeStages(feeder, conditions, new_types);
    for (const Index index : allValues<Index>()) {
        if (conditions.only_index.value_or(index) == index &&
            (index != Index::Cost || conditions.has_costs)) {
            for (Term& term : makeTerms(feeder, conditions, index, new_types, stages)) {
                add(index, std::move(term));
            }
        }
    }
    if (!conditions.only_index) {
        add(std::nullopt, makeTrippingTerm(feeder, conditions));
    }
}

void RiskEvaluator::add(std::optional<Index> index, Term term) {
    if (index && std::ranges::all_of(term.exposure, [](double exposure) { return exposure == 0; })) {
        return;
    }
    std::vector<Amount> behind(parents_.size());
    // Most elements are their parent's first child, and hand their total on without a trip through memory.
    Amount from_next;
    for (ElementIndex e = feeder_.size() - 1; e >= 0; --e) {
        const Amount total = (behind[e] + from_next) + Amount{term.weight[e], term.exposure[e]};
        behind[e] = total;
        from_next = parents_[e] == e - 1 ? total : Amount();
        if (parents_[e] != e - 1) {
            behind[parents_[e]] = behind[parents_[e]] + total;
        }
    }
    summands_.push_back({index, std::move(term), std::move(behind)});
}

std::size_t RiskEvaluator::bytes() const {
    return summands_.size() * feeder_.elements.size() * (2 * sizeof(Amount) + sizeof(ElementIndex));
}

std::vector<RiskEvaluator::Zone> RiskEvaluator::zonesWith(std::span<const FeederSwitch> switches) const {
    std::vector<Zone> zones;
    zones.reserve(devices_.size() + switches.size());
    const auto start_zone = [&](ElementIndex top, DeviceType device) {
        std::size_t parent = std::max<std::size_t>(zones.size(), 1) - 1;
        while (parent > 0 && feeder_.elements[zones[parent].top].end <= top) {
            parent = zones[parent].parent;
        }
        zones.push_back({top, device, parent});
    };
    auto device = devices_.begin();
    const auto take_devices_until = [&](ElementIndex last) {
        for (; device != devices_.end() && *device <= last; ++device) {
            start_zone(*device, *feeder_.elements[*device].device);
        }
    };
    for (const FeederSwitch& added : switches) {
        take_devices_until(added.element);
        if (zones.back().top == added.element) {
            zones.back().device = conditions_.deviceWith(zones.back().device, added.type);
        } else {
            start_zone(added.element, deviceTypeOf(added.type));
        }
    }
    take_devices_until(feeder_.size());
    return zones;
}

/// One pass from the leaves up. Each zone closes the part that is open behind it, unless its cut leaks.
double RiskEvaluator::sumInCase(const Summand& summand, std::span<const Zone> zones, const TieCase& of,
                                std::vector<Below>& below) {
    const Term& term = summand.term;
    below.assign(zones.size(), {});
    double sum = 0;
    for (std::size_t z = zones.size(); z-- > 0;) {
        const Zone& zone = zones[z];
        const Amount behind = summand.behind[zone.top];
        const double leak = term.leaks.above(zone.top, zone.device);
        OpenPart open = below[z].open;
        open.join(OpenPart::of(behind - below[z].totals));
        if (term.is_of_blown_fuses) {
            sum += z > 0 && zone.device == DeviceType::Fuse ? (1 - leak) * behind.weight * open.exposure : 0;
        } else {
            sum += of.holds(zone.top) ? (1 - leak) * open.outage : 0;
        }
        Below& parent = below[zone.parent];
        parent.totals = parent.totals + behind;
        parent.open.join(open.through(leak, of.backFeeds(term.reach[zone.top])));
    }
    return of.probability * positivePart(sum);
}

Outages RiskEvaluator::outages(std::span<const FeederSwitch> switches) const {
    const std::vector<Zone> zones = zonesWith(switches);
    std::vector<Below> below;
    Outages sum{.has_cost = conditions_.has_costs};
    double customers_cut_off = 0;
    for (const Summand& summand : summands_) {
        const Term& term = summand.term;
        double& total = summand.index ? sum.*describe(*summand.index).sum : customers_cut_off;
        if (feeder_.ties.empty()) {
            total += sumInCase(summand, zones, {}, below);
            continue;
        }
        std::vector<ElementIndex> ring_tops;
        for (const Zone& zone : zones) {
            if (isReachOfRing(term.reach[zone.top]) && term.leaks.acts(zone.device)) {
                ring_tops.push_back(term.reach[zone.top]);
            }
        }
        for (const TieCase& each : tieCasesOf(term, std::move(ring_tops))) {
            total += sumInCase(summand, zones, each, below);
        }
    }
    sum.customer_blinks = momentariesAmong(customers_cut_off, sum.customer_interruptions);
    return sum;
}

std::vector<std::size_t> RiskEvaluator::zoneOfEach(std::span<const Zone> zones) const {
    std::vector<std::size_t> zone_of(parents_.size());
    for (std::size_t e = 1, next = 1; e < zone_of.size(); ++e) {
        const bool is_top = next < zones.size() && zones[next].top == static_cast<ElementIndex>(e);
        zone_of[e] = is_top ? next++ : zone_of[parents_[e]];
    }
    return zone_of;
}

std::vector<Outages> RiskEvaluator::causedByEach() const {
    const std::vector<Zone> zones = zonesWith({});
    const std::vector<std::size_t> zone_of = zoneOfEach(zones);
    Expectation expectation(zones);
    std::vector<Outages> caused(zone_of.size());
    for (const Summand& summand : summands_) {
        if (summand.index) {
            expectation.find(summand);
            const auto sum = describe(*summand.index).sum;
            for (std::size_t e = 0; e < caused.size(); ++e) {
                caused[e].*sum += expectation.darkAt(zone_of[e]).weight * summand.term.exposure[e];
            }
        }
    }
    return caused;
}

std::vector<ElementFigures> RiskEvaluator::elementFigures(std::span<const FeederSwitch> switches) const {
    const std::vector<Zone> zones = zonesWith(switches);
    const std::vector<std::size_t> zone_of = zoneOfEach(zones);
    Expectation expectation(zones);
    std::vector<ElementFigures> figures(zone_of.size(), {.caused = {.has_cost = conditions_.has_costs}});
    for (const Summand& summand : summands_) {
        expectation.find(summand);
        for (std::size_t e = 0; e < figures.size(); ++e) {
            const Amount dark = expectation.darkAt(zone_of[e]);
            ElementFigures& own = figures[e];
            if (!summand.index) {  // It comes last.
                own.blinks = momentariesAmong(dark.exposure, own.frequency);
                continue;
            }
            own.caused.*describe(*summand.index).sum += dark.weight * summand.term.exposure[e];
            own.frequency += summand.index == Index::Saifi ? dark.exposure : 0;
            own.outage_h += summand.index == Index::Saidi ? dark.exposure : 0;
            own.cost += summand.index == Index::Cost ? dark.exposure * summand.term.weight[e] : 0;
        }
    }
    return figures;
}

}  // namespace switchplan
