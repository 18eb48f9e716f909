#include "core/io/table/csv_reader.h"

#include <algorithm>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "core/base/large_memory.h"
#include "core/base/text.h"
#include "core/io/cells/text_guard.h"
#include "core/io/input/scanning.h"
#include "core/io/table/finder.h"
#include "core/io/table/header_rows.h"

namespace switchplan::io::table {
namespace {

/// Stands for runs of two blanks or more, between which names may hold single ones.
constexpr char kWideBlank = '\v';

/// Follows RFC 4180, and also takes any kind of line end, blanks around quotes, and quotes inside a field.
class CsvSplitter {
public:
    CsvSplitter(std::string_view text, char separator, Sheet& sheet)
        : sheet_(sheet), is_wide_(separator == kWideBlank) {
        sheet.separator = is_wide_ ? ' ' : separator;
        sheet.store = std::make_shared<TextStore>();
        sheet.ends_abruptly = !text.ends_with('\n') && !text.ends_with('\r');
        rest_ = sheet.store->keep(text);
    }

    std::size_t bytesLeft() const { return rest_.size(); }

    /// False if a quote opens that never closes.
    bool readRow(std::size_t number) {
        std::size_t fields = 0;
        if (sheet_.separator == ' ' && (rest_.starts_with("# ") || rest_.starts_with("% "))) {
            rest_.remove_prefix(2);  // Programs that write such tables make a comment of the header.
        }
        for (bool has_more = true; has_more; ++fields) {
            while (sheet_.separator != ' ' && skip(sheet_.separator)) {
                ++fields;
            }
            const std::optional<std::string_view> field = takeField();
            if (!field) {
                return false;
            }
            const bool is_guarded = field->starts_with(kTextGuard) && needsGuard(field->substr(1));
            sheet_.addCell(fields, is_guarded ? field->substr(1) : trimmedCell(*field));
            has_more = sheet_.separator == ' ' ? skipBlanks() : skip(sheet_.separator);
        }
        skip('\r');
        skip('\n');
        sheet_.endRow(number, fields);
        return true;
    }

private:
    bool skip(char c) {
        const bool is_next = rest_.starts_with(c);
        rest_.remove_prefix(is_next ? 1 : 0);
        return is_next;
    }

    /// False at the end of the row.
    bool skipBlanks() {
        rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t"), rest_.size()));
        return !rest_.empty() && rest_.front() != '\n' && rest_.front() != '\r';
    }

    /// A unit in brackets stays with its header.
    std::string_view takeToBlank() {
        const auto ends_field = [this](std::size_t at) {
            const char next = at + 1 < rest_.size() ? rest_[at + 1] : ' ';
            return rest_[at] != ' ' || (is_wide_ ? contains(" \t\r\n", next) : !contains("([", next));
        };
        std::size_t end = rest_.find_first_of(" \t\r\n");
        while (end != std::string_view::npos && !ends_field(end)) {
            end = rest_.find_first_of(" \t\r\n", end + 1);
        }
        const std::string_view field = rest_.substr(0, end);
        rest_.remove_prefix(field.size());
        return field;
    }

    std::string_view takeToSeparator() {
        if (sheet_.separator == ' ') {
            return takeToBlank();
        }
        const auto* const end = std::ranges::find_if(
            rest_, [this](char c) { return c == sheet_.separator || c == '\n' || c == '\r'; });
        const std::string_view field(rest_.begin(), end);
        rest_.remove_prefix(field.size());
        return field;
    }

    std::optional<std::string_view> takeField() {
        while (skip(' ') || (sheet_.separator == ' ' && skip('\t'))) {
        }
        if (!skip('"')) {
            return takeToSeparator();
        }
        std::string field;
        for (bool is_doubled = true; is_doubled;) {
            const std::size_t quote = rest_.find('"');
            if (quote == std::string_view::npos) {
                return std::nullopt;
            }
            is_doubled = rest_.substr(quote).starts_with("\"\"");
            field += rest_.substr(0, quote + (is_doubled ? 1 : 0));
            rest_.remove_prefix(quote + (is_doubled ? 2 : 1));
        }
        return sheet_.store->keep(field.append(trimmed(takeToSeparator())));
    }

    Sheet& sheet_;
    bool is_wide_;
    std::string_view rest_;
};

/// How well a separator splits the start of the text. Higher is better.
struct SeparatorFit {
    Subject subject = Subject::Ignored;
    std::size_t rows_of_usual_width = 0;
    char separator = ',';

    bool beats(const SeparatorFit& other) const {
        return std::pair(subject != Subject::Ignored, rows_of_usual_width) >
               std::pair(other.subject != Subject::Ignored, other.rows_of_usual_width);
    }
};

SeparatorFit fitOf(std::string_view text, char separator) {
    Sheet sample;
    CsvSplitter splitter(text, separator, sample);
    for (std::size_t number = 1; splitter.bytesLeft() > 0 && splitter.readRow(number);) {
        ++number;
    }
    SeparatorFit fit{.separator = separator};
    std::map<std::uint32_t, std::size_t> rows_by_width;
    bool has_figures = false;
    for (std::size_t row = 0; row < sample.rows.size(); ++row) {
        if (const std::uint32_t fields = sample.rows[row].fields; fields > 1) {
            const std::size_t alike = ++rows_by_width[fields];
            fit.rows_of_usual_width = std::max(fit.rows_of_usual_width, alike);
            has_figures = has_figures || (alike > 1 && hasNumber(sample.cellsOf(row)));
        }
    }
    // Any prose has blanks, so they make a table only of like rows with numbers.
    if (fit.rows_of_usual_width == 0 || (sample.separator == ' ' && !has_figures)) {
        return {};
    }
    fit.subject = evidentSubject(sample);
    return fit;
}

SeparatorFit bestSeparator(std::string_view text, bool tries_blanks = true) {
    constexpr std::size_t kSampleBytes = 16'000;
    text = text.substr(0, kSampleBytes);
    SeparatorFit best;
    const auto consider = [&](std::initializer_list<char> separators) {
        for (const char separator : separators) {
            const SeparatorFit fit = fitOf(text, separator);
            best = fit.beats(best) ? fit : best;
        }
    };
    // Commas come last, because they may be decimal marks.
    consider({'\t', ';', '|', ','});
    if (tries_blanks && best.subject == Subject::Ignored) {
        // Headers such as "Start time" fall apart into words that look like a line's ends, but then fit no
        // row.
        const SeparatorFit marked = best;
        consider({kWideBlank, ' '});
        best = best.rows_of_usual_width < marked.rows_of_usual_width ? marked : best;
    }
    return best;
}

}  // namespace

bool looksLikeCsv(std::string_view text) {
    // Between blanks, the words of any format could pass for headers.
    return bestSeparator(text, false).subject == Subject::Lines;
}

Sheet readCsv(std::string_view text, const std::filesystem::path& path, Reading& reading) {
    Sheet sheet;
    sheet.name = path.filename().string();
    sheet.place = sheet.file = printable(path.string());

    // Excel's way to name the separator: a first line such as "sep=;".
    std::string_view after_hint = text;
    const std::string_view hint = takeLine(after_hint);
    const bool has_hint =
        hint.size() == 5 && equalIgnoringCase(hint.substr(0, 4), "sep=") && contains(",;\t|:", hint.back());
    CsvSplitter splitter(has_hint ? after_hint : text, has_hint ? hint.back() : bestSeparator(text).separator,
                         sheet);
    // Room that is never written costs no memory, while growing would write each cell twice.
    reserveLarge(sheet.cells, std::min(text.size() / 4, limits::kCells));
    reserveLarge(sheet.rows, text.size() / 16);
    for (std::size_t number = has_hint ? 2 : 1; splitter.bytesLeft() > 0; ++number) {
        if (!splitter.readRow(number)) {
            throw Error(fmt::format(
                "{}: row {}: a quote opens and never closes. Close it; if the file is cut short, get "
                "a complete copy.",
                sheet.place, number));
        }
        reading.advance(text.size() - splitter.bytesLeft(), text.size());
    }
    return sheet;
}

}  // namespace switchplan::io::table
