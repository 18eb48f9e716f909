#include "core/io/json/diagnostic_json.h"

#include <array>

namespace switchplan {
namespace {

constexpr auto kSeverityKeys = std::to_array<std::string_view>({"notice", "warning", "error"});

void putTextIfAny(JsonObject& object, std::string_view key, const std::string& text) {
    if (!text.empty()) {
        object.text(key, text);
    }
}

std::string changeJson(const Remedy::Change& change) {
    JsonObject object;
    putTextIfAny(object.text("setting", keyOf(change.setting)), "value", change.value);
    if (change.unsets) {
        object.flag("unset", true);
    }
    return object.finish();
}

}  // namespace

JsonObject diagnosticJson(const Diagnostic& diagnostic, std::string_view text) {
    JsonObject object;
    object.text("code", diagnostic.code)
        .text("severity", kSeverityKeys.at(static_cast<std::size_t>(diagnostic.severity)))
        .text("text", text);
    putTextIfAny(object, "file", diagnostic.place.file);
    if (diagnostic.place.row) {
        object.count("row", *diagnostic.place.row);
    }
    putTextIfAny(object, "line", diagnostic.place.line);
    putTextIfAny(object, "node", diagnostic.place.node);
    if (!diagnostic.arguments.empty()) {
        JsonObject arguments;
        for (const auto& [name, value] : diagnostic.arguments) {
            arguments.text(name, value);
        }
        object.raw("arguments", arguments.finish());
    }
    if (diagnostic.remedy) {
        JsonObject remedy;
        putTextIfAny(remedy, "condition", diagnostic.remedy->condition);
        object.raw("remedy", remedy.list("changes", diagnostic.remedy->changes, changeJson).finish());
    }
    return object;
}

}  // namespace switchplan
