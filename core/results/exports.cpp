#include "core/results/exports.h"

#include "core/base/text.h"

namespace switchplan {

bool isPictureFile(const std::filesystem::path& path) {
    const std::string ending = asciiLower(path.extension().string());
    return ending == ".png" || ending == ".svg" || ending == ".pdf";
}

bool isReportFile(const std::filesystem::path& path) {
    const std::string ending = asciiLower(path.extension().string());
    return ending == ".pdf" || ending == ".xlsx";
}

}  // namespace switchplan
