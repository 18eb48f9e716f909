#pragma once

#include "app/request_options.h"
#include "core/io/network_file.h"
#include "core/study/assess/assess.h"

namespace switchplan::app {

/// The network that a command works on, and what is asked of it.
class Input {
public:
    /// Declares FILE, the options for reading it, and these groups of RequestOptions.
    Input(CLI::App& arguments, unsigned groups,
          RequestOptions::Defaults defaults = RequestOptions::Defaults::Released,
          const std::string& name = "FILE");

    RequestOptions& options() { return request_options_; }
    /// For a command that is about to replace them.
    void leaveOutDiagnosticsOnFailureData() { tells_of_failure_data_ = false; }

    /// Reads the file, prepares the study, and prints its diagnostics. A command may first adjust what is
    /// asked. Throws Error unless the network is valid and the request can be answered.
    void load(const Control& control, const std::function<void(ShownStudy&)>& adjust = {});

    const PreparedStudy& study() const { return study_; }
    const Snapshot& snapshot() const { return *study_.snapshot; }
    const Network& network() const { return study_.network(); }
    const Tree& tree() const { return study_.tree(); }
    const std::vector<TableReading>& tables() const { return tables_; }
    const InputAccount& account() const { return account_; }
    std::string title() const;

    /// The plan that was given, with these switches too; else the empty plan.
    Result givenPlan(const std::vector<NamedSwitch>& further = {});
    /// The plan that was given, or else the best. Its search shows its progress.
    Result plan(const Resources& resources);

    /// Prints those that are new.
    void tell(const Diagnostics& diagnostics);
    const Diagnostics& told() const { return told_; }

    /// Throws Error if `output` is one of the files that were read.
    void protectFrom(const std::string& output) const;

private:
    ReadResult read(const Control& control) const;
    void requireValid(const Snapshot& snapshot, const Diagnostics& of_import);
    Diagnostics differencesFromWindow(bool is_native) const;

    std::string path_;
    ReadOptions options_;
    RequestOptions request_options_;
    bool has_scope_;
    std::optional<double> peak_factor_;
    std::string candidates_path_;
    std::vector<std::string> catalogue_paths_;
    bool tells_of_failure_data_ = true;

    ShownStudy asked_;
    PreparedStudy study_;
    Diagnostics told_;
    std::vector<TableReading> tables_;
    InputAccount account_;
    std::vector<std::filesystem::path> sources_;
};

}  // namespace switchplan::app
