#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace switchplan {

/// The text as a JSON string. Bytes that are not UTF-8 become the replacement character.
std::string jsonString(std::string_view text);

/// Builds the text of a JSON object field by field, without a tree of values in between, which for a large
/// network would cost far more than the text.
class JsonObject {
public:
    enum class Layout { OneLine, FieldPerLine };

    explicit JsonObject(Layout layout = Layout::OneLine) : layout_(layout) {}

    JsonObject& text(std::string_view key, std::string_view value);
    /// At full precision, or null.
    JsonObject& number(std::string_view key, std::optional<double> value);
    JsonObject& count(std::string_view key, std::size_t value);
    JsonObject& flag(std::string_view key, bool value);
    /// `json` is the text of any JSON value.
    JsonObject& raw(std::string_view key, std::string_view json);

    /// A list of `write(item)`, each the text of a JSON value.
    template <typename Items, typename Write>
    JsonObject& list(std::string_view key, const Items& items, Write write) {
        const bool is_tall = layout_ == Layout::FieldPerLine;
        raw(key, "[");
        bool is_first = true;
        for (const auto& item : items) {
            text_ += is_first ? "" : ",";
            text_ += is_tall ? "\n  " : (is_first ? "" : " ");
            text_ += write(item);
            is_first = false;
        }
        text_ += is_tall && !is_first ? "\n ]" : "]";
        return *this;
    }

    bool empty() const { return text_.empty(); }
    /// Gives up the finished text.
    std::string finish();

private:
    Layout layout_;
    std::string text_;
};

}  // namespace switchplan
