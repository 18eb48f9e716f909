#pragma once

#include <string>
#include <string_view>

namespace switchplan::io {

struct DecodedText {
    /// Valid UTF-8, without a byte-order mark.
    std::string text;
    /// What was guessed, if anything, as a sentence that lacks its subject, the file.
    std::string guess;
};

/// Decodes by the byte-order mark, else by `encoding` unless that is empty, else by the look of the bytes.
/// `source` names the file in messages. Throws Error if the bytes are not text.
DecodedText decodeText(std::string bytes, const std::string& encoding, const std::string& source);

/// The text with each byte that is not UTF-8 read as Latin-1.
std::string asValidUtf8(std::string_view bytes);

}  // namespace switchplan::io
