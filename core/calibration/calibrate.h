#pragma once

#include "core/base/status.h"
#include "core/network/network.h"
#include "core/reliability/indices.h"

/// Fits the model to recorded outages. See docs/calibration.md.
namespace switchplan {

struct Evidence {
    /// A log gives its own.
    std::vector<FeederRecord> records;
    std::optional<OutageLog> log;
    /// From 0 to 1: the share of each feeder's SAIFI and SAIDI that came from upstream, where the records do
    /// not tell.
    std::optional<double> upstream_share;
    /// Leaves the line types as an earlier log has set them.
    bool keeps_types = false;
};

/// The network's own records, for fitting it again. A share that is given replaces what they say of upstream.
Evidence ownEvidence(const Network& network, std::optional<double> upstream_share = {});

struct Calibrated {
    struct FeederComparison {
        LineIndex first_line{};
        double customers = 0;
        std::optional<FeederRecord> record;
        std::optional<FeederFit> fit;
        Indices before;
        Indices after;
        /// The mean over the feeder's faults, after the fit.
        double repair_h = 0;
    };
    struct TypeEstimate {
        /// Empty for the lines without a type.
        std::string type;
        double length_km = 0;
        double faults = 0;
        double rate_before = 0;
        double failure_rate_per_km = 0;
        double repair_h = 0;
    };
    struct LogTotals {
        std::size_t rows = 0;
        std::size_t events = 0;
        double customer_interruptions = 0;
        double customer_hours = 0;
        double years = 0;

        static LogTotals of(const OutageLog& log);
        std::string sentence() const;
    };

    Network network;
    std::vector<FeederComparison> feeders;
    std::vector<TypeEstimate> types;
    std::optional<LogTotals> log;
    /// Its warnings tell of the records that could not be reached.
    StudyStatus status;
};

/// Starts from the unfitted figures. Throws Error if the network is not valid, or no feeder can be fitted.
Calibrated calibrate(Network network, const Evidence& evidence);

/// Brings the unfitted figures back. The records stay, and so do figures that were edited since the fit.
void uncalibrate(Network& network);

}  // namespace switchplan
