#pragma once

#include "core/base/diagnostic.h"
#include "core/network/network.h"

namespace switchplan {

/// What the network remembers from its import, and then what else the reader said. An assumption that no
/// element holds any longer is left out, and so is the warning of default failure data, which findProblems()
/// gives as it is now.
Diagnostics importDiagnostics(const Network& network, const Diagnostics& of_reader = {});
/// The same without the notices that only the network remembers.
Diagnostics withImportWarnings(const Network& network, Diagnostics of_reader);

/// The entry of `import_notices` by which the network remembers the diagnostic, if it does.
std::optional<std::string> importNoticeOf(const NetworkSettings& settings, const Diagnostic& diagnostic);
void forgetImportNotice(NetworkSettings& settings, const std::string& sentences);

}  // namespace switchplan
