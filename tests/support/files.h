#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "core/network/network.h"

/// Skips the test unless SWITCHPLAN_REFERENCE_DATA names the folder of outside networks.
#define SKIP_WITHOUT_REFERENCE_DATA()                         \
    if (!::switchplan::test::hasReferenceData()) {            \
        GTEST_SKIP() << "SWITCHPLAN_REFERENCE_DATA is unset"; \
    }

namespace switchplan::test {

bool hasReferenceData();
std::filesystem::path referencePath(const std::string& relative);
Network referenceNetwork(const std::string& relative);

/// A file of this repository, such as "samples/rbts-bus2.swplan".
std::filesystem::path sourcePath(const std::string& relative);
Network sampleNetwork(const std::string& name);

std::string contentOf(const std::filesystem::path& path);

/// An empty folder that is removed with all that it holds.
class ScratchFolder {
public:
    ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder();

    const std::filesystem::path& path() const { return path_; }
    std::filesystem::path operator/(const std::string& relative) const { return path_ / relative; }
    /// Creates the file, and its folders, and returns its path.
    std::filesystem::path write(const std::string& relative, std::string_view content) const;

private:
    std::filesystem::path path_;
};

}  // namespace switchplan::test
