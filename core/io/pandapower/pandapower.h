#pragma once

#include <string_view>

#include "core/io/draft/draft.h"

namespace switchplan::io::pandapower {

bool looksLikeNet(std::string_view text);

/// Reads what pandapower's to_json() writes, from version 1.6 on. Throws Error or Stopped.
Draft readNet(std::string_view text, Reading& reading);

}  // namespace switchplan::io::pandapower
