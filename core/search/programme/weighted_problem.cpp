#include "core/search/programme/weighted_problem.h"

#include <cmath>
#include <numeric>

#include "core/search/exact/feeder_search.h"

namespace switchplan::programme {

Failure hardenedFailure(const Offer& offer, const Feeder& feeder, const Hardening& project,
                        Failure standing) {
    const Network& network = offer.network();
    const FeederFit* const fit = network.settings.calibration.fitOf(network.lines[feeder.firstLine()].id);
    Failure failure = project.appliedTo(standing);
    failure.repair_h *= fit != nullptr && project.measure.repair_h ? fit->repair_factor : 1;
    return failure;
}

WeightedProblem::Needs WeightedProblem::Needs::of(const std::vector<double>& weights) {
    Needs needs{weights[figureOf(Index::Aens)] + weights[figureOf(Index::Saidi)] > 0,
                weights[figureOf(Index::Saifi)] > 0, weights[figureOf(Index::Cost)] > 0};
    for (std::size_t node = 0; figureCount(node) < weights.size(); ++node) {
        needs.hours |= weights[figureOfNode(node, Index::Saidi)] > 0;
        needs.faults |= weights[figureOfNode(node, Index::Saifi)] > 0;
    }
    needs.faults |= !needs.hours && !needs.cost;  // The search needs a term, even one without weight.
    return needs;
}

class WeightedProblem::Builder {
public:
    Builder(WeightedProblem& made, const Tree& share, std::span<const ItemId> items)
        : made_(made),
          offer_(made.offer_),
          share_(share),
          feeder_(share.feeders().front()),
          items_(items),
          extended_(feeder_) {}

    void build(std::uint32_t feeder, bool has_undecided_ties, Needs needs) {
        std::vector<std::uint8_t> options_at(feeder_.elements.size());
        for (std::uint32_t place = 0; place < items_.size(); ++place) {
            const Item& item = offer_[items_[place]];
            if (item.kind == Item::Kind::MoveOut) {
                made_.removals_.push_back({place, item.element, optionOf(item.type)});
            } else if (item.placesDevice() &&
                       ((has_undecided_ties && item.type == Operation::Fuse) ||
                        share_.isAdmissible({0, item.element}, item.type, offer_.request().upgrade_only))) {
                made_.slots_.push_back({place, item.element, optionOf(item.type)});
                options_at[item.element] |= static_cast<std::uint8_t>(1U << made_.slots_.back().option);
            } else if (!item.isAtPosition() && !item.is_of_tie) {
                addProject(place, offer_.project(item));
            }
        }
        for (const Slot& removal : made_.removals_) {
            options_at[removal.site] |= static_cast<std::uint8_t>(1U << removal.option);
        }
        makeAllTerms(needs);
        std::vector<FeederProblem::Stretch> stretches = takeStretches();
        const SwitchRules rules = rulesIn(feeder_, {offer_.request().max_in_series}, options_);
        const std::vector<bool> is_settled = foldSettledParts(options_at);
        FeederProblem& base = made_.base_ = makePlainProblem(feeder_, terms_, options_, [&](ElementIndex e) {
            const Element& element = feeder_.elements[e];
            return FeederProblem::Site{e, element.parent, options_at[e],
                                       rules.max_in_series && element.device == DeviceType::Recloser,
                                       is_settled[e] ? 0 : termsCutAbove(element, terms_)};
        });
        base.rules = rules;
        base.stretches = std::move(stretches);
        if (!share_.conditions().protection.isSure() || share_.conditions().has_temporary_faults) {
            addRisks(feeder_, terms_, true, base);
        }
        turnElementsIntoSites(offer_.watchedIn(feeder));
    }

private:
    int optionOf(Operation type) {
        const auto option = std::ranges::find(options_, type, &SwitchOption::type) - options_.begin();
        if (option == std::ssize(options_)) {
            options_.push_back({type, 0});
        }
        return static_cast<int>(option);
    }

    /// Each hardened line becomes a further element, so that the terms give its exposure too.
    void addProject(std::uint32_t place, const Hardening& project) {
        for (const LineIndex line : project.lines) {
            if (const std::optional<Place> found = share_.placeOf(line)) {
                hardened_[found->element].emplace_back(made_.project_places_.size(), extended_.size());
                extended_.elements.push_back(
                    {.parent = found->element,
                     .failure = hardenedFailure(offer_, feeder_, project, share_[*found].failure)});
            }
        }
        made_.project_places_.push_back(place);
    }

    void makeAllTerms(Needs needs) {
        const std::vector<Operation> types = Question{.options = options_}.types();
        const std::vector<Stage> stages = makeStages(extended_, share_.conditions(), types);
        for (const auto& [family, is_needed] : {std::pair{Index::Saidi, needs.hours},
                                                {Index::Saifi, needs.faults},
                                                {Index::Cost, needs.cost}}) {
            for (Term& term : is_needed ? makeTerms(extended_, share_.conditions(), family, types, stages)
                                        : std::vector<Term>()) {
                made_.blown_terms_ |=
                    term.is_of_blown_fuses && terms_.size() < kMostTerms ? 1U << terms_.size() : 0U;
                made_.families_.push_back(family);
                made_.most_exposures_.push_back(
                    std::accumulate(term.exposure.begin(), term.exposure.end(), 0.0));
                terms_.push_back(std::move(term));
            }
        }
    }

    /// Behind some positions there is no item and no tie, as behind the fuse of a service transformer. What
    /// happens there is the same in all plans, so such a part counts only with its weight and with the faults
    /// that get out of it.
    std::vector<bool> foldSettledParts(const std::vector<std::uint8_t>& options_at) {
        std::vector<bool> is_settled(feeder_.elements.size(), true);
        for (const TieEnd& tie : feeder_.ties) {
            is_settled[tie.element] = false;
        }
        for (ElementIndex e = feeder_.size() - 1; e > 0; --e) {
            if (!is_settled[e] || options_at[e] != 0 || hardened_.contains(e) ||
                feeder_.elements[e].device == DeviceType::Recloser) {
                is_settled[e] = is_settled[feeder_.elements[e].parent] = false;
            }
        }
        is_settled.front() = false;
        std::vector<double> getting_out(is_settled.size(), 1);
        for (Term& term : terms_) {
            for (ElementIndex e = 1; e < feeder_.size(); ++e) {
                if (const Element& element = feeder_.elements[e]; is_settled[e]) {
                    getting_out[e] =
                        getting_out[element.parent] * (element.device ? term.leaks.of(*element.device) : 1);
                    term.exposure[e] *= getting_out[e];
                }
            }
        }
        return is_settled;
    }

    /// Leaves each line the least exposure that it can have. The stretches are by element, one for each line.
    std::vector<FeederProblem::Stretch> takeStretches() {
        std::vector<FeederProblem::Stretch> stretches;
        for (const auto& [line, versions] : hardened_) {
            FeederProblem::Stretch& stretch = stretches.emplace_back(FeederProblem::Stretch{line});
            stretch.exposures.resize((versions.size() + 1) * terms_.size());
            for (const auto& version : versions) {
                stretch.projects.push_back(version.first);
            }
            for (std::size_t t = 0; t < terms_.size(); ++t) {
                std::vector<double>& exposures = terms_[t].exposure;
                // The first line's own has that of the main supply in it, which no project changes.
                const double of_supply = line == 0 ? exposures[0] - exposures[unchanged_head_] : 0;
                std::vector ways{exposures[line]};
                for (const auto& version : versions) {
                    ways.push_back(exposures[version.second] + of_supply);
                }
                exposures[line] = std::ranges::min(ways);
                for (std::size_t way = 0; way < ways.size(); ++way) {
                    stretch.exposures[way * terms_.size() + t] = ways[way] - exposures[line];
                }
            }
        }
        return stretches;
    }

    void turnElementsIntoSites(const std::vector<ElementIndex>& watched) {
        FeederProblem& base = made_.base_;
        made_.customers_.resize(base.sites.size());
        made_.loads_kw_.resize(base.sites.size());
        made_.cost_weights_.resize(base.own.size());
        std::vector<int> site_of(feeder_.elements.size());
        for (int e = 0, next = 0; e < feeder_.size(); ++e) {
            const Element& element = feeder_.elements[e];
            const int site = site_of[e] =
                next < base.size() && base.sites[next].element == e ? next++ : site_of[element.parent];
            made_.customers_[site] += element.customers;
            made_.loads_kw_[site] += element.load_kw;
            for (int t = 0; t < base.terms; ++t) {
                made_.cost_weights_[base.slotOf(site, t)] += terms_[t].weight[e];
            }
        }
        for (std::vector<Slot>* const slots : {&made_.slots_, &made_.removals_}) {
            for (Slot& slot : *slots) {
                slot.site = site_of[slot.site];
            }
        }
        for (FeederProblem::Stretch& stretch : base.stretches) {
            stretch.site = site_of[stretch.site];
        }
        for (const ElementIndex node : watched) {
            made_.watched_sites_.push_back(site_of[node]);
        }
    }

    WeightedProblem& made_;
    const Offer& offer_;
    const Tree& share_;
    const Feeder& feeder_;
    std::span<const ItemId> items_;
    Feeder extended_;
    /// A further element that fails like the first line.
    ElementIndex unchanged_head_ = [this] {
        extended_.elements.push_back({.parent = 0, .failure = feeder_.elements.front().failure});
        return extended_.size() - 1;
    }();
    /// By line: each of its projects, with the further element.
    std::map<ElementIndex, std::vector<std::pair<int, ElementIndex>>> hardened_;
    std::vector<SwitchOption> options_;
    std::vector<Term> terms_;
};

WeightedProblem::WeightedProblem(const Offer& offer, std::uint32_t feeder, const Tree& share,
                                 bool has_undecided_ties, std::span<const ItemId> items, Needs needs)
    : offer_(offer) {
    Builder(*this, share, items).build(feeder, has_undecided_ties, needs);
}

/// The problem for one set of prices.
class WeightedProblem::Run {
public:
    Run(const WeightedProblem& source, const Prices& prices)
        : source_(source), prices_(prices), problem_(source.base_), penalties_(prices.penalties) {
        const double worst = setWeights();
        rewardRequiredItems(worst);
        setOptions();
        setProjects();
    }

    /// The rules on reclosers take more tables, and seldom bind. So they count only once a solution breaks
    /// them.
    std::vector<ItemId> solve(MemoryMeter& meter, const Control& control) {
        const SwitchRules rules = std::exchange(problem_.rules, {});
        while (true) {
            const exact::FeederSolution solution = exact::solveFeeder(
                problem_, {.groups_by_weight = !problem_.stretches.empty()}, meter, control);
            std::vector<ItemId> items = readItems(solution);
            if (!problem_.rules.max_in_series && rules.max_in_series &&
                hasTooManyInSeries(*rules.max_in_series)) {
                problem_.rules = rules;
            } else if (!problem_.guards_fuses && hasRecloserBehindFuse()) {
                problem_.guards_fuses = true;
            } else {
                return items;
            }
        }
    }

private:
    static constexpr std::uint32_t kNoItem = UINT32_MAX;

    std::size_t choiceOf(int site, int option) const { return site * problem_.options.size() + option; }

    std::vector<double> weightsOfTerm(int t) const {
        const std::vector<double>& of = prices_.weights;
        const Index family = source_.families_[t];
        const double of_load = family == Index::Saidi ? of[figureOf(Index::Aens)] : 0;
        std::vector<double> weights(problem_.sites.size());
        for (int s = 0; s < problem_.size(); ++s) {
            weights[s] =
                of[figureOf(family)] * (family == Index::Cost ? source_.cost_weights_[problem_.slotOf(s, t)]
                                                              : source_.customers_[s]) +
                of_load * source_.loads_kw_[s];
        }
        for (std::size_t node = 0; node < source_.watched_sites_.size() && family != Index::Cost; ++node) {
            weights[source_.watched_sites_[node]] += of[figureOfNode(node, family)];
        }
        return weights;
    }

    /// Returns a value that the terms can never pass.
    double setWeights() {
        double worst = 0;
        for (int t = 0; t < problem_.terms; ++t) {
            std::vector<double> behind = weightsOfTerm(t);
            for (int s = 0; s < problem_.size(); ++s) {
                problem_.own[problem_.slotOf(s, t)].weight = holds(source_.blown_terms_, t) ? 0 : behind[s];
            }
            for (int s = problem_.size() - 1; s > 0; --s) {
                behind[problem_.sites[s].parent] += behind[s];
            }
            for (int s = 0; s < problem_.size() && problem_.hasRisks(); ++s) {
                problem_.risks[problem_.slotOf(s, t)].stranded *= behind[s];
                problem_.risks[problem_.slotOf(s, t)].charge *= behind[s];
            }
            worst += behind.front() * source_.most_exposures_[t];
        }
        return worst;
    }

    /// A reward above all that could be had in place of a required item makes the search take it.
    void rewardRequiredItems(double worst) {
        if (prices_.required.empty()) {
            return;
        }
        double reward = worst;
        for (const double penalty : penalties_) {
            reward -= std::min(penalty, 0.0);
        }
        for (const ItemId item : prices_.required) {
            const std::size_t place = prices_.placeOf(item);
            if (std::isfinite(prices_.penaltyOf(item))) {
                penalties_[place] = reward > 0 ? -2 * reward : -1;
            }
        }
    }

    void setOptions() {
        places_.assign(choiceOf(problem_.size(), 0), kNoItem);
        problem_.site_penalties.assign(places_.size(), kInfinity);
        for (FeederProblem::Site& site : problem_.sites) {
            site.options = 0;
        }
        const auto offer = [this](const Slot& slot, double penalty) {
            problem_.site_penalties[choiceOf(slot.site, slot.option)] = penalty;
            problem_.sites[slot.site].options |= static_cast<std::uint8_t>(1U << slot.option);
        };
        for (const Slot& slot : source_.slots_) {
            if (penalties_[slot.place] < problem_.site_penalties[choiceOf(slot.site, slot.option)]) {
                offer(slot, penalties_[slot.place]);
                places_[choiceOf(slot.site, slot.option)] = slot.place;
            }
        }
        // Where taking a switch away earns something, the position counts as empty, and to keep the switch is
        // an option that gives that up.
        for (const Slot& removal : source_.removals_) {
            if (const double earned = -penalties_[removal.place]; earned > 0) {
                problem_.sites[removal.site].cut_terms = 0;
                offer(removal, 0);
                std::for_each_n(&problem_.site_penalties[choiceOf(removal.site, 0)], problem_.options.size(),
                                [&](double& penalty) { penalty += earned; });
            }
        }
    }

    void setProjects() {
        for (const std::uint32_t place : source_.project_places_) {
            problem_.project_penalties.push_back(penalties_[place]);
        }
    }

    std::vector<ItemId> readItems(const exact::FeederSolution& solution) {
        std::vector<ItemId> items;
        placed_.assign(problem_.sites.size(), std::nullopt);
        solution.traces.forEach(solution.head.traces.front(), [&](std::uint32_t traced) {
            if (const std::optional<int> project = exact::projectOf(traced)) {
                items.push_back(prices_.items[source_.project_places_[*project]]);
                return;
            }
            const FeederSwitch added = exact::switchOf(traced);
            const auto site =
                std::ranges::lower_bound(problem_.sites, added.element, {}, &FeederProblem::Site::element) -
                problem_.sites.begin();
            const auto option = std::ranges::find(problem_.options, added.type, &SwitchOption::type) -
                                problem_.options.begin();
            placed_[site] = added.type;
            if (const std::uint32_t place =
                    places_[choiceOf(static_cast<int>(site), static_cast<int>(option))];
                place != kNoItem) {
                items.push_back(prices_.items[place]);
            }
        });
        for (const Slot& removal : source_.removals_) {
            if (penalties_[removal.place] < 0 && !placed_[removal.site]) {
                items.push_back(prices_.items[removal.place]);
            }
        }
        return items;
    }

    bool hasTooManyInSeries(std::size_t most) const {
        std::vector<std::pair<std::size_t, bool>> paths(placed_.size());
        for (int s = 1; s < problem_.size(); ++s) {
            const auto [count, has_new] = paths[problem_.sites[s].parent];
            const bool is_new = placed_[s] == Operation::Recloser;
            paths[s] = {count + (is_new || problem_.sites[s].has_recloser ? 1 : 0), has_new || is_new};
        }
        return std::ranges::any_of(paths, [&](const auto& path) { return path.first > most && path.second; });
    }

    bool hasRecloserBehindFuse() const {
        std::vector<bool> is_fused(placed_.size());
        for (int s = 1; s < problem_.size(); ++s) {
            is_fused[s] = is_fused[problem_.sites[s].parent] || placed_[s] == Operation::Fuse;
            if (is_fused[s] && placed_[s] == Operation::Recloser) {
                return true;
            }
        }
        return false;
    }

    const WeightedProblem& source_;
    const Prices& prices_;
    FeederProblem problem_;
    std::vector<double> penalties_;
    /// By site and option: the place of the cheapest item that puts such a device there.
    std::vector<std::uint32_t> places_;
    /// By site, in the last solution.
    std::vector<std::optional<Operation>> placed_;
};

std::vector<ItemId> WeightedProblem::solve(const Prices& prices, MemoryMeter& meter,
                                           const Control& control) const {
    const MemoryClaim copy(meter, bytes());
    return Run(*this, prices).solve(meter, control);
}

}  // namespace switchplan::programme
