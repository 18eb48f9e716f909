#pragma once

#include "core/base/control.h"
#include "core/base/status.h"
#include "core/network/back_feed.h"

namespace switchplan {

/// How far one end of a tie can feed into its feeder, and what stops it.
struct TieReach {
    NodeOrLine tie;
    /// Of the whole network's tree.
    std::uint32_t feeder = 0;
    /// Where the tie enters the feeder.
    NodeIndex at{};
    /// The farthest position behind which it can feed all. None if it can feed no load at all.
    std::optional<Position> farthest;
    double load_kw = 0;
    /// What it would take if nothing stopped it.
    double most_kw = 0;
    /// At the next position. None if it reaches all the way.
    std::optional<Obstacle> obstacle;
    /// Of the farthest back-feed, and of the next, which fails.
    std::vector<BackFeed::Station> profile;
    std::vector<BackFeed::Station> refused_profile;
};

/// One for each end of the tie that has any load behind it.
std::vector<TieReach> reachesOf(const Grid& grid, NodeOrLine tie);

/// The normal state, and the reach of every tie.
struct FlowStudy {
    Grid grid;
    std::vector<TieReach> ties;
    StudyStatus status;
};

/// The tree must be that of the whole network, and both must outlive the result. Throws Error if there is no
/// flow.
FlowStudy studyFlow(const Network& network, const Tree& tree, const Control& control = {});

}  // namespace switchplan
