#pragma once

#include "core/base/diagnostic.h"
#include "core/io/json/json_fields.h"

namespace switchplan {

/// A warning for each key that was likely meant as a figure or a list, and notices of the others.
Diagnostics unknownKeyDiagnostics(const JsonFindings& findings);

}  // namespace switchplan
