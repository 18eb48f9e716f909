#include "core/reliability/cost_factors.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace switchplan {
namespace {

/// The number that turns `base` into `other`, if there is one. Some entry of `base` must be positive.
std::optional<double> ratioOf(const std::vector<double>& other, const std::vector<double>& base) {
    constexpr double kRounding = 1e-14;
    const auto largest = std::ranges::max_element(base) - base.begin();
    const double ratio = other[largest] / base[largest];
    const auto fits = [&](double one, double of_base) {
        return std::abs(one - ratio * of_base) <= kRounding * one;
    };
    return std::ranges::equal(other, base, fits) ? std::optional(ratio) : std::nullopt;
}

void addTimes(std::vector<double>& sum, double factor, const std::vector<double>& added) {
    std::ranges::transform(sum, added, sum.begin(),
                           [&](double own, double other) { return own + factor * other; });
}

template <typename Items, typename Of>
std::vector<double> eachOf(const Items& items, Of of) {
    std::vector<double> values(items.size());
    std::ranges::transform(items, values.begin(), of);
    return values;
}

double costOfBeingInterrupted(const CostCurve& curve, const Stage& stage) {
    return stage.time_h == 0 ? curve.at(0) - curve.momentary : 0;
}

}  // namespace

CostFactors::CostFactors(const Feeder& feeder, const Conditions& conditions)
    : feeder_(feeder), curves_(2 * conditions.sectors.size()) {
    std::set<double> repairs_h;
    double latest_h = -1;  // Most elements repeat it, which spares the look-up.
    const auto note = [&](const Failure& failure) {
        if (failure.rate > 0 && failure.repair_h != latest_h) {
            latest_h = failure.repair_h;
            repairs_h.insert(latest_h);
        }
    };
    note(feeder.supply_failure);
    for (const Element& element : feeder.elements) {
        note(element.failure);
        const Sector& sector = conditions.sectors[element.sector];
        if (CostCurve& curve = curves_[2 * std::size_t{element.sector}];
            element.load_kw > 0 && curve.isFree()) {
            curve = sector.per_kw;
        }
        if (CostCurve& curve = curves_[2 * std::size_t{element.sector} + 1];
            element.customers > 0 && curve.isFree()) {
            curve = sector.per_customer;
        }
    }
    repairs_h_.assign(repairs_h.begin(), repairs_h.end());
}

std::vector<CostFactors::Product> CostFactors::of(const Stage& stage) const {
    const std::vector<Factors> by_span = bySpan(stage);
    const std::vector<Factors> by_curve = byCurve(stage);
    const std::vector<Factors>& shorter = by_curve.size() < by_span.size() ? by_curve : by_span;
    std::vector<Product> products(shorter.size());
    std::ranges::transform(shorter, products.begin(),
                           [this](const Factors& factors) { return spelledOut(factors); });
    return products;
}

/// Between two points of any curve, the cost is the slope times the hours of repair that fall there.
std::vector<CostFactors::Factors> CostFactors::bySpan(const Stage& stage) const {
    std::set<double> ends_h{stage.end_h};
    for (const CostCurve& curve : curves_) {
        for (const CostCurve::Point& point : curve.points) {
            if (point.hours > stage.time_h && point.hours < stage.end_h) {
                ends_h.insert(point.hours);
            }
        }
    }
    std::vector<Factors> sum;
    addMerging(sum,
               {eachOf(curves_, [&](const CostCurve& curve) { return costOfBeingInterrupted(curve, stage); }),
                std::vector<double>(repairs_h_.size(), 1)});
    double start_h = stage.time_h;
    for (const double end_h : ends_h) {
        addMerging(sum, {eachOf(curves_, [&](const CostCurve& curve) { return curve.slopeAt(start_h); }),
                         eachOf(repairs_h_,
                                [&](double hours) { return std::clamp(hours, start_h, end_h) - start_h; })});
        start_h = end_h;
    }
    return sum;
}

std::vector<CostFactors::Factors> CostFactors::byCurve(const Stage& stage) const {
    std::vector<Factors> sum;
    for (std::size_t c = 0; c < curves_.size(); ++c) {
        const CostCurve& curve = curves_[c];
        if (curve.isFree()) {
            continue;
        }
        Factors factors{std::vector<double>(curves_.size()), eachOf(repairs_h_, [&](double hours) {
                            return costOfBeingInterrupted(curve, stage) +
                                   std::max(0.0, curve.at(std::clamp(hours, stage.time_h, stage.end_h)) -
                                                     curve.at(stage.time_h));
                        })};
        factors.of_curves[c] = 1;
        addMerging(sum, std::move(factors));
    }
    return sum;
}

/// Two products are one if either of their factors are proportional.
void CostFactors::addMerging(std::vector<Factors>& sum, Factors added) {
    const auto is_zero = [](const std::vector<double>& factors) {
        return std::ranges::none_of(factors, [](double factor) { return factor > 0; });
    };
    if (is_zero(added.of_curves) || is_zero(added.of_repairs)) {
        return;
    }
    for (Factors& held : sum) {
        if (const std::optional<double> ratio = ratioOf(added.of_repairs, held.of_repairs)) {
            addTimes(held.of_curves, *ratio, added.of_curves);
            return;
        }
        if (const std::optional<double> ratio = ratioOf(added.of_curves, held.of_curves)) {
            addTimes(held.of_repairs, *ratio, added.of_repairs);
            return;
        }
    }
    sum.push_back(std::move(added));
}

CostFactors::Product CostFactors::spelledOut(const Factors& factors) const {
    const auto weight_of = [&](const Element& element) {
        const std::size_t per_kw = 2 * std::size_t{element.sector};
        return element.load_kw * factors.of_curves[per_kw] +
               element.customers * factors.of_curves[per_kw + 1];
    };
    const auto exposure_of = [&](const Failure& failure) {
        return failure.rate == 0
                   ? 0
                   : failure.rate *
                         factors.of_repairs[std::ranges::lower_bound(repairs_h_, failure.repair_h) -
                                            repairs_h_.begin()];
    };
    return {eachOf(feeder_.elements, weight_of), exposuresOf(feeder_, exposure_of)};
}

}  // namespace switchplan
