#include "core/study/analysis/method_times.h"

#include <chrono>
#include <utility>

#include "core/search/exhaustive/exhaustive_search.h"
#include "core/study/search/common_steps.h"

namespace switchplan {
namespace {

void fillInTimes(const Tree& tree, const StudySettings& settings, double most_seconds,
                 const Resources& resources, MethodTimes::Run& run) {
    std::stop_source stop;
    const std::stop_callback pass_on(resources.control.stop, [&] { stop.request_stop(); });
    auto last = std::chrono::steady_clock::now();
    const auto record = [&](const Optimum& optimum) {
        const auto now = std::chrono::steady_clock::now();
        MethodTimes::Entry& entry = run.entries.at(optimum.p());
        entry.seconds = std::chrono::duration<double>(now - std::exchange(last, now)).count();
        entry.value = optimum.indices.of(settings.index);
    };
    try {
        searchExhaustively(tree, settings, {resources.threads, resources.memory_bytes, {stop.get_token()}},
                           record, [&](const SearchProgress& progress) {
                               if (progress.seconds > most_seconds) {
                                   stop.request_stop();
                               }
                           });
    } catch (const Stopped&) {
        resources.control.throwIfStopped();
    }
}

}  // namespace

MethodTimes timeMethods(const Tree& tree, StudySettings settings, double seconds_each,
                        const Resources& resources) {
    requireDefined(tree, settings.index);
    MethodTimes result;
    settings.max_switches =
        lowerToAllowed(settings.max_switches, baselineOf(tree, settings, 1), settings.rules, result.status);
    runGuarded(result.status, [&] {
        for (const Method method : {Method::Es, Method::Es2, Method::Es3, Method::Es4}) {
            settings.method = method;
            MethodTimes::Run& run = result.runs.emplace_back(MethodTimes::Run{method});
            for (const double selections : countSelections(tree, settings, resources).selections) {
                run.entries.push_back({selections});
            }
            fillInTimes(tree, settings, seconds_each, resources, run);
            resources.control.report(static_cast<double>(result.runs.size()) / 4);
        }
    });
    return result;
}

}  // namespace switchplan
