#pragma once

#include <cstdint>
#include <string_view>

namespace switchplan::io::matpower {

struct Token {
    enum class Kind : std::uint8_t { Number, Name, Text, Symbol, LineEnd, End };

    Kind kind = Kind::End;
    /// A name includes its fields, as in "mpc.bus".
    std::string_view text;
    std::size_t line = 1;
    /// Inside square brackets blanks matter: `[1 -2]` has two elements, `[1 - 2]` one.
    bool follows_blank = false;
    bool precedes_blank = false;

    bool is(std::string_view symbol) const { return kind == Kind::Symbol && text == symbol; }
};

/// Splits MATLAB text into tokens, without comments and continuation marks. A copy is a bookmark.
class Lexer {
public:
    explicit Lexer(std::string_view text) : rest_(text) { take(); }

    const Token& peek() const { return token_; }
    Token take();
    /// Takes the next token if it is this symbol.
    bool accept(std::string_view symbol);
    std::size_t bytesLeft() const { return rest_.size(); }

private:
    bool skipBlanksAndComments();
    void skipBlockComment();
    std::size_t numberLength() const;
    std::size_t nameLength() const;

    std::string_view rest_;
    std::size_t line_ = 1;
    Token token_;
};

}  // namespace switchplan::io::matpower
