#pragma once

#include <memory>

#include "core/network/tree.h"

namespace switchplan {

/// A network with all its candidate ties built, from which the tree for any choice of them follows at little
/// cost. Each candidate's back-feeds are checked once, here.
class TieChoices {
public:
    struct Candidate {
        const CandidateTie* given = nullptr;
        /// Its own line, or the tie that it upgrades.
        NodeOrLine tie;
        std::optional<Operation> upgrade;
        /// Those that it changes: one or two.
        std::vector<std::uint32_t> feeders;
    };
    /// An undecided one is built, but never fails, so that no decision could give a lower index.
    enum class State : std::uint8_t { Out, In, Undecided };
    /// By candidate.
    using States = std::vector<State>;

    /// `studied` is the network's tree, or some of its feeders. Candidates with a flaw, and those that touch
    /// none of these feeders, are left out. The network must outlive the object.
    TieChoices(const Network& network, const Tree& studied);

    const std::shared_ptr<const Network>& network() const { return network_; }
    const std::vector<Candidate>& candidates() const { return candidates_; }
    std::size_t feederCount() const { return tree_.feeders().size(); }

    Tree treeWith(const States& states) const;
    /// See Tree::shareOf().
    Tree shareWith(const States& states, std::vector<std::uint32_t> feeders) const;

private:
    Tree changed(Tree tree, const States& states) const;

    std::shared_ptr<const Network> network_;
    Tree tree_;
    std::vector<Candidate> candidates_;
};

}  // namespace switchplan
