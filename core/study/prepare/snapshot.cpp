#include "core/study/prepare/snapshot.h"

#include <algorithm>
#include <iterator>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/calibration/fit_warnings.h"
#include "core/network/candidates.h"
#include "core/network/edits.h"
#include "core/network/feeders.h"
#include "core/network/walk.h"
#include "core/study/prepare/electrical_plausibility.h"
#include "core/study/prepare/plausibility.h"

namespace switchplan {

namespace {

bool refusesAnyBackFeed(const Tree& tree) {
    return std::ranges::any_of(tree.feeders(), [](const Feeder& feeder) {
        return std::ranges::any_of(feeder.ties, [](const TieEnd& end) { return !end.refused.empty(); });
    });
}

/// Makes the check where it is on, and also where it could tell that a plan counts on too much.
void checkBackFeedsOf(Snapshot& snapshot) {
    const bool is_on = snapshot.network.settings.flow.is_on;
    if (!is_on && (snapshot.tree->ties().empty() || !hasElectricalData(snapshot.network))) {
        return;
    }
    try {
        const Grid grid(snapshot.network, *snapshot.tree);
        auto checked = std::make_shared<Tree>(*snapshot.tree);
        checked->checkBackFeeds(grid);
        if (is_on) {
            if (!checked->ties().empty() || !snapshot.network.settings.candidate_ties.empty()) {
                std::ranges::move(checkElectricalPlausibility(grid), std::back_inserter(snapshot.problems));
            }
            snapshot.tree = checked;
        } else if (refusesAnyBackFeed(*checked)) {
            snapshot.checked_tree = checked;
        }
    } catch (const Error& error) {
        Diagnostic cause = error.diagnostics().front();
        if (is_on) {
            cause.code = "no_power_flow";
            snapshot.problems.insert(snapshot.problems.begin(), Problem::of(Problem::Kind::NoFlow, cause));
            snapshot.tree.reset();
        } else {
            cause.code = "electrical_check_unavailable";
            cause.text.insert(0, "Back-feeds are not checked against voltage and current limits. ");
            snapshot.problems.push_back(Problem::of(Problem::Kind::Unchecked, cause));
        }
    }
}

void limitToFeeders(Snapshot& snapshot, const std::vector<std::string>& feeders) {
    std::vector<std::uint32_t> kept;
    for (const std::string& name : feeders) {
        if (const std::optional<std::uint32_t> feeder = findFeeder(snapshot.network, *snapshot.tree, name)) {
            kept.push_back(*feeder);
        }
    }
    for (std::shared_ptr<const Tree>* const tree : {&snapshot.tree, &snapshot.checked_tree}) {
        if (*tree && !kept.empty()) {
            *tree = std::make_shared<const Tree>((*tree)->withFeedersOnly(kept));
        }
    }
}

std::shared_ptr<Snapshot> makeSnapshot(Network network, const std::vector<std::string>& feeders) {
    auto snapshot = std::make_shared<Snapshot>(Snapshot{std::move(network)});
    const Adjacency adjacency(snapshot->network);
    snapshot->problems = findProblems(snapshot->network, adjacency);
    if (std::ranges::none_of(snapshot->problems, &Problem::isError)) {
        snapshot->tree = std::make_shared<const Tree>(Tree::ofChecked(snapshot->network, adjacency));
        std::ranges::move(checkPlausibility(snapshot->network, *snapshot->tree),
                          std::back_inserter(snapshot->problems));
        checkBackFeedsOf(*snapshot);
    }
    if (snapshot->tree) {
        snapshot->whole_tree = snapshot->tree;
        limitToFeeders(*snapshot, feeders);
    }
    return snapshot;
}

}  // namespace

SnapshotPtr Snapshot::of(Network network, const std::vector<std::string>& feeders) {
    const std::shared_ptr<Snapshot> snapshot = makeSnapshot(std::move(network), feeders);
    if (snapshot->whole_tree) {
        std::ranges::move(findStaleFits(snapshot->network, *snapshot->whole_tree),
                          std::back_inserter(snapshot->problems));
    }
    return snapshot;
}

SnapshotPtr Snapshot::ofImport(Network network, const std::vector<std::string>& feeders) {
    if (hasElectricalData(network) && !network.settings.flow.is_on) {
        Network checked = network;
        checked.settings.flow.is_on = true;
        if (SnapshotPtr snapshot = of(std::move(checked), feeders); snapshot->tree) {
            return snapshot;
        }
    }
    return of(std::move(network), feeders);
}

std::vector<std::string> Snapshot::feederNames() const {
    std::vector<std::string> names;
    for (std::size_t f = 0; isLimited() && f < tree->feeders().size(); ++f) {
        names.push_back(feederName(network, tree->feeders()[f]));
    }
    return names;
}

SnapshotPtr Snapshot::withWork(SnapshotPtr standing, const Work& work) {
    if (work.ties.empty() && work.projects.empty() && work.moved_away.empty() && work.load_factor == 1) {
        return standing;
    }
    const Network& network = standing->network;
    std::vector<CandidateTie> built;
    std::vector<std::string> usable;
    for (const CandidateTie& candidate : network.settings.candidate_ties) {
        if (std::ranges::count(work.ties, candidate.id()) > 0 && !flawOf(network, candidate)) {
            built.push_back(candidate);
            usable.push_back(candidate.id());
        }
    }
    Network changed = network;
    buildTies(changed, usable);
    harden(changed, work.projects);
    for (const Switch& moved : work.moved_away) {
        setDevice(changed, moved.position, std::nullopt);
    }
    growLoads(changed, work.load_factor);
    const std::shared_ptr<Snapshot> snapshot = makeSnapshot(std::move(changed), standing->feederNames());
    // The records are of the network as it stands, and the work is meant to improve on them.
    std::ranges::copy_if(standing->problems, std::back_inserter(snapshot->problems),
                         [](const Problem& problem) { return problem.code == kStaleFitCode; });
    snapshot->unbuilt = std::move(standing);
    snapshot->new_ties = std::move(built);
    snapshot->hardened = work.projects;
    snapshot->moved_away = work.moved_away;
    return snapshot;
}

std::string Snapshot::scopeSentence() const {
    if (!isLimited()) {
        return {};
    }
    const std::vector<std::string> names = feederNames();
    return fmt::format("The study and its indices cover {} of {}: {}.", names.size(),
                       counted(whole_tree->feeders().size(), "feeder", "feeders"), quotedList(names));
}

const Problem* Snapshot::standIn() const {
    const auto found = std::ranges::find(problems, Problem::Kind::StandIn, &Problem::kind);
    return found == problems.end() ? nullptr : &*found;
}

Diagnostics diagnosticsOf(const Snapshot& snapshot, const Diagnostics& of_reader) {
    Diagnostics all = withImportWarnings(snapshot.network, of_reader);
    for (const Problem& problem : snapshot.problems) {
        if (!problem.isError()) {
            all.push_back(diagnosticOf(problem, snapshot.network));
        }
    }
    return all;
}

Diagnostics errorsOf(const Snapshot& snapshot) {
    Diagnostics errors;
    for (const Problem& problem : snapshot.problems) {
        if (problem.isError()) {
            errors.push_back(diagnosticOf(problem, snapshot.network));
        }
    }
    return errors;
}

}  // namespace switchplan
