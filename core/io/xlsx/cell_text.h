#pragma once

#include <optional>
#include <string>
#include <string_view>

/// How a workbook's XML spells columns and text.
namespace switchplan::xlsx {

/// "A" for 0, "AA" for 26.
std::string columnLetters(std::size_t column);

/// The text as XML content. What XML cannot hold is spelled as Excel does: `_x000D_`.
std::string escaped(std::string_view text);

}  // namespace switchplan::xlsx
