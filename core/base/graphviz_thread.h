#pragma once

#include <functional>

namespace switchplan {

/// Runs `work` and waits for it. Every use of Graphviz must go through here: the library keeps global state,
/// so calls take turns, and it recurses once per node of a chain, so they get a large stack. An exception
/// from `work` is rethrown. `work` may itself call this function.
void runOnGraphvizThread(const std::function<void()>& work);

}  // namespace switchplan
