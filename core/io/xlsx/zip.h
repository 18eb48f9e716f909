#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

struct zip;

namespace switchplan::xlsx {

struct ZipEntry {
    std::string name;
    std::string content;
};

/// The bytes of an archive. The same entries always give the same bytes.
std::string zipBytes(const std::vector<ZipEntry>& entries);

}  // namespace switchplan::xlsx
