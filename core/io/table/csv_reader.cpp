#include "core/io/table/csv_reader.h"

#include <algorithm>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/input/scanning.h"
#include "core/io/table/layout.h"
#include "core/io/table/text_guard.h"

namespace switchplan::io::table {
namespace {

/// Follows RFC 4180, and also takes any kind of line end, blanks around quotes, and quotes inside a field.
class CsvSplitter {
public:
    CsvSplitter(std::string_view text, char separator, Sheet& sheet) : sheet_(sheet) {
        sheet.separator = separator;
        sheet.store = std::make_shared<TextStore>();
        sheet.ends_abruptly = !text.ends_with('\n') && !text.ends_with('\r');
        rest_ = sheet.store->keep(text);
    }

    std::size_t bytesLeft() const { return rest_.size(); }

    /// False if a quote opens that never closes.
    bool readRow(std::size_t number) {
        std::size_t fields = 0;
        for (bool has_more = true; has_more; ++fields) {
            const std::optional<std::string_view> field = takeField();
            if (!field) {
                return false;
            }
            const bool is_guarded = field->starts_with(kTextGuard) && needsGuard(field->substr(1));
            sheet_.addCell(fields, is_guarded ? field->substr(1) : trimmedCell(*field));
            has_more = skip(sheet_.separator);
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

    std::string_view takeToSeparator() {
        const auto* const end = std::ranges::find_if(
            rest_, [this](char c) { return c == sheet_.separator || c == '\n' || c == '\r'; });
        const std::string_view field(rest_.begin(), end);
        rest_.remove_prefix(field.size());
        return field;
    }

    std::optional<std::string_view> takeField() {
        while (skip(' ')) {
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
    std::string_view rest_;
};

/// How well a separator splits the start of the text. Higher is better.
struct SeparatorFit {
    Role role = Role::Unknown;
    std::size_t rows_of_usual_width = 0;
    char separator = ',';

    bool beats(const SeparatorFit& other) const {
        return std::pair(role != Role::Unknown, rows_of_usual_width) >
               std::pair(other.role != Role::Unknown, other.rows_of_usual_width);
    }
};

SeparatorFit bestSeparator(std::string_view text) {
    constexpr std::size_t kSampleBytes = 16'000;
    SeparatorFit best;
    // Commas come last, because they may be decimal marks.
    for (const char separator : {'\t', ';', '|', ','}) {
        Sheet sample;
        CsvSplitter splitter(text.substr(0, kSampleBytes), separator, sample);
        for (std::size_t number = 1; splitter.bytesLeft() > 0 && splitter.readRow(number);) {
            ++number;
        }
        SeparatorFit fit{evidentRole(sample), 0, separator};
        std::map<std::uint32_t, std::size_t> rows_by_width;
        for (const Sheet::Row& row : sample.rows) {
            fit.rows_of_usual_width =
                std::max(fit.rows_of_usual_width, row.fields > 1 ? ++rows_by_width[row.fields] : 0);
        }
        best = fit.beats(best) ? fit : best;
    }
    return best;
}

}  // namespace

bool looksLikeCsv(std::string_view text) {
    return bestSeparator(text).role == Role::Line;
}

Sheet readCsv(std::string_view text, const std::filesystem::path& path, Reading& reading) {
    Sheet sheet;
    sheet.name = path.filename().string();
    sheet.place = printable(path.string());

    // Excel's way to name the separator: a first line such as "sep=;".
    std::string_view after_hint = text;
    const std::string_view hint = takeLine(after_hint);
    const bool has_hint =
        hint.size() == 5 && equalIgnoringCase(hint.substr(0, 4), "sep=") && contains(",;\t|:", hint.back());
    CsvSplitter splitter(has_hint ? after_hint : text, has_hint ? hint.back() : bestSeparator(text).separator,
                         sheet);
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
