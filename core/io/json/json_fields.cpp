#include "core/io/json/json_fields.h"

#include <cmath>

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/network/problems.h"

namespace switchplan {

using nlohmann::json;

JsonFields::JsonFields(json object, std::string place, JsonFindings& findings)
    : object_(std::move(object)),
      place_(std::move(place)),
      findings_(findings),
      is_object_(object_.is_object()) {
    if (!is_object_) {
        fail(fmt::format("found {}. Write an object, in braces.", object_.type_name()));
        object_ = json::object();
    }
}

void JsonFields::fail(const std::string& message) {
    findings_.errors.add(fmt::format("{}: {}", place_, message));
}

void JsonFields::require(std::initializer_list<std::string_view> keys) {
    for (const std::string_view key : keys) {
        const auto found = object_.find(key);
        if (is_object_ && (found == object_.end() || found->is_null())) {
            fail(fmt::format("\"{}\" is missing. Add it.", key));
        }
    }
}

std::optional<json> JsonFields::take(std::string_view key) {
    const auto found = object_.find(key);
    if (found == object_.end()) {
        return std::nullopt;
    }
    json value = std::move(*found);
    object_.erase(found);
    if (value.is_null()) {
        return std::nullopt;
    }
    return std::make_optional(std::move(value));
}

std::optional<JsonFields> JsonFields::object(std::string_view key) {
    std::optional<json> value = take(key);
    if (!value) {
        return std::nullopt;
    }
    return JsonFields(std::move(*value), inQuotes(key), findings_);
}

std::vector<JsonFields> JsonFields::objects(std::string_view key) {
    json list = take(key).value_or(json::array());
    std::vector<JsonFields> items;
    if (!list.is_array()) {
        refuse(key, list, "a list, in square brackets");
        return items;
    }
    items.reserve(list.size());
    for (json& item : list) {
        items.emplace_back(std::move(item),
                           fmt::format("{}, item {} of \"{}\"", place_, items.size() + 1, key), findings_);
    }
    return items;
}

std::vector<std::string> JsonFields::texts(std::string_view key) {
    std::vector<std::string> texts;
    for (const json& item : take(key).value_or(json::array())) {
        texts.push_back(item.is_string() ? item.get<std::string>() : item.dump());
    }
    return texts;
}

template <typename Value, typename Test>
std::optional<Value> JsonFields::checked(std::string_view key, std::string_view expected, Test is_right) {
    const std::optional<json> value = take(key);
    if (!value) {
        return std::nullopt;
    }
    if (!is_right(*value)) {
        refuse(key, *value, expected);
        return std::nullopt;
    }
    return value->get<Value>();
}

std::optional<std::string> JsonFields::text(std::string_view key) {
    return checked<std::string>(key, "text in quotes", [](const json& value) { return value.is_string(); });
}

std::optional<std::string> JsonFields::id(std::string_view key) {
    if (const auto found = object_.find(key); found != object_.end() && found->is_number_integer()) {
        *found = found->dump();
    }
    return checked<std::string>(key, "an id: text in quotes, not empty", [](const json& value) {
        return value.is_string() && !value.get_ref<const std::string&>().empty();
    });
}

std::optional<double> JsonFields::figure(std::string_view key) {
    return checked<double>(key, "a number from 0 to 1e15, without quotes", [](const json& value) {
        return value.is_number() && isValidFigure(value.get<double>());
    });
}

std::optional<double> JsonFields::probability(std::string_view key) {
    return checked<double>(key, "a probability from 0 to 1, such as 0.05 for 5 %", [](const json& value) {
        return value.is_number() && value.get<double>() >= 0 && value.get<double>() <= 1;
    });
}

std::optional<double> JsonFields::coordinate(std::string_view key) {
    return checked<double>(key, "a number from -1e15 to 1e15, without quotes", [](const json& value) {
        return value.is_number() && std::abs(value.get<double>()) <= limits::kFigure;
    });
}

std::vector<Point> JsonFields::places(std::string_view key) {
    const auto is_coordinate = [](const nlohmann::json& value) {
        return value.is_number() && std::abs(value.get<double>()) <= limits::kFigure;
    };
    const auto is_place = [&](const nlohmann::json& item) {
        return item.is_array() && item.size() == 2 && is_coordinate(item[0]) && is_coordinate(item[1]);
    };
    const nlohmann::json list = take(key).value_or(nlohmann::json::array());
    if (!list.is_array() || !std::all_of(list.begin(), list.end(), is_place)) {
        fail(fmt::format(R"("{}" is not a list of places. Write it like [[7.1, 48.2], [7.2, 48.3]].)", key));
        return {};
    }
    std::vector<Point> found;
    for (const nlohmann::json& item : list) {
        found.push_back({item[0].get<double>(), item[1].get<double>()});
    }
    return found;
}

std::optional<std::size_t> JsonFields::count(std::string_view key) {
    return checked<std::size_t>(key, "a whole number, 0 or more", [](const json& value) {
        const double number = value.is_number_float() ? value.get<double>() : -1;
        return value.is_number_unsigned() || (isValidFigure(number) && number == std::floor(number));
    });
}

std::optional<bool> JsonFields::flag(std::string_view key) {
    return checked<bool>(key, "true or false", [](const json& value) { return value.is_boolean(); });
}

std::vector<std::string> JsonFields::keys() const {
    std::vector<std::string> names;
    for (auto item = object_.begin(); object_.is_object() && item != object_.end(); ++item) {
        names.push_back(item.key());
    }
    return names;
}

UnknownKeys JsonFields::rest() {
    UnknownKeys keys;
    for (const auto& item : object_.items()) {
        keys.push_back({item.key(), item.value().dump()});
        JsonFindings::Sighting& sighting = findings_.unknown_keys[item.key()];
        if (sighting.count++ == 0) {
            sighting.first_place = place_;
        }
    }
    return keys;
}

void JsonFields::refuseRest() {
    for (const auto& item : object_.items()) {
        fail(fmt::format("the key {} is unknown. Correct or remove it.", inQuotes(item.key())));
    }
}

void JsonFields::refuse(std::string_view key, const json& value, std::string_view expected) {
    std::string found = fmt::format("an {}", value.type_name());
    if (value.is_string()) {
        found = inQuotes(value.get_ref<const std::string&>());
    } else if (value.is_primitive()) {
        found = value.dump();
    }
    fail(fmt::format("\"{}\" is {}. Give {}.", key, found, expected));
}

}  // namespace switchplan
