#pragma once

#include <filesystem>
#include <string_view>

namespace switchplan {

/// Gives the file this content, or throws Error and leaves it as it was.
/// An existing file keeps its permissions, and a symbolic link keeps pointing to it.
void writeFileAtomically(const std::filesystem::path& path, std::string_view content);

}  // namespace switchplan
