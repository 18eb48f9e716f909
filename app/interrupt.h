#pragma once

#include <stop_token>

namespace switchplan::app {

/// From now on Ctrl-C, or a request to terminate, stops the work instead of killing the program in the middle
/// of a write. Call it before any other thread starts.
std::stop_token stopOnInterrupt();

}  // namespace switchplan::app
