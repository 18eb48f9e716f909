#pragma once

#include <CLI/CLI.hpp>

#include "core/io/read_options.h"

namespace switchplan::app {

/// Declares the options that settle what an input file leaves open.
void addReadOptions(CLI::App& arguments, ReadOptions& options);

}  // namespace switchplan::app
