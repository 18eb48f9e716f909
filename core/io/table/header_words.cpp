#include "core/io/table/header_words.h"

#include <algorithm>

#include "core/io/input/scanning.h"
#include "core/io/input/units.h"
#include "core/io/table/multiplier.h"

namespace switchplan::io::table {
namespace {

constexpr std::string_view kForeignUnits =
    "pu kvar mvar var kwh mwh gwh gw ohm ohms Ω kv amp amps % percent nok eur usd week weeks";

bool isAnyUnit(std::string_view word) {
    return kilowattsIn(word) || kilometresIn(word) || hoursIn(word) || kilovoltAmperesIn(word) ||
           isOneOf(word, kForeignUnits);
}

bool isSmallLetter(char c) {
    return c >= 'a' && c <= 'z';
}

/// East Asian keyboards type brackets at full width.
std::string withNarrowBrackets(std::string_view header) {
    std::string text(header);
    for (const auto& [wide, narrow] :
         {std::pair<std::string_view, std::string_view>{"（", "("}, {"）", ")"}, {"［", "["}, {"］", "]"}}) {
        for (std::size_t at = text.find(wide); at != std::string::npos; at = text.find(wide, at)) {
            text.replace(at, wide.size(), narrow);
        }
    }
    return text;
}

}  // namespace

HeaderWords::HeaderWords(std::string_view header) {
    constexpr std::size_t kLongestHeader = 120;
    if (header.size() > kLongestHeader) {
        addWord("sentence", false);
        return;
    }
    const std::string narrow = withNarrowBrackets(header);
    const Multiplier multiplier = takeMultiplier(narrow);
    header = multiplier.rest;
    times_ = multiplier.times;
    per_ = multiplier.per;
    bool in_brackets = false;
    std::string word;
    for (std::size_t i = 0; i < header.size(); ++i) {
        const char c = header[i];
        const char next = i + 1 < header.size() ? header[i + 1] : ' ';
        const bool is_part = isLetter(c) || isDigit(c) || c == '%' || static_cast<unsigned char>(c) >= 0x80;
        const bool is_hump =
            word.size() > 1 && isSmallLetter(header[i - 1]) && c != lowerCase(c) && isSmallLetter(next);
        const bool is_in_per_unit = word == "p" && c == '.' && lowerCase(next) == 'u';
        if (is_hump || (!is_part && !is_in_per_unit)) {
            addWord(word, in_brackets);
            word.clear();
        }
        word.append(is_part ? 1 : 0, lowerCase(c));
        in_brackets = contains("([{", c) || (in_brackets && !contains(")]}", c));
    }
    addWord(word, in_brackets);
}

void HeaderWords::addWord(const std::string& word, bool is_bracketed) {
    if (word.empty() || (word == "in" && !words_.empty())) {
        return;
    }
    // A prefix may stand apart from its unit, as in "K Wh".
    if (!words_.empty() && isOneOf(word, "w wh va var") && isOneOf(words_.back(), "k m g") &&
        (is_bracketed || name_.ends_with(words_.back()))) {
        const std::string joined = words_.back() + word;
        words_.pop_back();
        name_.resize(name_.size() - (is_bracketed ? 0 : 1));
        whole_.resize(whole_.size() - (is_bracketed ? 0 : 1));
        addWord(joined, is_bracketed);
        return;
    }
    if (word == "perkm") {
        addWord("per", is_bracketed);
        addWord("km", is_bracketed);
        return;
    }
    if (!is_bracketed) {
        name_ += !whole_.empty() && isAnyUnit(word) ? "" : word;
        whole_ += word;
    }
    words_.push_back(word);
}

bool HeaderWords::mentions(std::string_view parts) const {
    while (!parts.empty()) {
        const std::string_view part = parts.substr(0, parts.find(' '));
        if (contains(whole_, part)) {
            return true;
        }
        parts.remove_prefix(std::min(part.size() + 1, parts.size()));
    }
    return false;
}

bool HeaderWords::hasWord(std::string_view words) const {
    return std::ranges::any_of(words_, [&](const std::string& word) { return isOneOf(word, words); });
}

std::string_view HeaderWords::unit(SizeOf size_of) const {
    const auto last = std::find_if(words_.rbegin(), words_.rend(), size_of);
    return last == words_.rend() ? std::string_view() : *last;
}

bool HeaderWords::hasForeignUnit() const {
    return hasWord(kForeignUnits);
}

bool HeaderWords::isUnitAlone() const {
    return std::ranges::all_of(words_, [&](const std::string& word) {
        return isAnyUnit(word) || isOneOf(word, "yr year a f per no nr count pcs text unit units") ||
               (word == "1" && words_.size() > 1);
    });
}

}  // namespace switchplan::io::table
