#pragma once

#include <string>
#include <vector>

#include "core/network/names.h"

namespace switchplan {

enum class InputUse : std::uint8_t {
    /// It reached the model, or decided what did.
    Used,
    /// It is known to change no figure, or the user has set it aside.
    Irrelevant,
    Unread,
};
template <>
inline constexpr auto kNames<InputUse> = std::to_array<std::string_view>({"used", "irrelevant", "unread"});

/// A table, a layer or a type of element that a reader has met, with its columns or properties.
struct InputPart {
    struct Item {
        std::string name;
        InputUse use = InputUse::Unread;

        bool operator==(const Item&) const = default;
    };

    std::string name;
    /// It is used if any of its items is.
    InputUse use = InputUse::Unread;
    std::vector<Item> items;

    std::vector<std::string> itemsThatAre(InputUse wanted) const {
        std::vector<std::string> names;
        for (const Item& item : items) {
            if (item.use == wanted) {
                names.push_back(item.name);
            }
        }
        return names;
    }
    bool operator==(const InputPart&) const = default;
};

/// What became of everything in a file, in the order in which it was met.
using InputAccount = std::vector<InputPart>;

}  // namespace switchplan
