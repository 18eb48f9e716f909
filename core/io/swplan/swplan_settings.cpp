#include "core/io/swplan/swplan_settings.h"

#include <algorithm>

#include "core/io/json/calibration_json.h"
#include "core/io/json/diagnostic_json.h"
#include "core/io/swplan/old_notices.h"
#include "core/io/swplan/swplan_flow.h"
#include "core/io/swplan/swplan_planning.h"
#include "core/io/swplan/swplan_risk.h"
#include "core/io/swplan/swplan_studies.h"
#include "core/io/swplan/versions.h"
#include "core/network/stand_in.h"

namespace switchplan {
namespace {

Defaults readDefaults(JsonFields fields, double version) {
    Defaults defaults;
    for (const DefaultFigure& figure : kDefaultFigures) {
        defaults.*figure.value = fields.figure(figure.name).value_or(0);
    }
    if (version >= 2) {
        const std::optional<double> as_in_types = fields.figure("temporary_rate_per_km");
        defaults.line_temporary_rate_per_km =
            fields.figure("line_temporary_rate_per_km").value_or(as_in_types.value_or(0));
        defaults.line_conductor = readConductor(fields, "line_");
    }
    defaults.unknown = fields.rest();
    return defaults;
}

StandIn readStandIn(JsonFields fields) {
    fields.require({"source", "figures"});
    const std::vector<std::string> figures = fields.texts("figures");
    return {fields.choice<FailureData>("source").value_or(FailureData::Paper),
            {figures.begin(), figures.end()},
            fields.rest()};
}

OperatingTimes readOperatingTimes(JsonFields fields) {
    const OperatingTimes usual;
    return {fields.figure("remote").value_or(usual.remote_h),
            fields.figure("manual").value_or(usual.manual_h), fields.rest()};
}

SavedStudy readStudy(JsonFields fields, double version) {
    const StudySettings usual;
    return {{fields.choice<Index>("index").value_or(usual.index),
             fields.count("max_switches").value_or(usual.max_switches),
             fields.choice<Operation>("device").value_or(usual.device),
             fields.choice<Method>("method").value_or(usual.method),
             fields.flag("upgrade_only").value_or(usual.upgrade_only), usual.values_only,
             version >= 2 ? SwitchRules{fields.count("max_in_series"), fields.count("max_per_feeder")}
                          : usual.rules},
            fields.count("p"),
            fields.rest()};
}

std::map<std::string, LineType> readLineTypes(JsonFields& fields, double version, JsonFindings& findings) {
    const nlohmann::json given = fields.take("line_types").value_or(nlohmann::json::object());
    if (!given.is_object() || given.contains("")) {
        fields.fail(R"("line_types" must name each type, as in {"cable": {"repair_h": 6}}.)");
        return {};
    }
    std::map<std::string, LineType> types;
    for (const auto& item : given.items()) {
        JsonFields type(item.value(), "line type " + inQuotes(item.key()), findings);
        const std::optional<double> temporary =
            version >= 2 ? type.figure("temporary_rate_per_km") : std::nullopt;
        const Conductor conductor = version >= 2 ? readConductor(type) : Conductor();
        types[item.key()] = {type.figure("failure_rate_per_km"), type.figure("repair_h"), type.rest(),
                             temporary, conductor};
    }
    return types;
}

}  // namespace

NetworkSettings readSwplanSettings(JsonFields& fields, double version, JsonFindings& findings) {
    NetworkSettings settings;
    settings.name = fields.text("name").value_or("");
    settings.description = fields.text("description").value_or("");
    settings.import_notices = fields.texts("import_notices");
    if (std::optional<JsonFields> defaults = fields.object("defaults")) {
        settings.defaults = readDefaults(std::move(*defaults), version);
    }
    if (std::optional<JsonFields> times = fields.object("operating_time_h")) {
        settings.operating_times = readOperatingTimes(std::move(*times));
    }
    if (std::optional<JsonFields> study = fields.object("study")) {
        settings.study = readStudy(std::move(*study), version);
    }
    settings.line_types = readLineTypes(fields, version, findings);
    if (version >= 2) {
        settings.crs = fields.text("crs").value_or("");
        readRisk(fields, findings, settings);
        readFlowAndCandidates(fields, version, settings);
        if (std::optional<JsonFields> calibration = fields.object("calibration")) {
            readCalibration(std::move(*calibration), settings.calibration);
        }
        settings.import_warnings = fields.texts("import_warnings");
        if (std::optional<JsonFields> stand_in = fields.object("stand_in")) {
            settings.stand_in = readStandIn(std::move(*stand_in));
        }
        if (std::optional<JsonFields> planning = fields.object("planning")) {
            settings.planning = readPlanning(std::move(*planning));
        }
        if (std::optional<JsonFields> view = fields.object("view")) {
            settings.view = readView(std::move(*view));
        }
    }
    if (version >= 3) {
        readCatalogueAndStudies(fields, settings);
        for (JsonFields& diagnostic : fields.objects("import_diagnostics")) {
            readImportDiagnostic(std::move(diagnostic), settings);
        }
    } else {
        settings.planning = planningOfVersion2(settings);
    }
    migrateOldNotices(settings);
    if (version < 2 && std::ranges::any_of(settings.import_diagnostics, [](const auto& entry) {
            return entry.second.code == kStandInCode;
        })) {
        settings.stand_in = paperStandIn();  // Version 1 has only the notice to tell of it.
    }
    settings.unknown = fields.rest();
    settings.has_keys_of_version_2 =
        version >= 2 && std::ranges::any_of(kKeysOfVersion2, [&](std::string_view key) {
            return findings.unknown_keys.contains(std::string(key));
        });
    return settings;
}

}  // namespace switchplan
