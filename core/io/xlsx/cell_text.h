#pragma once

#include <optional>
#include <string>
#include <string_view>

/// How a workbook's XML spells columns and text.
namespace switchplan::io::xlsx {

/// "A" for 0, "AA" for 26.
std::string columnLetters(std::size_t column);

/// The column of a reference such as "AB12". Nothing if it is no reference.
std::optional<std::size_t> columnOf(std::string_view reference);

/// The text as XML content. What XML cannot hold is spelled as Excel does: `_x000D_`.
std::string escaped(std::string_view text);

/// Text that the XML parser has read, with those spellings turned back into characters.
std::string unescaped(std::string_view text);

}  // namespace switchplan::io::xlsx
