#include "app/console.h"

#include <atomic>
#include <chrono>
#include <cstdio>
#include <system_error>

#include <fmt/format.h>
#include <unistd.h>

#include "core/base/error.h"
#include "core/base/text.h"

namespace switchplan::app {
namespace {

/// The one line at the foot of the terminal that shows progress.
class ProgressLine {
public:
    static ProgressLine& instance() {
        static ProgressLine line;
        return line;
    }

    void show(double share, const std::string& detail) {
        constexpr std::size_t kWidth = 24;
        const auto now = std::chrono::steady_clock::now();
        if (!is_terminal_ || now < next_) {
            return;
        }
        next_ = now + std::chrono::milliseconds(100);
        const auto filled = static_cast<std::size_t>(std::clamp(share, 0.0, 1.0) * kWidth);
        std::fputs(
            fmt::format("\r[{:{}}] {:3.0f} % {}\x1b[K", std::string(filled, '#'), kWidth, 100 * share, detail)
                .c_str(),
            stderr);
        is_shown_ = true;
    }

    void clear() {
        if (is_shown_.exchange(false)) {
            std::fputs("\r\x1b[K", stderr);
        }
    }

private:
    bool is_terminal_ = ::isatty(STDERR_FILENO) != 0;
    /// A time limit reports progress from a thread of its own.
    std::atomic<bool> is_shown_ = false;
    std::chrono::steady_clock::time_point next_ =
        std::chrono::steady_clock::now() + std::chrono::milliseconds(500);
};

void printMessages(std::string_view kind, const std::vector<std::string>& messages) {
    for (const std::string& message : messages) {
        ProgressLine::instance().clear();
        std::fputs(fmt::format("{}: {}\n", kind, printable(message)).c_str(), stderr);
    }
}

}  // namespace

void printResult(std::string_view text) {
    ProgressLine::instance().clear();
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
        throw Error(fmt::format("The results could not be written to standard output ({}).",
                                std::generic_category().message(errno)));
    }
}

JsonObject resultObject() {
    return JsonObject(JsonObject::Layout::FieldPerLine, printResult);
}

void printCsv(const Table& table) {
    printResult(csvText(table.withKeys()));
}

void printNotices(const std::vector<std::string>& notices) {
    printMessages("notice", notices);
}

void printWarnings(const std::vector<std::string>& warnings) {
    printMessages("warning", warnings);
}

void printErrors(const std::vector<std::string>& messages) {
    printMessages("error", messages);
}

void showProgress(double share_done, const std::string& detail) {
    ProgressLine::instance().show(share_done, detail);
}

ExitStatus conclude(const StudyStatus& status) {
    switch (status.ending) {
    case StudyStatus::Ending::Stopped:
        printNotices({"Interrupted. Only what was found so far is shown."});
        return ExitStatus::Interrupted;
    case StudyStatus::Ending::OutOfMemory:
        printErrors({status.failure});
        return ExitStatus::Refused;
    case StudyStatus::Ending::Complete:
        break;
    }
    ProgressLine::instance().clear();
    return ExitStatus::Done;
}

OutputFormat::OutputFormat(CLI::App& arguments) {
    CLI::Option* const json =
        arguments.add_flag("--json", is_json, "Print JSON, with numbers at full precision");
    arguments.add_flag("--csv", is_csv, "Print CSV, with numbers at full precision")->excludes(json);
}

}  // namespace switchplan::app
