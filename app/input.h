#pragma once

#include <CLI/CLI.hpp>

#include "core/io/network_file.h"
#include "core/study/prepare/snapshot.h"

namespace switchplan::app {

/// The network that a command works on.
class Input {
public:
    /// Declares FILE and the options for reading it.
    explicit Input(CLI::App& arguments, const std::string& name = "FILE");

    /// Declares --feeder, which limits tree(), and the options of the electrical check.
    void offerStudyScope(CLI::App& arguments);
    /// Declares --min-voltage and --peak-factor.
    void offerFlow(CLI::App& arguments);
    /// Declares the options that add candidate ties.
    void offerCandidates(CLI::App& arguments);

    /// For a command that is about to replace them.
    void leaveOutDiagnosticsOnFailureData() { tells_of_failure_data_ = false; }

    /// Reads the file and prints its notices and warnings. Throws Error unless it holds a valid network.
    void load(const Control& control);

    const Snapshot& snapshot() const { return *snapshot_; }
    const Network& network() const { return snapshot_->network; }
    const Tree& tree() const { return *snapshot_->tree; }
    /// What the reader said.
    const Diagnostics& readDiagnostics() const { return read_diagnostics_; }
    /// Those, and the diagnostics of the network itself.
    Diagnostics diagnostics() const;
    const std::vector<TableReading>& tables() const { return tables_; }
    std::string title() const;

    /// Throws Error if `output` is one of the files that were read.
    void protectFrom(const std::string& output) const;

private:
    void applyFlowOptions(FlowSettings& flow) const;
    void addCandidates(ReadResult& result, const Control& control) const;

    std::string path_;
    ReadOptions options_;
    std::vector<std::string> feeders_;
    std::optional<double> min_voltage_pu_;
    std::optional<double> peak_factor_;
    std::string candidates_path_;
    std::size_t proposals_ = 0;
    bool tells_of_failure_data_ = true;
    std::optional<double> price_per_km_;
    SnapshotPtr snapshot_;
    Diagnostics read_diagnostics_;
    std::vector<TableReading> tables_;
    std::vector<std::filesystem::path> sources_;
};

}  // namespace switchplan::app
