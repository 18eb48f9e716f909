#pragma once

#include <QCoreApplication>
#include <QStringList>
#include <filesystem>

#include "core/base/control.h"
#include "core/io/read_options.h"

namespace switchplan::ui {

/// What comes of reading a file with some options, in words for the import dialog. The readers' messages name
/// command-line options; here those sentences are left out, and the options listed instead.
class ImportTrial {
    Q_DECLARE_TR_FUNCTIONS(ImportTrial)

public:
    enum class Outcome : std::uint8_t { Reads, Question, Refused };

    /// May take long, and may run on any thread. Throws only Stopped.
    static ImportTrial of(const std::filesystem::path& path, const ReadOptions& options,
                          const Control& control);
    static ImportTrial refusal(const std::vector<std::string>& messages);

    Outcome outcome = Outcome::Refused;
    QString headline;
    /// The network's totals, if it reads.
    QString summary;
    /// Notices and problems, or the messages of the refusal.
    QStringList details;
    /// The options that would settle the question or the problems, such as "--supply".
    QStringList wanted_options;

private:
    /// Adds the message to the details, and returns the options that it names.
    QStringList addDetail(std::string_view message);
};

}  // namespace switchplan::ui
