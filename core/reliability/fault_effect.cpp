#include "core/reliability/fault_effect.h"

#include <algorithm>
#include <set>

#include "core/reliability/placement.h"

namespace switchplan {
namespace {

using Relief = Interruption::Relief;

class FaultStory {
public:
    FaultStory(const Tree& tree, const Placement& placement, Place fault, double repair_h)
        : feeder_(tree.feeders()[fault.feeder]),
          times_(tree.operatingTimes()),
          opening_h_(placement.openingTimes(fault.feeder)),
          loads_kw_(loadsBehind(feeder_)),
          fault_(fault.element),
          first_(zoneTop(0)) {
        for (ElementIndex e = first_; e < feeder_.elements[first_].end; ++e) {
            effect_.push_back({feeder_.elements[e].source(), Relief::Dark, repair_h});
        }
        for (const double time_h : std::set{0.0, times_.remote_h, times_.manual_h}) {
            if (time_h == 0 || time_h < repair_h) {
                advanceTo(time_h);
            }
        }
    }

    const std::vector<Interruption>& effect() const { return effect_; }
    bool covers(ElementIndex element) const {
        return element >= first_ && element < feeder_.elements[first_].end;
    }

private:
    ElementIndex zoneTop(double time_h) const {
        ElementIndex top = fault_;
        while (opening_h_[top] > time_h) {
            top = feeder_.elements[top].parent;
        }
        return top;
    }

    /// For each element below the zone's top, a tie that can feed all that is behind it.
    std::vector<const TieEnd*> feedingTies(ElementIndex top, double time_h) const {
        std::vector<const TieEnd*> ties(feeder_.elements.size());
        for (const TieEnd& tie : feeder_.ties) {
            if (tie.meets >= top || times_.of(tie.operation) > time_h) {
                continue;
            }
            for (ElementIndex e = tie.element; e > top && tie.canCarry(loads_kw_[e]);
                 e = feeder_.elements[e].parent) {
                if (!tie.refuses(e) && (ties[e] == nullptr || tie.capacity_kw > ties[e]->capacity_kw)) {
                    ties[e] = &tie;
                }
            }
        }
        return ties;
    }

    void advanceTo(double time_h) {
        const ElementIndex top = zoneTop(time_h);
        const std::vector<const TieEnd*> ties = feedingTies(top, time_h);
        std::vector<Interruption> now(effect_.size(), {.relief = Relief::Restored});
        now[top - first_].relief = Relief::Isolated;
        for (ElementIndex e = top + 1; e < feeder_.elements[top].end; ++e) {
            Interruption& state = now[e - first_];
            state = now[feeder_.elements[e].parent - first_];
            if (opening_h_[e] <= time_h && state.relief != Relief::BackFed) {
                state = ties[e] != nullptr ? Interruption{.relief = Relief::BackFed, .tie = ties[e]->tie}
                                           : Interruption{};
            }
        }
        for (std::size_t i = 0; i < effect_.size(); ++i) {
            if (effect_[i].relief <= Relief::Dark) {
                effect_[i] = {effect_[i].element, now[i].relief,
                              now[i].relief <= Relief::Dark ? effect_[i].outage_h : time_h, now[i].tie};
            }
        }
    }

    const Feeder& feeder_;
    const OperatingTimes& times_;
    std::vector<double> opening_h_;
    std::vector<double> loads_kw_;
    ElementIndex fault_;
    /// The top of the zone that trips at once; effect_ runs over the elements behind it.
    ElementIndex first_;
    std::vector<Interruption> effect_;
};

/// Calls `on_supply` for a main supply, and `in_feeder(place, failure)` for each feeder that the fault is in.
template <typename OnSupply, typename InFeeder>
void locateFault(const Tree& tree, NodeOrLine faulted, OnSupply on_supply, InFeeder in_feeder) {
    if (const std::optional<Place> place = tree.placeOf(faulted)) {
        in_feeder(*place, tree[*place].failure);
        return;
    }
    for (const MainSupply& supply : tree.supplies()) {
        if (faulted == NodeOrLine(supply.node)) {
            on_supply(supply);
        }
    }
    for (std::uint32_t f = 0; f < tree.feeders().size(); ++f) {
        if (const Feeder& feeder = tree.feeders()[f]; faulted == NodeOrLine(feeder.supply)) {
            in_feeder(Place{f, 0}, feeder.supply_failure);
        }
    }
}

struct Trip {
    bool is_fuse = false;
    /// All behind the device.
    std::span<const Element> cut_off;
};

Trip tripOf(const Tree& tree, const Placement& placement, Place fault) {
    const std::vector<Element>& elements = tree.feeders()[fault.feeder].elements;
    const std::vector<std::optional<DeviceType>> devices = placement.devices(fault.feeder);
    ElementIndex top = fault.element;
    while (!devices[top] || !tree.conditions().protection.trips(*devices[top])) {
        top = elements[top].parent;
    }
    return {devices[top] == DeviceType::Fuse, std::span(elements).subspan(top, elements[top].end - top)};
}

}  // namespace

std::vector<Interruption> faultEffect(const Tree& tree, std::span<const Switch> switches,
                                      NodeOrLine faulted) {
    const Placement placement(tree, switches);
    std::vector<Interruption> effect;
    locateFault(
        tree, faulted,
        [&](const MainSupply& supply) {
            effect.push_back({faulted, Relief::Isolated, supply.failure.repair_h});
        },
        [&](Place place, const Failure& failure) {
            const FaultStory story(tree, placement, place, failure.repair_h);
            effect.insert(effect.end(), story.effect().begin(), story.effect().end());
            if (!tree.conditions().has_temporary_faults) {
                return;
            }
            for (const Element& element : tripOf(tree, placement, place).cut_off) {
                if (!story.covers(tree.placeOf(element.source())->element)) {
                    effect.push_back({element.source(), Relief::Momentary});
                }
            }
        });
    return effect;
}

std::vector<Interruption> temporaryFaultEffect(const Tree& tree, std::span<const Switch> switches,
                                               NodeOrLine faulted) {
    const Placement placement(tree, switches);
    std::vector<Interruption> effect;
    locateFault(
        tree, faulted,
        [&](const MainSupply&) {
            effect.push_back({faulted, Relief::Momentary});
        },
        [&](Place place, const Failure&) {
            const Trip trip = tripOf(tree, placement, place);
            for (const Element& element : trip.cut_off) {
                effect.push_back(trip.is_fuse ? Interruption{element.source(), Relief::Dark,
                                                             tree.conditions().fuseReplacementHours()}
                                              : Interruption{element.source(), Relief::Momentary});
            }
        });
    return effect;
}

}  // namespace switchplan
