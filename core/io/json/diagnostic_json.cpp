#include "core/io/json/diagnostic_json.h"

#include <array>

#include "core/io/json/json_fields.h"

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

Remedy readRemedy(JsonFields fields) {
    Remedy remedy{fields.text("condition").value_or("")};
    for (JsonFields& change : fields.objects("changes")) {
        // A later release may know further settings, and the finding holds without them.
        if (const std::optional<Setting> setting = settingWithKey(change.text("setting").value_or(""))) {
            remedy.changes.push_back(
                {*setting, change.text("value").value_or(""), change.flag("unset").value_or(false)});
        }
    }
    return remedy;
}

void readArguments(JsonFields& fields, Diagnostic& diagnostic) {
    const nlohmann::json arguments = fields.take("arguments").value_or(nlohmann::json::object());
    if (!arguments.is_object() || !std::ranges::all_of(arguments, &nlohmann::json::is_string)) {
        fields.fail(R"("arguments" must name texts, as in {"count": "3"}.)");
        return;
    }
    diagnostic.arguments = arguments.get<std::map<std::string, std::string>>();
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

std::vector<std::string> importDiagnosticsJson(const NetworkSettings& settings) {
    std::vector<std::string> objects;
    for (std::size_t index = 0; index < settings.import_notices.size(); ++index) {
        if (const auto found = settings.import_diagnostics.find(settings.import_notices[index]);
            found != settings.import_diagnostics.end()) {
            objects.push_back(
                diagnosticJson(found->second, found->second.text).count("notice", index).finish());
        }
    }
    return objects;
}

void readImportDiagnostic(JsonFields fields, NetworkSettings& settings) {
    fields.require({"code", "severity", "text", "notice"});
    const auto text_of = [&](std::string_view key) { return fields.text(key).value_or(""); };
    Diagnostic diagnostic{text_of("code"),
                          text_of("severity") == "warning" ? Severity::Warning : Severity::Notice,
                          text_of("text"),
                          {text_of("file"), fields.count("row"), text_of("line"), text_of("node")}};
    readArguments(fields, diagnostic);
    if (std::optional<JsonFields> object = fields.object("remedy")) {
        Remedy remedy = readRemedy(std::move(*object));
        diagnostic.remedy = remedy.changes.empty() ? std::nullopt : std::optional(std::move(remedy));
    }
    // Sentences may have been deleted by hand, and their data goes with them.
    if (const std::optional<std::size_t> index = fields.count("notice");
        index && *index < settings.import_notices.size() &&
        settings.import_notices[*index].starts_with(diagnostic.text)) {
        settings.import_diagnostics[settings.import_notices[*index]] = std::move(diagnostic);
    }
}

}  // namespace switchplan
