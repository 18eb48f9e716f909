#include "core/study/assess/limit_checks.h"

#include "core/network/feeders.h"
#include "core/reliability/evaluation.h"
#include "core/reliability/placement.h"
#include "core/study/prepare/snapshot.h"

namespace switchplan {
namespace {

/// A node without load is no load point, so it is evaluated on its own.
std::optional<ElementFigures> figuresOfNode(const Tree& tree, std::optional<NodeIndex> node,
                                            std::span<const Switch> switches) {
    const std::optional<Place> place = node ? tree.placeOf(*node) : std::nullopt;
    if (!place) {
        const auto supply = std::ranges::find(tree.supplies(), node, &MainSupply::node);
        return supply == tree.supplies().end() ? std::nullopt
                                               : std::optional(figuresOf(*supply, tree.conditions()));
    }
    const Placement placement(tree, switches);
    return withUpstream(
        placement.evaluator(place->feeder).elementFigures(placement.in(place->feeder))[place->element],
        tree.feeders()[place->feeder], tree[*place], tree.conditions());
}

}  // namespace

std::map<std::string, double> figuresUnder(const ReliabilityLimit& limit, const Snapshot& snapshot,
                                           std::span<const Switch> switches) {
    using enum ReliabilityLimit::On;
    const Network& network = snapshot.network;
    const Tree& tree = *snapshot.tree;
    std::map<std::string, double> figures;
    const auto add = [&](const std::string& id, const Indices& indices) {
        if (const std::optional<double> figure = indices.of(limit.index());
            figure && (limit.id.empty() || limit.id == id)) {
            figures[id] = *figure;
        }
    };
    if (limit.on == System) {
        add({}, indicesWith(tree, switches));
    } else if (limit.on == Node) {
        if (const std::optional<ElementFigures> own =
                figuresOfNode(tree, findNode(network, limit.id), switches)) {
            add(limit.id, {own->frequency, own->outage_h});
        }
    } else if (limit.on == EveryLoad) {
        for (const LoadPoint& load : evaluate(tree, switches).load_points) {
            add(network.nodes[load.node].id, load.indices());
        }
    } else {
        for (const FeederFigures& feeder : evaluateFeeders(tree, switches).feeders) {
            add(network.lines[feeder.first_line].id, feeder.indices);
        }
    }
    return figures;
}

std::vector<Result::LimitCheck> checkLimits(const PreparedStudy& study,
                                            const std::vector<std::map<std::string, double>>& highest) {
    std::vector<Result::LimitCheck> all;
    for (std::size_t number = 0; number < highest.size(); ++number) {
        const ReliabilityLimit& limit = study.request.limits[number];
        const std::map<std::string, double> before = figuresUnder(limit, *study.snapshot, {});
        std::vector<Result::LimitCheck> checks;
        for (const auto& [subject, after] : highest[number]) {
            const double rounding = 1e-9 * limit.most + 1e-13 * before.at(subject);
            checks.push_back({number, subject, before.at(subject), after, after <= limit.most + rounding});
        }
        std::ranges::stable_sort(checks, std::greater(), &Result::LimitCheck::after);
        const auto unmet = std::ranges::count(checks, false, &Result::LimitCheck::is_met);
        all.insert(all.end(), checks.begin(),
                   checks.begin() + std::min(std::max<std::ptrdiff_t>(unmet, 1), std::ssize(checks)));
    }
    return all;
}

}  // namespace switchplan
