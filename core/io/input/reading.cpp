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

namespace {

void describeItems(Diagnostic& diagnostic, ItemKind kind, const std::vector<std::string>& items) {
    const std::string first = asValidUtf8(items.front());
    if (kind != ItemKind::Other) {
        (kind == ItemKind::Node ? diagnostic.place.node : diagnostic.place.line) = first;
    }
    diagnostic.with("count", items.size()).with("first", first);
}

/// A later step of the reading may have merged an element with another, or left it out.
void forgetLostElements(Diagnostic::Location& place, const Network& network) {
    if (!place.node.empty() && !findNode(network, place.node)) {
        place.node.clear();
    }
    if (!place.line.empty() && !findLine(network, place.line)) {
        place.line.clear();
    }
}

}  // namespace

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
    if (!decoded.guess.empty() && !encoding_guess_) {
        Diagnostic& guess = notice("encoding_assumed",
                                   fmt::format("{} {}", inQuotes(path.filename().string()), decoded.guess),
                                   Remedy{"If letters look wrong", {{Setting::Encoding}}});
        guess.place.file = printable(path.string());
        encoding_guess_ = guess;
    }
    return std::move(decoded.text);
}

Diagnostic& Reading::tell(Diagnostic diagnostic) {
    // A notice is saved with the network, and a file name in it may be in any encoding.
    diagnostic.text = asValidUtf8(diagnostic.text);
    return diagnostics_.emplace_back(std::move(diagnostic));
}

Diagnostic& Reading::notice(std::string code, std::string text, std::optional<Remedy> remedy) {
    return tell({.code = std::move(code), .text = std::move(text), .remedy = std::move(remedy)});
}

Diagnostic& Reading::warn(std::string code, std::string text, std::optional<Remedy> remedy) {
    return tell({.code = std::move(code),
                 .severity = Severity::Warning,
                 .text = std::move(text),
                 .remedy = std::move(remedy)});
}

void Reading::noticeOf(ListCode code, const std::vector<std::string>& items, std::string_view one,
                       std::string_view many, std::string_view pattern, std::optional<Remedy> remedy) {
    if (!items.empty()) {
        const std::string text =
            fmt::format(fmt::runtime(pattern), counted(items.size(), one, many), quotedList(items));
        describeItems(notice(code.code, text, std::move(remedy)), code.kind, items);
    }
}

void Reading::warnOf(ListCode code, const std::vector<std::string>& items, std::string_view one,
                     std::string_view many, std::string_view pattern, std::optional<Remedy> remedy) {
    if (!items.empty()) {
        const std::string text =
            fmt::format(fmt::runtime(pattern), counted(items.size(), one, many), quotedList(items));
        describeItems(warn(code.code, text, std::move(remedy)), code.kind, items);
    }
}

void Reading::warnOfUnread(ListCode code, const std::vector<std::string>& items, std::string_view one,
                           std::string_view many, std::string_view pattern, std::optional<Remedy> remedy) {
    if (!items.empty()) {
        const std::string text =
            fmt::format(fmt::runtime(pattern), counted(items.size(), one, many), fullQuotedList(items));
        describeItems(warn(code.code, text, std::move(remedy)), code.kind, items);
    }
}

void Reading::refuse(std::string_view reason) const {
    throw Error(
        Diagnostic{"invalid_file", Severity::Error, fmt::format("{}: {}", source_, reason), {source_}});
}

void Reading::ask(std::string code, std::string_view question, Remedy remedy,
                  std::map<std::string, std::string> arguments) const {
    throw OpenQuestion(Diagnostic{std::move(code),
                                  Severity::Error,
                                  fmt::format("{}: {}", source_, question),
                                  {source_},
                                  std::move(arguments),
                                  std::move(remedy)});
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
    warnOfUnread("unread_input", ledger_.doubts(), "item of the file is", "items of the file are",
                 "{0} not read, and could change the result: {1}.");
    std::set<std::filesystem::path> seen;
    std::erase_if(sources_, [&](const std::filesystem::path& path) { return !seen.insert(path).second; });
    for (Diagnostic& diagnostic : diagnostics_) {
        forgetLostElements(diagnostic.place, network);
        // Without its folder, as the network remembers the diagnostic and may be handed on.
        const std::filesystem::path file =
            diagnostic.place.file.empty() && sources_.size() == 1 ? source_ : diagnostic.place.file;
        diagnostic.place.file = asValidUtf8(file.filename().string());
    }
    control_.report(1);
    return {.network = std::move(network),
            .notices = sentencesOf(diagnostics_),
            .sources = std::move(sources_),
            .warnings = sentencesOf(withSeverity(diagnostics_, Severity::Warning)),
            .tables = std::move(tables_),
            .diagnostics = diagnostics_,
            .account = ledger_.account()};
}

}  // namespace switchplan::io
