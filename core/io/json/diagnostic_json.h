#pragma once

#include "core/base/diagnostic.h"
#include "core/io/json_text.h"
#include "core/network/network.h"

namespace switchplan {

class JsonFields;  /// The fields that docs/diagnostics.md lists. The caller gives `text`, as it may have
                   /// worded the remedy.
JsonObject diagnosticJson(const Diagnostic& diagnostic, std::string_view text);

/// An object for each of the `import_diagnostics`. Its `notice` is the index of its sentence in
/// `import_notices`.
std::vector<std::string> importDiagnosticsJson(const NetworkSettings& settings);
/// Reads one such object. The sentences must have been read before.
void readImportDiagnostic(JsonFields fields, NetworkSettings& settings);

}  // namespace switchplan
