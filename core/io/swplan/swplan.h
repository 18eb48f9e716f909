#pragma once

#include <string>
#include <string_view>

#include "core/io/json_text.h"
#include "core/io/network_file.h"

namespace switchplan {

inline constexpr int kSwplanVersion = 3;

bool looksLikeSwplan(std::string_view text);

/// Reads UTF-8 text in the .swplan format. `source` names it in messages. Throws Error or Stopped.
ReadResult readSwplan(std::string_view text, const std::string& source, const Control& control = {});

/// The network as .swplan text, one element a line, in the earliest version that can hold it.
std::string writeSwplan(const Network& network);

/// The fields "line" and "at", as files and results name a position.
JsonObject positionJson(const Network& network, Position position);
/// Adds the keys that were kept from the file, and gives up the text.
std::string finishWith(JsonObject& object, const UnknownKeys& unknown);
/// A list of pairs of x and y, unless there are none.
void putPlaces(JsonObject& object, std::string_view key, const std::vector<Point>& places);

}  // namespace switchplan
