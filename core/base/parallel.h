#pragma once

#include <cstddef>
#include <functional>

namespace switchplan {

/// The number of threads that a request stands for: 0 means one per core.
unsigned threadCount(unsigned requested);

/// Calls `task(0)` to `task(count - 1)`, started in that order, on up to `threads` threads, the caller's
/// among them. After a task throws, no other starts, and the first exception is rethrown.
void parallelFor(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& task);

}  // namespace switchplan
