#include "tests/bench/suite.h"

#include <chrono>
#include <fstream>

#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <malloc.h>

#include "core/base/text.h"

namespace switchplan::bench {
namespace {

/// The most resident memory since the last reset, as Linux reports it.
double highWaterBytes() {
    std::ifstream status("/proc/self/status");
    std::string word;
    while (status >> word && word != "VmHWM:") {
    }
    double kilobytes = 0;
    status >> kilobytes;
    return 1024 * kilobytes;
}

/// Gives spare memory back to the system, resets the high-water mark, and returns it.
double startCold() {
    malloc_trim(0);
    std::ofstream("/proc/self/clear_refs") << "5";
    return highWaterBytes();
}

}  // namespace

void Suite::add(const Measurement& measurement) {
    const auto measure = [this, measurement](benchmark::State& state) {
        Work work;
        try {
            work = measurement.prepare();
        } catch (const Skipped& skipped) {
            state.SkipWithError(("skipped: " + skipped.reason).c_str());
            return;
        }
        Result result{.seconds = std::numeric_limits<double>::infinity()};
        while (state.KeepRunning()) {
            const double start_bytes = measurement.is_cold ? startCold() : 0;
            const auto start = std::chrono::steady_clock::now();
            result.outcome = work();
            const double seconds =
                std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
            state.SetIterationTime(seconds);
            result.seconds = std::min(result.seconds, seconds);
            if (measurement.is_cold) {
                result.peak_bytes = std::max(result.peak_bytes, highWaterBytes() - start_bytes);
            }
        }
        results_[measurement.name] = result;
        std::string label = fmt::format("best {} ms", readableNumber(1000 * result.seconds, 3));
        if (measurement.is_cold) {
            label += fmt::format(", peak {} MB", readableNumber(result.peak_bytes / (1 << 20), 3));
        }
        if (result.outcome.items != 1) {
            label +=
                fmt::format(", {} ns each", readableNumber(1e9 * result.seconds / result.outcome.items, 3));
        }
        state.SetLabel(result.outcome.timed_out ? label + ", timed out" : label);
    };
    benchmark::RegisterBenchmark(measurement.name.c_str(), measure)
        ->Iterations(measurement.runs)
        ->UseManualTime()
        ->Unit(benchmark::kMillisecond);
}

void Suite::addScaling(const std::string& name, int size, int runs, const std::function<Work(int)>& prepare) {
    add({name + "/1x", runs, [=] { return prepare(size); }, true});
    add({name + "/10x", runs, [=] { return prepare(10 * size); }, true});
    add({name + "/10x", name + "/1x", "<= 12"});
    add({name + "/10x", name + "/1x", "<= 12", Ratio::Of::Memory});
}

void Suite::printRatios() const {
    constexpr std::string_view kRow = "{:<80} {:<7} {:>12}  {}\n";
    fmt::print("\n");
    fmt::print(kRow, "Ratio of the best runs", "Of", "Measured", "Target");
    for (const Ratio& ratio : ratios_) {
        if (!results_.contains(ratio.numerator) || !results_.contains(ratio.denominator)) {
            continue;
        }
        const bool is_time = ratio.of == Ratio::Of::Time;
        const auto amount = [&](const std::string& name) {
            const Result& result = results_.at(name);
            return is_time ? result.seconds / result.outcome.items : result.peak_bytes;
        };
        const std::string value = readableNumber(amount(ratio.numerator) / amount(ratio.denominator), 3);
        fmt::print(kRow, ratio.numerator + " : " + ratio.denominator, is_time ? "time" : "memory",
                   results_.at(ratio.numerator).outcome.timed_out ? "> " + value : value, ratio.target);
    }
}

}  // namespace switchplan::bench
