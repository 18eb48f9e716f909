#include "core/search/search_context.h"

#include "core/base/parallel.h"

namespace switchplan {
namespace {

/// Below this many elements, starting a thread takes longer than the work.
constexpr std::size_t kElementsForThreads = 1000;

}  // namespace

SearchContext::SearchContext(const Tree& searched, const StudySettings& settings, const Resources& given)
    : tree(searched),
      resources(given),
      threads(tree.elementCount() < kElementsForThreads ? 1 : threadCount(resources.threads)),
      baseline(baselineOf(tree, settings, threads)),
      own_meter{resources.memory_bytes},
      meter(resources.meter != nullptr ? *resources.meter : own_meter) {}

SearchContext::SearchContext(const Tree& searched, const Resources& given, Baseline known)
    : tree(searched),
      resources(given),
      threads(1),
      baseline(std::move(known)),
      own_meter{resources.memory_bytes},
      meter(own_meter) {}

}  // namespace switchplan
