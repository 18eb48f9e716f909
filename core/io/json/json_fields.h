#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include <nlohmann/json.hpp>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/io/json_text.h"
#include "core/network/fields.h"

namespace switchplan {

/// What reading a file's objects has turned up.
struct JsonFindings {
    struct Sighting {
        std::string first_place;
        std::size_t count = 0;
    };

    ErrorList errors;
    std::map<std::string, Sighting> unknown_keys;
};

/// Takes the fields out of one JSON object and checks each. A faulty field is recorded as an error and read
/// as missing.
class JsonFields {
public:
    /// `place` names the object in messages, such as `node "a"`.
    JsonFields(nlohmann::json object, std::string place, JsonFindings& findings);

    void fail(const std::string& message);
    /// Records an error for each of these keys that is missing.
    void require(std::initializer_list<std::string_view> keys);

    std::optional<nlohmann::json> take(std::string_view key);
    std::optional<JsonFields> object(std::string_view key);
    /// The items of a list. A missing list is empty.
    std::vector<JsonFields> objects(std::string_view key);
    std::vector<std::string> texts(std::string_view key);
    /// An object at the same place that holds only this value, to read an item of a list as a field.
    JsonFields holding(std::string_view key, const nlohmann::json& value) const {
        return {nlohmann::json::object({{key, value}}), place_, findings_};
    }
    std::optional<std::string> text(std::string_view key);
    /// Non-empty text, or a whole number, which is read as its digits.
    std::optional<std::string> id(std::string_view key);
    /// A load, length, rate or time.
    std::optional<double> figure(std::string_view key);
    std::optional<double> probability(std::string_view key);
    std::optional<double> coordinate(std::string_view key);
    /// A list of pairs of x and y. A missing list is empty.
    std::vector<Point> places(std::string_view key);
    std::optional<std::size_t> count(std::string_view key);
    std::optional<bool> flag(std::string_view key);

    template <typename Enum>
    std::optional<Enum> choice(std::string_view key) {
        const std::optional<nlohmann::json> value = take(key);
        if (!value) {
            return std::nullopt;
        }
        const auto chosen =
            value->is_string() ? fromName<Enum>(value->get_ref<const std::string&>()) : std::nullopt;
        if (!chosen) {
            refuse(key, *value, nameChoices<Enum>());
        }
        return chosen;
    }

    /// Sets each of these fields of a node or a line that the object has.
    template <typename Item>
    void fill(Item& item, std::span<const ElementField<Item>> fields) {
        for (const ElementField<Item>& field : fields) {
            const std::optional<nlohmann::json> value = take(field.key);
            if (!value) {
                continue;
            }
            if (!field.isFigure()) {
                if (!value->is_string() || !field.setText(item, value->get_ref<const std::string&>())) {
                    refuse(field.key, *value, field.choices().empty() ? "text in quotes" : field.choices());
                }
            } else if (value->is_number() && field.allows(value->get<double>())) {
                field.setFigure(item, value->get<double>());
            } else {
                refuse(field.key, *value, field.range() + ", without quotes");
            }
        }
    }

    /// The names of the keys that are not taken yet.
    std::vector<std::string> keys() const;
    /// All keys that were not taken.
    UnknownKeys rest();
    /// Records an error for each of them, where they could not be kept.
    void refuseRest();

private:
    template <typename Value, typename Test>
    std::optional<Value> checked(std::string_view key, std::string_view expected, Test is_right);
    void refuse(std::string_view key, const nlohmann::json& value, std::string_view expected);

    nlohmann::json object_;
    std::string place_;
    JsonFindings& findings_;
    bool is_object_;
};

/// Writes the fields that a file must state.
template <typename Item>
void putElementFields(JsonObject& object, const Item& item) {
    for (const ElementField<Item>& field : fieldsOf<Item>()) {
        if (!field.isUsual(item)) {
            field.isFigure() ? object.number(field.key, field.figure(item))
                             : object.text(field.key, field.text(item));
        }
    }
}

}  // namespace switchplan
