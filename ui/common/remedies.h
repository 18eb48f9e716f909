#pragma once

#include <QString>

#include "core/base/diagnostic.h"

/// Diagnostics with their remedies worded as what to click, for the window and the reports.
namespace switchplan::ui {

enum class SeenFrom : std::uint8_t { Window, ImportDialog };

QString withClicks(const Diagnostic& diagnostic, SeenFrom place = SeenFrom::Window);
std::vector<std::string> withClicks(const Diagnostics& diagnostics);

}  // namespace switchplan::ui
