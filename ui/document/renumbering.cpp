#include "ui/document/renumbering.h"

namespace switchplan::ui {
namespace {

/// Changes the index to the one that the item has in `to`. False if it is gone.
template <typename ItemIndex, typename Item, typename IdTable>
bool follow(ItemIndex& index, const IndexedVector<ItemIndex, Item>& from,
            const IndexedVector<ItemIndex, Item>& to, IdTable& ids) {
    if (offset(index) < to.size() && to[index].id == from[index].id) {
        return true;
    }
    if (ids.empty()) {
        for (const ItemIndex other : to.indices()) {
            ids.emplace(to[other].id, offset(other));
        }
    }
    if (const auto found = ids.find(from[index].id); found != ids.end()) {
        index = static_cast<ItemIndex>(found->second);
        return true;
    }
    return from.size() == to.size();  // Then it was renamed.
}

template <typename Item, typename Follow>
void keepFollowed(std::vector<Item>& items, Follow follow_item) {
    std::vector<Item> kept;
    for (Item item : items) {
        if (follow_item(item)) {
            kept.push_back(item);
        }
    }
    items = std::move(kept);
}

}  // namespace

void Renumbering::apply(ElementSet& elements) {
    keepFollowed(elements.nodes,
                 [this](NodeIndex& node) { return follow(node, from_.nodes, to_.nodes, node_ids_); });
    keepFollowed(elements.lines,
                 [this](LineIndex& line) { return follow(line, from_.lines, to_.lines, line_ids_); });
}

void Renumbering::apply(std::vector<Switch>& switches) {
    keepFollowed(switches, [this](Switch& added) {
        Position& position = added.position;
        return follow(position.line, from_.lines, to_.lines, line_ids_) &&
               follow(position.at, from_.nodes, to_.nodes, node_ids_) &&
               (to_.lines[position.line].from == position.at || to_.lines[position.line].to == position.at);
    });
}

}  // namespace switchplan::ui
