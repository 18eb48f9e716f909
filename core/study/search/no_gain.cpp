#include "core/study/search/no_gain.h"

#include <algorithm>
#include <functional>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/reliability/terms.h"

namespace switchplan {
namespace {

/// A smaller change is printed as 0.0 %.
bool showsGain(double before, double after) {
    constexpr double kSmallestShown = 0.0005;
    return after < before * (1 - kSmallestShown);
}

/// Says so if nearly all hours of repair are over by the time that the switching is done.
std::optional<std::string> repairIsQuicker(const Tree& tree, Operation operation) {
    const double time_h = tree.operatingTimes().of(operation);
    double faults = 0;
    double hours = 0;
    double hours_after = 0;
    for (const Feeder& feeder : tree.feeders()) {
        for (const Element& element : feeder.elements) {
            faults += element.failure.rate;
            hours += element.failure.rate * element.failure.repair_h;
            hours_after += element.failure.rate * std::max(element.failure.repair_h - time_h, 0.0);
        }
    }
    if (hours == 0 || hours_after > 0.01 * hours) {
        return std::nullopt;
    }
    return fmt::format(
        "{} switching takes {} h, and a repair is as quick or quicker ({} h on average). Check the repair "
        "times "
        "and the operating time.",
        nameOf(operation), time_h, readableNumber(hours / faults, 3));
}

std::string whySwitchesGainNothing(const Tree& tree, const StudySettings& settings,
                                   const Baseline& baseline) {
    if (baseline.before.of(settings.index).value_or(0) == 0) {
        if (settings.index == Index::Cost && baseline.before.aens > 0) {
            return "no load that fails has a sector with costs. Give the loads their sectors.";
        }
        return !describe(settings.index).isPerCustomer() && tree.loadKw() == 0
                   ? "no load is supplied. Enter loads."
                   : "it is 0 already. Check the failure rates and repair times.";
    }
    if (baseline.admissible_positions == 0) {
        return settings.upgrade_only
                   ? "there is no slower device to upgrade."
                   : "there is no admissible position. Each is barred, lies at a supply, or has a "
                     "device that is as fast.";
    }
    if (tree.conditions().protection.failureOf(deviceTypeOf(settings.device)) == 1) {
        return "their failure probability is 1.";
    }
    return repairIsQuicker(tree, settings.device)
        .value_or(
            "wherever one may go, each fault would still reach the same loads. A tie or a faster type of "
            "switch may help.");
}

std::string whyTiesGainNothing(const Tree& tree, Index index) {
    if (tree.conditions().protection.transfer_probability == 0) {
        return "the transfer probability is 0.";
    }
    Operation fastest = Operation::Manual;
    const OperatingTimes& times = tree.operatingTimes();
    for (const Feeder& feeder : tree.feeders()) {
        for (const TieEnd& tie : feeder.ties) {
            fastest = times.of(tie.operation) < times.of(fastest) ? tie.operation : fastest;
        }
    }
    if (isTooSlow(tree, index, fastest)) {
        return "they close after the interruption has begun. Choose another index.";
    }
    return repairIsQuicker(tree, fastest)
        .value_or(
            "no switch cuts off a part that a tie could take in time. Check their capacities, or allow more "
            "or faster switches.");
}

}  // namespace

void warnIfSwitchesGainNothing(const Tree& tree, const StudySettings& settings, const Baseline& baseline,
                               StudyStatus& status) {
    if (isTooSlow(tree, settings.index, settings.device)) {
        status.add(
            {"switches_too_slow", Severity::Warning,
             fmt::format("A {} switch cannot lower {}: it opens after the interruption has begun. Choose "
                         "automatic switches, or another index.",
                         nameOf(settings.device), titleOf(settings.index))});
        return;
    }
    const double before = baseline.before.of(settings.index).value_or(0);
    if (!showsGain(before, baseline.floor.of(settings.index).value_or(0))) {
        status.add({"switches_gain_nothing", Severity::Warning,
                    fmt::format("New {} switches gain nothing in {}: {}", nameOf(settings.device),
                                titleOf(settings.index), whySwitchesGainNothing(tree, settings, baseline))});
    }
}

void warnIfTiesGainNothing(const Tree& tree, Index index, const std::vector<double>& without,
                           const std::vector<double>& with, StudyStatus& status) {
    if (std::ranges::equal(without, with, std::not_fn(showsGain))) {
        status.add({"ties_gain_nothing", Severity::Warning,
                    fmt::format("The ties gain nothing in {}: {}", titleOf(index),
                                whyTiesGainNothing(tree, index))});
    }
}

}  // namespace switchplan
