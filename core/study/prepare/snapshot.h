#pragma once

#include <memory>
#include <vector>

#include "core/base/diagnostic.h"
#include "core/network/problems.h"
#include "core/network/projects.h"
#include "core/network/tree.h"
#include "core/study/prepare/import_diagnostics.h"

namespace switchplan {

/// One revision of the network. It never changes, so any thread may read it.
struct Snapshot {
    Network network;
    std::vector<Problem> problems;
    /// Null while the network is invalid. Revisions that differ only in their drawing share one tree, so a
    /// result is current for as long as its tree is.
    std::shared_ptr<const Tree> tree;
    /// The same as `tree`, unless that is limited to some feeders.
    std::shared_ptr<const Tree> whole_tree;
    /// While the electrical check is off: `tree` as it would be with the check. Null unless that differs.
    std::shared_ptr<const Tree> checked_tree;
    /// For the network that a plan would make, but for its new devices: the revision that stands, and the
    /// work that is done. The elements of that revision have the same indices here.
    std::shared_ptr<const Snapshot> unbuilt;
    std::vector<CandidateTie> new_ties;
    std::vector<Hardening> hardened;
    std::vector<Switch> moved_away;

    const Snapshot& asItStands() const { return unbuilt ? *unbuilt : *this; }

    struct Work {
        /// Those that do not exist or have a flaw are left out.
        std::vector<std::string> ties;
        std::vector<Hardening> projects;
        std::vector<Switch> moved_away;
        double load_factor = 1;
    };
    /// The same snapshot if the work changes nothing.
    static std::shared_ptr<const Snapshot> withWork(std::shared_ptr<const Snapshot> standing,
                                                    const Work& work);

    bool isLimited() const { return tree != whole_tree; }
    /// Those that it is limited to.
    std::vector<std::string> feederNames() const;
    /// "Limited to 2 of 57 feeders: "L1" and "L9".", or empty.
    std::string scopeSentence() const;

    /// Null if no element takes stand-in failure data.
    const Problem* standIn() const;

    /// With `feeders`, the tree is limited to those of them that exist, if any does.
    static std::shared_ptr<const Snapshot> of(Network network, const std::vector<std::string>& feeders = {});
    /// For a file of another format: with electrical data the check starts on, unless nothing could then be
    /// solved.
    static std::shared_ptr<const Snapshot> ofImport(Network network,
                                                    const std::vector<std::string>& feeders = {});
};

using SnapshotPtr = std::shared_ptr<const Snapshot>;

/// All that there is to tell about a network: what its reader said, the warnings that it remembers from its
/// import, and those of its problems that are no errors.
Diagnostics diagnosticsOf(const Snapshot& snapshot, const Diagnostics& of_reader = {});
/// The problems that make the network invalid.
Diagnostics errorsOf(const Snapshot& snapshot);

}  // namespace switchplan
