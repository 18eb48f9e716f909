#include "core/io/swplan/old_notices.h"

#include <algorithm>
#include <array>
#include <set>

#include "core/base/text.h"
#include "core/network/stand_in.h"

namespace switchplan {
namespace {

/// Notices that a later edit can resolve.
constexpr auto kOldFindings = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"The defaults stand in for missing failure data of ", kStandInCode},
    {"Nothing stands in for the missing failure data of ", kStandInCode},
    {"no length; 1 km each is assumed", "lengths_assumed"},
    {"no customer count; 1 each is assumed", "customers_assumed"},
    {"No loads were found", "no_loads"},
    {"customers but no load; 0 kW is assumed", "customers_without_load"},
});

struct OldRemedy {
    /// The notice names options from these words to its end.
    std::string_view start;
    std::string_view code;
    std::string_view condition;
    Setting setting;
};

constexpr auto kOldRemedies = std::to_array<OldRemedy>({
    {" Change this with --ties.", "tie_operation_assumed", "To change this", Setting::TieOperation},
    {" Change this with --base-mva.", "base_power_assumed", "To change this", Setting::BaseMva},
    {" Change this with --join", "join_method", "To change this", Setting::Join},
    {" Change this with --power-factor.", "power_factor_assumed", "To change this", Setting::PowerFactor},
    {" Change this with --length-unit.", "length_unit_assumed", "To change this", Setting::LengthUnit},
    {" Change this with --header-row.", "header_row_assumed", "To change this", Setting::HeaderRow},
    {" Give --voltage.", "per_unit_without_voltage", "To use them", Setting::Voltage},
    {" If there is one, give --alt-supply.", "disabled_lines_left_out", "If there is one",
     Setting::AltSupply},
    {" For one that can supply its feeder alone,", "generators_left_out",
     "For one that can supply its feeder alone", Setting::AltSupply},
    {" If it is not, give --supply.", "supply_assumed", "If it is not", Setting::Supply},
    {" If letters look wrong, name", "encoding_assumed", "If letters look wrong", Setting::Encoding},
    {" To scale them to their average load,", "loads_from_transformer_ratings", "To scale them",
     Setting::LoadFactor},
    {" Scale them with --load-factor.", "peak_loads", "To scale them", Setting::LoadFactor},
    {" If it gives the average load,", "load_multiplier_ignored", "If it gives the average load",
     Setting::LoadFactor},
    {" Give --crs its code.", "crs_assumed", "To name the system", Setting::Crs},
    {" Give --crs the right code.", "crs_outside_its_area", "To name the right system", Setting::Crs},
    {" If the coordinate system is wrong,", "lengths_differ_from_map", "If the coordinate system is wrong",
     Setting::Crs},
    {" If the field is right,", "lengths_from_map", "If the field is right", Setting::LengthUnit},
    {" To read them too,", "unread_shapefiles", "To read them too", Setting::FurtherFiles},
    {" If lines are missing, add", "points_far_from_lines", "If lines are missing", Setting::FurtherFiles},
    {" To close them, give", "disconnected_parts", "To close them", Setting::CloseGaps},
    {" For other figures, give", "opendss_default_failure_data", "For other figures", Setting::FailureData},
    {" For lines that set no failure data,", "opendss_rate_per_short_unit", "For lines without failure data",
     Setting::FailureData},
    {" Give the columns a meaning with", "unread_tables", "To say what the columns hold", Setting::Columns},
    {" Choose sheets with --sheet.", "unread_sheets", "To choose the sheets", Setting::Sheets},
    {" Say what each holds with", "unread_columns", "To say what each holds", Setting::Columns},
    {" Give one a meaning with", "unused_columns", "To say what one holds", Setting::Columns},
    {" For generators, give", "tables_read_as_loads", "For generators", Setting::Tables},
    {" If they are per km, give", "failure_rate_per_line", "If they are per km", Setting::Columns},
    {" If it holds their ids, give", "customer_count_assumed", "If it holds their ids", Setting::Columns},
});

/// The arguments by which importDiagnostics() tells whether the notice still holds.
void addOldArguments(Diagnostic& diagnostic) {
    if (diagnostic.code == "customers_assumed") {
        std::string count = diagnostic.text.substr(0, diagnostic.text.find(' '));
        std::erase(count, ',');
        diagnostic.with("count", count);
    }
    for (const Operation tie : kTieOperations) {
        if (diagnostic.code == "tie_operation_assumed" &&
            diagnostic.text.ends_with("; " + std::string(nameOf(tie)) + " is assumed.")) {
            diagnostic.with("operation", nameOf(tie));
        }
    }
}

std::optional<Diagnostic> diagnosticOfOldNotice(const std::string& text, bool is_warning) {
    Diagnostic diagnostic{.severity = is_warning ? Severity::Warning : Severity::Notice, .text = text};
    for (const auto& [words, code] : kOldFindings) {
        if (text.find(words) != std::string::npos) {
            diagnostic.code = code;
        }
    }
    for (const OldRemedy& old : kOldRemedies) {
        if (const std::size_t start = text.rfind(old.start); start != std::string::npos) {
            diagnostic.code = old.code;
            diagnostic.text = text.substr(0, start);
            // A value sends the window's user to the import, where alone a script's own defaults are
            // replaced.
            diagnostic.remedy =
                Remedy{std::string(old.condition),
                       {{old.setting, old.setting == Setting::FailureData ? "overhead" : ""}}};
        }
    }
    addOldArguments(diagnostic);
    return diagnostic.code.empty() ? std::nullopt : std::optional(diagnostic);
}

}  // namespace

void migrateOldNotices(NetworkSettings& settings) {
    const std::set<std::string> warnings(settings.import_warnings.begin(), settings.import_warnings.end());
    for (const auto* const sentences : {&settings.import_notices, &settings.import_warnings}) {
        for (const std::string& text : *sentences) {
            if (std::optional<Diagnostic> diagnostic = diagnosticOfOldNotice(text, warnings.contains(text))) {
                settings.import_diagnostics.try_emplace(text, std::move(*diagnostic));
            }
        }
    }
}

bool hasOwnImportDiagnostics(const NetworkSettings& settings) {
    const std::set<std::string> warnings(settings.import_warnings.begin(), settings.import_warnings.end());
    return std::ranges::any_of(settings.import_notices, [&](const std::string& text) {
        const auto found = settings.import_diagnostics.find(text);
        return found != settings.import_diagnostics.end() &&
               found->second != diagnosticOfOldNotice(text, warnings.contains(text));
    });
}

}  // namespace switchplan
