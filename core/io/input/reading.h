#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/input/ledger.h"
#include "core/io/network_file.h"

namespace switchplan::io {

enum class ItemKind : std::uint8_t { Other, Node, Line };

/// The code of a diagnostic about a list of items. If they are ids of nodes or lines, the first is its place.
struct ListCode {
    // NOLINTNEXTLINE(google-explicit-constructor): most lists need only the code.
    ListCode(const char* its_code, ItemKind its_kind = ItemKind::Other) : code(its_code), kind(its_kind) {}

    const char* code;
    ItemKind kind;
};

/// One act of reading: what the caller asked for, and what there is to tell besides the network.
class Reading {
public:
    /// `options` and `control` must outlive this object.
    Reading(std::filesystem::path path, const ReadOptions& options, const Control& control);

    const std::filesystem::path& path() const { return path_; }
    /// The path as messages show it.
    const std::string& source() const { return source_; }
    const ReadOptions& options() const { return options_; }
    const Control& control() const { return control_; }

    /// The content of a file that should describe a network: a zip archive as it is, anything else as UTF-8.
    /// Throws Error for a file that is empty, or of a kind that no reader knows.
    std::string loadContent(const std::filesystem::path& path);
    /// The same for bytes that are at hand.
    std::string contentOf(std::string bytes, const std::filesystem::path& path);
    /// A file that a script includes, as UTF-8. It may be empty. Throws Error.
    std::string loadText(const std::filesystem::path& path);

    /// For a file that is read by other means.
    void addSource(const std::filesystem::path& path) { sources_.push_back(path); }

    /// The notice about the first file whose encoding had to be guessed.
    const std::optional<Diagnostic>& encodingGuess() const { return encoding_guess_; }

    /// These return what they added, to be given its arguments or its place at once.
    Diagnostic& tell(Diagnostic diagnostic);
    Diagnostic& notice(std::string code, std::string text, std::optional<Remedy> remedy = {});
    Diagnostic& warn(std::string code, std::string text, std::optional<Remedy> remedy = {});
    /// Adds the notice if there are any items. In it, {0} stands for their count with the words `one` or
    /// `many`, and {1} for the first few of them. Its arguments are `count` and `first`.
    void noticeOf(ListCode code, const std::vector<std::string>& items, std::string_view one,
                  std::string_view many, std::string_view pattern, std::optional<Remedy> remedy = {});
    void warnOf(ListCode code, const std::vector<std::string>& items, std::string_view one,
                std::string_view many, std::string_view pattern, std::optional<Remedy> remedy = {});
    /// Warns of what was not read. Any of the items may be the one that matters, so {1} lists them all.
    void warnOfUnread(ListCode code, const std::vector<std::string>& items, std::string_view one,
                      std::string_view many, std::string_view pattern, std::optional<Remedy> remedy = {});
    Ledger& ledger() { return ledger_; }
    void showTable(TableReading table) { tables_.push_back(std::move(table)); }

    /// Throws Error for the file as a whole.
    [[noreturn]] void refuse(std::string_view reason) const;
    /// Throws OpenQuestion.
    [[noreturn]] void ask(std::string code, std::string_view question, Remedy remedy,
                          std::map<std::string, std::string> arguments = {}) const;
    /// Refuses the file if it holds more nodes, lines or devices than the limit.
    void checkCount(std::size_t elements) const;

    /// Makes the following calls of advance() report within this part of the whole work.
    void beginStage(double from_share, double to_share);
    /// Reports progress and throws Stopped if so requested. It is cheap enough to call for every row.
    void advance(std::size_t done, std::size_t total);

    ReadResult finish(Network network) &&;

private:
    std::string load(const std::filesystem::path& path);
    std::string decode(std::string bytes, const std::filesystem::path& path);

    std::filesystem::path path_;
    std::string source_;
    const ReadOptions& options_;
    const Control& control_;
    Diagnostics diagnostics_;
    std::vector<TableReading> tables_;
    Ledger ledger_;
    std::vector<std::filesystem::path> sources_;
    std::optional<Diagnostic> encoding_guess_;
    double stage_from_ = 0;
    double stage_to_ = 1;
    double reported_ = 0;
};

}  // namespace switchplan::io
