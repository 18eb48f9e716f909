#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/network/tree.h"
#include "core/reliability/indices.h"

/// What the exact search and the exhaustive methods have in common.
namespace switchplan {

/// Remembers solved feeders, so that after an edit the exact search solves only those that changed. Any
/// number of studies may use one cache, also at the same time. It holds at most 128 MB.
class SearchCache;
std::shared_ptr<SearchCache> makeSearchCache();

class MemoryMeter;

/// The means that a search may use.
struct Resources {
    /// 0 for one per core. The result never depends on it.
    unsigned threads = 0;
    /// Bounds what a study allocates, its results included, but not the tree or the cache.
    std::size_t memory_bytes = limits::kSearchMemoryBytes;
    Control control;
    /// Null for none. The result never depends on it.
    std::shared_ptr<SearchCache> cache;
    /// Lets the searches of one study share `memory_bytes`. Null for a search that has them to itself.
    MemoryMeter* meter = nullptr;
};

class MemoryLimitReached : public Error {
public:
    explicit MemoryLimitReached(std::size_t memory_bytes);
};

/// The best placement that a method found for one number of switches.
struct Optimum {
    /// Feeder by feeder, depth first. Empty with StudySettings::values_only.
    std::vector<Position> switches;
    /// From the evaluator. With StudySettings::values_only, only the minimised index is meaningful, and it
    /// equals the evaluator's to rounding.
    Indices indices;
    bool proven = true;
    /// The selections that an exhaustive method visited.
    std::optional<std::uint64_t> evaluated;
    /// With StudySettings::values_only, the number of switches.
    std::size_t unlisted_switches = 0;
    /// The ids of the candidate ties that it builds.
    std::vector<std::string> ties;
    /// Where it is not proven: no plan has a lower value.
    std::optional<double> bound;
    /// One for each switch, or none if all are of the settings' type.
    std::vector<Operation> types;
    /// If the search for programmes found it: all its work.
    std::optional<Plan> programme;

    std::size_t p() const { return switches.size() + unlisted_switches; }
};

/// An exhaustive method's state while it works on one p.
struct SearchProgress {
    Optimum best_so_far;
    /// Selections visited, and to visit in all, over the whole run.
    double visited = 0;
    double total = 0;
    double seconds = 0;

    double rate() const { return seconds > 0 ? visited / seconds : 0; }
    double secondsLeft() const { return visited > 0 ? (total - visited) / rate() : 0; }
};

/// Receives each p's optimum as soon as it is known, for p = 0, 1, 2, ...
using OptimumSink = std::function<void(Optimum)>;
/// May be called on any thread, but never on two at once.
using ProgressSink = std::function<void(const SearchProgress&)>;

}  // namespace switchplan
