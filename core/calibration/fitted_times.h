#pragma once

#include <functional>
#include <span>

#include "core/network/network.h"

/// The switching times of a fit. They hold for the whole network, and change only where the records would
/// otherwise need unlikely repair times.
namespace switchplan {

/// The ranges within which a fit looks for its figures, in hours.
namespace likely {
inline constexpr double kShortestManualH = 0.25;
inline constexpr double kLongestManualH = 4;
inline constexpr double kShortestRemoteH = 0.05;
inline constexpr double kShortestRepairH = 0.5;
inline constexpr double kLongestRepairH = 48;
}  // namespace likely

struct TimedFeeder {
    double customers = 0;
    /// The mean repair time without the fit.
    double given_repair_h = 0;
    /// The modelled SAIDI less the recorded one, with these times and this mean repair time.
    std::function<double(const OperatingTimes& times, double repair_h)> excess;
};

/// The times nearest to the given ones with which the feeders' records need likely repair times.
OperatingTimes likelyTimes(const OperatingTimes& given, std::span<const TimedFeeder> feeders);

/// Brings back the times from before the fit, except those that were edited since. True if any was.
bool restoreTimes(NetworkSettings& settings);

}  // namespace switchplan
