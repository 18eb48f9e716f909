#include "core/reliability/feeder_evaluator.h"

#include <algorithm>

#include "core/base/arithmetic.h"

namespace switchplan {

FeederEvaluator::FeederEvaluator(const Feeder& feeder, const OperatingTimes& times,
                                 std::span<const Operation> new_types)
    : feeder_(feeder), times_(times) {
    const std::size_t size = feeder.elements.size();
    for (Stage& stage : makeStages(feeder, times, new_types)) {
        StageTotals totals{std::move(stage), stages_.empty() ? faultRates(feeder) : std::vector<double>(size),
                           std::vector<Amounts>(size)};
        for (ElementIndex e = 0; e < feeder.size(); ++e) {
            const Element& element = feeder.elements[e];
            totals.behind[e] = {element.load_kw, element.customers, totals.faults[e], totals.stage.hours[e]};
            if (totals.stage.cut[e] != 0) {
                totals.devices.push_back(e);
            }
        }
        for (ElementIndex e = feeder.size() - 1; e > 0; --e) {
            const Amounts& child = totals.behind[e];
            Amounts& parent = totals.behind[feeder.elements[e].parent];
            parent = {parent.load_kw + child.load_kw, parent.customers + child.customers,
                      parent.faults + child.faults, parent.hours + child.hours};
        }
        stages_.push_back(std::move(totals));
    }
}

inline Outages FeederEvaluator::outagesOf(const Amounts& dark, double faults, double hours) {
    return {dark.customers * faults, dark.customers * hours, dark.load_kw * hours};
}

void FeederEvaluator::findZones(const StageTotals& totals, std::span<const FeederSwitch> switches,
                                std::vector<Zone>& zones) const {
    zones.assign(1, {.end = feeder_.size(), .amounts = totals.behind.front()});
    const auto open_zone = [&](ElementIndex top) {
        int above = static_cast<int>(zones.size()) - 1;
        if (zones[above].top == top) {
            return;
        }
        while (zones[above].end <= top) {
            above = zones[above].above;
        }
        const Amounts& behind = totals.behind[top];
        Amounts& rest = zones[above].amounts;
        rest = {rest.load_kw - behind.load_kw, rest.customers - behind.customers, rest.faults - behind.faults,
                rest.hours - behind.hours};

        const ElementIndex reach = totals.stage.reach[top];
        int dark_with = reach == kOutside ? -1 : above;
        while (dark_with >= 0 && reach < zones[dark_with].top) {
            dark_with = zones[dark_with].dark_with;
        }
        zones.push_back({top, feeder_.elements[top].end, above, dark_with, behind});
    };

    std::array<bool, kNames<Operation>.size()> is_usable{};
    for (const Operation type : allValues<Operation>()) {
        is_usable[offset(type)] = times_.of(type) <= totals.stage.time_h;
    }
    auto device = totals.devices.begin();
    for (const FeederSwitch& added : switches) {
        for (; device != totals.devices.end() && *device < added.element; ++device) {
            open_zone(*device);
        }
        if (is_usable[offset(added.type)]) {
            open_zone(added.element);
        }
    }
    std::for_each(device, totals.devices.end(), open_zone);

    // Subtraction can leave an empty zone a rounding error below zero.
    for (Zone& zone : zones) {
        Amounts& own = zone.amounts;
        own = {positivePart(own.load_kw), positivePart(own.customers), positivePart(own.faults),
               positivePart(own.hours)};
    }
    for (auto zone = zones.rbegin(); zone != zones.rend(); ++zone) {
        const Amounts& own = zone->amounts;
        if (zone->dark_with >= 0) {
            zones[zone->dark_with].amounts.load_kw += own.load_kw;
            zones[zone->dark_with].amounts.customers += own.customers;
        }
    }
}

Outages FeederEvaluator::outages(std::span<const FeederSwitch> switches) const {
    Outages sum;
    thread_local std::vector<Zone> zones;  // Keeps its memory from call to call.
    for (const StageTotals& totals : stages_) {
        findZones(totals, switches, zones);
        for (const Zone& zone : zones) {
            sum += outagesOf(zone.amounts, zone.amounts.faults, zone.amounts.hours);
        }
    }
    return sum;
}

std::vector<FeederEvaluator::ElementFigures> FeederEvaluator::elementFigures(
    std::span<const FeederSwitch> switches) const {
    std::vector<ElementFigures> figures(feeder_.elements.size());
    std::vector<Zone> zones;
    std::vector<int> zone_of(figures.size());
    for (const StageTotals& totals : stages_) {
        findZones(totals, switches, zones);
        int next = 0;
        for (ElementIndex e = 0; e < feeder_.size(); ++e) {
            if (next < std::ssize(zones) && zones[next].top == e) {
                zone_of[e] = next++;
                // From here on the zone's exposure includes that of all zones which leave it dark.
                if (Zone& zone = zones[zone_of[e]]; zone.dark_with >= 0) {
                    zone.amounts.faults += zones[zone.dark_with].amounts.faults;
                    zone.amounts.hours += zones[zone.dark_with].amounts.hours;
                }
            } else {
                zone_of[e] = zone_of[feeder_.elements[e].parent];
            }
            const Amounts& amounts = zones[zone_of[e]].amounts;
            figures[e].frequency += amounts.faults;
            figures[e].outage_h += amounts.hours;
            figures[e].caused += outagesOf(amounts, totals.faults[e], totals.stage.hours[e]);
        }
    }
    return figures;
}

}  // namespace switchplan
