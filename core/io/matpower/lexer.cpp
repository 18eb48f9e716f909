#include "core/io/matpower/lexer.h"

#include <algorithm>
#include <utility>

#include "core/base/text.h"
#include "core/io/input/scanning.h"

namespace switchplan::io::matpower {
namespace {

char charAt(std::string_view text, std::size_t at) {
    return at < text.size() ? text[at] : '\0';
}

/// Up to the closing quote, or else to the end of the line. A doubled quote reads as two texts.
std::size_t quotedLength(std::string_view text) {
    std::size_t at = 1;
    while (at < text.size() && text[at] != text.front() && text[at] != '\n') {
        ++at;
    }
    return charAt(text, at) == text.front() ? at + 1 : at;
}

}  // namespace

Token Lexer::take() {
    using Kind = Token::Kind;
    const bool follows_blank = skipBlanksAndComments();
    const char first = charAt(rest_, 0);
    const char second = charAt(rest_, 1);
    const bool follows_value = !follows_blank && (token_.kind == Kind::Number || token_.kind == Kind::Name ||
                                                  token_.is(")") || token_.is("]") || token_.is("'"));
    std::pair<Kind, std::size_t> next{Kind::Symbol, 1};
    if (rest_.empty()) {
        next = {Kind::End, 0};
    } else if (first == '\n') {
        next = {Kind::LineEnd, 1};
    } else if (isDigit(first) || (first == '.' && isDigit(second))) {
        next = {Kind::Number, numberLength()};
    } else if (isLetter(first)) {
        next = {Kind::Name, nameLength()};
    } else if (first == '"' || (first == '\'' && !follows_value)) {
        next = {Kind::Text, quotedLength(rest_)};
    } else if ((first == '.' && contains("*/^", second)) || (second == '=' && contains("=~!<>+-*/", first))) {
        next.second = 2;
    }
    const std::string_view text = rest_.substr(0, next.second);
    rest_.remove_prefix(text.size());
    const Token token{next.first, text, line_, follows_blank,
                      rest_.starts_with(' ') || rest_.starts_with('\t')};
    line_ += first == '\n' ? 1 : 0;
    return std::exchange(token_, token);
}

bool Lexer::accept(std::string_view symbol) {
    const bool is_next = token_.is(symbol);
    if (is_next) {
        take();
    }
    return is_next;
}

bool Lexer::skipBlanksAndComments() {
    const std::size_t size_before = rest_.size();
    while (!rest_.empty()) {
        const char c = rest_.front();
        if (c == ' ' || c == '\t' || c == '\r') {
            rest_.remove_prefix(1);
        } else if (c == '%' || c == '#') {
            skipBlockComment();
            rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
        } else if (c == '.' && rest_.starts_with("...")) {
            takeLine(rest_);
            ++line_;
        } else {
            break;
        }
    }
    return rest_.size() != size_before;
}

/// From a line that holds only `%{` to the start of the one that holds only `%}`.
void Lexer::skipBlockComment() {
    for (int depth = 0; !rest_.empty(); ++line_) {
        std::string_view after = rest_;
        const std::string_view line = trimmed(takeLine(after));
        depth += (line == "%{" ? 1 : 0) - (line == "%}" ? 1 : 0);
        if (depth <= 0) {
            return;
        }
        rest_ = after;
    }
}

std::size_t Lexer::numberLength() const {
    std::size_t at = 0;
    const auto skip_digits = [&] {
        while (isDigit(charAt(rest_, at))) {
            ++at;
        }
    };
    skip_digits();
    if (charAt(rest_, at) == '.' && !contains("*/^.", charAt(rest_, at + 1))) {
        ++at;
        skip_digits();
    }
    if (lowerCase(charAt(rest_, at)) == 'e') {
        at += contains("+-", charAt(rest_, at + 1)) ? 2 : 1;
        skip_digits();
    }
    return at;
}

std::size_t Lexer::nameLength() const {
    std::size_t at = 0;
    for (char c = rest_.front();
         isLetter(c) || isDigit(c) || c == '_' || (c == '.' && isLetter(charAt(rest_, at + 1)));) {
        c = charAt(rest_, ++at);
    }
    return at;
}

}  // namespace switchplan::io::matpower
