#include "core/search/exact/exact_search.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "core/base/parallel.h"
#include "core/search/exact/network_search.h"

namespace switchplan {
namespace {

/// Chooses the toll for each round of the search.
///
/// A run proves the optima for as long as each further switch gains more than the toll, and a higher toll
/// makes it faster. So the best toll is just below the gain of the last switch asked for. The guess takes a
/// feeder with cost C and k switches to cost C / (1 + k). A poor guess costs another round, never a wrong
/// answer.
class TollSchedule {
public:
    TollSchedule(const std::vector<double>& feeder_costs, std::size_t max_switches, std::size_t positions)
        : feeders_(static_cast<double>(feeder_costs.size())),
          max_switches_(static_cast<double>(max_switches)) {
        double roots = 0;
        for (const double cost : feeder_costs) {
            roots += std::sqrt(cost);
        }
        // With most positions taken, the last switches gain next to nothing.
        if (2 * max_switches < positions) {
            toll_ = kCaution * std::pow(roots / (feeders_ + max_switches_), 2);
        }
    }

    std::optional<double> toll() const { return toll_; }

    void lowerAfterProving(std::size_t p) {
        const double shortfall = (feeders_ + static_cast<double>(p)) / (feeders_ + max_switches_);
        if (toll_ && ++rounds_ < kMostRounds) {
            *toll_ *= kCaution * shortfall * shortfall;
        } else {
            toll_.reset();
        }
    }

private:
    static constexpr double kCaution = 0.4;
    static constexpr int kMostRounds = 3;

    double feeders_;
    double max_switches_;
    std::optional<double> toll_;
    int rounds_ = 0;
};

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
    TollSchedule schedule(search.feederCosts(), settings.max_switches, search.positionCount());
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
