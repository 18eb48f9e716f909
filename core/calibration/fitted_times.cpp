#include "core/calibration/fitted_times.h"

#include <cmath>
#include <utility>

namespace switchplan {
namespace {

constexpr double kStepsAnHour = 20;

/// The remote time keeps its proportion to the manual one.
OperatingTimes withManualTime(OperatingTimes times, double manual_h) {
    const double remote_h = std::round(100 * times.remote_h * manual_h / times.manual_h) / 100;
    times.remote_h = std::max(remote_h, std::min(times.remote_h, likely::kShortestRemoteH));
    times.manual_h = manual_h;
    return times;
}

/// The first time, in steps from the given one towards `last_h`, that is good enough. Otherwise `last_h`.
template <typename IsEnough>
double firstTimeTowards(double given_h, double last_h, IsEnough is_enough) {
    double near = std::round(given_h * kStepsAnHour);
    double far = std::round(last_h * kStepsAnHour);
    while (std::abs(far - near) > 1) {
        const double middle = std::floor((near + far) / 2);
        (is_enough(middle / kStepsAnHour) ? far : near) = middle;
    }
    return far / kStepsAnHour;
}

double manualTimeFor(const OperatingTimes& given, const TimedFeeder& feeder) {
    // With repairs shorter than this many switching times, a manual switch gains next to nothing.
    constexpr double kLeastRatio = 1.25;
    constexpr double kUsualRatio = 2;
    if (given.manual_h > likely::kShortestManualH && feeder.excess(given, kLeastRatio * given.manual_h) > 0) {
        return firstTimeTowards(given.manual_h, likely::kShortestManualH, [&](double manual_h) {
            return feeder.excess(withManualTime(given, manual_h), kUsualRatio * manual_h) <= 0;
        });
    }
    const double longest_h = std::max(likely::kLongestRepairH, feeder.given_repair_h);
    const auto reaches_record = [&](double manual_h) {
        return feeder.excess(withManualTime(given, manual_h), longest_h) >= 0;
    };
    const bool is_mended_by_slower_switching = given.manual_h < likely::kLongestManualH &&
                                               !reaches_record(given.manual_h) &&
                                               reaches_record(likely::kLongestManualH);
    return is_mended_by_slower_switching
               ? firstTimeTowards(given.manual_h, likely::kLongestManualH, reaches_record)
               : given.manual_h;
}

/// The first time in the list that, with those before it, has a tenth of the customers behind it.
template <typename Needs>
double firstWithATenth(const Needs& needs, double customers) {
    double sum = 0;
    return std::ranges::find_if(needs,
                                [&](const auto& need) { return 10 * (sum += need.second) >= customers; })
        ->first;
}

}  // namespace

OperatingTimes likelyTimes(const OperatingTimes& given, std::span<const TimedFeeder> feeders) {
    if (feeders.empty() || given.manual_h <= 0) {
        return given;
    }
    std::vector<std::pair<double, double>> needs;
    double customers = 0;
    for (const TimedFeeder& feeder : feeders) {
        needs.emplace_back(manualTimeFor(given, feeder), feeder.customers);
        customers += feeder.customers;
    }
    // One small feeder with an odd record must not set the times of all.
    std::ranges::sort(needs);
    const double shortest_h = firstWithATenth(needs, customers);
    std::ranges::reverse(needs);
    const double manual_h = shortest_h < given.manual_h ? shortest_h : firstWithATenth(needs, customers);
    return manual_h == given.manual_h ? given : withManualTime(given, manual_h);
}

bool restoreTimes(NetworkSettings& settings) {
    const std::optional<UnfittedTimes> before = std::exchange(settings.calibration.unfitted_times, {});
    if (!before) {
        return false;
    }
    const auto restore = [](double& now, double fitted, double unfitted) {
        const bool is_edited = now != fitted;
        now = is_edited ? now : unfitted;
        return is_edited;
    };
    OperatingTimes& times = settings.operating_times;
    const bool is_remote_edited = restore(times.remote_h, before->fitted_remote_h, before->remote_h);
    return restore(times.manual_h, before->fitted_manual_h, before->manual_h) || is_remote_edited;
}

}  // namespace switchplan
