#pragma once

#include "core/base/diagnostic.h"
#include "core/io/json_text.h"

namespace switchplan {

/// The fields that docs/diagnostics.md lists. The caller gives `text`, as it may have worded the remedy.
JsonObject diagnosticJson(const Diagnostic& diagnostic, std::string_view text);

}  // namespace switchplan
