#pragma once

#include <span>
#include <vector>

#include "core/reliability/feeder_figures.h"
#include "core/reliability/term_cases.h"

namespace switchplan {

/// Evaluates each term as its expected value over the devices that fail. Like Algorithm 1 it works on zones,
/// from the totals behind each position, but each device and switch starts a zone and has a leak.
class RiskEvaluator {
public:
    /// See FeederEvaluator for all members.
    RiskEvaluator(const Feeder& feeder, const Conditions& conditions, std::span<const Operation> new_types);

    Outages outages(std::span<const FeederSwitch> switches) const;
    std::vector<ElementFigures> elementFigures(std::span<const FeederSwitch> switches) const;
    /// Only ElementFigures::caused, without new switches. The feeder's devices may have become manual since
    /// the evaluator was made, if that is among `new_types`.
    std::vector<Outages> causedByEach() const;
    std::size_t bytes() const;

private:
    struct Summand {
        /// None for the term that counts who is cut off at all.
        std::optional<Index> index;
        Term term;
        /// The totals behind each position.
        std::vector<Amount> behind;
    };
    struct Zone {
        ElementIndex top = 0;
        DeviceType device = DeviceType::Breaker;
        std::size_t parent = 0;
    };
    /// Of the zones next below one.
    struct Below {
        Amount totals;
        OpenPart open;
    };
    class Expectation;

    /// `below` is room to work in.
    static double sumInCase(const Summand& summand, std::span<const Zone> zones, const TieCase& of,
                            std::vector<Below>& below);
    void add(std::optional<Index> index, Term term);
    /// Depth first.
    std::vector<Zone> zonesWith(std::span<const FeederSwitch> switches) const;
    std::vector<std::size_t> zoneOfEach(std::span<const Zone> zones) const;

    const Feeder& feeder_;
    const Conditions& conditions_;
    std::vector<Summand> summands_;
    std::vector<ElementIndex> devices_;
    /// Unlike the elements themselves, these fit in the fastest cache.
    std::vector<ElementIndex> parents_;
};

}  // namespace switchplan
