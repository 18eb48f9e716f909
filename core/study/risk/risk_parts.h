#pragma once

#include "core/base/random_stream.h"
#include "core/study/risk/plan_risk.h"

/// The three questions of assessRisk(). All throw Stopped.
namespace switchplan::risk {

/// Faults that all have the same effect.
struct FaultEvents {
    /// A year.
    double rate = 0;
    /// Of one.
    Outages effect;
};
/// Where devices can fail, the events are those of a sample of their states, scaled to the exact mean.
std::vector<FaultEvents> faultEventsOf(const Tree& tree, std::span<const Switch> switches,
                                       RandomStream random, const Control& control);

/// Plays the years, in which the faults come as Poisson events.
std::map<Index, Spread> annualSpread(const Tree& tree, std::span<const Switch> switches, std::size_t years,
                                     RandomStream random, const Resources& resources);

/// Draws the rates, solves each draw, and sets the regret and the switches' chosen shares.
void sampleRateUncertainty(const Network& network, const Tree& tree, PlanRisk& risk,
                           const Resources& resources);

/// Sets each switch's alternatives and stretch.
void findAlternatives(const Tree& tree, PlanRisk& risk, const Control& control);

/// Of values in rising order. Its error is from the ranks that are one standard error away.
Estimate quantileOf(std::span<const double> sorted, double share);
Estimate shareOf(std::size_t count, std::size_t all);

}  // namespace switchplan::risk
