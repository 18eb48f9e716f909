#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

/// What a utility has recorded, and how the model is fitted to it. See docs/calibration.md.
namespace switchplan {

/// A feeder's unplanned, sustained interruptions in an average year.
struct FeederRecord {
    /// The id of its first line.
    std::string feeder;
    double saifi = 0;
    double saidi = 0;
    /// The part of them that came from upstream. Nothing where that is not known.
    std::optional<double> upstream_saifi;
    std::optional<double> upstream_saidi;

    bool operator==(const FeederRecord&) const = default;
};

/// It leaves the figures of the feeder's elements as they are, and counts on top of them.
struct FeederFit {
    std::string feeder;
    double rate_factor = 1;
    double repair_factor = 1;
    /// Interruptions of the whole feeder, which no switch prevents or shortens.
    double upstream_rate = 0;
    double upstream_repair_h = 0;
    /// The feeder's faults and hours of repair in a year, without the factors. They show if it has changed
    /// since.
    double unfitted_faults = 0;
    double unfitted_hours = 0;

    bool operator==(const FeederFit&) const = default;
};

/// What a line type had before its figures were estimated from a log.
struct UnfittedType {
    std::optional<double> failure_rate_per_km;
    std::optional<double> repair_h;
    /// The estimates. A figure that differs from its estimate is the user's own. Release 2 did not save them.
    std::optional<double> fitted_failure_rate_per_km;
    std::optional<double> fitted_repair_h;

    bool operator==(const UnfittedType&) const = default;
};

/// The switching times before the fit, and those that it set. A time that differs from the latter is the
/// user's own.
struct UnfittedTimes {
    double remote_h = 0;
    double manual_h = 0;
    double fitted_remote_h = 0;
    double fitted_manual_h = 0;

    bool operator==(const UnfittedTimes&) const = default;
};

struct Calibration {
    std::vector<FeederRecord> records;
    std::vector<FeederFit> fits;
    /// The empty name stands for the defaults.
    std::map<std::string, UnfittedType> unfitted_types;
    /// Nothing if the fit left the times as they were.
    std::optional<UnfittedTimes> unfitted_times;

    bool isFitted() const { return !fits.empty() || !unfitted_types.empty() || unfitted_times; }
    /// Null if the feeder has none.
    const FeederFit* fitOf(const std::string& feeder) const {
        for (const FeederFit& fit : fits) {
            if (fit.feeder == feeder) {
                return &fit;
            }
        }
        return nullptr;
    }
    bool operator==(const Calibration&) const = default;
};

/// The unplanned, sustained interruptions of an outage log, above low voltage.
struct OutageLog {
    struct Entry {
        /// The entries of one fault share it. The events are numbered from 0.
        std::size_t event = 0;
        /// Any of these three may be empty.
        std::string substation;
        std::string feeder;
        std::string element;
        double customers = 0;
        double hours = 0;
        bool is_upstream = false;
    };

    std::vector<Entry> entries;
    std::size_t events = 0;
    double years = 1;
    /// It gives causes, and so tells what came from upstream.
    bool has_causes = false;
};

}  // namespace switchplan
