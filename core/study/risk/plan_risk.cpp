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
    runGuarded(risk.status, [&] {
        const RandomStream random = RandomStream(request.seed).of("years");
        risk.before =
            risk::annualSpread(unbuilt != nullptr ? *unbuilt : tree, {}, request.years, random, resources);
        risk.after = risk::annualSpread(tree, switches, request.years, random, resources);
        risk::findAlternatives(tree, risk, resources.control);
        risk::sampleRateUncertainty(network, tree, risk, resources);
    });
    return risk;
}

}  // namespace switchplan
