#include "core/study/calibration/fit_warnings.h"

#include <cmath>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/network/feeders.h"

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

}  // namespace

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
        const std::string offer = fmt::format(
            "The file has the recorded SAIFI and SAIDI of {}. To fit the model to them, run calibrate.",
            counted(calibration.records.size(), "feeder", "feeders"));
        return calibration.records.empty() ? std::vector<Problem>() : std::vector<Problem>{{Records, offer}};
    }
    Problem absurd{DoubtfulFit,
                   "The records of {} are reached only with rates or repair times over 20 times as high or "
                   "as low as those "
                   "given. Check the units of the records, the lengths and the customers."};
    Problem guessed{DoubtfulFit,
                    "The records of {} do not tell what came from upstream, so all is put down to the feeder "
                    "itself, which "
                    "overstates what switches gain. To say how much did, give --upstream-share."};
    Problem drifted{DoubtfulFit,
                    "The failure figures of {} have changed since they were fitted, so the fit no longer "
                    "holds. To fit them again, run calibrate."};
    std::vector<Problem> problems{
        {Records, fmt::format("The rates and repair times of {} are fitted to recorded outages.",
                              counted(calibration.fits.size(), "feeder", "feeders"))}};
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
              {&guessed, record != calibration.records.end() && !record->upstream_saifi},
              {&drifted, hasDrifted(feeder, fit)}}) {
            if (is_so) {
                problem->lines.push_back(feeder.firstLine());
            }
        }
    }
    for (const Problem& problem : {absurd, guessed, drifted}) {
        addIfAny(problems, network, problem);
    }
    if (!lost.empty()) {
        problems.push_back({DoubtfulFit, fmt::format("No feeder starts with {} any more, so that fit counts "
                                                     "nowhere. To fit the feeders again, run calibrate.",
                                                     quotedList(lost))});
    }
    return problems;
}

void followRenamingInCalibration(const Network& before, Network& after) {
    const auto follow = [&](std::string& feeder) {
        const std::optional<LineIndex> line = findLine(before, feeder);
        if (line && before.lines.size() == after.lines.size() && !findLine(after, feeder)) {
            feeder = after.lines[*line].id;
        }
    };
    for (FeederRecord& record : after.settings.calibration.records) {
        follow(record.feeder);
    }
    for (FeederFit& fit : after.settings.calibration.fits) {
        follow(fit.feeder);
    }
}

}  // namespace switchplan
