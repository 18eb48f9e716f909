#include "core/study/analysis/compare.h"

#include <fmt/format.h>

#include "core/search/exact/exact_search.h"
#include "core/study/search/common_steps.h"
#include "core/study/search/no_gain.h"

namespace switchplan {

Comparison compareSupplies(const Network& network, const Tree& tree, const StudySettings& settings,
                           const Resources& resources) {
    requireDefined(tree, settings.index);
    Comparison result{settings.index};
    const Baseline baseline = SearchContext(tree, settings, resources).baseline;
    warnIfSwitchesGainNothing(tree, settings, baseline, result.status);
    StudySettings lowered = settings;
    lowered.max_switches = lowerToAllowed(settings.max_switches, baseline, settings.rules, result.status);
    const std::vector<NodeOrLine> ties = tree.ties();
    if (ties.empty()) {
        result.status.add({"no_ties", Severity::Notice,
                           "The network has no alternative supply or open line, so there is only one case."});
    }

    MemoryMeter meter(resources.memory_bytes);
    Resources quiet = resources;
    quiet.meter = &meter;
    quiet.control.on_progress = {};
    runGuarded(result.status, [&] {
        std::string name = tree.supplies().size() == 1 ? "Main supply alone" : "Main supplies alone";
        for (std::ptrdiff_t count = 0; count <= std::ssize(ties); ++count) {
            if (count > 0) {
                name = fmt::format("With {} {}",
                                   std::holds_alternative<NodeIndex>(ties[count - 1]) ? "supply" : "tie",
                                   idOf(network, ties[count - 1]));
            }
            // Each case is searched in its own copy of the tree.
            const MemoryClaim held(meter,
                                   tree.elementCount() * (sizeof(Element) + sizeof(std::optional<Place>)) +
                                       (count + 1) * (lowered.max_switches + 1) * sizeof(double));
            std::vector<double> values =
                leastValues(tree.withTiesOnly({ties.begin(), ties.begin() + count}), lowered, quiet);
            const double last = values.back();
            values.resize(lowered.max_switches + 1, last);
            result.cases.push_back({name, std::move(values)});
            resources.control.report(static_cast<double>(count + 1) / static_cast<double>(ties.size() + 1));
        }
        if (!ties.empty()) {
            warnIfTiesGainNothing(tree, settings.index, result.cases.front().values,
                                  result.cases.back().values, result.status);
        }
    });
    return result;
}

}  // namespace switchplan
