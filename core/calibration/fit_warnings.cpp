#include "core/calibration/fit_warnings.h"

#include <cmath>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/calibration/fitted_times.h"
#include "core/network/feeders.h"
#include "core/reliability/feeder_evaluator.h"

namespace switchplan {
namespace {

bool isAbsurd(double factor) {
    constexpr double kMostFactor = 20;
    return factor > kMostFactor || factor < 1 / kMostFactor;
}

bool hasDrifted(const Feeder& feeder, const FeederFit& fit) {
    constexpr double kMostDrift = 0.1;
    const auto [faults, hours] = faultsAndHoursOf(feeder);
    const auto differs = [](double now, double then) {
        return then > 0 && std::abs(now - then) > kMostDrift * then;
    };
    return differs(faults, fit.rate_factor * fit.unfitted_faults) ||
           differs(hours, fit.rate_factor * fit.repair_factor * fit.unfitted_hours);
}

/// Only a figure that the fit once gave can be missed. A repair factor of exactly 1 tells that SAIDI was
/// out of reach, and then SAIFI may have been too.
bool missesRecord(const Feeder& feeder, const Conditions& conditions, const FeederFit& fit,
                  const FeederRecord& record) {
    constexpr double kTolerance = 0.01;
    const auto misses = [](double modelled, double recorded) {
        return std::abs(modelled - recorded) > kTolerance * recorded;
    };
    const Indices own = scaledIndices(feeder, conditions, 1, 1);
    if (!own.saifi) {
        return true;
    }
    const bool misses_saifi = misses(*own.saifi + fit.upstream_rate, record.saifi);
    if (fit.repair_factor != 1) {
        return misses_saifi || misses(*own.saidi + fit.upstream_rate * fit.upstream_repair_h, record.saidi);
    }
    return misses_saifi && record.saifi - fit.upstream_rate > *scaledIndices(feeder, conditions, 0, 1).saifi;
}

/// A figure that the user gave, and the fit has hardly changed, is not the fit's fault.
bool hasUnlikelyRepairs(const Feeder& feeder, const FeederFit& fit, const OperatingTimes& times) {
    constexpr double kNoticeable = 1.1;
    const double repair_h = meanRepairHours(feeder);
    return (fit.repair_factor * kNoticeable < 1 &&
            repair_h < std::max(likely::kShortestRepairH, times.manual_h)) ||
           (fit.repair_factor > kNoticeable && repair_h > likely::kLongestRepairH);
}

void addFittedTimes(std::vector<Problem>& problems, const NetworkSettings& settings) {
    const std::optional<UnfittedTimes>& times = settings.calibration.unfitted_times;
    if (times && times->fitted_manual_h == settings.operating_times.manual_h) {
        problems.push_back(
            {.kind = Problem::Kind::Records,
             .message = fmt::format("The fit has changed the time of manual switching from {} h to {} h, and "
                                    "that of remote switching from {} h to {} h. With the earlier times, the "
                                    "records would need unlikely repair times.",
                                    exactNumber(times->manual_h), exactNumber(times->fitted_manual_h),
                                    exactNumber(times->remote_h), exactNumber(times->fitted_remote_h)),
             .code = std::string(kFittedTimesCode),
             .arguments = {{"manual_h", exactNumber(times->fitted_manual_h)},
                           {"remote_h", exactNumber(times->fitted_remote_h)}}});
    }
}

}  // namespace

double meanRepairHours(const Feeder& feeder) {
    const auto [faults, hours] = faultsAndHoursOf(feeder);
    return faults > 0 ? hours / faults : 0;
}

Indices scaledIndices(Feeder feeder, const Conditions& conditions, double rate_factor, double repair_factor) {
    double customers = 0;
    for (const Element& element : feeder.elements) {
        customers += element.customers;
    }
    feeder.scaleFailures(rate_factor, repair_factor);
    return Indices::from(FeederEvaluator(feeder, conditions, {}).outages({}), customers);
}

std::pair<double, double> faultsAndHoursOf(const Feeder& feeder) {
    std::pair<double, double> sums;
    for (const Element& element : feeder.elements) {
        sums.first += element.failure.rate;
        sums.second += element.failure.rate * element.failure.repair_h;
    }
    return sums;
}

std::vector<Problem> findFitWarnings(const Network& network, const Tree& tree) {
    using enum Problem::Kind;
    const Calibration& calibration = network.settings.calibration;
    if (calibration.fits.empty()) {
        const Problem offer{.kind = Records,
                            .message = fmt::format("The file has the recorded SAIFI and SAIDI of {}.",
                                                   counted(calibration.records.size(), "feeder", "feeders")),
                            .arguments = {{"feeders", std::to_string(calibration.records.size())}},
                            .remedy = Remedy{"To fit the model to them", {{Setting::Calibration}}}};
        return calibration.records.empty() ? std::vector<Problem>() : std::vector{offer};
    }
    Problem absurd{
        .kind = DoubtfulFit,
        .message =
            "The records of {} are reached only with rates or repair times over 20 times as high or as low "
            "as those given. Check the units of the records, the lengths and the customers.",
        .code = "implausible_calibration"};
    Problem guessed{.kind = DoubtfulFit,
                    .message =
                        "The records of {} do not say how much came from upstream, so all of it is "
                        "attributed to the feeder itself, which overstates what switches gain.",
                    .code = "upstream_share_unknown",
                    .remedy = Remedy{"To set the share from upstream", {{Setting::UpstreamShare}}}};
    Problem unlikely{
        .kind = DoubtfulFit,
        .message = fmt::format(
            "No likely figures give the records of {{}}: repairs would take less than {} h, less than manual "
            "switching, or more than {} h on average. What switches gain there is uncertain. Check the unit "
            "of SAIDI, and whether the records count momentary interruptions or major events.",
            likely::kShortestRepairH, likely::kLongestRepairH),
        .code = "unlikely_repair_times"};
    std::vector<Problem> problems{
        {.kind = Records,
         .message = fmt::format("The rates and repair times of {} are fitted to recorded outages.",
                                counted(calibration.fits.size(), "feeder", "feeders")),
         .code = "calibrated",
         .arguments = {{"feeders", std::to_string(calibration.fits.size())}}}};
    addFittedTimes(problems, network.settings);
    std::vector<std::string> lost;
    for (const FeederFit& fit : calibration.fits) {
        const std::optional<std::uint32_t> number = findFeeder(network, tree, fit.feeder);
        if (!number) {
            lost.push_back(fit.feeder);
            continue;
        }
        const Feeder& feeder = tree.feeders()[*number];
        const auto record = std::ranges::find(calibration.records, fit.feeder, &FeederRecord::feeder);
        for (const auto& [problem, is_so] :
             {std::pair{&absurd, isAbsurd(fit.rate_factor) || isAbsurd(fit.repair_factor)},
              {&unlikely, hasUnlikelyRepairs(feeder, fit, tree.operatingTimes())},
              {&guessed, record != calibration.records.end() && !record->upstream_saifi}}) {
            if (is_so) {
                problem->lines.push_back(feeder.firstLine());
            }
        }
    }
    for (const Problem& problem : {absurd, unlikely, guessed}) {
        addIfAny(problems, network, problem);
    }
    if (!lost.empty()) {
        problems.push_back(
            {.kind = DoubtfulFit,
             .message = fmt::format("No feeder starts with {} any more, so that fit has no effect.",
                                    quotedList(lost)),
             .code = "calibrated_feeder_missing",
             .arguments = {{"first", lost.front()}},
             .remedy = Remedy{"To fit the feeders again", {{Setting::Calibration}}}});
    }
    return problems;
}

std::vector<Problem> findStaleFits(const Network& network, const Tree& tree) {
    const Calibration& calibration = network.settings.calibration;
    Problem stale{Problem::Kind::DoubtfulFit,
                  "The fit of {} no longer holds: the network has changed, and the model has moved away "
                  "from the recorded SAIFI and SAIDI."};
    stale.remedy = Remedy{"To fit again", {{Setting::Calibration}}};
    stale.code = kStaleFitCode;
    Conditions conditions = tree.conditions();
    conditions.has_costs = false;  // They take the longest to evaluate.
    for (const Feeder& feeder : tree.feeders()) {
        if (const FeederFit* const fit = calibration.fitOf(feederName(network, feeder))) {
            const auto record = std::ranges::find(calibration.records, fit->feeder, &FeederRecord::feeder);
            if (hasDrifted(feeder, *fit) ||
                (record != calibration.records.end() && missesRecord(feeder, conditions, *fit, *record))) {
                stale.lines.push_back(feeder.firstLine());
            }
        }
    }
    std::vector<Problem> problems;
    addIfAny(problems, network, stale);
    return problems;
}

}  // namespace switchplan
