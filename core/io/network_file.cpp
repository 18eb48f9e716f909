#include "core/io/network_file.h"

#include <fstream>
#include <sstream>

#include "core/base/atomic_file.h"
#include "core/base/error.h"
#include "core/io/swplan/swplan.h"

namespace switchplan {

std::vector<FileFormat> fileFormats() {
    return {{"SwitchPlan network", {".swplan"}, true}};
}

ReadResult readNetwork(const std::filesystem::path& path, const ReadOptions& /*options*/,
                       const Control& control) {
    std::ifstream file(path, std::ios::binary);
    if (!file) {
        throw Error(path.string() + ": cannot be opened. Check its name and permissions.");
    }
    std::ostringstream text;
    text << file.rdbuf();
    ReadResult result = readSwplan(text.view(), path.string(), control);
    result.sources = {path};
    return result;
}

void writeNetwork(const Network& network, const std::filesystem::path& path) {
    if (path.extension() != ".swplan") {
        throw Error(path.string() + ": the ending names no format that can be written. Use .swplan.");
    }
    writeFileAtomically(path, writeSwplan(network));
}

}  // namespace switchplan
