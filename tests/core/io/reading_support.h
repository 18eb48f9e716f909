#pragma once

#include <string>
#include <string_view>

#include <gmock/gmock.h>

#include "core/io/network_file.h"
#include "core/network/problems.h"
#include "tests/support/files.h"

namespace switchplan::test {

/// Reads a file of this name and content.
ReadResult readFileWith(const std::string& name, std::string_view content, const ReadOptions& options = {});

/// The settings of its remedy, such as "[supply S][encoding]".
std::string remedyTagsOf(const Diagnostic& diagnostic);
/// The sentences of each, and then those tags.
std::vector<std::string> taggedNoticesOf(const ReadResult& result);
std::vector<std::string> taggedWarningsOf(const ReadResult& result);

/// The tagged message with which the file is refused. It starts "question: " for an OpenQuestion, else
/// "error: ".
std::string refusalOf(const std::filesystem::path& path, const ReadOptions& options = {});
std::string refusalOf(const std::string& name, std::string_view content, const ReadOptions& options = {});

/// The lines by their ends: "*S-a a-b b/c", where a star marks a main supply and a slash an open line.
std::string linesOf(const Network& network);
/// "fuse L1@a, manual L2@b"
std::string devicesOf(const Network& network);

/// These throw if there is no such element.
const Node& nodeNamed(const Network& network, std::string_view id);
const Line& lineNamed(const Network& network, std::string_view id);

/// Matches a text that has all the parts.
template <typename... Parts>
auto mentions(const Parts&... parts) {
    return testing::AllOf(testing::HasSubstr(parts)...);
}

/// Matches a ReadResult with a notice that has all the parts.
template <typename... Parts>
auto hasNotice(const Parts&... parts) {
    return testing::ResultOf(taggedNoticesOf, testing::Contains(mentions(parts...)));
}

template <typename... Parts>
auto hasWarning(const Parts&... parts) {
    return testing::ResultOf(taggedWarningsOf, testing::Contains(mentions(parts...)));
}

/// The warnings but for the one about stand-in data, which nearly every small file gets.
std::vector<std::string> doubtsOf(const ReadResult& result);

/// The kinds of the problems, but for stand-in data.
std::vector<Problem::Kind> problemKindsOf(const Network& network);

/// Reads the first of the named CSV files, with the others as further files.
ReadResult readFiles(const std::vector<std::pair<std::string, std::string>>& files, ReadOptions options = {});

/// The text with the first `part` replaced. Throws if there is none.
std::string replaced(std::string text, std::string_view part, std::string_view by);
std::string replacedAll(std::string text, std::string_view part, std::string_view by);

/// Little-endian, for text without characters beyond U+07FF.
std::string asUtf16(std::string_view utf8);

}  // namespace switchplan::test
