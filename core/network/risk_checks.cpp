#include "core/network/risk_checks.h"

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/base/text.h"

namespace switchplan {
namespace {

std::optional<std::string> faultOf(const CostCurve& curve, std::string_view key) {
    // Steeper than this, a cost could overflow.
    constexpr double kSteepest = 1e30;
    for (std::size_t i = 0; i < curve.points.size(); ++i) {
        const auto [hours, cost] = curve.points[i];
        if (!isValidFigure(hours) || !isValidFigure(cost)) {
            return fmt::format("point {} of {} is negative or out of range. Give numbers from 0 to 1e15.",
                               i + 1, key);
        }
        const CostCurve::Point before = i > 0 ? curve.points[i - 1] : CostCurve::Point();
        if ((i > 0 && hours <= before.hours) ||
            (hours > 0 && cost - before.cost > kSteepest * (hours - before.hours))) {
            return fmt::format(
                "{} has a point at {} h after one at {} h. List the points by rising hours, each time once.",
                key, hours, before.hours);
        }
        if (cost < before.cost) {
            return fmt::format(
                "the curve {} falls from {} at {} h to {} at {} h. Give the whole cost of an interruption of "
                "each length, which cannot fall.",
                key, before.cost, before.hours, cost, hours);
        }
    }
    if (!isValidFigure(curve.momentary) || curve.momentary > curve.at(0)) {
        return fmt::format(
            "momentary_{0} is {1}, but must lie between 0 and the {2} that {0} has at 0 h. Change it, or "
            "start the curve with a point at 0 h that costs as much.",
            key, curve.momentary, curve.at(0));
    }
    return std::nullopt;
}

}  // namespace

std::vector<std::string> riskErrorsOf(const NetworkSettings& settings) {
    std::vector<std::string> errors;
    const Protection& protection = settings.protection;
    const auto check_probability = [&](const std::string& name, double value) {
        if (!(value >= 0 && value <= 1)) {
            errors.push_back(
                fmt::format("The {} is {}. Give a number from 0 to 1, such as 0.05 for 5 %.", name, value));
        }
    };
    for (const DeviceType type : allValues<DeviceType>()) {
        check_probability(fmt::format("failure_probability of the type {}", nameOf(type)),
                          protection.failureOf(type));
    }
    check_probability("transfer_probability", protection.transfer_probability);
    if (!isValidFigure(protection.fuse_replacement_h.value_or(0))) {
        errors.emplace_back(
            "The fuse_replacement_h is negative or out of range. Give a number from 0 to 1e15.");
    }
    if (settings.sectors.size() > limits::kSectors) {
        errors.push_back(fmt::format("There are more than {} sectors. Merge some.", limits::kSectors));
    }
    for (const auto& [name, sector] : settings.sectors) {
        for (const CurveKind& kind : kCurveKinds) {
            if (const std::optional<std::string> fault = faultOf(sector.*kind.curve, kind.key)) {
                errors.push_back(fmt::format("Sector {}: {}", inQuotes(name), *fault));
            }
        }
    }
    return errors;
}

std::vector<Problem> findRiskErrors(const Network& network) {
    constexpr std::size_t kMostNamed = 10;
    std::vector<Problem> problems;
    for (std::string& message : riskErrorsOf(network.settings)) {
        problems.push_back({Problem::Kind::BadFigure, std::move(message)});
    }
    std::map<std::string_view, std::vector<NodeIndex>> unknown;
    for (const NodeIndex node : network.nodes.indices()) {
        if (const std::string& name = network.nodes[node].sector;
            !name.empty() && !network.settings.sectors.contains(name) &&
            (unknown.size() < kMostNamed || unknown.contains(name))) {
            unknown[name].push_back(node);
        }
    }
    for (auto& [name, nodes] : unknown) {
        addIfAny(
            problems, network,
            {Problem::Kind::BadFigure,
             " is unknown, but named by {}. Add it to the sectors, or correct the name.", std::move(nodes)});
        problems.back().message.insert(0, "The sector " + inQuotes(name));
        problems.back().code = "unknown_sector";
        problems.back().arguments["sector"] = name;
    }
    return problems;
}

void findFreeLoads(const Network& network, std::vector<Problem>& problems) {
    const Sectors& sectors = network.settings.sectors;
    if (!hasCosts(sectors)) {
        return;
    }
    const auto is_left_out = [&](const Node& node) {
        const auto sector = sectors.find(node.sector.empty() ? kDefaultSector : node.sector);
        return (node.load_kw > 0 || node.customers > 0) &&
               (sector == sectors.end() || sector->second.isFree());
    };
    addIfAny(problems, network,
             {Problem::Kind::NoCost,
              "The interruption cost leaves out loads that have no sector, or one without costs: {}. Give "
              "them one that has costs, or add a sector \"default\".",
              indicesWhere(network.nodes, is_left_out)});
}

}  // namespace switchplan
