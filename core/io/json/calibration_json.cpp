#include "core/io/json/calibration_json.h"

#include <fmt/format.h>

namespace switchplan {
namespace {

constexpr auto kFitFigures = std::to_array<std::pair<std::string_view, double FeederFit::*>>(
    {{"rate_factor", &FeederFit::rate_factor},
     {"repair_factor", &FeederFit::repair_factor},
     {"upstream_rate", &FeederFit::upstream_rate},
     {"upstream_repair_h", &FeederFit::upstream_repair_h},
     {"unfitted_faults", &FeederFit::unfitted_faults},
     {"unfitted_hours", &FeederFit::unfitted_hours}});

constexpr auto kTypeFigures =
    std::to_array<std::pair<std::string_view, std::optional<double> UnfittedType::*>>(
        {{"failure_rate_per_km", &UnfittedType::failure_rate_per_km},
         {"repair_h", &UnfittedType::repair_h},
         {"fitted_failure_rate_per_km", &UnfittedType::fitted_failure_rate_per_km},
         {"fitted_repair_h", &UnfittedType::fitted_repair_h}});

constexpr auto kTimeFigures = std::to_array<std::pair<std::string_view, double UnfittedTimes::*>>(
    {{"remote_h", &UnfittedTimes::remote_h},
     {"manual_h", &UnfittedTimes::manual_h},
     {"fitted_remote_h", &UnfittedTimes::fitted_remote_h},
     {"fitted_manual_h", &UnfittedTimes::fitted_manual_h}});

void refuseOtherKeys(JsonFields& fields) {
    for (const UnknownKey& key : fields.rest()) {
        fields.fail(
            fmt::format("{} is no key of a calibration. Correct it, or remove it.", inQuotes(key.name)));
    }
}

JsonObject& withFigure(JsonObject& object, std::string_view key, std::optional<double> figure) {
    return figure ? object.number(key, figure) : object;
}

std::string recordJson(const FeederRecord& record) {
    JsonObject object;
    object.text("feeder", record.feeder).number("saifi", record.saifi).number("saidi", record.saidi);
    return withFigure(withFigure(object, "upstream_saifi", record.upstream_saifi), "upstream_saidi",
                      record.upstream_saidi)
        .finish();
}

std::string fitJson(const FeederFit& fit) {
    JsonObject object;
    object.text("feeder", fit.feeder);
    for (const auto& [key, figure] : kFitFigures) {
        object.number(key, fit.*figure);
    }
    return object.finish();
}

std::string unfittedJson(const std::pair<const std::string, UnfittedType>& type) {
    JsonObject object;
    object.text("type", type.first);
    for (const auto& [key, figure] : kTypeFigures) {
        withFigure(object, key, type.second.*figure);
    }
    return object.finish();
}

}  // namespace

void readCalibration(JsonFields fields, Calibration& calibration) {
    for (JsonFields& item : fields.objects("records")) {
        item.require({"feeder", "saifi", "saidi"});
        calibration.records.push_back({item.id("feeder").value_or(""), item.figure("saifi").value_or(0),
                                       item.figure("saidi").value_or(0), item.figure("upstream_saifi"),
                                       item.figure("upstream_saidi")});
        refuseOtherKeys(item);
    }
    for (JsonFields& item : fields.objects("fits")) {
        item.require({"feeder"});
        FeederFit& fit = calibration.fits.emplace_back(FeederFit{item.id("feeder").value_or("")});
        for (const auto& [key, figure] : kFitFigures) {
            fit.*figure = item.figure(key).value_or(fit.*figure);
        }
        refuseOtherKeys(item);
    }
    for (JsonFields& item : fields.objects("unfitted_types")) {
        UnfittedType& type = calibration.unfitted_types[item.text("type").value_or("")];
        for (const auto& [key, figure] : kTypeFigures) {
            type.*figure = item.figure(key);
        }
        refuseOtherKeys(item);
    }
    if (std::optional<JsonFields> given = fields.object("unfitted_times")) {
        JsonFields& times = *given;
        times.require({"remote_h", "manual_h", "fitted_remote_h", "fitted_manual_h"});
        UnfittedTimes& unfitted = calibration.unfitted_times.emplace();
        for (const auto& [key, figure] : kTimeFigures) {
            unfitted.*figure = times.figure(key).value_or(0);
        }
        refuseOtherKeys(times);
    }
    refuseOtherKeys(fields);
}

std::string calibrationJson(const Calibration& calibration, JsonObject::Layout layout) {
    JsonObject object(layout);
    if (!calibration.records.empty()) {
        object.list("records", calibration.records, recordJson);
    }
    if (!calibration.fits.empty()) {
        object.list("fits", calibration.fits, fitJson);
    }
    if (!calibration.unfitted_types.empty()) {
        object.list("unfitted_types", calibration.unfitted_types, unfittedJson);
    }
    if (calibration.unfitted_times) {
        JsonObject times;
        for (const auto& [key, figure] : kTimeFigures) {
            times.number(key, *calibration.unfitted_times.*figure);
        }
        object.raw("unfitted_times", times.finish());
    }
    const std::string text = object.finish();
    std::string indented;
    for (const char character : trimmed(text)) {
        indented.append(1, character).append(character == '\n' ? " " : "");
    }
    return indented;
}

}  // namespace switchplan
