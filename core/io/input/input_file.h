#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace switchplan::io {

/// The content of a regular file within the size limit. Throws Error for anything else.
std::string readFileBytes(const std::filesystem::path& path);

bool isZipArchive(std::string_view bytes);

/// These throw Error, saying what the file is and what to do, if it is of a kind that no reader knows.
void refuseBinaryFile(std::string_view bytes, const std::string& source);
void refuseForeignText(std::string_view text, const std::string& source);

}  // namespace switchplan::io
