#pragma once

#include "core/results/study_result.h"
#include "core/study/search/optimize.h"

/// What plans say about ties: those that they build, and back-feeds that would fail.
namespace switchplan {

/// Gives plans the networks that their ties make. Plans with the same ties share one.
class TieBuilder {
public:
    /// `with_candidates` is the network to which the plans' switches refer, or null if no ties were chosen.
    TieBuilder(const Snapshot& snapshot, const Network* with_candidates)
        : snapshot_(snapshot), with_candidates_(with_candidates) {}

    ProposedPlan operator()(ProposedPlan plan, const std::vector<std::string>& ties);

private:
    const Snapshot& snapshot_;
    const Network* with_candidates_;
    std::map<std::vector<std::string>, SnapshotPtr> built_;
};

Table candidateTable(std::span<const CandidateTie> ties, const std::string& name);
/// ""T1" (remote, between "a" and "b") and ...".
std::string tiesInWords(const ProposedPlan& plan);
/// "It is not proven optimal: another plan may be up to 3.1 % better."
std::string gapSentence(double value, double bound);

/// While the electrical check is off, says so if the switches count on a back-feed that would fail it.
std::optional<std::string> backFeedWarning(const Snapshot& snapshot, std::span<const Switch> switches,
                                           Index index);
/// The same for the largest p that does.
std::optional<std::string> backFeedWarning(const Snapshot& snapshot, const Optimization& optimization);
/// The same for the first of the result's points that does.
std::optional<std::string> backFeedWarning(const Snapshot& snapshot, const StudyResult& result, Index index);
/// For values without their plans: whether any back-feed would fail.
std::optional<std::string> backFeedWarning(const Snapshot& snapshot);

}  // namespace switchplan
