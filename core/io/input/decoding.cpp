#include "core/io/input/decoding.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <optional>

#include <fmt/format.h>
#include <iconv.h>
#include <uchardet.h>

#include "core/base/text.h"
#include "core/io/input/scanning.h"
#include "core/io/read_options.h"

namespace switchplan::io {
namespace {

struct ByteOrderMark {
    std::string_view bytes;
    const char* encoding;
};

/// UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
constexpr auto kByteOrderMarks = std::to_array<ByteOrderMark>({{{"\xFF\xFE\0\0", 4}, "UTF-32LE"},
                                                               {{"\0\0\xFE\xFF", 4}, "UTF-32BE"},
                                                               {"\xFF\xFE", "UTF-16LE"},
                                                               {"\xFE\xFF", "UTF-16BE"}});
constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

/// Nothing if the encoding is unknown, or the bytes are not valid in it.
std::optional<std::string> toUtf8(std::string_view bytes, const std::string& encoding) {
    iconv_t opened = ::iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) == -1) {
        return std::nullopt;
    }
    const std::unique_ptr<void, decltype(&::iconv_close)> converter(opened, ::iconv_close);
    std::string text;
    std::array<char, 4096> buffer;
    char* input = const_cast<char*>(bytes.data());  // iconv only reads it.
    std::size_t input_left = bytes.size();
    // The last round has no input, which makes iconv give up a letter that it held back for an accent.
    for (bool is_last = false; !is_last;) {
        is_last = input_left == 0;
        char* output = buffer.data();
        std::size_t room = buffer.size();
        if (::iconv(opened, is_last ? nullptr : &input, &input_left, &output, &room) == SIZE_MAX &&
            errno != E2BIG) {
            return std::nullopt;
        }
        text.append(buffer.data(), output);
    }
    return text;
}

/// The length of the UTF-8 character that starts the text, or 0 if none does.
std::size_t utf8Length(std::string_view text) {
    const auto byte = [&](std::size_t i) {
        return i < text.size() ? static_cast<unsigned char>(text[i]) : 0;
    };
    const int lead = byte(0);
    if (lead < 0x80) {
        return 1;
    }
    const std::size_t length = lead < 0xE0 ? 2 : (lead < 0xF0 ? 3 : 4);
    const bool is_overlong =
        lead < 0xC2 || (lead == 0xE0 && byte(1) < 0xA0) || (lead == 0xF0 && byte(1) < 0x90);
    const bool is_no_character =
        lead > 0xF4 || (lead == 0xF4 && byte(1) > 0x8F) || (lead == 0xED && byte(1) > 0x9F);
    for (std::size_t i = 1; i < length; ++i) {
        if ((byte(i) & 0xC0) != 0x80) {
            return 0;
        }
    }
    return is_overlong || is_no_character ? 0 : length;
}

struct Utf8Survey {
    std::size_t wide_characters = 0;
    std::size_t stray_bytes = 0;
    std::size_t first_stray = 0;
};

/// It has no early exit, so that it becomes vector instructions.
bool isAscii(std::string_view bytes) {
    unsigned char all_bits = 0;
    for (const char byte : bytes) {
        all_bits |= static_cast<unsigned char>(byte);
    }
    return all_bits < 0x80;
}

Utf8Survey surveyUtf8(std::string_view bytes) {
    constexpr std::size_t kBlockBytes = 256;
    Utf8Survey survey;
    for (std::size_t at = 0; at < bytes.size();) {
        if (const std::string_view block = bytes.substr(at, kBlockBytes);
            at % kBlockBytes == 0 && isAscii(block)) {
            at += block.size();
            continue;
        }
        if (static_cast<unsigned char>(bytes[at]) < 0x80) {
            ++at;
            continue;
        }
        const std::size_t length = utf8Length(bytes.substr(at));
        survey.wide_characters += length > 1 ? 1 : 0;
        if (length == 0 && survey.stray_bytes++ == 0) {
            survey.first_stray = at;
        }
        at += std::max<std::size_t>(length, 1);
    }
    return survey;
}

/// Mostly Latin text in UTF-16 has a zero in every other byte.
const char* unmarkedUtf16(std::string_view bytes) {
    const std::size_t pairs = std::min<std::size_t>(bytes.size() / 2, 500);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < 2 * pairs; ++i) {
        zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
    }
    if (2 * std::max(zeros[0], zeros[1]) <= pairs || 10 * std::min(zeros[0], zeros[1]) > pairs) {
        return nullptr;
    }
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/// The Windows code page that people mean by this name. The standard's own Shift JIS has no ~ and no
/// backslash.
std::string windowsSuperset(const std::string& name) {
    const std::string lower = asciiLower(name);
    if (isOneOf(lower, "shift_jis shift-jis sjis")) {
        return "cp932";
    }
    return lower == "euc-kr" ? "cp949" : name;
}

std::string detectedCharset(std::string_view sample) {
    const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), uchardet_delete);
    uchardet_handle_data(detector.get(), sample.data(), sample.size());
    uchardet_data_end(detector.get());
    return asciiLower(uchardet_get_charset(detector.get()));
}

std::string likelyCodePage(std::string_view sample) {
    // The ISO code pages have no characters at these bytes, and their Windows counterparts have dashes and
    // quotes.
    const auto is_windows_only = [](char c) { return (c & 0xE0) == 0x80; };
    std::string name = detectedCharset(sample);
    const bool is_undecided = name.empty() || name == "windows-1252";
    if (std::ranges::any_of(sample, is_windows_only) && (is_undecided || name.starts_with("iso-8859"))) {
        std::string letters(sample);
        std::erase_if(letters, is_windows_only);
        name = is_undecided ? detectedCharset(letters) : name;
        for (const auto& [iso, windows] : {std::pair{"iso-8859-2 iso-8859-16", "windows-1250"},
                                           {"iso-8859-7", "windows-1253"},
                                           {"iso-8859-3 iso-8859-9", "windows-1254"},
                                           {"iso-8859-8", "windows-1255"},
                                           {"iso-8859-4 iso-8859-13", "windows-1257"},
                                           {"iso-8859-11 tis-620", "cp874"}}) {
            if (isOneOf(name, iso)) {
                return windows;
            }
        }
        return "windows-1252";
    }
    return name.empty() || name.starts_with("utf") || name == "ascii" ? "windows-1252"
                                                                      : windowsSuperset(name);
}

DecodedText decodeByLook(std::string&& bytes) {
    const Utf8Survey survey = surveyUtf8(bytes);
    if (survey.stray_bytes == 0) {
        return {std::move(bytes)};
    }
    if (survey.wide_characters < survey.stray_bytes) {
        constexpr std::size_t kSampleBytes = 1 << 16;
        const std::size_t line_start = bytes.rfind('\n', survey.first_stray) + 1;
        const std::string code_page =
            likelyCodePage(std::string_view(bytes).substr(line_start, kSampleBytes));
        if (std::optional<std::string> text = toUtf8(bytes, code_page)) {
            return {std::move(*text), fmt::format("is not in UTF-8; the encoding {} is assumed.", code_page)};
        }
    }
    return {asValidUtf8(bytes),
            fmt::format("has bytes that are not UTF-8, first in line {}; they are read as Latin-1.",
                        lineNumberAt(bytes, survey.first_stray))};
}

DecodedText decodeCharacters(std::string&& bytes, const std::string& encoding, const std::string& source) {
    if (bytes.starts_with(kUtf8Mark)) {
        return decodeByLook(std::move(bytes.erase(0, kUtf8Mark.size())));
    }
    const char* evident = encoding.empty() ? unmarkedUtf16(bytes) : nullptr;
    for (const ByteOrderMark& mark : kByteOrderMarks) {
        if (bytes.starts_with(mark.bytes)) {
            bytes.erase(0, mark.bytes.size());
            evident = mark.encoding;
            break;
        }
    }
    if (evident == nullptr && encoding.empty()) {
        return decodeByLook(std::move(bytes));
    }
    std::optional<std::string> text = toUtf8(bytes, evident != nullptr ? evident : windowsSuperset(encoding));
    if (text && surveyUtf8(*text).stray_bytes == 0) {
        return {std::move(*text)};
    }
    if (evident != nullptr) {
        throw Error(fmt::format("{}: is {} text that is damaged or cut short. Get a complete copy.", source,
                                evident));
    }
    throw OpenQuestion(Diagnostic{
        "wrong_encoding",
        Severity::Error,
        fmt::format("{}: {} {}. Usual encodings are utf-8 and windows-1250; without one, it is detected.",
                    source, toUtf8("", encoding) ? "is not text in" : "there is no encoding",
                    inQuotes(encoding)),
        {source},
        {{"encoding", encoding}},
        Remedy{"To try another", {{Setting::Encoding}}}});
}

/// Editors and fixed-width exports leave a zero byte here and there. Many of them mean that it is no text.
void blankStrayZeros(std::string& text, const std::string& source) {
    constexpr std::size_t kLongestPadding = 32;
    const std::size_t first = text.find('\0');
    if (first == std::string::npos) {
        return;
    }
    if (static_cast<std::size_t>(std::ranges::count(text, '\0')) > 2 + text.size() / 500 ||
        contains(text, std::string(kLongestPadding, '\0'))) {
        throw Error(
            fmt::format("{}: is binary or damaged: line {} holds zero bytes. Export the network again, as "
                        "text or as .xlsx.",
                        source, lineNumberAt(text, first)));
    }
    std::ranges::replace(text, '\0', ' ');
}

}  // namespace

std::string asValidUtf8(std::string_view bytes) {
    std::string text;
    while (!bytes.empty()) {
        const std::size_t length = utf8Length(bytes);
        if (length == 0) {
            const auto byte = static_cast<unsigned char>(bytes.front());
            text += static_cast<char>(0xC0U | byte >> 6U);
            text += static_cast<char>(0x80U | (byte & 0x3FU));
        }
        text += bytes.substr(0, length);
        bytes.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return text;
}

DecodedText decodeText(std::string bytes, const std::string& encoding, const std::string& source) {
    DecodedText decoded = decodeCharacters(std::move(bytes), encoding, source);
    std::string& text = decoded.text;
    if (text.ends_with('\x1A')) {
        text.pop_back();  // The end-of-file mark of DOS.
    }
    if (!contains(text, '\n')) {
        std::ranges::replace(text, '\r', '\n');  // The line ends of the classic Mac.
    }
    blankStrayZeros(text, source);
    return decoded;
}

}  // namespace switchplan::io
