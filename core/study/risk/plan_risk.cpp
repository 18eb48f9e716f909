#include "core/study/risk/plan_risk.h"

#include "core/reliability/evaluation.h"
#include "core/study/risk/risk_parts.h"
#include "core/study/search/common_steps.h"

namespace switchplan {
namespace risk {

Estimate quantileOf(std::span<const double> sorted, double share) {
    const auto count = static_cast<double>(sorted.size());
    const auto at = [&](double any_share) {
        return sorted[static_cast<std::size_t>(std::clamp(std::ceil(any_share * count) - 1, 0.0, count - 1))];
    };
    const double error = std::sqrt(share * (1 - share) / count);
    const double low = at(share - error);
    const double high = at(share + error);
    return {at(share), isClearlyBelow(low, high) ? (high - low) / 2 : 0};
}

Estimate shareOf(std::size_t count, std::size_t all) {
    const double share = static_cast<double>(count) / static_cast<double>(all);
    return {share, std::sqrt(share * (1 - share) / static_cast<double>(all))};
}

Control partOf(const Control& control, double from, double to) {
    return {control.stop, [&control, from, to](double share) { control.report(from + share * (to - from)); }};
}

std::size_t workingBytesOf(const Tree& tree) {
    // One feeder is worked on at a time, with all its terms. Of the others only a few numbers are held.
    constexpr std::size_t kBytesInFeeder = 700;
    constexpr std::size_t kBytesInNetwork = 48;
    std::size_t largest = 0;
    for (const Feeder& feeder : tree.feeders()) {
        largest = std::max(largest, feeder.elements.size());
    }
    return kBytesInFeeder * largest + kBytesInNetwork * tree.elementCount();
}

void sortUnlessStopped(std::vector<double>& values, const Control& control) {
    std::uint16_t comparisons = 0;
    std::ranges::sort(values, [&](double a, double b) {
        if (++comparisons == 0) {
            control.throwIfStopped();
        }
        return a < b;
    });
}

}  // namespace risk

Estimate Spread::probabilityAbove(double value) const {
    return risk::shareOf(static_cast<std::size_t>(years.end() - std::ranges::upper_bound(years, value)),
                         years.size());
}

PlanRisk assessRisk(const Network& network, const Tree& tree, std::span<const Switch> switches,
                    const RiskRequest& request, const Resources& resources, const Tree* unbuilt) {
    constexpr double kMostError = 10;
    requireDefined(tree, request.settings.index);
    if (!(request.rate_error >= 0 && request.rate_error <= kMostError) || request.years == 0) {
        throw Error("The error of the rates must be from 0 to 10, and at least one year must be played.");
    }
    PlanRisk risk{request, *indicesWith(tree, switches).of(request.settings.index)};
    for (const Switch& planned : switches) {
        if (canHoldSwitch(tree, planned.position)) {
            risk.switches.push_back({planned});
        }
    }
    // Where there are draws, they take most of the time.
    const double step = request.draws > 0 ? 0.08 : 1.0 / 3;
    const auto part = [&](double from, double to) {
        return Resources{resources.threads, resources.memory_bytes,
                         risk::partOf(resources.control, from, to)};
    };
    runGuarded(risk.status, [&] {
        MemoryMeter meter(resources.memory_bytes);
        MemoryClaim kept(meter);
        MemoryClaim working(meter, risk::workingBytesOf(tree));
        const RandomStream random = RandomStream(request.seed).of("years");
        const auto play = [&](const Tree& played, std::span<const Switch> added, double from) {
            auto spreads =
                risk::annualSpread(played, added, request.years, random, part(from, from + step), meter);
            kept.add(spreads.size() * bytesOf(spreads.begin()->second.years));
            return spreads;
        };
        risk.before = play(unbuilt != nullptr ? *unbuilt : tree, {}, 0);
        risk.after = play(tree, switches, step);
        risk::findAlternatives(tree, risk, part(2 * step, 3 * step).control, kept);
        working.giveBackAll();
        risk::sampleRateUncertainty(network, tree, risk, part(3 * step, 1), meter);
        resources.control.report(1);
    });
    return risk;
}

}  // namespace switchplan
