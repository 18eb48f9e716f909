#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "core/network/network.h"

namespace switchplan::ui {

/// The difference between two lists: the items that differ where both have one, and the tail of the longer.
template <typename Item>
class ListPatch {
public:
    ListPatch(const std::vector<Item>& from, const std::vector<Item>& to) : size_(to.size()) {
        for (std::size_t i = 0; i < to.size(); ++i) {
            if (i >= from.size() || from[i] != to[i]) {
                changes_.emplace_back(i, to[i]);
            }
        }
        is_resized_ = from.size() != to.size();
    }

    void apply(std::vector<Item>& items) const {
        items.resize(size_);
        for (const auto& [index, item] : changes_) {
            items[index] = item;
        }
    }

    bool empty() const { return !is_resized_ && changes_.empty(); }

    /// Long ids and unknown keys come on top.
    std::size_t bytes() const {
        std::size_t sum = changes_.capacity() * sizeof(changes_.front());
        if constexpr (std::is_same_v<Item, Line>) {
            for (const auto& change : changes_) {
                sum += change.second.path.capacity() * sizeof(Point);
            }
        }
        return sum;
    }

    /// Whether the list keeps its length, and `is_alike(old, new)` holds for each item that differs.
    template <typename Test>
    bool changesOnly(const std::vector<Item>& from, Test is_alike) const {
        return !is_resized_ && std::ranges::all_of(changes_, [&](const auto& change) {
            return is_alike(from[change.first], change.second);
        });
    }

private:
    std::size_t size_;
    bool is_resized_;
    std::vector<std::pair<std::size_t, Item>> changes_;
};

std::size_t bytesOf(const Planning& planning);

/// Turns one network into another. Undo is built on patches alone, so no edit needs code to reverse it.
class NetworkPatch {
public:
    NetworkPatch(const Network& from, const Network& to);

    void apply(Network& network) const;
    bool empty() const { return only_moves_nodes_ && nodes_.empty(); }
    std::size_t bytes() const {
        return sizeof(*this) + nodes_.bytes() + lines_.bytes() + devices_.bytes() + barred_.bytes() +
               (settings_
                    ? bytesOf(settings_->planning) + settings_->candidate_ties.size() * sizeof(CandidateTie)
                    : 0);
    }
    bool onlyMovesNodes() const { return only_moves_nodes_; }

private:
    std::optional<NetworkSettings> settings_;
    ListPatch<Node> nodes_;
    ListPatch<Line> lines_;
    ListPatch<Device> devices_;
    ListPatch<Bar> barred_;
    bool only_moves_nodes_;
};

}  // namespace switchplan::ui
