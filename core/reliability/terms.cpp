#include "core/reliability/terms.h"

#include <algorithm>
#include <functional>

#include "core/reliability/cost_factors.h"
#include "core/reliability/indices.h"

namespace switchplan {
namespace {

template <typename Of>
std::vector<double> weightsOf(const Feeder& feeder, Of of) {
    std::vector<double> weights(feeder.elements.size());
    std::ranges::transform(feeder.elements, weights.begin(), of);
    return weights;
}

bool isAnyPositive(const std::vector<double>& amounts) {
    return std::ranges::any_of(amounts, [](double amount) { return amount > 0; });
}

Term trippingTerm(const Feeder& feeder, const Conditions& conditions, std::vector<double> weight) {
    return {Leaks::ofTripping(conditions.protection), std::move(weight),
            exposuresOf(feeder, [](const Failure& failure) { return failure.rate + failure.temporary_rate; }),
            std::vector(feeder.elements.size(), kNoReach)};
}

bool canBlowFuses(const Feeder& feeder, const Conditions& conditions, std::span<const Operation> new_types) {
    return conditions.has_temporary_faults && !conditions.protection.fuse_saving &&
           (std::ranges::count(new_types, Operation::Fuse) > 0 ||
            std::ranges::count(feeder.elements, DeviceType::Fuse, &Element::device) > 0);
}

/// Each temporary fault has this exposure.
Term blownFuseTerm(const Feeder& feeder, const Conditions& conditions, std::vector<double> weight,
                   double exposure) {
    Term term = trippingTerm(feeder, conditions, std::move(weight));
    term.exposure =
        exposuresOf(feeder, [&](const Failure& failure) { return failure.temporary_rate * exposure; });
    term.is_of_blown_fuses = true;
    return term;
}

/// All who are cut off pay for a momentary interruption, so the other terms hold what a longer one costs
/// more.
std::vector<Term> costTerms(const Feeder& feeder, const Conditions& conditions,
                            const std::vector<Stage>& stages, bool can_blow_fuses) {
    std::vector<Term> terms;
    const CostFactors factors(feeder, conditions);
    for (const Stage& stage : stages) {
        for (auto& [weight, exposure] : factors.of(stage)) {
            terms.push_back({Leaks::at(stage.time_h, conditions), std::move(weight), std::move(exposure),
                             stage.reach, conditions.protection.transfer_probability});
        }
    }
    const auto momentary_cost = [&](const Element& element) {
        return conditions.sectors[element.sector].momentaryCostOf(element.load_kw, element.customers);
    };
    if (std::vector<double> weight = weightsOf(feeder, momentary_cost); isAnyPositive(weight)) {
        terms.push_back(trippingTerm(feeder, conditions, std::move(weight)));
    }
    if (can_blow_fuses) {
        const auto further_cost = [&](const Element& element) {
            const Sector& sector = conditions.sectors[element.sector];
            return element.load_kw + element.customers == 0
                       ? 0
                       : sector.costOf(conditions.fuseReplacementHours(), element.load_kw,
                                       element.customers) -
                             momentary_cost(element);
        };
        terms.push_back(blownFuseTerm(feeder, conditions, weightsOf(feeder, further_cost), 1));
    }
    return terms;
}

}  // namespace

bool isTooSlow(const Tree& tree, Index index, Operation type) {
    return describe(index).countsFaults() && tree.operatingTimes().of(type) > 0;
}

std::vector<Term> makeTerms(const Feeder& feeder, const Conditions& conditions, Index index,
                            std::span<const Operation> new_types) {
    return makeTerms(feeder, conditions, index, new_types, makeStages(feeder, conditions, new_types));
}

std::vector<Term> makeTerms(const Feeder& feeder, const Conditions& conditions, Index index,
                            std::span<const Operation> new_types, std::vector<Stage> stages) {
    const bool can_blow_fuses = canBlowFuses(feeder, conditions, new_types);
    const IndexDescription described = describe(index);
    if (described.weight == IndexDescription::Weight::Money) {
        return costTerms(feeder, conditions, stages, can_blow_fuses);
    }
    const std::vector<double> weight =
        weightsOf(feeder, described.isPerCustomer() ? &Element::customers : &Element::load_kw);
    std::vector<Term> terms;
    for (Stage& stage : stages) {
        terms.push_back({Leaks::at(stage.time_h, conditions), weight,
                         described.countsFaults() ? faultRates(feeder) : std::move(stage.hours),
                         std::move(stage.reach), conditions.protection.transfer_probability});
        if (described.countsFaults()) {
            break;  // Only what happens at time 0 decides who is interrupted.
        }
    }
    if (can_blow_fuses) {
        terms.push_back(blownFuseTerm(feeder, conditions, weight,
                                      described.countsFaults() ? 1 : conditions.fuseReplacementHours()));
    }
    return terms;
}

Term makeTrippingTerm(const Feeder& feeder, const Conditions& conditions) {
    return trippingTerm(feeder, conditions, weightsOf(feeder, &Element::customers));
}

}  // namespace switchplan
