#pragma once

#include <string>
#include <string_view>

#include "core/io/draft/draft.h"

/// Graphviz's DOT language. Nodes and edges carry the .swplan field names as attributes.
namespace switchplan::io::dot {

/// A graph attribute with the network's settings, as a .swplan file without elements. It marks a graph as
/// ours, and in such a graph a backslash escapes the next character, since DOT itself cannot spell every
/// text.
inline constexpr const char* kSettingsAttribute = "switchplan";

bool looksLikeGraph(std::string_view text);

/// Throws Error or Stopped.
Draft readGraph(std::string_view text, Reading& reading);

std::string writeGraph(const Network& network);

}  // namespace switchplan::io::dot
