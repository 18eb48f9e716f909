#pragma once

#include <span>

#include "core/io/json_text.h"
#include "core/results/study_result.h"

/// Results as text for a terminal, and the parts that JSON results share.
namespace switchplan {

/// In columns that line up.
std::string textOf(const Table& table);
std::string textOf(const StudyResult& result);

/// Each index under its name.
JsonObject& putIndices(JsonObject& object, const Indices& indices);
/// Writes `switches`. All optima of a large network hold millions of them, but at few positions, so the text
/// of each position is made once.
class SwitchLists {
public:
    explicit SwitchLists(const Network& network) : network_(network), numbers_(2 * network.lines.size()) {}

    JsonObject& put(JsonObject& object, std::span<const Position> positions);

private:
    const std::string& textOf(Position position);

    const Network& network_;
    /// For each end of each line, its place in `texts_`, counted from 1; or 0.
    std::vector<std::uint32_t> numbers_;
    std::vector<std::string> texts_;
};

/// A list with one object for each row, under the keys of the table and its columns.
JsonObject& putTable(JsonObject& object, const Table& table);

}  // namespace switchplan
