#include "core/io/json/request_json.h"

#include <fmt/format.h>

#include "core/io/json/action_json.h"

namespace switchplan {
namespace {

/// The one list of a request's keys.
template <typename Visit>
void forEachRequestField(Visit visit) {
    visit("name", &Request::name);
    visit("goal", &Request::goal);
    visit("index", &Request::index);
    visit("feeders", &Request::feeders);
    visit("types", &Request::types);
    visit("actions", &Request::actions);
    visit("max_switches", &Request::max_switches);
    visit("max_ties", &Request::max_ties);
    visit("max_in_series", &Request::max_in_series);
    visit("max_per_feeder", &Request::max_per_feeder);
    visit("upgrade_only", &Request::upgrade_only);
    visit("min_voltage_pu", &Request::min_voltage_pu);
    visit("budgets", &Request::budgets);
    visit("carry_over", &Request::carry_over);
    visit("yearly_budget", &Request::yearly_budget);
    visit("discount_rate", &Request::discount_rate);
    visit("horizon_years", &Request::horizon_years);
    visit("load_growth", &Request::load_growth);
    visit("energy_cost", &Request::energy_cost);
    visit("limits", &Request::limits);
    visit("pinned", &Request::pinned);
    visit("banned", &Request::banned);
    visit("target", &Request::target);
    visit("second_index", &Request::second_index);
    visit("proposed_ties", &Request::proposed_ties);
    visit("tie_price_per_km", &Request::tie_price_per_km);
    visit("tie_capital_per_km", &Request::tie_capital_per_km);
    visit("tie_type", &Request::tie_type);
    visit("propose_projects", &Request::propose_projects);
    visit("method", &Request::method);
    visit("time_limit_s", &Request::time_limit_s);
    visit("max_gap", &Request::max_gap);
    visit("curve", &Request::curve);
    visit("curve_up_to", &Request::curve_up_to);
}

template <typename Value>
std::optional<Value> scalarAt(JsonFields& fields, std::string_view key) {
    if constexpr (std::is_enum_v<Value>) {
        return fields.choice<Value>(key);
    } else if constexpr (std::is_same_v<Value, bool>) {
        return fields.flag(key);
    } else if constexpr (std::is_same_v<Value, double>) {
        return key == "load_growth" ? fields.coordinate(key) : fields.figure(key);  // Loads may also fall.
    } else if constexpr (std::is_same_v<Value, std::size_t>) {
        return fields.count(key);
    } else {
        return fields.id(key);
    }
}

template <typename Value>
void readInto(Value& value, JsonFields& fields, std::string_view key) {
    value = scalarAt<Value>(fields, key).value_or(value);
}

template <typename Value>
void readInto(std::optional<Value>& value, JsonFields& fields, std::string_view key) {
    value = scalarAt<Value>(fields, key);
}

template <typename Value>
void readInto(std::vector<Value>& values, JsonFields& fields, std::string_view key) {
    const std::optional<nlohmann::json> list = fields.take(key);
    // An empty list of types or actions would stand for the default, which is the opposite of what it says.
    if (list && (!list->is_array() || (list->empty() && std::is_enum_v<Value>))) {
        fields.fail(
            fmt::format("\"{}\" lists nothing. Put its items in square brackets, or leave it out.", key));
        return;
    }
    for (const nlohmann::json& item : list.value_or(nlohmann::json::array())) {
        JsonFields alone = fields.holding(key, item);
        alone.require({key});
        values.push_back(scalarAt<Value>(alone, key).value_or(Value()));
    }
}

void readInto(std::vector<ReliabilityLimit>& limits, JsonFields& fields, std::string_view key) {
    for (JsonFields& item : fields.objects(key)) {
        std::ranges::move(readLimits(item), std::back_inserter(limits));
    }
}

void readInto(std::vector<PlanAction>& actions, JsonFields& fields, std::string_view key) {
    for (JsonFields& item : fields.objects(key)) {
        actions.push_back(readAction(item));
    }
}

template <typename Value>
std::string valueJson(const Value& value) {
    if constexpr (std::is_same_v<Value, ReliabilityLimit>) {
        return limitJson(value).finish();
    } else if constexpr (std::is_same_v<Value, PlanAction>) {
        return actionJson(value).finish();
    } else if constexpr (std::is_enum_v<Value>) {
        return jsonString(nameOf(value));
    } else if constexpr (std::is_same_v<Value, double>) {
        return exactNumber(value);
    } else if constexpr (std::is_same_v<Value, std::string>) {
        return jsonString(value);
    } else if constexpr (std::is_integral_v<Value>) {
        return fmt::format("{}", value);
    } else if constexpr (requires { value.has_value(); }) {
        return value ? valueJson(*value) : "null";
    } else {
        std::vector<std::string> items(value.size());
        std::ranges::transform(value, items.begin(), valueJson<typename Value::value_type>);
        return fmt::format("[{}]", fmt::join(items, ", "));
    }
}

}  // namespace

Request readRequestFields(JsonFields& fields) {
    Request request;
    forEachRequestField([&](std::string_view key, auto member) { readInto(request.*member, fields, key); });
    request.unknown = fields.rest();
    return request;
}

std::string requestJson(const Request& request) {
    const Request usual;
    JsonObject object;
    forEachRequestField([&](std::string_view key, auto member) {
        if (request.*member != usual.*member) {
            object.raw(key, valueJson(request.*member));
        }
    });
    for (const UnknownKey& key : request.unknown) {
        object.raw(key.name, key.json);
    }
    return object.finish();
}

}  // namespace switchplan
