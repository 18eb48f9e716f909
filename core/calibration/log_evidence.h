#pragma once

#include "core/calibration/calibrate.h"
#include "core/network/tree.h"

/// What an outage log says about a network.
namespace switchplan {

/// Finds feeders by the names that records give them, in any letter case.
class FeederNames {
public:
    FeederNames(const Network& network, const Tree& tree);

    std::optional<std::uint32_t> find(const std::string& name) const;

private:
    std::map<std::string, std::uint32_t> feeders_;
};

class LogEvidence {
public:
    /// All must outlive it. Warns of the entries that are of no feeder.
    LogEvidence(const OutageLog& log, const Network& network, const Tree& tree, StudyStatus& status);

    /// For each feeder that has entries.
    std::vector<FeederRecord> records() const;
    /// None unless the log names lines. Each is drawn towards the mean of all.
    std::vector<Calibrated::TypeEstimate> estimateTypes() const;

private:
    struct Placed {
        const OutageLog::Entry* entry = nullptr;
        std::uint32_t feeder = 0;
        std::optional<NodeOrLine> element;
        bool is_upstream = false;
    };

    const OutageLog& log_;
    const Network& network_;
    const Tree& tree_;
    StudyStatus& status_;
    std::vector<Placed> placed_;
};

}  // namespace switchplan
