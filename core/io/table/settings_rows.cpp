#include "core/io/table/settings_rows.h"

#include <algorithm>
#include <array>

#include "core/base/text.h"
#include "core/io/json/calibration_json.h"
#include "core/io/json/diagnostic_json.h"
#include "core/io/table/electrical_columns.h"
#include "core/io/table/risk_rows.h"
#include "core/network/stand_in.h"

namespace switchplan::io::table {
namespace {

/// Each figure of the settings with its name, for settings that are const or not.
template <typename Settings>
auto namedFigures(Settings& settings) {
    auto& defaults = settings.defaults;
    return std::array{std::pair{"line_failure_rate_per_km", &defaults.line_failure_rate_per_km},
                      std::pair{"line_repair_h", &defaults.line_repair_h},
                      std::pair{"load_failure_rate", &defaults.load_failure_rate},
                      std::pair{"load_repair_h", &defaults.load_repair_h},
                      std::pair{"junction_failure_rate", &defaults.junction_failure_rate},
                      std::pair{"junction_repair_h", &defaults.junction_repair_h},
                      std::pair{"remote_operating_time_h", &settings.operating_times.remote_h},
                      std::pair{"manual_operating_time_h", &settings.operating_times.manual_h}};
}

void readStandInRow(RowReader& row, bool names_source, StandIn& stand_in) {
    if (names_source) {
        stand_in.source = row.choice(Column::Value, fromName<FailureData>, nameChoices<FailureData>())
                              .value_or(stand_in.source);
    } else if (const std::string_view figure = row.text(Column::Value);
               std::ranges::count(kDefaultFigures, figure, &DefaultFigure::name) > 0) {
        stand_in.figures.emplace(figure);
    } else {
        row.refuse(Column::Value, "the name of a default, such as line_repair_h");
    }
}

void addFlowRows(const NetworkSettings& settings, OutputSheet& sheet) {
    for (const ConductorFigure& figure : kConductorFigures) {
        if (const std::optional<double> value = settings.defaults.line_conductor.*figure.member) {
            sheet.rows.push_back({"line_" + std::string(figure.key), *value});
        }
    }
    if (const FlowSettings& flow = settings.flow; flow != FlowSettings()) {
        sheet.rows.insert(sheet.rows.end(), {{"check_back_feeds", flow.is_on ? "yes" : "no"},
                                             {"min_voltage_pu", flow.min_voltage_pu},
                                             {"peak_factor", flow.peak_factor}});
    }
}

/// Each record, fit and type has a row, as in .swplan.
void addCalibrationRows(const Calibration& calibration, OutputSheet& sheet) {
    const auto add = [&](const Calibration& part) {
        sheet.rows.push_back({"calibration", calibrationJson(part)});
    };
    for (const FeederRecord& record : calibration.records) {
        add({.records = {record}});
    }
    for (const FeederFit& fit : calibration.fits) {
        add({.fits = {fit}});
    }
    for (const auto& type : calibration.unfitted_types) {
        add({.unfitted_types = {type}});
    }
    if (calibration.unfitted_times) {
        add({.unfitted_times = calibration.unfitted_times});
    }
}

/// Calls `read` with the JSON object in the row's value.
template <typename Read>
void readJsonRow(RowReader& row, std::string_view what, Read read) {
    const std::string_view text = row.text(Column::Value);
    const bool is_shallow = std::ranges::count(text, '[') + std::ranges::count(text, '{') <= limits::kNesting;
    JsonFindings findings;
    nlohmann::json object = nlohmann::json::parse(is_shallow ? text : "", nullptr, false);
    if (object.is_object()) {
        read(JsonFields(std::move(object), "", findings));
    } else {
        findings.errors.add("");
    }
    if (!findings.errors.empty()) {
        row.refuse(Column::Value, std::string(what) + " as SwitchPlan writes it, or remove the row");
    }
}

/// False if the row is none of those.
bool readFlowRow(RowReader& row, const std::string& name, NetworkSettings& settings) {
    const auto* const figure = std::ranges::find(
        kConductorFigures, name, [](const ConductorFigure& known) { return "line" + keywordOf(known.key); });
    if (figure != kConductorFigures.end()) {
        settings.defaults.line_conductor.*figure->member = row.figure(Column::Value);
    } else if (name == "checkbackfeeds") {
        settings.flow.is_on = row.choice(Column::Value, flagOf, "yes or no").value_or(false);
    } else if (name == "minvoltagepu") {
        settings.flow.min_voltage_pu = row.figure(Column::Value).value_or(0);
    } else if (name == "peakfactor") {
        settings.flow.peak_factor = row.figure(Column::Value).value_or(1);
    } else {
        return false;
    }
    return true;
}

}  // namespace

SheetCell cellOf(std::optional<double> value) {
    return value ? SheetCell(*value) : SheetCell();
}

OutputSheet settingsSheet(const NetworkSettings& settings) {
    OutputSheet sheet{"Settings", {"setting", "value"}};
    const auto add = [&](std::string name, SheetCell value) {
        sheet.rows.push_back({std::move(name), std::move(value)});
    };
    add("format", std::string("switchplan"));
    add("name", settings.name);
    add("description", settings.description);
    for (const auto& [name, figure] : namedFigures(settings)) {
        add(name, *figure);
    }
    for (const std::string& notice : settings.import_notices) {
        add("import_notice", notice);
    }
    for (const std::string& warning : settings.import_warnings) {
        add("import_warning", warning);
    }
    for (const std::string& diagnostic : importDiagnosticsJson(settings)) {
        add("import_diagnostic", diagnostic);
    }
    if (settings.stand_in) {
        add("stand_in", std::string(nameOf(settings.stand_in->source)));
        for (const std::string& figure : settings.stand_in->figures) {
            add("stand_in_for", figure);
        }
    }
    if (!settings.crs.empty()) {
        add("crs", settings.crs);
    }
    addCalibrationRows(settings.calibration, sheet);
    addFlowRows(settings, sheet);
    addRiskRows(settings, sheet);
    return sheet;
}

OutputSheet lineTypesSheet(const NetworkSettings& settings) {
    OutputSheet sheet{"Line types", {"type", "failure_rate_per_km", "repair_h"}};
    const bool has_temporary_rates = std::ranges::any_of(
        settings.line_types, [](const auto& type) { return type.second.temporary_rate_per_km.has_value(); });
    if (has_temporary_rates) {
        sheet.header.emplace_back("temporary_rate_per_km");
    }
    for (const auto& [name, type] : settings.line_types) {
        sheet.rows.push_back({name, cellOf(type.failure_rate_per_km), cellOf(type.repair_h)});
        if (has_temporary_rates) {
            sheet.rows.back().push_back(cellOf(type.temporary_rate_per_km));
        }
    }
    for (const ConductorFigure& figure : kConductorFigures) {
        const auto figure_of = [&](const auto& type) { return type.second.conductor.*figure.member; };
        if (std::ranges::any_of(settings.line_types, &std::optional<double>::has_value, figure_of)) {
            sheet.header.emplace_back(figure.key);
            auto row = sheet.rows.begin();
            for (const auto& type : settings.line_types) {
                row++->push_back(cellOf(figure_of(type)));
            }
        }
    }
    return sheet;
}

void readSettingRow(RowReader& row, Draft& draft) {
    NetworkSettings& settings = draft.network.settings;
    const std::string name = keywordOf(row.text(Column::Setting));
    const auto figures = namedFigures(settings);
    const auto* const figure =
        std::ranges::find(figures, name, [](const auto& named) { return keywordOf(named.first); });
    if (figure != figures.end()) {
        if (const std::optional<double> value = row.figure(Column::Value)) {
            *figure->second = *value;
            draft.own_defaults.insert(figure->first);
        }
    } else if (name == "format") {
        draft.is_own = row.text(Column::Value) == "switchplan";
    } else if (name == "name") {
        settings.name = row.text(Column::Value);
    } else if (name == "description") {
        settings.description = row.text(Column::Value);
    } else if (name == "calibration") {
        readJsonRow(row, "a calibration",
                    [&](JsonFields fields) { readCalibration(std::move(fields), settings.calibration); });
    } else if (name == "importdiagnostic") {
        readJsonRow(row, "a diagnostic",
                    [&](JsonFields fields) { readImportDiagnostic(std::move(fields), settings); });
    } else if (name == "crs") {
        settings.crs = row.text(Column::Value);
    } else if (name == "importnotice") {
        settings.import_notices.emplace_back(row.text(Column::Value));
    } else if (name == "importwarning") {
        settings.import_warnings.emplace_back(row.text(Column::Value));
    } else if (name == "standin" || name == "standinfor") {
        readStandInRow(row, name == "standin",
                       settings.stand_in ? *settings.stand_in : settings.stand_in.emplace());
    } else if (!readFlowRow(row, name, settings) && !readRiskRow(row, settings, draft.last_sector) &&
               !row.skipIfRemark(false)) {
        row.refuse(Column::Setting, "the name of a setting, such as line_repair_h");
    }
}

void readLineTypeRow(RowReader& row, NetworkSettings& settings) {
    const std::string name(row.text(Column::Type));
    if (name.empty()) {
        row.refuse(Column::Type, "the type's name");
        return;
    }
    if (row.figure(Column::FailureRate)) {
        row.ask(*row.table().find(Column::FailureRate), "rate_per_km_needed",
                "a line type's failure rate must be per km.",
                Remedy{"If it is",
                       {{Setting::Columns,
                         row.table().find(Column::FailureRate)->name() + "=failure_rate_per_km"}}});
    }
    const LineType type{row.figure(Column::FailureRatePerKm),
                        row.figure(Column::RepairTime),
                        {},
                        row.figure(Column::TemporaryRatePerKm),
                        conductorIn(row)};
    if (!settings.line_types.emplace(name, type).second) {
        row.refuse(Column::Type, "each type one row");
    }
}

}  // namespace switchplan::io::table
