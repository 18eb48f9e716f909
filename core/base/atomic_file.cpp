#include "core/base/atomic_file.h"

#include <cerrno>
#include <random>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/error.h"
#include "core/base/text.h"

namespace switchplan {
namespace {

void checkCall(bool succeeded) {
    if (!succeeded) {
        throw std::system_error(errno, std::generic_category());
    }
}

class OutputFile {
public:
    OutputFile(const std::filesystem::path& path, int flags)
        : descriptor_(::open(path.c_str(), O_WRONLY | O_CLOEXEC | flags, 0666)) {
        checkCall(descriptor_ >= 0);
    }
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    ~OutputFile() {
        if (descriptor_ >= 0) {
            ::close(descriptor_);
        }
    }

    void write(std::string_view content) const {
        while (!content.empty()) {
            const ssize_t written = ::write(descriptor_, content.data(), content.size());
            checkCall(written >= 0 || errno == EINTR);
            content.remove_prefix(written < 0 ? 0 : static_cast<std::size_t>(written));
        }
    }

    /// Some file systems have no permissions, so a failure is no reason to lose the save.
    void tryToSetMode(mode_t mode) const { ::fchmod(descriptor_, mode); }

    /// A full disk may only show here.
    void flushAndClose() {
        checkCall(::fsync(descriptor_) == 0);
        checkCall(::close(std::exchange(descriptor_, -1)) == 0);
    }

private:
    int descriptor_;
};

void replaceFile(const std::filesystem::path& path, std::string_view content) {
    struct stat old {};
    const bool exists = ::stat(path.c_str(), &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        OutputFile(path, 0).write(content);  // A pipe or a device must not be replaced.
        return;
    }
    checkCall(!exists || ::access(path.c_str(), W_OK) == 0);

    const std::filesystem::path target = exists ? std::filesystem::canonical(path) : path;
    const auto draft = target.parent_path() / fmt::format(".switchplan-{:08x}.tmp", std::random_device()());
    OutputFile file(draft, O_CREAT | O_EXCL);
    try {
        if (exists) {
            file.tryToSetMode(old.st_mode & 0777U);
        }
        file.write(content);
        file.flushAndClose();
        std::filesystem::rename(draft, target);
    } catch (const std::system_error&) {
        ::unlink(draft.c_str());
        throw;
    }
}

}  // namespace

void writeFileAtomically(const std::filesystem::path& path, std::string_view content) {
    try {
        replaceFile(path, content);
    } catch (const std::system_error& failure) {
        throw Error(
            fmt::format("{}: cannot be written ({}). Choose a folder that exists, is writable and has room.",
                        printable(path.string()), failure.code().message()));
    }
}

void requireNoInput(const std::filesystem::path& path, const std::vector<std::filesystem::path>& inputs) {
    for (const std::filesystem::path& input : inputs) {
        std::error_code missing;
        if (std::filesystem::equivalent(path, input, missing)) {
            throw Error(
                fmt::format("{}: this is an input file, and would be overwritten. Choose another name.",
                            printable(path.string())));
        }
    }
}

}  // namespace switchplan
