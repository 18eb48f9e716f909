#pragma once

#include <QCoreApplication>
#include <QStringList>
#include <filesystem>
#include <set>

#include "core/base/control.h"
#include "core/io/input_account.h"
#include "core/io/read_options.h"
#include "core/study/prepare/snapshot.h"

namespace switchplan::ui {

/// What comes of reading a file with some options, in words for the import dialog.
class ImportTrial {
    Q_DECLARE_TR_FUNCTIONS(ImportTrial)

public:
    enum class Outcome : std::uint8_t { Reads, Question, Refused };

    /// May take long, and may run on any thread. Throws only Stopped.
    static ImportTrial of(const std::filesystem::path& path, const ReadOptions& options,
                          const Control& control);
    static ImportTrial refusal(const Diagnostics& errors);

    Outcome outcome = Outcome::Refused;
    QString headline;
    /// The network's totals, if it reads.
    QString summary;
    /// The errors, which may be those of the refusal, then the warnings, then the notices.
    QStringList details;
    /// How many of them are errors or warnings.
    qsizetype serious_details = 0;
    InputAccount account;
    /// The settings that would settle the question or the problems.
    std::set<Setting> wanted_settings;

private:
    void describe(const Snapshot& snapshot, const Diagnostics& of_reader);
    void addDetails(const Diagnostics& diagnostics);
};

}  // namespace switchplan::ui
