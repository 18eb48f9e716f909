#include "core/search/ties/tie_choices.h"

#include "core/network/candidates.h"

namespace switchplan {
namespace {

std::shared_ptr<const Network> withNewLinesBuilt(const Network& network) {
    std::vector<std::string> ids;
    for (const CandidateTie& candidate : network.settings.candidate_ties) {
        if (!candidate.isUpgrade() && !flawOf(network, candidate)) {
            ids.push_back(candidate.id());
        }
    }
    auto built = std::make_shared<Network>(network);
    buildTies(*built, ids);
    return built;
}

Tree limitedLike(const Tree& studied, Tree whole) {
    if (studied.feeders().size() == whole.feeders().size() && studied.customers() == whole.customers() &&
        studied.loadKw() == whole.loadKw()) {
        return whole;
    }
    std::vector<std::uint32_t> kept;
    for (const Feeder& feeder : studied.feeders()) {
        kept.push_back(whole.placeOf(feeder.firstLine()).value().feeder);
    }
    return whole.withFeedersOnly(kept);
}

}  // namespace

TieChoices::TieChoices(const Network& network, const Tree& studied)
    : network_(withNewLinesBuilt(network)), tree_(limitedLike(studied, Tree(*network_))) {
    for (const CandidateTie& given : network.settings.candidate_ties) {
        if (flawOf(network, given)) {
            continue;
        }
        Candidate candidate{&given,
                            given.isUpgrade() ? findTie(network, given.upgrades).value()
                                              : findTie(*network_, given.id()).value(),
                            given.isUpgrade() ? given.line.tie : std::nullopt};
        for (std::uint32_t f = 0; f < feederCount(); ++f) {
            if (std::ranges::count(tree_.feeders()[f].ties, candidate.tie, &TieEnd::tie) > 0) {
                candidate.feeders.push_back(f);
            }
        }
        if (!candidate.feeders.empty()) {
            candidates_.push_back(std::move(candidate));
        }
    }
}

Tree TieChoices::treeWith(const States& states) const {
    return changed(tree_, states);
}

Tree TieChoices::shareWith(const States& states, std::vector<std::uint32_t> feeders) const {
    return changed(tree_.shareOf(std::move(feeders)), states);
}

Tree TieChoices::changed(Tree tree, const States& states) const {
    using enum Tree::TieChange::Kind;
    std::vector<Tree::TieChange> changes;
    for (std::size_t c = 0; c < candidates_.size(); ++c) {
        const Candidate& candidate = candidates_[c];
        if (candidate.upgrade && states[c] != State::Out) {
            changes.push_back({candidate.tie, Upgraded, *candidate.upgrade});
        } else if (!candidate.upgrade && states[c] != State::In) {
            changes.push_back({candidate.tie, states[c] == State::Out ? Omitted : Faultless});
        }
    }
    tree.changeTies(changes);
    return tree;
}

}  // namespace switchplan
