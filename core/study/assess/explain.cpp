#include "core/study/assess/explain.h"

#include <algorithm>
#include <map>

#include "core/reliability/placement.h"
#include "core/study/search/common_steps.h"

namespace switchplan {
namespace {

double inUnitOf(Index index, const Outages& outages, const Tree& tree) {
    return Indices::from(outages, tree.customers()).of(index).value_or(0);
}

template <typename Item, typename Size>
std::vector<Item> largest(std::vector<Item> items, std::size_t count, Size size) {
    std::ranges::stable_sort(items, std::greater(), size);
    items.resize(std::min(count, items.size()));
    return items;
}

void rankFaults(const Tree& tree, std::span<const Switch> switches, std::size_t top, Explanation& result) {
    const Placement placement(tree, switches);
    for (std::size_t f = 0; f < tree.feeders().size(); ++f) {
        const Feeder& feeder = tree.feeders()[f];
        const FeederEvaluator evaluator = placement.evaluator(f);
        const auto before = evaluator.elementFigures({});
        const auto after = evaluator.elementFigures(placement.in(f));
        const std::vector<ElementIndex> tops = placement.zoneTops(f);
        const std::vector<double> faults =
            exposuresOf(feeder, [](const Failure& failure) { return failure.rate + failure.temporary_rate; });
        std::vector<std::size_t> zone_at(tops.size());
        for (ElementIndex e = 0; e < feeder.size(); ++e) {
            const Element& element = feeder.elements[e];
            result.elements.push_back({element.source(), inUnitOf(result.index, before[e].caused, tree),
                                       inUnitOf(result.index, after[e].caused, tree)});
            if (tops[e] == e) {
                zone_at[e] = result.zones.size();
                result.zones.push_back({element.position});
            }
            Explanation::Zone& zone = result.zones[zone_at[tops[e]]];
            zone.load_kw += element.load_kw;
            zone.customers += element.customers;
            zone.faults += faults[e];
            zone.customers_interrupted += after[e].caused.customer_interruptions;
            zone.contribution += result.elements.back().after;
        }
    }
    for (Explanation::Zone& zone : result.zones) {
        zone.customers_interrupted = zone.faults > 0 ? zone.customers_interrupted / zone.faults : 0;
    }
    result.elements = largest(std::move(result.elements), top, &Explanation::Contributor::after);
    result.zones = largest(std::move(result.zones), top, &Explanation::Zone::contribution);
}

}  // namespace

std::vector<double> lossesWithoutEach(const Tree& tree, std::span<const Switch> switches, Index index,
                                      const Control& control) {
    const Placement placement(tree, switches);
    std::map<Switch, double> loss_of;
    for (std::uint32_t f = 0; f < tree.feeders().size(); ++f) {
        const std::vector<FeederSwitch>& all = placement.in(f);
        if (all.empty()) {
            continue;
        }
        const FeederEvaluator evaluator = placement.evaluator(f);
        const double with_all = inUnitOf(index, evaluator.outages(all), tree);
        std::vector<FeederSwitch> others(all.begin() + 1, all.end());
        for (std::size_t i = 0; i < all.size(); ++i) {
            control.throwIfStopped();
            if (i > 0) {
                others[i - 1] = all[i - 1];
            }
            const double without = inUnitOf(index, evaluator.outages(others), tree);
            loss_of[{tree[{f, all[i].element}].position, all[i].type}] =
                isClearlyBelow(with_all, without) ? without - with_all : 0;
        }
    }
    std::vector<double> losses(switches.size());
    std::ranges::transform(switches, losses.begin(), [&](const Switch& added) { return loss_of[added]; });
    return losses;
}

Explanation explain(const Tree& tree, std::span<const Switch> switches, Index index, std::size_t top,
                    const Control& control) {
    requireDefined(tree, index);
    const Evaluation before = evaluate(tree);
    const Evaluation after = evaluate(tree, switches);
    Explanation result{index, before.indices, after.indices,
                       lossesWithoutEach(tree, switches, index, control)};
    rankFaults(tree, switches, top, result);

    std::vector<Explanation::Customer> customers;
    for (std::size_t i = 0; i < before.load_points.size(); ++i) {
        customers.push_back({before.load_points[i], after.load_points[i]});
    }
    const auto harm = [&](const LoadPoint& point) {
        return index == Index::Aens ? point.outage_h : point.indices().of(index).value_or(0);
    };
    result.worst_before =
        largest(customers, top, [&](const Explanation::Customer& customer) { return harm(customer.before); });
    result.worst_after =
        largest(customers, top, [&](const Explanation::Customer& customer) { return harm(customer.after); });
    return result;
}

}  // namespace switchplan
