#include "core/io/input/reading.h"

#include <algorithm>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/io/input/decoding.h"
#include "core/io/input/input_file.h"

namespace switchplan::io {

Reading::Reading(std::filesystem::path path, const ReadOptions& options, const Control& control)
    : path_(std::move(path)), source_(printable(path_.string())), options_(options), control_(control) {}

std::string Reading::loadContent(const std::filesystem::path& path) {
    return contentOf(load(path), path);
}

std::string Reading::contentOf(std::string bytes, const std::filesystem::path& path) {
    if (isZipArchive(bytes)) {
        return bytes;
    }
    const std::string source = printable(path.string());
    refuseBinaryFile(bytes, source);
    std::string text = decode(std::move(bytes), path);
    refuseForeignText(text, source);
    return text;
}

std::string Reading::loadText(const std::filesystem::path& path) {
    return decode(load(path), path);
}

std::string Reading::load(const std::filesystem::path& path) {
    control_.throwIfStopped();
    sources_.push_back(path);
    return readFileBytes(path);
}

std::string Reading::decode(std::string bytes, const std::filesystem::path& path) {
    DecodedText decoded = decodeText(std::move(bytes), options_.encoding, printable(path.string()));
    if (!decoded.guess.empty() && encoding_guess_.empty()) {
        encoding_guess_ = fmt::format("{} {}", inQuotes(path.filename().string()), decoded.guess);
        notice(encoding_guess_);
    }
    return std::move(decoded.text);
}

Diagnostic& Reading::tell(Diagnostic diagnostic) {
    // A notice is saved with the network, and a file name in it may be in any encoding.
    diagnostic.text = asValidUtf8(diagnostic.text);
    return diagnostics_.emplace_back(std::move(diagnostic));
}

void Reading::notice(std::string_view text) {
    tell({"general", Severity::Notice, std::string(text)});
}

void Reading::noticeOf(const std::vector<std::string>& items, std::string_view one, std::string_view many,
                       std::string_view pattern) {
    if (!items.empty()) {
        notice(fmt::format(fmt::runtime(pattern), counted(items.size(), one, many), quotedList(items)));
    }
}

void Reading::warn(std::string_view text) {
    tell({"general", Severity::Warning, std::string(text)});
}

void Reading::warnOf(const std::vector<std::string>& items, std::string_view one, std::string_view many,
                     std::string_view pattern) {
    if (!items.empty()) {
        warn(fmt::format(fmt::runtime(pattern), counted(items.size(), one, many), quotedList(items)));
    }
}

void Reading::warnOfUnread(const std::vector<std::string>& items, std::string_view one, std::string_view many,
                           std::string_view pattern) {
    if (!items.empty()) {
        warn(fmt::format(fmt::runtime(pattern), counted(items.size(), one, many), fullQuotedList(items)));
    }
}

void Reading::refuse(std::string_view reason) const {
    throw Error(fmt::format("{}: {}", source_, reason));
}

void Reading::ask(std::string_view question) const {
    throw OpenQuestion(fmt::format("{}: {}", source_, question));
}

void Reading::checkCount(std::size_t elements) const {
    constexpr std::size_t kMost = std::min(limits::kNodes, limits::kLines);
    if (elements > kMost) {
        refuse(fmt::format("holds more than {} of one kind. Split the network.",
                           counted(kMost, "element", "elements")));
    }
}

void Reading::beginStage(double from_share, double to_share) {
    stage_from_ = from_share;
    stage_to_ = to_share;
    advance(0, 1);
}

void Reading::advance(std::size_t done, std::size_t total) {
    constexpr double kSmallestStep = 0.01;
    control_.throwIfStopped();
    const double share = stage_from_ + (stage_to_ - stage_from_) * static_cast<double>(done) /
                                           static_cast<double>(std::max({done, total, std::size_t{1}}));
    if (share >= reported_ + kSmallestStep) {
        reported_ = share;
        control_.report(share);
    }
}

ReadResult Reading::finish(Network network) && {
    std::set<std::filesystem::path> seen;
    std::erase_if(sources_, [&](const std::filesystem::path& path) { return !seen.insert(path).second; });
    control_.report(1);
    return {.network = std::move(network),
            .notices = sentencesOf(diagnostics_),
            .sources = std::move(sources_),
            .warnings = sentencesOf(withSeverity(diagnostics_, Severity::Warning)),
            .tables = std::move(tables_),
            .diagnostics = diagnostics_};
}

}  // namespace switchplan::io
