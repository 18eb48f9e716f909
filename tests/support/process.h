#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "tests/support/files.h"

namespace switchplan::test {

struct Outcome {
    /// The exit status, or minus the signal that killed the process.
    int status = 0;
    std::string out;
    std::string err;
};

/// A child process whose output is gathered in files.
class Process {
public:
    /// The first word is looked up on the PATH.
    explicit Process(std::vector<std::string> words);
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    /// Waits until standard error holds the text, then sends the signal. Throws if the text never comes.
    void signalOnceItSays(const std::string& text, int signal) const;
    Outcome finish();

private:
    ScratchFolder folder_;
    int pid_ = 0;
};

inline Outcome runProcess(std::vector<std::string> words) {
    return Process(std::move(words)).finish();
}

/// The text in a PDF file, by poppler's pdftotext.
std::string pdfText(const std::filesystem::path& path);

}  // namespace switchplan::test
