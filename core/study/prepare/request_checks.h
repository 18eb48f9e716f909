#pragma once

#include "core/base/diagnostic.h"
#include "core/network/network.h"

namespace switchplan {

/// The request with its defaults filled in. Throws Error with each part that cannot be answered, and adds a
/// diagnostic for each part of the request or the prices that has no effect.
Request completeRequest(Request request, const NetworkSettings& settings, const Catalogue& catalogue,
                        Diagnostics& diagnostics);

/// Only the first step of that, which refuses nothing.
Request withDefaults(Request request, const NetworkSettings& settings, const Catalogue& catalogue);

}  // namespace switchplan
