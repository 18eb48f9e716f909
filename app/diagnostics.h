#pragma once

#include "core/base/diagnostic.h"
#include "core/io/json_text.h"

/// Diagnostics with their remedies worded as command-line options.
namespace switchplan::app {

/// On standard error: the notices, then the warnings, then the errors.
void printDiagnostics(const Diagnostics& diagnostics);
/// Writes `notices`, which has the warnings too, `warnings` and `diagnostics`.
JsonObject& putDiagnostics(JsonObject& object, const Diagnostics& diagnostics);

}  // namespace switchplan::app
