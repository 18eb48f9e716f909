#pragma once

#include <memory>
#include <vector>

#include "core/network/problems.h"
#include "core/network/tree.h"

namespace switchplan::ui {

/// One revision of the network. It never changes, so any thread may read it.
struct Snapshot {
    Network network;
    std::vector<Problem> problems;
    /// Null while the network is invalid. Revisions that differ only in their drawing share one tree, so a
    /// result is current for as long as its tree is.
    std::shared_ptr<const Tree> tree;

    static std::shared_ptr<const Snapshot> of(Network network);
};

using SnapshotPtr = std::shared_ptr<const Snapshot>;

/// The notices that the network remembers from its import, then those of `read_notices` that are not among
/// them.
std::vector<std::string> mergedNotices(const Network& network, const std::vector<std::string>& read_notices);

}  // namespace switchplan::ui
