#include "core/io/input/id_index.h"

#include <utility>

namespace switchplan::io {
namespace {

std::uint32_t hashOfId(std::string_view id) {
    return static_cast<std::uint32_t>(std::hash<std::string_view>()(id));
}

}  // namespace

IdIndex::Entry IdIndex::insert(std::string_view id) {
    if (2 * size() >= slots_.size()) {
        grow();
    }
    const std::uint32_t hash = hashOfId(id);
    Slot& slot = slots_[slotFor(id, hash)];
    const bool is_new = slot.number == kFree;
    if (is_new) {
        slot = {hash, static_cast<std::uint32_t>(size())};
        texts_ += id;
        starts_.push_back(texts_.size());
    }
    return {slot.number, is_new};
}

std::optional<std::uint32_t> IdIndex::find(std::string_view id) const {
    const Slot& slot = slots_[slotFor(id, hashOfId(id))];
    return slot.number == kFree ? std::nullopt : std::optional(slot.number);
}

std::size_t IdIndex::slotFor(std::string_view id, std::uint32_t hash) const {
    const auto text_of = [this](std::uint32_t number) {
        return std::string_view(texts_).substr(starts_[number], starts_[number + 1] - starts_[number]);
    };
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = hash & mask;
    while (slots_[at].number != kFree && (slots_[at].hash != hash || text_of(slots_[at].number) != id)) {
        at = (at + 1) & mask;
    }
    return at;
}

void IdIndex::grow() {
    const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
    const std::size_t mask = slots_.size() - 1;
    for (const Slot& slot : old) {
        if (slot.number != kFree) {
            std::size_t at = slot.hash & mask;
            while (slots_[at].number != kFree) {
                at = (at + 1) & mask;
            }
            slots_[at] = slot;
        }
    }
}

}  // namespace switchplan::io
