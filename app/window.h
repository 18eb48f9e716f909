#pragma once

#include <string>

#include "app/command.h"

namespace switchplan::app {

/// Runs the window until it is closed, with the file or else with a sample.
ExitStatus runWindow(const std::string& file);

}  // namespace switchplan::app
