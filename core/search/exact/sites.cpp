#include "core/search/exact/sites.h"

#include <algorithm>
#include <functional>
#include <utility>

namespace switchplan::exact {
namespace {

template <typename Test>
Mask maskOf(std::size_t count, Test test) {
    unsigned mask = 0;
    for (std::size_t bit = 0; bit < count; ++bit) {
        mask |= test(bit) ? 1U << bit : 0U;
    }
    return static_cast<Mask>(mask);
}

}  // namespace

Sites::Sites(const Tree& tree, std::uint32_t feeder, const Problem& problem, MemoryClaim& memory) {
    contract(tree, feeder, problem, chooseTerms(tree, tree.feeders()[feeder], problem));
    memory.add(sites_.capacity() * sizeof(Site) + terms_.capacity() * sizeof(SiteTerm));
    for (int t = 0; t < layout_.terms; ++t) {
        bound(t);
    }
    findRingClasses(memory);
}

Layout Sites::layoutOf(int site) const {
    Layout layout = layout_;
    layout.classes = sites_[site].classes();
    return layout;
}

std::vector<Term> Sites::chooseTerms(const Tree& tree, const Feeder& feeder, const Problem& problem) {
    const OperatingTimes& times = tree.operatingTimes();
    const std::vector<Operation> types = problem.types();
    std::vector<Term> terms;
    for (std::size_t objective = 0; objective < problem.objectives.size(); ++objective) {
        for (Term& term : makeTerms(feeder, times, problem.objectives[objective], types)) {
            if (std::ranges::any_of(types, [&](Operation type) { return times.of(type) <= term.time_h; })) {
                terms.push_back(std::move(term));
            }
        }
        if (objective == 0) {
            layout_.second_objective_from = static_cast<int>(terms.size());
        }
    }
    layout_.objectives = static_cast<int>(problem.objectives.size());
    layout_.terms = static_cast<int>(terms.size());
    for (const Operation type : types) {
        option_terms_.push_back(
            maskOf(terms.size(), [&](std::size_t t) { return times.of(type) <= terms[t].time_h; }));
    }
    return terms;
}

void Sites::contract(const Tree& tree, std::uint32_t feeder, const Problem& problem,
                     const std::vector<Term>& terms) {
    const std::vector<Element>& elements = tree.feeders()[feeder].elements;
    std::vector<int> site_of(elements.size());
    sites_.reserve(elements.size() * 2 / 3);
    terms_.reserve(sites_.capacity() * terms.size());
    for (ElementIndex e = 0; e < std::ssize(elements); ++e) {
        const Mask options = maskOf(problem.options.size(), [&](std::size_t option) {
            return tree.isAdmissible({feeder, e}, problem.options[option].type, problem.upgrade_only);
        });
        const Mask cuts = maskOf(terms.size(), [&](std::size_t t) { return terms[t].cut[e] != 0; });
        position_count_ += options != 0 ? 1 : 0;
        site_of[e] = e == 0 ? -1 : site_of[elements[e].parent];
        if (e == 0 || options != 0 || cuts != 0) {
            sites_.push_back({e, site_of[e], options, cuts});
            site_of[e] = size() - 1;
            for (const Term& source : terms) {
                terms_.push_back({source.reach[e]});
            }
        }
        for (int t = 0; t < layout_.terms; ++t) {
            Amount& own = term(site_of[e], t).own;
            own = own + Amount{terms[t].weight[e], terms[t].exposure[e]};
        }
    }
}

void Sites::bound(int t) {
    // Upwards: `whole` gathers what the children hand up. A ring may fail to help, so only other ties count
    // here.
    std::vector<bool> has_tie_below(sites_.size());
    for (int s = size() - 1; s >= 0; --s) {
        SiteTerm& here = term(s, t);
        here.whole = here.whole + here.own;
        here.handed_up = here.whole;
        if (holds(sites_[s].cut_terms, t)) {
            here.handed_up = {here.reach == kOutside ? 0 : here.whole.weight, 0};
            cost_ += layout_.objectiveOf(t) == 0 ? here.whole.weight * here.whole.exposure : 0;
        }
        if (s == 0) {
            break;
        }
        SiteTerm& parent = term(sites_[s].parent, t);
        if (has_tie_below[s] || here.reach != kNoReach) {
            has_tie_below[sites_[s].parent] = true;
        } else {
            sites_[s].fixed_terms |= static_cast<Mask>(1U << t);
            parent.own.weight += std::exchange(here.handed_up.weight, 0);
        }
        parent.whole = parent.whole + here.handed_up;
    }
    // Downwards: a zone ends at an existing cut, but its weight feels the faults above unless it is back-fed.
    for (int s = 1; s < size(); ++s) {
        SiteTerm& here = term(s, t);
        const Amount& above = term(sites_[s].parent, t).whole;
        if (!holds(sites_[s].cut_terms, t)) {
            here.whole = above;
        } else if (here.reach != kOutside) {
            here.whole.exposure += above.exposure;
        }
    }
}

void Sites::findRingClasses(MemoryClaim& memory) {
    for (int s = size() - 1; s > 0; --s) {
        Site& site = sites_[s];
        for (int t = 0; t < layout_.terms; ++t) {
            if (const ElementIndex reach = term(s, t).reach; reach != kOutside && reach != kNoReach) {
                site.ring_tops.push_back(reach);
            }
        }
        if (site.ring_tops.empty()) {
            continue;
        }
        std::ranges::sort(site.ring_tops, std::greater());
        site.ring_tops.erase(std::unique(site.ring_tops.begin(), site.ring_tops.end()), site.ring_tops.end());
        memory.add(site.ring_tops.capacity() * sizeof(ElementIndex));
        Site& parent = sites_[site.parent];
        std::ranges::copy_if(site.ring_tops, std::back_inserter(parent.ring_tops),
                             [&](ElementIndex top) { return top < parent.element; });
    }
}

}  // namespace switchplan::exact
