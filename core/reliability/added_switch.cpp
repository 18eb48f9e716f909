#include "core/reliability/added_switch.h"

#include "core/reliability/term_cases.h"

/// Each position cuts or leaks independently of the others, so a term is linear in each one's leak. A new
/// switch changes one leak, and so the term by that change times the slope. One pass up the feeder and one
/// down give the slopes of all positions.
namespace switchplan {
namespace {

class LeakSlopes {
public:
    LeakSlopes(const Feeder& feeder, const Term& term, std::span<const std::optional<DeviceType>> devices)
        : feeder_(feeder), term_(term), devices_(devices), slopes_(devices.size()) {}

    double leakAt(ElementIndex e) const { return devices_[e] ? term_.leaks.above(e, *devices_[e]) : 1; }
    double slopeAt(ElementIndex e) const { return slopes_[e]; }

    void add(const TieCase& of) {
        open_.assign(slopes_.size(), {});
        for (ElementIndex e = feeder_.size() - 1; e >= 0; --e) {
            open_[e].join(OpenPart::of({term_.weight[e], term_.exposure[e]}));
            if (e > 0) {
                open_[parentOf(e)].join(open_[e].through(leakAt(e), of.backFeeds(term_.reach[e])));
            }
        }
        outside_.assign(slopes_.size(), {});
        term_.is_of_blown_fuses ? descendToFuses() : descend(of);
    }

private:
    /// What an element's faults and weight meet above it, counting only the faults that are in the case.
    struct Outside {
        /// The probability that a fault in the element has its zone's top in the case's range.
        double is_in_case = 0;
        /// The weight that a fault in the element leaves dark, and the exposure that leaves it dark.
        Amount dark;
    };

    ElementIndex parentOf(ElementIndex e) const { return feeder_.elements[e].parent; }

    void descend(const TieCase& of) {
        if (of.holds(0)) {
            outside_[0] = {1, {open_[0].weight, open_[0].exposure}};
        }
        for (ElementIndex e = 1; e < feeder_.size(); ++e) {
            const auto [above, parent_dark] = outside_[parentOf(e)];
            const OpenPart& open = open_[e];
            const double leak = leakAt(e);
            const bool is_back_fed = of.backFeeds(term_.reach[e]);
            const OpenPart passed = open.through(leak, is_back_fed);
            const Amount others = parent_dark - Amount{above * passed.weight, above * passed.exposure};
            const double here = of.holds(e) ? 1 : 0;

            // A leak moves the top of the faults behind it upwards, and lets them reach the others' weight.
            // It also keeps a tie from saving the weight behind it.
            slopes_[e] += of.probability * ((above - here) * open.outage + open.exposure * others.weight +
                                            (is_back_fed ? open.weight * others.exposure : 0));

            const double is_in_case = (1 - leak) * here + leak * above;
            outside_[e] = {is_in_case,
                           {is_in_case * open.weight + leak * others.weight,
                            is_in_case * open.exposure + (is_back_fed ? leak : 1) * others.exposure}};
        }
    }

    /// A new switch is no fuse and replaces none. It can only keep faults from the fuses above.
    void descendToFuses() {
        for (ElementIndex e = 1; e < feeder_.size(); ++e) {
            const double above = outside_[parentOf(e)].dark.weight;
            const double blows = devices_[e] == DeviceType::Fuse ? 1 - leakAt(e) : 0;
            slopes_[e] += open_[e].exposure * above;
            outside_[e].dark.weight = blows * open_[e].weight + leakAt(e) * above;
        }
    }

    const Feeder& feeder_;
    const Term& term_;
    std::span<const std::optional<DeviceType>> devices_;
    std::vector<double> slopes_;
    std::vector<OpenPart> open_;
    std::vector<Outside> outside_;
};

}  // namespace

std::vector<double> changesByAddedSwitch(const Tree& tree, const Placement& placement, std::uint32_t feeder,
                                         Operation type, Index index, const Control& control) {
    const Feeder& studied = tree.feeders()[feeder];
    const std::vector<std::optional<DeviceType>> devices = placement.devices(feeder);
    std::vector types{type};
    std::ranges::transform(placement.in(feeder), std::back_inserter(types), &FeederSwitch::type);
    const double scale = describe(index).isPerCustomer() ? tree.customers() : 1;
    std::vector<double> changes(devices.size());
    for (const Term& term : makeTerms(studied, tree.conditions(), index, types)) {
        std::vector<ElementIndex> ring_tops;
        std::ranges::copy_if(term.reach, std::back_inserter(ring_tops), isReachOfRing);
        LeakSlopes slopes(studied, term, devices);
        for (const TieCase& each : tieCasesOf(term, std::move(ring_tops))) {
            control.throwIfStopped();
            slopes.add(each);
        }
        for (ElementIndex e = 1; e < studied.size(); ++e) {
            const double new_leak = term.leaks.of(tree.conditions().deviceWith(devices[e], type));
            changes[e] += (new_leak - slopes.leakAt(e)) * slopes.slopeAt(e) / scale;
        }
    }
    return changes;
}

}  // namespace switchplan
