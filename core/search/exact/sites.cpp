#include "core/search/exact/sites.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "core/search/exact/feeder_solution.h"

namespace switchplan::exact {

Sites::Sites(const FeederProblem& problem, MemoryClaim& memory) : problem_(problem) {
    memory.add(problem.sites.size() * sizeof(Site) + problem.own.size() * sizeof(SiteTerm));
    sites_.reserve(problem.sites.size());
    const Mask all_terms = (1U << problem.terms) - 1;
    for (const FeederProblem::Site& site : problem.sites) {
        sites_.push_back({site, all_terms});
        if (site.parent >= 0) {
            ++sites_[site.parent].children;
        }
    }
    terms_.reserve(problem.own.size());
    for (const Amount& own : problem.own) {
        terms_.push_back({own});
    }
    for (const FeederProblem::Stretch& stretch : problem.stretches) {
        for (int t = 0; t < problem.terms; ++t) {
            term(stretch.site, t).whole.exposure += mostExposureOf(stretch, t);
        }
    }
    findRingClasses(memory);
    for (int s = size() - 1; s > 0 && problem.rules.max_in_series; --s) {
        int& below_parent = sites_[sites_[s].parent].reclosers_below;
        below_parent = std::max(below_parent, sites_[s].reclosers_below + (sites_[s].has_recloser ? 1 : 0));
    }
    for (int t = 0; t < problem.terms; ++t) {
        gatherUpwards(t);
        spreadDownwards(t);
    }
}

void Sites::listChoices(int site, std::vector<Choice>& choices) const {
    const Site& here = sites_[site];
    choices.assign(1, {.cut_terms = here.cut_terms, .can_blow = here.cut_terms != 0});
    for (int o = 0; o < std::ssize(problem_.options); ++o) {
        if (holds(here.options, o)) {
            const SwitchOption& option = problem_.options[o];
            choices.push_back({here.cut_terms | problem_.option_terms[o], option.units,
                               problem_.penaltyAt(site, o), traceOf({here.element, option.type}), o,
                               option.type == Operation::Fuse});
        }
    }
}

double Sites::mostExposureOf(const FeederProblem::Stretch& stretch, int term) const {
    double most = 0;
    for (int way = 0; way <= std::ssize(stretch.projects); ++way) {
        most = std::max(most, stretch.exposures[problem_.slotOf(way, term)]);
    }
    return most;
}

const Box& Sites::boxAbove(int site, Box& box) const {
    for (int t = 0; t < problem_.terms; ++t) {
        const SiteTerm& parent = term(sites_[site].parent, t);
        box.least[t] = parent.own;
        box.most[t] = parent.whole - term(site, t).handed_up;
    }
    return box;
}

double Sites::mostGain(int site, int option) const {
    const Site& here = sites_[site];
    double gain = 0;
    for (int t = 0; t < problem_.terms; ++t) {
        if (!holds(problem_.option_terms[option], t)) {
            continue;
        }
        if (holds(here.cut_terms, t)) {
            // It can only stop what the device that it replaces lets through.
            if (problem_.riskAt(site, t).leak > problem_.leakOf(option, t)) {
                const Amount& above = term(here.parent, t).whole;
                gain += term(site, t).handed_up.exposure * (term(site, t).whole.weight + above.weight) +
                        term(site, t).handed_up.weight * above.exposure;
            }
            continue;
        }
        // The switch spares the weight outside from the faults behind it, and with a tie the weight behind it
        // from the faults outside. It also lowers its zone's top, so a ring may spare weight on its own side.
        const Amount& behind = term(site, t).handed_up;
        const Amount& whole = term(site, t).whole;
        const double weight_behind = holds(here.fixed_terms, t) ? term(site, t).own.weight : behind.weight;
        gain += behind.exposure * (whole.weight - (here.classes() == 1 ? weight_behind : 0));
        gain += behind.weight * (whole.exposure - behind.exposure);
    }
    return gain;
}

/// What a ring spares depends on which devices above fail, so there the box must hold for each of their
/// states, and not only on average.
double Sites::mostLeak(int site, int term) const {
    double most = problem_.riskAt(site, term).leak;
    for (int o = 0; problem_.hasRisks() && o < std::ssize(problem_.options); ++o) {
        most = holds(sites_[site].options, o) ? std::max(most, problem_.leakOf(o, term)) : most;
    }
    return most > 0 && holds(ring_terms_, term) ? 1 : most;
}

/// Finds the fixed terms and `handed_up`, and leaves in `whole` the open zone of each site's subtree alone.
void Sites::gatherUpwards(int t) {
    const Mask without_term = ~(1U << t);
    for (int s = size() - 1; s >= 0; --s) {
        Site& site = sites_[s];
        SiteTerm& here = term(s, t);
        here.whole = here.whole + here.own;
        here.handed_up = here.whole;
        if (holds(site.cut_terms, t)) {
            // A ring helps against some faults only, so just a tie from elsewhere takes the weight away.
            here.handed_up = problem_.passed(s, t, here.whole, mostLeak(s, t));
        }
        if (s == 0) {
            break;
        }
        SiteTerm& parent = term(site.parent, t);
        if (holds(site.fixed_terms, t) && reach(s, t) == kNoReach) {
            parent.own.weight += std::exchange(here.handed_up.weight, 0);
        } else {
            site.fixed_terms &= without_term;
            sites_[site.parent].fixed_terms &= without_term;
        }
        parent.whole = parent.whole + here.handed_up;
    }
}

/// Widens `whole` from the subtree to the feeder. A site that is not cut shares its parent's zone. One that
/// is cut has its own zone, but for its leak, and unless it is back-fed the faults above leave it dark too.
void Sites::spreadDownwards(int t) {
    for (int s = 1; s < size(); ++s) {
        SiteTerm& here = term(s, t);
        const Amount& above = term(sites_[s].parent, t).whole;
        if (!holds(sites_[s].cut_terms, t)) {
            here.whole = above + Amount{problem_.riskAt(s, t).charge};
            continue;
        }
        const double leak = mostLeak(s, t);
        const double counted_above =
            holds(sites_[s].fixed_terms, t) ? here.whole.weight : here.handed_up.weight;
        here.whole.weight += leak * (above.weight - counted_above) + problem_.riskAt(s, t).charge;
        here.whole.exposure +=
            (reach(s, t) == kOutside ? leak : 1) * (above.exposure - here.handed_up.exposure);
    }
}

void Sites::findRingClasses(MemoryClaim& memory) {
    for (int s = size() - 1; s > 0; --s) {
        Site& site = sites_[s];
        for (int t = 0; t < problem_.terms; ++t) {
            if (const ElementIndex top = reach(s, t); top != kOutside && top != kNoReach) {
                site.ring_tops.push_back(top);
                ring_terms_ |= 1U << t;
            }
        }
        if (site.ring_tops.empty()) {
            continue;
        }
        std::ranges::sort(site.ring_tops, std::greater());
        site.ring_tops.erase(std::unique(site.ring_tops.begin(), site.ring_tops.end()), site.ring_tops.end());
        memory.add(bytesOf(site.ring_tops));
        Site& parent = sites_[site.parent];
        std::ranges::copy_if(site.ring_tops, std::back_inserter(parent.ring_tops),
                             [&](ElementIndex top) { return top < parent.element; });
    }
}

}  // namespace switchplan::exact
