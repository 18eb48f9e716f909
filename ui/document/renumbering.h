#pragma once

#include <string_view>
#include <unordered_map>

#include "core/network/edits.h"

namespace switchplan::ui {

/// Follows elements from one revision of a network to another, in which they may have other indices or be
/// gone. Both networks must outlive it.
class Renumbering {
public:
    Renumbering(const Network& from, const Network& to) : from_(from), to_(to) {}

    /// What is gone is removed.
    void apply(ElementSet& elements);
    void apply(std::vector<Switch>& switches);

private:
    using IdTable = std::unordered_map<std::string_view, std::size_t>;

    const Network& from_;
    const Network& to_;
    /// Filled on first need, as most edits move nothing.
    IdTable node_ids_;
    IdTable line_ids_;
};

}  // namespace switchplan::ui
