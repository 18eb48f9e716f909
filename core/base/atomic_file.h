#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace switchplan {

/// Gives the file this content, or throws Error and leaves it as it was.
/// An existing file keeps its permissions, and a symbolic link keeps pointing to it.
void writeFileAtomically(const std::filesystem::path& path, std::string_view content);

/// Throws Error if writing to `path` would replace one of the inputs, under whatever name.
void requireNoInput(const std::filesystem::path& path, const std::vector<std::filesystem::path>& inputs);

}  // namespace switchplan
