#pragma once

#include <functional>
#include <string>
#include <string_view>

#include <pugixml.hpp>

/// Reads the XML parts of a workbook by local names, as writers choose their own prefixes.
namespace switchplan::io::xlsx {

bool isNamed(pugi::xml_node element, std::string_view local_name);
pugi::xml_node childNamed(pugi::xml_node parent, std::string_view local_name);
/// Empty if there is no such attribute.
std::string_view attributeOf(pugi::xml_node element, std::string_view local_name);

/// Calls `visit(element, offset)` for each child of the first element named `list`, with about how far into
/// the text it lies. The children are parsed in batches, because the tree of a whole sheet would take ten
/// times the memory of its text. False if the XML is malformed.
[[nodiscard]] bool forEachListed(std::string_view xml, std::string_view list,
                                 const std::function<void(pugi::xml_node, std::size_t)>& visit);

}  // namespace switchplan::io::xlsx
