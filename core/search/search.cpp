#include "core/search/search.h"

#include <fmt/format.h>

#include "core/base/text.h"

namespace switchplan {

MemoryLimitReached::MemoryLimitReached(std::size_t memory_bytes)
    : Error(fmt::format(
          "The search stopped at its memory limit of {} MB. Ask for fewer switches, bar positions that "
          "are out of the question, or raise the limit.",
          readableNumber(static_cast<double>(memory_bytes) / (1 << 20), 1))) {}

}  // namespace switchplan
