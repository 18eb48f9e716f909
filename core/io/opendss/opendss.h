#pragma once

#include <string_view>

#include "core/io/draft/draft.h"
#include "core/io/opendss/includes.h"

namespace switchplan::io::opendss {

bool looksLikeScript(std::string_view text);

/// Reads an OpenDSS script and the files that it includes. Throws Error or Stopped.
Draft readScript(std::string_view text, Reading& reading, const IncludeLoader& load);

}  // namespace switchplan::io::opendss
