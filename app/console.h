#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "app/command.h"
#include "app/diagnostics.h"
#include "core/base/status.h"
#include "core/io/json_text.h"
#include "core/results/table.h"

/// Results go to standard output. Notices, warnings, errors and progress go to standard error.
namespace switchplan::app {

/// Throws Error if the text cannot be written.
void printResult(std::string_view text);
/// For a result in JSON. Print what finish() gives.
JsonObject resultObject();
void printCsv(const Table& table);
void printNotices(const std::vector<std::string>& notices);
void printWarnings(const std::vector<std::string>& warnings);
void printErrors(const std::vector<std::string>& messages);

/// Draws a bar once the work has taken a while, and only on a terminal.
void showProgress(double share_done, const std::string& detail = {});

/// Says why a study ended early, if it did.
ExitStatus conclude(const StudyStatus& status);

/// --json and --csv.
struct OutputFormat {
    explicit OutputFormat(CLI::App& arguments);

    bool is_json = false;
    bool is_csv = false;
};

}  // namespace switchplan::app
