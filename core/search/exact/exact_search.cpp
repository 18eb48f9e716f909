#include "core/search/exact/exact_search.h"

#include <algorithm>
#include <stdexcept>

#include "core/base/parallel.h"
#include "core/search/exact/network_search.h"
#include "core/search/exact/toll_schedule.h"

namespace switchplan {
namespace {

/// The number of rows that follow each other from 0 switches on.
std::size_t unbrokenRows(const exact::LabelTable& table) {
    std::size_t count = 0;
    while (count < table.rows.size() && table.rows[count].spent == static_cast<std::int64_t>(count)) {
        ++count;
    }
    return count;
}

/// How many placements of about p switches to recover at once. Many share the work on each feeder, but they
/// should still fit in the processor's cache.
std::size_t batchSize(std::size_t p, unsigned threads) {
    constexpr std::size_t kSwitchesInCache = 1 << 15;
    return threads * std::clamp<std::size_t>(kSwitchesInCache / (p + 1), 32, 256);
}

}  // namespace

void searchExactly(const Tree& tree, const StudySettings& settings, const Resources& resources,
                   const OptimumSink& sink) {
    exact::NetworkSearch search(tree, {{settings.index}, {{settings.device}}, settings.upgrade_only},
                                resources);
    exact::TollSchedule schedule(search.feederCosts(), settings.max_switches, search.positionCount());
    for (std::size_t done = 0; done <= settings.max_switches; schedule.lowerAfterProving(done - 1)) {
        // With one objective and no open zone, each row holds one label, so label p is the optimum for p.
        const std::size_t proven =
            unbrokenRows(search.run({static_cast<std::int64_t>(settings.max_switches), schedule.toll()}));
        if (!schedule.toll() && proven <= settings.max_switches) {
            throw std::invalid_argument("more switches than admissible positions");
        }
        while (done < proven) {
            const std::size_t end = std::min(proven, done + batchSize(done, threadCount(resources.threads)));
            for (exact::NetworkSearch::Plan& plan : search.plans(done, end)) {
                sink({std::move(plan.positions), plan.indices});
                ++done;
            }
        }
    }
}

}  // namespace switchplan
