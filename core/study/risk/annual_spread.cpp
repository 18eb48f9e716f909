#include <mutex>

#include <fmt/format.h>

#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/reliability/evaluation.h"
#include "core/study/risk/risk_parts.h"

namespace switchplan::risk {
namespace {

/// A year's events lie side by side on a line, each kind with a stretch as long as its rate. Points at
/// exponential distances then give every kind its Poisson count.
Outages playYear(std::span<const FaultEvents> events, std::span<const double> ends, RandomStream& random) {
    Outages sum;
    auto kind = ends.begin();
    for (double at = -std::log(random.uniform());
         (kind = std::lower_bound(kind, ends.end(), at)) != ends.end(); at -= std::log(random.uniform())) {
        sum += events[static_cast<std::size_t>(kind - ends.begin())].effect;
    }
    return sum;
}

}  // namespace

std::map<Index, Spread> annualSpread(const Tree& tree, std::span<const Switch> switches, std::size_t years,
                                     RandomStream random, const Resources& resources, MemoryMeter& meter) {
    constexpr double kMostFaultsPlayed = 5e7;
    constexpr double kFewestYears = 100;
    constexpr std::size_t kYearsInTask = 500;
    const Control& control = resources.control;
    MemoryClaim memory(meter);
    const std::vector<FaultEvents> events =
        faultEventsOf(tree, switches, random.of("states"), partOf(control, 0, 0.5), memory);
    std::vector<double> ends;
    double faults = 0;
    for (const FaultEvents& kind : events) {
        faults += kind.rate;
        ends.push_back(faults);
    }
    if (faults * kFewestYears > kMostFaultsPlayed) {
        throw Error(fmt::format(
            "The network has {} faults a year, too many to play. Check the units of its rates and lengths.",
            readableNumber(faults)));
    }
    years = static_cast<std::size_t>(
        std::min(static_cast<double>(years), kMostFaultsPlayed / std::max(faults, 5.0)));

    const Indices means = indicesWith(tree, switches);
    const auto in_unit = [&](Index index, const Outages& outages) {
        return outages.of(index) / (describe(index).isPerCustomer() ? tree.customers() : 1);
    };
    std::map<Index, Spread> spreads;
    for (const Index index : allValues<Index>()) {
        if (means.of(index)) {
            control.throwIfStopped();
            memory.add(years * sizeof(double));
            spreads[index] = {.mean = *means.of(index), .years = std::vector<double>(years)};
        }
    }
    const std::size_t tasks = (years + kYearsInTask - 1) / kYearsInTask;
    std::mutex mutex;
    double done = 0;
    parallelFor(tasks, threadCount(resources.threads), [&](std::size_t task) {
        RandomStream own = random.of(task);
        for (std::size_t year = task * kYearsInTask; year < std::min(years, (task + 1) * kYearsInTask);
             ++year) {
            control.throwIfStopped();
            const Outages outages = playYear(events, ends, own);
            for (auto& [index, spread] : spreads) {
                spread.years[year] = in_unit(index, outages);
            }
        }
        const std::scoped_lock lock(mutex);
        control.report(0.5 + 0.5 * ++done / static_cast<double>(tasks));
    });
    for (auto& [index, spread] : spreads) {
        double variance = 0;
        for (const FaultEvents& kind : events) {
            variance += kind.rate * std::pow(in_unit(index, kind.effect), 2);
        }
        sortUnlessStopped(spread.years, control);
        spread.sd = std::sqrt(variance);
        spread.p50 = quantileOf(spread.years, 0.5);
        spread.p90 = quantileOf(spread.years, 0.9);
        spread.p99 = quantileOf(spread.years, 0.99);
    }
    return spreads;
}

}  // namespace switchplan::risk
