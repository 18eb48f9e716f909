#pragma once

#include "core/base/random_stream.h"
#include "core/search/memory_meter.h"
#include "core/study/risk/plan_risk.h"

/// The three questions of assessRisk(). All throw Stopped or MemoryLimitReached, and report their own
/// progress from 0 to 1.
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
                                       RandomStream random, const Control& control, MemoryClaim& memory);

/// Plays the years, in which the faults come as Poisson events.
std::map<Index, Spread> annualSpread(const Tree& tree, std::span<const Switch> switches, std::size_t years,
                                     RandomStream random, const Resources& resources, MemoryMeter& meter);

/// Draws the rates, solves each draw, and sets the regret and the switches' chosen shares.
void sampleRateUncertainty(const Network& network, const Tree& tree, PlanRisk& risk,
                           const Resources& resources, MemoryMeter& meter);

/// Sets each switch's alternatives and stretch.
void findAlternatives(const Tree& tree, PlanRisk& risk, const Control& control, MemoryClaim& kept);

/// For a part of the work, which takes the progress from one share to another. The control must outlive it.
Control partOf(const Control& control, double from, double to);
/// About the most that evaluating or solving the tree takes, besides what a search counts itself.
std::size_t workingBytesOf(const Tree& tree);
/// Millions of values take seconds.
void sortUnlessStopped(std::vector<double>& values, const Control& control);

/// Of values in rising order. Its error is from the ranks that are one standard error away.
Estimate quantileOf(std::span<const double> sorted, double share);
Estimate shareOf(std::size_t count, std::size_t all);

}  // namespace switchplan::risk
