#include "core/calibration/fitted_types.h"

#include <cmath>
#include <utility>

#include "core/base/text.h"

namespace switchplan {
namespace {

/// Where one figure stands. The empty name is that of the defaults.
struct TypeFigure {
    std::optional<double> LineType::*of_type;
    double Defaults::*of_defaults;
    std::optional<double> UnfittedType::*unfitted;
    std::optional<double> UnfittedType::*fitted;
    double Calibrated::TypeEstimate::*estimate;

    std::optional<double> get(const NetworkSettings& settings, const std::string& name) const {
        if (const auto type = settings.line_types.find(name); type != settings.line_types.end()) {
            return type->second.*of_type;
        }
        return name.empty() ? std::optional(settings.defaults.*of_defaults) : std::nullopt;
    }

    void set(NetworkSettings& settings, const std::string& name, std::optional<double> value) const {
        if (const auto type = settings.line_types.find(name); type != settings.line_types.end()) {
            type->second.*of_type = value;
        } else if (name.empty()) {
            settings.defaults.*of_defaults = value.value_or(0);
        }
    }
};

constexpr std::array kFittedFigures{
    TypeFigure{&LineType::failure_rate_per_km, &Defaults::line_failure_rate_per_km,
               &UnfittedType::failure_rate_per_km, &UnfittedType::fitted_failure_rate_per_km,
               &Calibrated::TypeEstimate::failure_rate_per_km},
    TypeFigure{&LineType::repair_h, &Defaults::line_repair_h, &UnfittedType::repair_h,
               &UnfittedType::fitted_repair_h, &Calibrated::TypeEstimate::repair_h}};

}  // namespace

EditedFigures restoreTypes(NetworkSettings& settings) {
    constexpr double kRounding = 1e-9;  // A spreadsheet program saves fewer digits.
    EditedFigures edited;
    for (const auto& [name, type] : std::exchange(settings.calibration.unfitted_types, {})) {
        for (std::size_t i = 0; i < kFittedFigures.size(); ++i) {
            const TypeFigure& figure = kFittedFigures.at(i);
            const std::optional<double> fitted = type.*figure.fitted;
            if (fitted && std::abs(figure.get(settings, name).value_or(-1) - *fitted) > kRounding * *fitted) {
                edited.emplace(name, i);
            } else {
                figure.set(settings, name, type.*figure.unfitted);
            }
        }
    }
    return edited;
}

void applyEstimates(const EditedFigures& edited, Calibrated& result) {
    NetworkSettings& settings = result.network.settings;
    for (const Calibrated::TypeEstimate& estimate : result.types) {
        const std::string& name = estimate.type;
        UnfittedType& type = settings.calibration.unfitted_types[name];
        for (std::size_t i = 0; i < kFittedFigures.size(); ++i) {
            const TypeFigure& figure = kFittedFigures.at(i);
            type.*figure.unfitted = figure.get(settings, name);
            type.*figure.fitted = estimate.*figure.estimate;
            if (!edited.contains({name, i})) {
                figure.set(settings, name, estimate.*figure.estimate);
            }
        }
        if (edited.contains({name, 0}) || edited.contains({name, 1})) {
            result.status.add({.code = "edited_line_type_kept",
                               .text = "The figures that you edited in " +
                                       (name.empty() ? "the defaults" : "the line type " + inQuotes(name)) +
                                       " are kept. To use the log's estimates, undo the fit and fit again.",
                               .arguments = {{"type", name}}});
        }
    }
}

void followEditInCalibration(const Network& before, Network& after) {
    const auto follow = [&](std::string& feeder) {
        const std::optional<LineIndex> line = findLine(before, feeder);
        if (line && before.lines.size() == after.lines.size() && !findLine(after, feeder)) {
            feeder = after.lines[*line].id;
        }
    };
    for (FeederRecord& record : after.settings.calibration.records) {
        follow(record.feeder);
    }
    for (FeederFit& fit : after.settings.calibration.fits) {
        follow(fit.feeder);
    }
    for (auto& [name, type] : after.settings.calibration.unfitted_types) {
        for (const TypeFigure& figure : kFittedFigures) {
            const std::optional<double> old = figure.get(before.settings, name);
            if (!(type.*figure.fitted) && figure.get(after.settings, name) != old) {
                type.*figure.fitted = old;
            }
        }
    }
}

}  // namespace switchplan
