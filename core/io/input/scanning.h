#pragma once

#include <string_view>
#include <vector>

/// Small steps that several parsers share. All of them ignore the locale.
namespace switchplan::io {

constexpr bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

constexpr bool isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

constexpr char lowerCase(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

constexpr bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

constexpr bool contains(std::string_view text, char c) {
    return text.find(c) != std::string_view::npos;
}

bool equalIgnoringCase(std::string_view a, std::string_view b);

std::size_t occurrences(std::string_view text, std::string_view part);

/// Whether `word` is in the list, which has one blank between its words.
bool isOneOf(std::string_view word, std::string_view list);

/// The pieces between any of the separators, without the empty ones.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);

/// Removes the first line from the text, and returns it without its line end.
std::string_view takeLine(std::string_view& text);

/// The number of the line, from 1, that holds the byte at this offset.
std::size_t lineNumberAt(std::string_view text, std::size_t offset);

}  // namespace switchplan::io
