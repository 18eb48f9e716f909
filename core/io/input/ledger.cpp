#include "core/io/input/ledger.h"

#include <algorithm>

#include "core/io/input/decoding.h"

namespace switchplan::io {

Ledger::Place Ledger::placeOf(std::string_view part, std::string_view item) {
    const auto [known_part, is_new_part] = parts_.try_emplace(std::string(part), account_.size());
    if (is_new_part) {
        account_.push_back({asValidUtf8(part)});
        items_.emplace_back();
    }
    const std::size_t number = known_part->second;
    if (item.empty()) {
        return {number, kWholePart};
    }
    std::vector<InputPart::Item>& items = account_[number].items;
    const auto [known_item, is_new_item] = items_[number].try_emplace(std::string(item), items.size());
    if (is_new_item) {
        items.push_back({asValidUtf8(item)});
    }
    return {number, known_item->second};
}

void Ledger::enter(std::string_view part, std::string_view item, InputUse use) {
    const auto [number, place] = placeOf(part, item);
    InputPart& entered = account_[number];
    if (place != kWholePart) {
        entered.items[place].use = std::min(entered.items[place].use, use);
    }
    if (place == kWholePart || use == InputUse::Used) {
        entered.use = std::min(entered.use, use);
    }
}

void Ledger::enterDoubtful(std::string_view part, std::string_view item) {
    doubtful_.insert(placeOf(part, item));
}

std::vector<std::string> Ledger::doubts() const {
    std::vector<std::string> names;
    for (const auto& [number, place] : doubtful_) {
        const InputPart& part = account_[number];
        if ((place == kWholePart ? part.use : part.items[place].use) == InputUse::Unread) {
            names.push_back(place == kWholePart ? part.name : part.name + '.' + part.items[place].name);
        }
    }
    return names;
}

}  // namespace switchplan::io
