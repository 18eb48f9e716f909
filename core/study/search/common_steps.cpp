#include "core/study/search/common_steps.h"

#include <chrono>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/search/search.h"

namespace switchplan {

void runGuarded(StudyStatus& status, const std::function<void()>& work) {
    const auto start = std::chrono::steady_clock::now();
    try {
        work();
    } catch (const Stopped&) {
        status.ending = StudyStatus::Ending::Stopped;
    } catch (const MemoryLimitReached& limit) {
        status.ending = StudyStatus::Ending::OutOfMemory;
        status.failure = limit.what();
    } catch (const std::bad_alloc&) {
        status.ending = StudyStatus::Ending::OutOfMemory;
        status.failure = "The search stopped because the computer's memory ran out. Ask for fewer switches.";
    }
    status.seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void requireDefined(const Tree& tree, Index index) {
    if (describe(index).isPerCustomer() && tree.customers() == 0) {
        throw Error(fmt::format(
            "{} is undefined, as no supplied node has customers. Enter customers, or minimise AENS.",
            titleOf(index)));
    }
    if (index == Index::Cost && !tree.conditions().has_costs) {
        throw Error(
            "The interruption cost is undefined, as no sector of customers has a cost curve. Add one to the "
            "network's sectors, or minimise another index.");
    }
}

std::size_t lowerToAllowed(std::size_t wanted, const Baseline& baseline, const SwitchRules& rules,
                           StudyStatus& status) {
    noteBrokenRules(baseline, rules, status);
    const std::size_t most = baseline.most_switches;
    if (wanted > most && wanted != SIZE_MAX) {
        status.add({"fewer_switches_possible", Severity::Notice,
                    fmt::format("{}, so p is lowered from {} to {}.",
                                most < baseline.admissible_positions
                                    ? fmt::format("With {}, more than {} impossible", rulesInWords(rules),
                                                  counted(most, "switch is", "switches are"))
                                    : "The network has " +
                                          counted(most, "admissible position", "admissible positions"),
                                wanted, most)});
    }
    return std::min(wanted, most);
}

void noteBrokenRules(const Baseline& baseline, const SwitchRules& rules, StudyStatus& status) {
    if (rules.max_in_series && baseline.standing_in_series > *rules.max_in_series) {
        status.add({"series_limit_exceeded", Severity::Notice,
                    fmt::format("{} in series already, and the limit is {}. No new one goes on such a path.",
                                counted(baseline.standing_in_series, "recloser stands", "reclosers stand"),
                                *rules.max_in_series)});
    }
}

std::string rulesInWords(const SwitchRules& rules) {
    std::vector<std::string> parts;
    if (rules.max_in_series) {
        parts.push_back(counted(*rules.max_in_series, "recloser", "reclosers") + " in series");
    }
    if (rules.max_per_feeder) {
        parts.push_back(counted(*rules.max_per_feeder, "new switch", "new switches") + " on a feeder");
    }
    return parts.empty() ? "" : fmt::format("at most {}", fmt::join(parts, " and "));
}

}  // namespace switchplan
