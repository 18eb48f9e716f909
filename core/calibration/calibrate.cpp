#include "core/calibration/calibrate.h"

#include <cmath>
#include <deque>
#include <utility>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/calibration/fit_warnings.h"
#include "core/calibration/fitted_times.h"
#include "core/calibration/fitted_types.h"
#include "core/calibration/log_evidence.h"
#include "core/network/feeders.h"
#include "core/reliability/evaluation.h"

namespace switchplan {
namespace {

/// Where only one of the two parts is known, the other is the same share.
FeederRecord withUpstreamShare(FeederRecord record, std::optional<double> share) {
    const auto share_of = [](double part, double whole) { return whole > 0 ? part / whole : 0; };
    if (record.upstream_saifi || record.upstream_saidi) {
        share = record.upstream_saifi ? share_of(*record.upstream_saifi, record.saifi)
                                      : share_of(*record.upstream_saidi, record.saidi);
    }
    if (share) {
        record.upstream_saifi = record.upstream_saifi.value_or(*share * record.saifi);
        record.upstream_saidi =
            *record.upstream_saifi > 0 ? record.upstream_saidi.value_or(*share * record.saidi) : 0;
    }
    return record;
}

/// Finds a feeder's two factors, one after the other:
///   SAIFI = upstream + supply + rate factor × own, whatever the repair times, which gives the rate factor.
///   SAIDI rises with the repair factor, but not in a line, as switching cuts long outages short. So that
///   factor is found by bisection.
class FeederFitter {
public:
    FeederFitter(const Tree& tree, std::uint32_t feeder, double customers, const FeederRecord& record)
        : conditions_(tree.conditions()),
          feeder_(tree.feeders()[feeder]),
          customers_(customers),
          record_(record),
          fit_{record.feeder},
          supply_saifi_(*indicesAt(0, 1).saifi) {
        fit_.upstream_rate = record.upstream_saifi.value_or(0);
        fit_.upstream_repair_h =
            fit_.upstream_rate > 0 ? record.upstream_saidi.value_or(0) / fit_.upstream_rate : 0;
        std::tie(fit_.unfitted_faults, fit_.unfitted_hours) = faultsAndHoursOf(feeder_);
    }

    /// Of customers, by the feeder's own faults: what the record leaves to them, and what the unfitted model
    /// gives.
    double recordedInterruptions() const {
        return customers_ * std::max(record_.saifi - fit_.upstream_rate - supply_saifi_, 0.0);
    }
    double modelledInterruptions() const { return customers_ * (*indicesAt(1, 1).saifi - supply_saifi_); }

    /// Nothing if the feeder has no faults of its own to fit. It refers to this object.
    std::optional<TimedFeeder> timed() const {
        if (modelledInterruptions() <= 0 || recordedInterruptions() <= 0 || fit_.unfitted_hours <= 0) {
            return std::nullopt;
        }
        const double rate_factor = recordedInterruptions() / modelledInterruptions();
        const double given_h = fit_.unfitted_hours / fit_.unfitted_faults;
        return TimedFeeder{
            customers_, given_h, [=, this](const OperatingTimes& times, double repair_h) {
                Conditions conditions = conditions_;
                conditions.times = times;
                return *scaledIndices(feeder_, conditions, rate_factor, repair_h / given_h).saidi +
                       fit_.upstream_rate * fit_.upstream_repair_h - record_.saidi;
            }};
    }

    /// `mean_factor` is for a feeder whose records leave its own lines no fault.
    std::optional<FeederFit> fit(double mean_factor, StudyStatus& status) {
        const std::string name = inQuotes(record_.feeder);
        const Diagnostic::Location place{.line = record_.feeder};
        if (modelledInterruptions() <= 0) {
            status.add({"fit_without_faults",
                        Severity::Warning,
                        fmt::format("Feeder {} cannot be fitted to its record: no fault on it interrupts a "
                                    "customer. Give it failure data to scale.",
                                    name),
                        place,
                        {},
                        Remedy{"To use published figures", {{Setting::FailureData}}}});
            return std::nullopt;
        }
        if (recordedInterruptions() <= 0) {
            status.add(
                {"recorded_saifi_unreachable",
                 Severity::Warning,
                 fmt::format(
                     "The record of {} cannot be reached: its SAIFI of {} leaves no faults to the feeder "
                     "itself, "
                     "after {} from its supply and upstream. Its rates get the network's mean factor.",
                     name, readableNumber(record_.saifi), readableNumber(fit_.upstream_rate + supply_saifi_)),
                 place,
                 {{"saifi", exactNumber(record_.saifi)}}});
            fit_.rate_factor = mean_factor;
            return fit_;
        }
        fit_.rate_factor = recordedInterruptions() / modelledInterruptions();
        const double upstream_saidi = fit_.upstream_rate * fit_.upstream_repair_h;
        const auto saidi_at = [&](double factor) {
            return upstream_saidi + *indicesAt(fit_.rate_factor, factor).saidi;
        };
        double low = 1 / kWidestFactor;
        double high = kWidestFactor;
        if (record_.saidi < saidi_at(low) || record_.saidi > saidi_at(high)) {
            status.add({"recorded_saidi_unreachable",
                        Severity::Warning,
                        fmt::format("The SAIDI of {} h recorded for {} cannot be reached: whatever the "
                                    "repair times, the model "
                                    "gives from {} to {} h. Only its SAIFI is fitted. Check the record's "
                                    "unit, and the operating "
                                    "times.",
                                    readableNumber(record_.saidi), name, readableNumber(saidi_at(low)),
                                    readableNumber(saidi_at(high))),
                        place,
                        {{"saidi", exactNumber(record_.saidi)}}});
            return fit_;
        }
        while (high > low * (1 + kPrecision)) {
            const double middle = std::sqrt(low * high);  // The range spans many orders of magnitude.
            (saidi_at(middle) < record_.saidi ? low : high) = middle;
        }
        // Between the bounds it is never exactly 1, which findStaleFits() takes for "not fitted".
        fit_.repair_factor = std::sqrt(low * high);
        return fit_;
    }

private:
    static constexpr double kWidestFactor = 1e6;
    static constexpr double kPrecision = 1e-12;

    Indices indicesAt(double rate_factor, double repair_factor) const {
        return scaledIndices(feeder_, conditions_, rate_factor, repair_factor);
    }

    const Conditions& conditions_;
    const Feeder& feeder_;
    double customers_;
    FeederRecord record_;
    FeederFit fit_;
    /// What the faults of its supply cause, which all the supply's feeders share.
    double supply_saifi_;
};

/// Gives each feeder of the result its record.
void matchRecords(const std::vector<FeederRecord>& records, std::optional<double> upstream_share,
                  const Tree& tree, Calibrated& result) {
    const FeederNames names(result.network, tree);
    std::vector<std::string> unknown;
    for (const FeederRecord& record : records) {
        if (const std::optional<std::uint32_t> feeder = names.find(record.feeder)) {
            result.feeders[*feeder].record = withUpstreamShare(record, upstream_share);
            result.feeders[*feeder].record->feeder = feederName(result.network, tree.feeders()[*feeder]);
        } else {
            unknown.push_back(record.feeder);
        }
    }
    if (!unknown.empty()) {
        result.status.add(
            {"records_of_unknown_feeders",
             Severity::Warning,
             fmt::format("The records of {} are left out, as the network has no such feeder. A feeder is "
                         "named by its first line.",
                         quotedList(unknown)),
             {},
             {{"first", unknown.front()}}});
    }
}

/// True if it has changed them.
bool fitSwitchingTimes(const Tree& tree, Calibrated& result) {
    std::deque<FeederFitter> fitters;
    std::vector<TimedFeeder> feeders;
    for (std::uint32_t f = 0; f < result.feeders.size(); ++f) {
        if (const Calibrated::FeederComparison& feeder = result.feeders[f];
            feeder.record && feeder.customers > 0) {
            if (const auto timed = fitters.emplace_back(tree, f, feeder.customers, *feeder.record).timed()) {
                feeders.push_back(*timed);
            }
        }
    }
    NetworkSettings& settings = result.network.settings;
    const OperatingTimes given = settings.operating_times;
    const OperatingTimes fitted = likelyTimes(given, feeders);
    if (fitted == given) {
        return false;
    }
    settings.operating_times = fitted;
    settings.calibration.unfitted_times = {given.remote_h, given.manual_h, fitted.remote_h, fitted.manual_h};
    return true;
}

void fitFeeders(const Tree& tree, Calibrated& result) {
    Calibration& calibration = result.network.settings.calibration;
    std::map<std::uint32_t, FeederFitter> fitters;
    std::vector<std::string> unfitted;
    double recorded = 0;
    double modelled = 0;
    calibration.records.clear();
    for (std::uint32_t f = 0; f < result.feeders.size(); ++f) {
        const Calibrated::FeederComparison& feeder = result.feeders[f];
        if (feeder.record && feeder.customers > 0) {
            const FeederFitter& fitter =
                fitters.try_emplace(f, tree, f, feeder.customers, *feeder.record).first->second;
            recorded += fitter.modelledInterruptions() > 0 ? fitter.recordedInterruptions() : 0;
            modelled += fitter.modelledInterruptions();
            calibration.records.push_back(*feeder.record);
        } else {
            unfitted.push_back(feederName(result.network, tree.feeders()[f]));
        }
    }
    const double mean_factor = recorded > 0 ? recorded / modelled : 1;
    for (auto& [f, fitter] : fitters) {
        result.feeders[f].fit = fitter.fit(mean_factor, result.status);
        if (result.feeders[f].fit) {
            calibration.fits.push_back(*result.feeders[f].fit);
        }
    }
    if (!unfitted.empty()) {
        result.status.add(
            {"feeders_not_fitted",
             Severity::Warning,
             fmt::format("{} not fitted, for having no record or no customers: {}.",
                         counted(unfitted.size(), "feeder is", "feeders are"), quotedList(unfitted)),
             {.line = unfitted.front()},
             {{"count", std::to_string(unfitted.size())}}});
    }
}

/// No file could hold a figure beyond the limit.
void requireInRange(const Calibrated& result) {
    std::vector<double> of_types;
    for (const Calibrated::TypeEstimate& type : result.types) {
        of_types.insert(of_types.end(), {type.failure_rate_per_km, type.repair_h});
    }
    const auto is_in_range = [](double figure) { return figure <= limits::kFigure; };
    for (const Calibrated::FeederComparison& feeder : result.feeders) {
        const FeederRecord record = feeder.record.value_or(FeederRecord());
        const FeederFit fit = feeder.fit.value_or(FeederFit());
        const std::array figures{record.saifi,          record.saidi,        fit.rate_factor,
                                 fit.upstream_repair_h, fit.unfitted_faults, fit.unfitted_hours};
        if (!std::ranges::all_of(figures, is_in_range) || !std::ranges::all_of(of_types, is_in_range)) {
            throw Error(
                fmt::format("The fit of {} needs figures beyond 1e15. Check the units of its records and of "
                            "its failure data.",
                            inQuotes(result.network.lines[feeder.first_line].id)));
        }
    }
}

}  // namespace

Calibrated::LogTotals Calibrated::LogTotals::of(const OutageLog& log) {
    LogTotals totals{.rows = log.entries.size(), .events = log.events, .years = log.years};
    for (const OutageLog::Entry& entry : log.entries) {
        totals.customer_interruptions += entry.customers;
        totals.customer_hours += entry.customers * entry.hours;
    }
    return totals;
}

std::string Calibrated::LogTotals::sentence() const {
    return fmt::format(
        "The fit uses {} of the log, covering {}, with {} customer interruptions and {} customer hours.",
        counted(rows, "row", "rows"), counted(events, "event", "events"),
        readableNumber(customer_interruptions), readableNumber(customer_hours));
}

Evidence ownEvidence(const Network& network, std::optional<double> upstream_share) {
    Evidence evidence{network.settings.calibration.records, {}, upstream_share, true};
    for (FeederRecord& record : evidence.records) {
        if (upstream_share) {
            record.upstream_saifi = record.upstream_saidi = std::nullopt;
        }
    }
    return evidence;
}

Calibrated calibrate(Network network, const Evidence& evidence) {
    if (evidence.upstream_share && !(*evidence.upstream_share >= 0 && *evidence.upstream_share < 1)) {
        throw Error("The share from upstream is out of range. Give one from 0 to below 1.");
    }
    Calibrated result{std::move(network)};
    NetworkSettings& settings = result.network.settings;
    settings.calibration.fits.clear();
    const EditedFigures edited =
        !evidence.keeps_types || evidence.log ? restoreTypes(settings) : EditedFigures();
    const bool are_times_edited = restoreTimes(settings);
    Tree tree(result.network);
    for (const FeederFigures& feeder : evaluateFeeders(tree).feeders) {
        result.feeders.push_back(
            {.first_line = feeder.first_line, .customers = feeder.customers, .before = feeder.indices});
    }
    std::vector<FeederRecord> records = evidence.records;
    if (evidence.log) {
        const LogEvidence found(*evidence.log, result.network, tree, result.status);
        result.log = Calibrated::LogTotals::of(*evidence.log);
        records = found.records();
        result.types = found.estimateTypes();
        applyEstimates(edited, result);
        tree = Tree(result.network);
    }
    matchRecords(records, evidence.upstream_share, tree, result);
    if (are_times_edited) {
        result.status.add({"edited_switching_times_kept", Severity::Notice,
                           "The switching times that you edited since the last fit are kept."});
    } else if (fitSwitchingTimes(tree, result)) {
        tree = Tree(result.network);
    }
    fitFeeders(tree, result);
    requireInRange(result);
    if (settings.calibration.fits.empty()) {
        Diagnostics errors{
            {"no_feeder_fitted", Severity::Error, "No feeder can be fitted to these records."}};
        merge(errors, withSeverity(result.status.diagnostics, Severity::Warning));
        if (result.log) {
            errors.push_back({"log_totals", Severity::Error, result.log->sentence()});
        }
        throw Error(std::move(errors));
    }
    tree = Tree(result.network);
    const Evaluation after = evaluateFeeders(tree);
    for (std::size_t f = 0; f < result.feeders.size(); ++f) {
        result.feeders[f].after = after.feeders[f].indices;
        result.feeders[f].repair_h = meanRepairHours(tree.feeders()[f]);
    }
    for (const Problem& problem : findFitWarnings(result.network, tree)) {
        if (problem.isWarning() || problem.code == kFittedTimesCode) {
            result.status.add(diagnosticOf(problem, result.network));
        }
    }
    return result;
}

void uncalibrate(Network& network) {
    network.settings.calibration.fits.clear();
    restoreTypes(network.settings);
    restoreTimes(network.settings);
}

}  // namespace switchplan
