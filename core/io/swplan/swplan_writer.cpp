#include <algorithm>

#include "core/base/large_memory.h"
#include "core/base/text.h"
#include "core/io/json/calibration_json.h"
#include "core/io/json/diagnostic_json.h"
#include "core/io/json_text.h"
#include "core/io/swplan/old_notices.h"
#include "core/io/swplan/swplan.h"
#include "core/io/swplan/swplan_flow.h"
#include "core/io/swplan/swplan_planning.h"
#include "core/io/swplan/swplan_risk.h"
#include "core/io/swplan/swplan_studies.h"
#include "core/io/swplan/versions.h"
#include "core/network/fields.h"
#include "core/network/stand_in.h"

namespace switchplan {
namespace {

void putIfGiven(JsonObject& object, std::string_view key, std::optional<double> value) {
    if (value) {
        object.number(key, value);
    }
}

void putUnlessEmpty(JsonObject& object, std::string_view key, const std::string& value) {
    if (!value.empty()) {
        object.text(key, value);
    }
}

std::string nodeJson(const Node& node) {
    JsonObject object;
    putElementFields(object.text("id", node.id), node);
    if (node.location) {
        object.number("x", node.location->x).number("y", node.location->y);
    }
    return finishWith(object, node.unknown);
}

std::string lineJson(const Network& network, const Line& line) {
    JsonObject object;
    object.text("id", line.id)
        .text("from", network.nodes[line.from].id)
        .text("to", network.nodes[line.to].id);
    putElementFields(object, line);
    putPlaces(object, "path", line.path);
    return finishWith(object, line.unknown);
}

std::string defaultsJson(const Defaults& defaults) {
    JsonObject object;
    for (const DefaultFigure& figure : kDefaultFigures) {
        object.number(figure.name, defaults.*figure.value);
    }
    if (defaults.line_temporary_rate_per_km != 0) {
        object.number("line_temporary_rate_per_km", defaults.line_temporary_rate_per_km);
    }
    putConductor(object, defaults.line_conductor, "line_");
    return finishWith(object, defaults.unknown);
}

std::string standInJson(const StandIn& stand_in) {
    JsonObject object;
    object.text("source", nameOf(stand_in.source)).list("figures", stand_in.figures, jsonString);
    return finishWith(object, stand_in.unknown);
}

std::string lineTypesJson(const std::map<std::string, LineType>& types) {
    JsonObject all;
    for (const auto& [name, type] : types) {
        JsonObject object;
        putIfGiven(object, "failure_rate_per_km", type.failure_rate_per_km);
        putIfGiven(object, "repair_h", type.repair_h);
        putIfGiven(object, "temporary_rate_per_km", type.temporary_rate_per_km);
        putConductor(object, type.conductor);
        all.raw(name, finishWith(object, type.unknown));
    }
    return all.finish();
}

std::string studyJson(const SavedStudy& study) {
    JsonObject object;
    object.text("index", nameOf(study.settings.index))
        .count("max_switches", study.settings.max_switches)
        .text("device", nameOf(study.settings.device))
        .text("method", nameOf(study.settings.method))
        .flag("upgrade_only", study.settings.upgrade_only);
    for (const auto& [key, count] : {std::pair{"p", study.shown_p},
                                     {"max_in_series", study.settings.rules.max_in_series},
                                     {"max_per_feeder", study.settings.rules.max_per_feeder}}) {
        if (count) {
            object.count(key, *count);
        }
    }
    return finishWith(object, study.unknown);
}

void putSettings(JsonObject& file, const NetworkSettings& settings) {
    putUnlessEmpty(file, "name", settings.name);
    putUnlessEmpty(file, "description", settings.description);
    putUnlessEmpty(file, "crs", settings.crs);
    if (!settings.import_notices.empty()) {
        file.list("import_notices", settings.import_notices, jsonString);
    }
    if (!settings.import_warnings.empty()) {
        file.list("import_warnings", settings.import_warnings, jsonString);
    }
    if (hasOwnImportDiagnostics(settings)) {
        file.list("import_diagnostics", importDiagnosticsJson(settings), std::identity());
    }
    if (settings.stand_in) {
        file.raw("stand_in", standInJson(*settings.stand_in));
    }
    if (settings.defaults != Defaults()) {
        file.raw("defaults", defaultsJson(settings.defaults));
    }
    if (!settings.line_types.empty()) {
        file.raw("line_types", lineTypesJson(settings.line_types));
    }
    const OperatingTimes& times = settings.operating_times;
    file.raw("operating_time_h",
             finishWith(JsonObject().number("remote", times.remote_h).number("manual", times.manual_h),
                        times.unknown));
    putRisk(file, settings);
    putFlowAndCandidates(file, settings);
    if (settings.calibration != Calibration()) {
        file.raw("calibration", calibrationJson(settings.calibration, JsonObject::Layout::FieldPerLine));
    }
    if (settings.study) {
        file.raw("study", studyJson(*settings.study));
    }
    putCatalogueAndStudies(file, settings);
    if (settings.planning != Planning()) {
        file.raw("planning", planningJson(settings.planning));
    }
    if (settings.view != SavedView()) {
        file.raw("view", viewJson(settings.view));
    }
}

std::string schematicJson(const Node& node) {
    return JsonObject()
        .text("node", node.id)
        .number("x", node.schematic->x)
        .number("y", node.schematic->y)
        .finish();
}

std::string fileText(const Network& network, std::size_t version) {
    // Room that is never written costs no memory, while growing would copy the text and hold it twice.
    constexpr std::size_t kAmpleBytesEach = 200;
    std::string text;
    reserveLarge(text, kAmpleBytesEach * (network.nodes.size() + network.lines.size() +
                                          network.devices.size() + network.barred.size()));
    JsonObject file(JsonObject::Layout::FieldPerLine, [&](std::string_view part) { text += part; });
    const NetworkSettings& settings = network.settings;
    file.text("format", "switchplan").count("version", version);
    putSettings(file, settings);
    file.list("nodes", network.nodes, nodeJson);
    file.list("lines", network.lines, [&](const Line& line) { return lineJson(network, line); });
    if (!network.devices.empty()) {
        file.list("devices", network.devices, [&](const Device& device) {
            return finishWith(positionJson(network, device.position).text("type", nameOf(device.type)),
                              device.unknown);
        });
    }
    if (!network.barred.empty()) {
        file.list("barred", network.barred, [&](const Bar& bar) {
            JsonObject object = positionJson(network, bar.position);
            return finishWith(object, bar.unknown);
        });
    }
    std::vector<std::reference_wrapper<const Node>> in_schematic;
    std::ranges::copy_if(network.nodes, std::back_inserter(in_schematic),
                         [](const Node& node) { return node.schematic.has_value(); });
    if (!in_schematic.empty()) {
        file.list("schematic", in_schematic, schematicJson);
    }
    text += finishWith(file, settings.unknown);
    return text;
}

}  // namespace

std::string finishWith(JsonObject& object, const UnknownKeys& unknown) {
    for (const UnknownKey& key : unknown) {
        object.raw(key.name, key.json);
    }
    return object.finish();
}

void putPlaces(JsonObject& object, std::string_view key, const std::vector<Point>& places) {
    if (!places.empty()) {
        object.list(key, places, [](Point place) {
            return '[' + exactNumber(place.x) + ", " + exactNumber(place.y) + ']';
        });
    }
}

JsonObject positionJson(const Network& network, Position position) {
    JsonObject object;
    object.text("line", network.lines[position.line].id).text("at", network.nodes[position.at].id);
    return object;
}

std::string writeSwplan(const Network& network) {
    const int version = earliestVersionFor(network);
    const std::optional<Network> migrated = withOwnKeysRenamed(network, version);
    return fileText(migrated ? *migrated : network, version);
}

}  // namespace switchplan
