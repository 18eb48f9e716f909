#include "core/io/pandapower/frame.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/io/input/scanning.h"

namespace switchplan::io::pandapower {
namespace {

using nlohmann::json;

/// The length of the JSON string that starts the text, with its quotes.
std::size_t stringLength(std::string_view text) {
    std::size_t at = 1;
    while (at < text.size() && text[at] != '"') {
        at += text[at] == '\\' ? 2 : 1;
    }
    return std::min(at + 1, text.size());
}

std::string standardJson(std::string_view text, const Reading& reading) {
    std::string result;
    result.reserve(text.size());
    int depth = 0;
    while (!text.empty()) {
        const char c = text.front();
        depth += (c == '[' || c == '{' ? 1 : 0) - (c == ']' || c == '}' ? 1 : 0);
        if (depth > limits::kNesting) {
            reading.refuse(fmt::format("values are nested more than {} deep. Export the network again.",
                                       limits::kNesting));
        }
        if (c != '"' && c != 'N' && c != 'I' && c != '-') {
            result += c;
            text.remove_prefix(1);
            continue;
        }
        std::size_t length = c == '"' ? stringLength(text) : 1;
        std::string_view piece = text.substr(0, length);
        for (const std::string_view word : {"NaN", "Infinity", "-Infinity"}) {
            if (c == word.front() && text.starts_with(word)) {
                length = word.size();
                piece = "null";
            }
        }
        result += piece;
        text.remove_prefix(length);
    }
    return result;
}

std::string textOfCell(const json& cell) {
    if (cell.is_string()) {
        return cell.get<std::string>();
    }
    if (cell.is_number_float()) {
        return exactNumber(cell.get<double>());
    }
    return cell.is_number() ? cell.dump() : "";
}

/// A GeoDataFrame is saved as GeoJSON. Its points become the columns x and y.
json splitLayoutOf(const json& features) {
    json table{{"columns", json::array()}, {"index", json::array()}, {"data", json::array()}};
    std::vector<std::string> columns{"x", "y"};
    if (!features.empty() && features.front().contains("properties")) {
        for (const auto& item : features.front()["properties"].items()) {
            columns.push_back(item.key());
        }
    }
    table["columns"] = columns;
    for (const json& feature : features) {
        json row = json::array();
        for (const std::string& column : columns) {
            const json::json_pointer place = row.size() < 2
                                                 ? "/geometry/coordinates"_json_pointer / row.size()
                                                 : "/properties"_json_pointer / column;
            row.push_back(feature.contains(place) ? feature[place] : json());
        }
        table["index"].push_back(feature.contains("id") ? feature["id"] : json());
        table["data"].push_back(std::move(row));
    }
    return table;
}

}  // namespace

json parsePythonJson(std::string_view text, std::string_view what, const Reading& reading) {
    const std::string standard = standardJson(text, reading);
    try {
        return json::parse(standard);
    } catch (const json::parse_error& failure) {
        reading.refuse(
            failure.byte > standard.size()
                ? fmt::format("{} ends too early. Get a complete copy.", what)
                : fmt::format("{} is malformed JSON in line {}. Export the network again with to_json().",
                              what, lineNumberAt(standard, failure.byte - 1)));
    } catch (const json::out_of_range&) {
        reading.refuse(fmt::format("{} holds a number that is too large. Correct it.", what));
    }
}

Frame::Frame(json& network, std::string name, const Reading& reading, ErrorList& errors)
    : name_(std::move(name)), errors_(errors) {
    json table = std::move(network[name_]);
    if (table.is_null()) {
        return;
    }
    const std::string what = fmt::format("the table \"{}\"", name_);
    if (table.contains("_object")) {
        table = json(std::move(table["_object"]));
    }
    if (table.is_string()) {
        table = parsePythonJson(table.get_ref<const std::string&>(), what, reading);
    }
    const auto is_list = [&](const char* key) { return table.contains(key) && table[key].is_array(); };
    if (is_list("features")) {
        table = splitLayoutOf(table["features"]);
    }
    if (!is_list("columns") || !is_list("index") || !is_list("data") ||
        table["index"].size() != table["data"].size() ||
        !std::ranges::all_of(table["data"], [width = table["columns"].size()](const json& row) {
            return row.is_array() && row.size() == width;
        })) {
        reading.refuse(
            what +
            " is not in the layout of pandapower 1.6 or later. Load and save it with a recent pandapower.");
    }
    for (const json& column : table["columns"]) {
        columns_.push_back(textOfCell(column));
    }
    was_asked_for_.resize(columns_.size());
    labels_ = std::move(table["index"]);
    rows_ = std::move(table["data"]);
    reading.checkCount(size());
}

bool Frame::isFilled(std::size_t column) const {
    return std::ranges::any_of(rows_, [&](const json& row) {
        const json& cell = row[column];
        return !cell.is_null() && cell != 0 && cell != false &&
               !(cell.is_string() && cell.get_ref<const std::string&>().empty());
    });
}

std::string Frame::Row::label() const {
    return textOfCell(frame_.labels_[number_]);
}

const json& Frame::Row::operator[](std::string_view column) const {
    static const json missing;
    const auto found = std::ranges::find(frame_.columns_, column);
    if (found == frame_.columns_.end()) {
        return missing;
    }
    const auto place = static_cast<std::size_t>(found - frame_.columns_.begin());
    frame_.was_asked_for_[place] = true;
    return frame_.rows_[number_][place];
}

std::string Frame::Row::text(std::string_view column) const {
    return textOfCell((*this)[column]);
}

std::optional<double> Frame::Row::number(std::string_view column) const {
    const json& cell = (*this)[column];
    if (cell.is_number()) {
        return cell.get<double>();
    }
    if (!cell.is_null()) {
        fail(fmt::format("\"{}\" is not a number. Correct it.", column));
    }
    return std::nullopt;
}

bool Frame::Row::flag(std::string_view column, bool if_missing) const {
    const json& cell = (*this)[column];
    if (cell.is_boolean() || cell.is_number()) {
        return cell.is_boolean() ? cell.get<bool>() : cell.get<double>() != 0;
    }
    if (!cell.is_null()) {
        fail(fmt::format("\"{}\" is neither true nor false. Correct it.", column));
    }
    return if_missing;
}

void Frame::Row::fail(std::string_view message) const {
    frame_.errors_.add(fmt::format("table \"{}\", index {}: {}", frame_.name_, inQuotes(label()), message));
}

}  // namespace switchplan::io::pandapower
