#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/base/control.h"
#include "core/network/network.h"

namespace switchplan {

/// Settles what a file leaves open.
struct ReadOptions {};

struct ReadResult {
    /// Well-formed, but perhaps not valid: see findProblems().
    Network network;
    /// What was assumed, merged or skipped.
    std::vector<std::string> notices;
    /// The file is a .swplan, so saving over it loses nothing.
    bool is_native = false;
};

/// Reads a network in any known format. Throws Error with all faults found, or Stopped.
ReadResult readNetwork(const std::filesystem::path& path, const ReadOptions& options = {},
                       const Control& control = {});

/// Writes the network atomically, in the format that the path's ending names. Throws Error.
void writeNetwork(const Network& network, const std::filesystem::path& path);

}  // namespace switchplan
