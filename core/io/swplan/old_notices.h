#pragma once

#include "core/network/network.h"

/// Files of versions 1 and 2 remember their import only as sentences, some of which name command-line
/// options. This is the one place that goes by a sentence's words.
namespace switchplan {

/// Gives its diagnostic to each such sentence that has none, if it has a remedy or can cease to hold. The
/// sentences stay as they are, so that the file can be saved in its own version.
void migrateOldNotices(NetworkSettings& settings);

/// Whether `import_diagnostics` holds anything that migrateOldNotices() would not find again.
bool hasOwnImportDiagnostics(const NetworkSettings& settings);

}  // namespace switchplan
