#pragma once

#include <span>

#include "core/io/json_text.h"
#include "core/network/network.h"
#include "core/reliability/indices.h"
#include "core/study/status.h"
#include "ui/report/table.h"

/// The parts that JSON results share.
namespace switchplan::app {

inline JsonObject resultObject() {
    return JsonObject(JsonObject::Layout::FieldPerLine);
}

/// `saifi`, `saidi` and `aens`.
JsonObject& putIndices(JsonObject& object, const Indices& indices);
/// `switches`.
JsonObject& putSwitches(JsonObject& object, const Network& network, std::span<const Position> positions);
/// A list with one object for each row, under the columns' keys.
JsonObject& putTable(JsonObject& object, std::string_view key, const ui::Table& table);
/// Adds `search_seconds`, `complete` and `notices`, and prints the object.
void printStudyJson(JsonObject& object, std::vector<std::string> notices, const StudyStatus& status);

}  // namespace switchplan::app
