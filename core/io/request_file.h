#pragma once

#include <filesystem>

#include "core/network/planning.h"

/// Requests and plans as JSON files of their own. See docs/requests.md.
namespace switchplan {

/// Throws Error with all faults found. An unknown field is one.
Request readRequest(const std::filesystem::path& path);

/// Reads the `actions` of a plan or of a result. Throws Error with all faults found.
Plan readPlan(const std::filesystem::path& path);

}  // namespace switchplan
