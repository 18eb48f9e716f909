#pragma once

#include <span>
#include <vector>

#include "core/reliability/indices.h"
#include "core/reliability/terms.h"

namespace switchplan {

/// A new switch above an element of one feeder.
struct FeederSwitch {
    ElementIndex element = 0;
    Operation type = Operation::Automatic;

    auto operator<=>(const FeederSwitch&) const = default;
};

/// The paper's Algorithm 1, for all terms of a stage at once.
///
/// Like the paper it keeps the totals behind every position, so a placement costs one pass over its switches
/// and devices rather than over the feeder. A zone holds the totals behind its top, less those behind the
/// zones next below. A zone that is not back-fed hands its dark weight to the zone above, which gives W of
/// equation (6).
class FeederEvaluator {
public:
    /// The placements to come may only use `new_types`. The feeder must outlive the evaluator.
    FeederEvaluator(const Feeder& feeder, const OperatingTimes& times, std::span<const Operation> new_types);

    /// The switches must be sorted by element, as in all members.
    Outages outages(std::span<const FeederSwitch> switches) const;

    struct ElementFigures {
        /// How often and for how long the element is without supply, a year.
        double frequency = 0;
        double outage_h = 0;
        /// The outages that its own faults cause. The first element's include those of the main supply.
        Outages caused;
    };
    std::vector<ElementFigures> elementFigures(std::span<const FeederSwitch> switches) const;

private:
    struct Amounts {
        double load_kw = 0;
        double customers = 0;
        double faults = 0;
        double hours = 0;
    };

    struct Zone {
        ElementIndex top = 0;
        ElementIndex end = 0;
        /// The zone next above, and the nearest zone above whose faults leave this one dark; -1 for none.
        int above = -1;
        int dark_with = -1;
        /// The zone's own exposure, and all the weight that a fault in it leaves dark.
        Amounts amounts;
    };

    struct StageTotals {
        Stage stage;
        /// Each element's own faults, which count in the first stage only.
        std::vector<double> faults;
        std::vector<Amounts> behind;
        std::vector<ElementIndex> devices;
    };

    static Outages outagesOf(const Amounts& dark, double faults, double hours);
    void findZones(const StageTotals& totals, std::span<const FeederSwitch> switches,
                   std::vector<Zone>& zones) const;

    const Feeder& feeder_;
    OperatingTimes times_;
    std::vector<StageTotals> stages_;
};

}  // namespace switchplan
