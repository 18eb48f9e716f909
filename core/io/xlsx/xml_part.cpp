#include "core/io/xlsx/xml_part.h"

#include <algorithm>

#include <fmt/format.h>

namespace switchplan::io::xlsx {
namespace {

std::string_view localName(std::string_view name) {
    return name.substr(name.rfind(':') + 1);
}

/// The name in the tag that starts the text.
std::string_view tagName(std::string_view tag) {
    return tag.substr(1, tag.find_first_of(" \t\r\n/>", 1) - 1);
}

}  // namespace

bool isNamed(pugi::xml_node element, std::string_view local_name) {
    return localName(element.name()) == local_name;
}

pugi::xml_node childNamed(pugi::xml_node parent, std::string_view local_name) {
    return parent.find_child([&](pugi::xml_node child) { return isNamed(child, local_name); });
}

std::string_view attributeOf(pugi::xml_node element, std::string_view local_name) {
    return element
        .find_attribute([&](pugi::xml_attribute found) { return localName(found.name()) == local_name; })
        .value();
}

bool forEachListed(std::string_view xml, std::string_view list,
                   const std::function<void(pugi::xml_node, std::size_t)>& visit) {
    constexpr std::size_t kBatchBytes = 1 << 16;
    constexpr std::size_t kLongestName = 100;
    constexpr std::size_t kNone = std::string_view::npos;
    const auto name_at = [&](std::size_t tag) {
        return tagName(xml.substr(std::min(tag, xml.size() - 1), kLongestName));
    };
    std::size_t at = xml.find('<');
    while (at != kNone && localName(name_at(at)) != list) {
        at = xml.find('<', at + 1);
    }
    if (at == kNone) {
        return true;
    }
    const std::size_t end = xml.find(fmt::format("</{}", name_at(at)), at);
    at = xml.find('>', at);
    if (at == kNone || end == kNone || end < at) {
        return at != kNone && xml[at - 1] == '/';
    }
    xml = xml.substr(0, end);
    const std::string child_end = fmt::format("</{}>", name_at(xml.find('<', ++at)));
    for (pugi::xml_document batch; at < xml.size();) {
        const std::size_t last = xml.find(child_end, at + kBatchBytes);
        const std::string_view piece = xml.substr(at, last == kNone ? kNone : last + child_end.size() - at);
        if (!batch.load_buffer(piece.data(), piece.size(),
                               pugi::parse_default | pugi::parse_fragment | pugi::parse_ws_pcdata_single,
                               pugi::encoding_utf8)) {
            return false;
        }
        for (const pugi::xml_node child : batch.children()) {
            if (child.type() == pugi::node_element) {
                visit(child, at);
            }
        }
        at += piece.size();
    }
    return true;
}

}  // namespace switchplan::io::xlsx
