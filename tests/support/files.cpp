#include "tests/support/files.h"

#include <cstdlib>
#include <fstream>
#include <sstream>

#include "core/io/network_file.h"

namespace switchplan::test {

bool hasReferenceData() {
    const char* const folder = std::getenv("SWITCHPLAN_REFERENCE_DATA");
    return folder != nullptr && std::filesystem::is_directory(folder);
}

std::filesystem::path referencePath(const std::string& relative) {
    const char* const folder = std::getenv("SWITCHPLAN_REFERENCE_DATA");
    return std::filesystem::path(folder == nullptr ? "" : folder) / relative;
}

Network referenceNetwork(const std::string& relative) {
    return readNetwork(referencePath(relative)).network;
}

std::filesystem::path sourcePath(const std::string& relative) {
    return std::filesystem::path(SWITCHPLAN_SOURCE_DIR) / relative;
}

Network sampleNetwork(const std::string& name) {
    return readNetwork(sourcePath("samples/" + name + ".swplan")).network;
}

std::string contentOf(const std::filesystem::path& path) {
    std::ostringstream content;
    content << std::ifstream(path, std::ios::binary).rdbuf();
    return content.str();
}

ScratchFolder::ScratchFolder() {
    std::string pattern = std::filesystem::temp_directory_path() / "switchplan-test-XXXXXX";
    if (::mkdtemp(pattern.data()) == nullptr) {
        throw std::runtime_error("cannot create " + pattern);
    }
    path_ = pattern;
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path ScratchFolder::write(const std::string& relative, std::string_view content) const {
    std::filesystem::path file = path_ / relative;
    std::filesystem::create_directories(file.parent_path());
    std::ofstream(file, std::ios::binary) << content;
    return file;
}

}  // namespace switchplan::test
