#pragma once

#include <string_view>

#include "core/io/draft/draft.h"

namespace switchplan::io::matpower {

bool looksLikeCase(std::string_view text);

/// Reads a MATPOWER case file, with the statements that convert its units. Throws Error or Stopped.
Draft readCase(std::string_view text, Reading& reading);

}  // namespace switchplan::io::matpower
