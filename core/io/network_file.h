#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/base/control.h"
#include "core/io/input_account.h"
#include "core/io/read_options.h"
#include "core/io/table_reading.h"
#include "core/network/network.h"

namespace switchplan {

struct FileFormat {
    /// For people, such as "Excel workbook".
    std::string name;
    /// In lower case and with the dot. Files are written with the first.
    std::vector<std::string> endings;
    bool can_write = false;
};

/// Every format that can be read, our own first.
std::vector<FileFormat> fileFormats();

struct ReadResult {
    /// Well-formed, but perhaps not valid: see findProblems().
    Network network;
    /// What was assumed, merged or skipped.
    std::vector<std::string> notices;
    /// The file is a .swplan that no option changed, so saving over it loses nothing.
    bool is_native = false;
    /// Every file that was read, the named one first.
    std::vector<std::filesystem::path> sources;
    /// Those of the notices that put the figures in doubt.
    std::vector<std::string> warnings;
    /// How each table was understood, if the file holds tables.
    std::vector<TableReading> tables;
    /// The notices and the warnings as data.
    Diagnostics diagnostics;
    /// What became of each table, column, type of element and property of the file.
    InputAccount account;
};

/// Reads a network in any known format. Throws Error with all faults found, OpenQuestion, or Stopped.
ReadResult readNetwork(const std::filesystem::path& path, const ReadOptions& options = {},
                       const Control& control = {});

/// Adds the candidate ties of a table to the network, and returns all as readNetwork() does. Throws Error,
/// OpenQuestion or Stopped.
ReadResult withCandidatesOf(const std::filesystem::path& path, Network network,
                            const ReadOptions& options = {}, const Control& control = {});

/// Writes the network atomically, in the format that the path's ending names. Throws Error.
void writeNetwork(const Network& network, const std::filesystem::path& path);
/// The same, but throws Stopped and leaves no file if the control says so.
void writeNetwork(const Network& network, const std::filesystem::path& path, const Control& control);

}  // namespace switchplan
