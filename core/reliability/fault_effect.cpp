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
        const auto offer = [&](ElementIndex e, const TieEnd* tie) {
            if (tie != nullptr && canCarry(*tie, loads_kw_[e]) &&
                (ties[e] == nullptr || tie->capacity_kw > ties[e]->capacity_kw)) {
                ties[e] = tie;
            }
        };
        for (const TieEnd& tie : feeder_.ties) {
            if (tie.meets < top && times_.of(tie.operation) <= time_h) {
                offer(tie.element, &tie);
            }
        }
        for (ElementIndex e = feeder_.elements[top].end - 1; e > top; --e) {
            offer(feeder_.elements[e].parent, ties[e]);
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

}  // namespace

std::vector<Interruption> faultEffect(const Tree& tree, std::span<const Switch> switches,
                                      NodeOrLine faulted) {
    const Placement placement(tree, switches);
    if (const std::optional<Place> place = tree.placeOf(faulted)) {
        return FaultStory(tree, placement, *place, tree[*place].failure.repair_h).effect();
    }
    std::vector<Interruption> effect;
    for (const MainSupply& supply : tree.supplies()) {
        if (faulted == NodeOrLine(supply.node)) {
            effect.push_back({faulted, Relief::Isolated, supply.failure.repair_h});
        }
    }
    for (std::uint32_t f = 0; f < tree.feeders().size(); ++f) {
        const Feeder& feeder = tree.feeders()[f];
        if (faulted == NodeOrLine(feeder.supply)) {
            const FaultStory story(tree, placement, {f, 0}, feeder.supply_failure.repair_h);
            effect.insert(effect.end(), story.effect().begin(), story.effect().end());
        }
    }
    return effect;
}

}  // namespace switchplan
