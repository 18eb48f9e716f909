#include "app/diagnostics.h"

#include <map>

#include <fmt/format.h>

#include "app/console.h"
#include "core/base/text.h"
#include "core/io/json/diagnostic_json.h"

namespace switchplan::app {
namespace {

/// Most options are named as their setting's key is.
std::string optionFor(Setting setting) {
    using enum Setting;
    static const std::map<Setting, std::string> others{{CandidateTies, "--candidates or --propose-ties"},
                                                       {SupplyPlace, "--supply"},
                                                       {TieOperation, "--ties"},
                                                       {FurtherFiles, "--with"},
                                                       {Sheets, "--sheet"},
                                                       {Tables, "--table"},
                                                       {Columns, "--column"},
                                                       {Layers, "--layer"},
                                                       {ReadFeeders, "--read-feeder"},
                                                       {RecordColumns, "--record-column"},
                                                       {LogYears, "--years"}};
    std::string option = others.contains(setting) ? others.at(setting) : fmt::format("--{}", keyOf(setting));
    std::ranges::replace(option, '_', '-');
    return option;
}

std::string stepWithOptions(const Remedy::Change& change, const std::vector<std::string>& values) {
    using enum Setting;
    static const std::map<Setting, std::string> forms{{Supply, " ID"},
                                                      {SupplyPlace, " X,Y"},
                                                      {CloseGap, " X,Y"},
                                                      {CloseGaps, " METRES"},
                                                      {FurtherFiles, " FILE"},
                                                      {Encoding, " NAME"},
                                                      {Crs, " CODE"},
                                                      {TimeZone, " NAME"},
                                                      {Tables, " NAME=MEANING"},
                                                      {Layers, " NAME=MEANING"},
                                                      {Columns, " HEADER=MEANING"},
                                                      {RecordColumns, " HEADER=MEANING"},
                                                      {DecimalMark, " point or comma"}};
    const std::string option = optionFor(change.setting);
    if (change.setting == Calibration) {
        return "run calibrate";
    }
    if (change.unsets) {
        return "leave out " + option;
    }
    std::string step = "give";
    for (const std::string& value : values) {
        const bool is_plain =
            change.setting != Supply && std::ranges::all_of(value, [](unsigned char letter) {
                return std::isalnum(letter) != 0 ||
                       std::string_view("=_.,:-").find(static_cast<char>(letter)) != std::string_view::npos;
            });
        step += fmt::format(" {} {}", option, is_plain ? value : inQuotes(value));
    }
    return values.empty()
               ? "give " + option + (forms.contains(change.setting) ? forms.at(change.setting) : "")
               : step;
}

std::vector<std::string> withOptions(const Diagnostics& diagnostics) {
    std::vector<std::string> texts;
    for (const Diagnostic& diagnostic : diagnostics) {
        texts.push_back(diagnostic.sentences(stepWithOptions));
    }
    return texts;
}

}  // namespace

void printDiagnostics(const Diagnostics& diagnostics) {
    printNotices(withOptions(withSeverity(diagnostics, Severity::Notice)));
    printWarnings(withOptions(withSeverity(diagnostics, Severity::Warning)));
    printErrors(withOptions(withSeverity(diagnostics, Severity::Error)));
}

JsonObject& putDiagnostics(JsonObject& object, const Diagnostics& diagnostics) {
    return object.list("notices", withOptions(diagnostics), jsonString)
        .list("warnings", withOptions(withSeverity(diagnostics, Severity::Warning)), jsonString)
        .list("diagnostics", diagnostics, [](const Diagnostic& diagnostic) {
            return diagnosticJson(diagnostic, diagnostic.sentences(stepWithOptions)).finish();
        });
}

}  // namespace switchplan::app
