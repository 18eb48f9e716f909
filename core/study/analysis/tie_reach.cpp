#include "core/study/analysis/tie_reach.h"

#include "core/study/prepare/electrical_plausibility.h"
#include "core/study/search/common_steps.h"

namespace switchplan {
namespace {

TieReach reachOfEnd(const Grid& grid, std::uint32_t feeder, TieEnd end) {
    const BackFeed feed(grid, feeder, end);
    const Feeder& fed = grid.tree().feeders()[feeder];
    TieReach reach{end.tie, feeder, fed.elements[end.element].position.at};
    if (feed.steps() == 0) {
        return reach;
    }
    end.refused = feed.refused();
    int farthest = -1;
    ElementIndex e = end.element;
    for (int step = 0; step < feed.steps(); ++step, e = fed.elements[e].parent) {
        farthest = end.canCarry(feed.loadKwAt(step)) && !end.refuses(e) ? step : farthest;
    }
    reach.most_kw = feed.loadKwAt(feed.steps() - 1);
    if (farthest >= 0 && feed.loadKwAt(farthest) > 0) {
        reach.farthest = feed.elementAt(farthest).position;
        reach.load_kw = feed.loadKwAt(farthest);
        reach.profile = feed.profileAt(farthest);
    }
    if (farthest + 1 < feed.steps()) {
        reach.obstacle = feed.obstacleAt(farthest + 1);
        reach.refused_profile = feed.profileAt(farthest + 1);
    }
    return reach;
}

}  // namespace

std::vector<TieReach> reachesOf(const Grid& grid, NodeOrLine tie) {
    std::vector<TieReach> reaches;
    for (std::uint32_t f = 0; f < grid.tree().feeders().size(); ++f) {
        for (const TieEnd& end : grid.tree().feeders()[f].ties) {
            if (end.tie == tie) {
                reaches.push_back(reachOfEnd(grid, f, end));
            }
        }
    }
    std::erase_if(reaches, [](const TieReach& reach) { return reach.most_kw == 0; });
    return reaches;
}

FlowStudy studyFlow(const Network& network, const Tree& tree, const Control& control) {
    FlowStudy study{Grid(network, tree)};
    runGuarded(study.status, [&] {
        for (const NodeOrLine tie : tree.ties()) {
            control.throwIfStopped();
            std::ranges::move(reachesOf(study.grid, tie), std::back_inserter(study.ties));
        }
    });
    for (const Problem& doubt : checkElectricalPlausibility(study.grid)) {
        study.status.add(diagnosticOf(doubt, network));
    }
    return study;
}

}  // namespace switchplan
