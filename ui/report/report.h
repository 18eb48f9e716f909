#pragma once

#include <filesystem>

#include "core/results/exports.h"

namespace switchplan::ui {

/// Writes a PDF or an Excel workbook, by the path's ending. Throws Error.
void writeReport(const Presentation& subject, const std::filesystem::path& path);

}  // namespace switchplan::ui
