#include "core/io/input/input_file.h"

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/large_memory.h"
#include "core/base/limits.h"
#include "core/base/text.h"

namespace switchplan::io {
namespace {

struct Signature {
    std::string_view start;
    std::string_view what;
    std::string_view remedy;
};

constexpr std::string_view kGetTheData = "Export the network's data from its source as .csv or .xlsx.";
constexpr std::string_view kUnpack = "Unpack it, and open the network file inside.";
constexpr std::string_view kUseToJson = "In pandapower, save the network with to_json().";

constexpr auto kSignatures = std::to_array<Signature>({
    {"\xD0\xCF\x11\xE0", "an old Excel workbook (.xls), or an Office file with a password",
     "Save it as .xlsx without a password, or as .csv."},
    {"%PDF-", "a PDF document", kGetTheData},
    {"{\\rtf", "an RTF document", kGetTheData},
    {"\x89PNG", "a PNG picture", kGetTheData},
    {"\xFF\xD8\xFF", "a JPEG picture", kGetTheData},
    {"GIF8", "a GIF picture", kGetTheData},
    {"SQLite format 3", "an SQLite database", kGetTheData},
    {"\177ELF", "a program", "Choose a file that describes a network."},
    {"\x1F\x8B", "a gzip archive", kUnpack},
    {"\3757zXZ", "an xz archive", kUnpack},
    {"7z\xBC\xAF", "a 7-Zip archive", kUnpack},
    {"Rar!", "a RAR archive", kUnpack},
    {"MATLAB 5.0 MAT", "a binary MATLAB file", "In MATPOWER, save the case as .m with savecase."},
    {"MATLAB 7.3 MAT", "a binary MATLAB file", "In MATPOWER, save the case as .m with savecase."},
    {"\x80\x02", "a Python pickle", kUseToJson},
    {"\x80\x03", "a Python pickle", kUseToJson},
    {"\x80\x04", "a Python pickle", kUseToJson},
    {"\x80\x05", "a Python pickle", kUseToJson},
    {"version https://git-lfs", "a Git LFS pointer", "Fetch the file itself with git lfs pull."},
});

}  // namespace

std::string readFileBytes(const std::filesystem::path& path) {
    const std::string source = printable(path.string());
    const auto refusal = [&](std::string_view reason) {
        return Error(
            Diagnostic{"unreadable_file", Severity::Error, fmt::format("{}: {}", source, reason), {source}});
    };
    const auto failure = [&](std::error_code code) {
        return refusal(fmt::format("cannot be opened ({}). Check its name and permissions.", code.message()));
    };
    std::error_code code;
    const std::filesystem::file_status status = std::filesystem::status(path, code);
    if (code) {
        throw failure(code);
    }
    if (std::filesystem::is_directory(status)) {
        throw Error(
            Diagnostic{"folder_given",
                       Severity::Error,
                       source + ": is a folder. Name a file in it.",
                       {source},
                       {},
                       Remedy{"To add further tables of the same network", {{Setting::FurtherFiles}}}});
    }
    if (!std::filesystem::is_regular_file(status)) {
        throw refusal("is a device, a pipe or a socket. Save the network to a file, and open that.");
    }
    const std::uintmax_t size = std::filesystem::file_size(path, code);
    if (code) {
        throw failure(code);
    }
    if (size > limits::kFileBytes) {
        throw refusal(
            fmt::format("is larger than the limit of {} MiB. Split the network.", limits::kFileBytes >> 20U));
    }
    const std::unique_ptr<std::FILE, decltype(&std::fclose)> file(std::fopen(path.c_str(), "rbe"),
                                                                  std::fclose);
    if (!file) {
        throw failure({errno, std::generic_category()});
    }
    auto bytes = largeFilled<std::string>(size);
    bytes.resize(std::fread(bytes.data(), 1, bytes.size(), file.get()));
    if (std::ferror(file.get()) != 0) {
        throw failure({errno, std::generic_category()});
    }
    return bytes;
}

bool isZipArchive(std::string_view bytes) {
    return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06");
}

void refuseForeignText(std::string_view text, const std::string& source) {
    text = trimmed(text);
    if (text.empty()) {
        throw Error(fmt::format("{}: is empty. Export or copy it again.", source));
    }
    if (text.starts_with('<') && text.ends_with('>')) {
        throw Error(
            fmt::format("{}: is an XML file or a web page, which cannot be read. {}", source, kGetTheData));
    }
}

void refuseBinaryFile(std::string_view bytes, const std::string& source) {
    for (const Signature& signature : kSignatures) {
        if (bytes.starts_with(signature.start)) {
            throw Error(
                fmt::format("{}: is {}, which cannot be read. {}", source, signature.what, signature.remedy));
        }
    }
}

}  // namespace switchplan::io
