#include "core/reliability/device_worth.h"

#include "core/reliability/placement.h"

namespace switchplan {

// The evaluator takes switches in far less time than a changed feeder, so the devices are given to it as
// switches.
std::map<Position, double> worthOfDevices(const Tree& tree, std::span<const Switch> switches, Index index,
                                          const Control& control) {
    constexpr auto kTypes = allValues<Operation>();
    const double scale = describe(index).isPerCustomer() ? tree.customers() : 1;
    Conditions conditions = tree.conditions();
    conditions.only_index = index;
    const Placement placement(tree, switches);
    std::map<Position, double> worth;
    for (std::size_t f = 0; f < tree.feeders().size() && scale > 0; ++f) {
        const Feeder& feeder = tree.feeders()[f];
        const std::vector<std::optional<DeviceType>> devices = placement.devices(f);
        Feeder bare = feeder;
        std::vector<FeederSwitch> all;
        for (ElementIndex e = 1; e < feeder.size(); ++e) {
            if (const auto* const type = std::ranges::find(kTypes, devices[e], deviceTypeOf);
                type != kTypes.end()) {
                all.push_back({e, *type});
                bare.elements[e].device.reset();
            }
        }
        const FeederEvaluator evaluator(bare, conditions, kTypes);
        const double with_all = evaluator.outages(all).of(index);
        for (ElementIndex e = 1; e < feeder.size(); ++e) {
            if (!feeder.elements[e].device) {
                continue;
            }
            control.throwIfStopped();
            std::vector<FeederSwitch> others = all;
            std::optional<Feeder> without_breaker;
            if (std::erase_if(others, [&](const FeederSwitch& each) { return each.element == e; }) == 0) {
                without_breaker.emplace(bare).elements[e].device.reset();
            }
            const double change =
                (without_breaker ? FeederEvaluator(*without_breaker, conditions, kTypes).outages(others)
                                 : evaluator.outages(others))
                    .of(index) -
                with_all;
            worth[feeder.elements[e].position] = std::abs(change) <= 1e-12 * with_all ? 0 : change / scale;
        }
    }
    return worth;
}

}  // namespace switchplan
