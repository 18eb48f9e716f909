#pragma once

#include <functional>
#include <string_view>

#include <cgraph.h>

#include "core/io/input/reading.h"

namespace switchplan::io::dot {

/// Parses the one graph that the text holds, and lends it to `use`, on the Graphviz thread. Throws Error for
/// malformed text and for a graph that is out of all proportion to it, or Stopped.
void withParsedGraph(std::string_view text, Reading& reading, const std::function<void(Agraph_t*)>& use);

}  // namespace switchplan::io::dot
