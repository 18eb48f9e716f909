#include "core/reliability/feeder_problem.h"

#include <algorithm>
#include <bit>
#include <string_view>

#include <fmt/format.h>

#include "core/base/error.h"

namespace switchplan {
namespace {

void requireAtMost(int most, std::size_t count, std::string_view what) {
    if (count > static_cast<std::size_t>(most)) {
        throw Error(
            fmt::format("The study needs {} {}, but the search can hold only {}. Ask for fewer indices or "
                        "types of switch, or give the cost curves fewer points.",
                        count, what, most));
    }
}

template <typename Test>
Mask maskOf(std::size_t count, Test test) {
    Mask mask = 0;
    for (std::size_t bit = 0; bit < count; ++bit) {
        mask |= test(bit) ? 1U << bit : 0U;
    }
    return mask;
}

bool isOnOffer(const SwitchOption& option, const Element& element) {
    return option.where == SwitchOption::Where::Anywhere ||
           (option.where == SwitchOption::Where::UpgradeOnly) == element.device.has_value();
}

/// Gives a problem its sites from the members of a finer tree, which are elements or the sites of another
/// problem. A member starts a site if it can be cut, and otherwise belongs to the site of its parent. Returns
/// the site of each member.
template <typename MemberAt, typename OwnOf, typename ReachOf>
std::vector<int> gatherSites(int members, MemberAt member_at, OwnOf own_of, ReachOf reach_of,
                             FeederProblem& problem) {
    std::vector<int> site_of(members);
    std::vector<int> starts;
    starts.reserve(members);
    problem.sites.reserve(members);
    for (int m = 0; m < members; ++m) {
        FeederProblem::Site site = member_at(m);
        site.parent = m == 0 ? -1 : site_of[site.parent];
        const bool starts_site = m == 0 || site.options != 0 || site.cut_terms != 0 || site.has_recloser;
        site_of[m] = starts_site ? problem.size() : site.parent;
        if (starts_site) {
            problem.sites.push_back(site);
            starts.push_back(m);
        }
    }
    problem.sites.shrink_to_fit();
    problem.own.resize(problem.slotOf(problem.size(), 0));
    problem.reach.resize(problem.own.size());
    for (int t = 0; t < problem.terms; ++t) {
        for (int m = 0; m < members; ++m) {
            const std::size_t slot = problem.slotOf(site_of[m], t);
            problem.own[slot] = problem.own[slot] + own_of(m, t);
        }
        for (int s = 0; s < problem.size(); ++s) {
            problem.reach[problem.slotOf(s, t)] = reach_of(starts[s], t);
        }
    }
    return site_of;
}

FeederProblem::Risk riskOf(const Term& term, const Feeder& feeder, ElementIndex e, bool takes_fuse,
                           double weight_behind) {
    const Element& element = feeder.elements[e];
    const double leak = term.isCutAbove(element) ? term.leaks.above(e, *element.device) : 0;
    const bool can_blow = term.is_of_blown_fuses && (takes_fuse || element.device == DeviceType::Fuse);
    return {leak, term.reach[e] == kNoReach ? 0 : (1 - term.transfer) * weight_behind,
            can_blow ? (1 - term.leaks.of(DeviceType::Fuse)) * weight_behind : 0};
}

}  // namespace

void addRisks(const Feeder& feeder, std::span<const Term> terms, bool are_for_each_unit,
              FeederProblem& problem) {
    std::vector<FeederProblem::Risk> risks(problem.own.size());
    std::vector<double> option_leaks(problem.options.size() * terms.size());
    const Mask fuses = maskOf(problem.options.size(),
                              [&](std::size_t o) { return problem.options[o].type == Operation::Fuse; });
    for (int t = 0; t < problem.terms; ++t) {
        const Term& term = terms[t];
        std::vector<double> behind = term.weight;
        for (ElementIndex e = feeder.size() - 1; e > 0; --e) {
            behind[feeder.elements[e].parent] += behind[e];
        }
        for (int s = 0; s < problem.size(); ++s) {
            const FeederProblem::Site& site = problem.sites[s];
            risks[problem.slotOf(s, t)] = riskOf(term, feeder, site.element, (site.options & fuses) != 0,
                                                 are_for_each_unit ? 1 : behind[site.element]);
        }
        for (int o = 0; o < std::ssize(problem.options); ++o) {
            const Operation type = problem.options[o].type;
            option_leaks[problem.slotOf(o, t)] = term.isCutBy(type) ? term.leaks.of(deviceTypeOf(type)) : 0;
        }
    }
    if (std::ranges::count(risks, FeederProblem::Risk()) < std::ssize(risks) ||
        std::ranges::count(option_leaks, 0) < std::ssize(option_leaks)) {
        problem.risks = std::move(risks);
        problem.option_leaks = std::move(option_leaks);
    }
}

Mask termsCutAbove(const Element& element, std::span<const Term> terms) {
    return maskOf(element.device ? terms.size() : 0,
                  [&](std::size_t t) { return terms[t].isCutAbove(element); });
}

SwitchRules rulesIn(const Feeder& feeder, SwitchRules rules, std::span<const SwitchOption> options) {
    if (std::ranges::count(options, Operation::Recloser, &SwitchOption::type) == 0) {
        rules.max_in_series.reset();
    } else if (feeder.starts_with_recloser && rules.max_in_series > 0U) {
        --*rules.max_in_series;
    }
    return rules;
}

std::vector<Operation> Question::types() const {
    std::vector<Operation> result(options.size());
    std::ranges::transform(options, result.begin(), &SwitchOption::type);
    return result;
}

bool FeederProblem::hasRings() const {
    return std::ranges::any_of(reach, [](ElementIndex top) { return top != kOutside && top != kNoReach; });
}

std::uint64_t FeederProblem::fingerprint() const {
    // The amounts tell nearly all problems apart. Whoever needs certainty compares the values.
    constexpr std::uint64_t kOddMultiplier = 0x9e3779b97f4a7c15;
    const auto bits_of = [](double value) { return std::bit_cast<std::uint64_t>(value + 0.0); };  // -0 is 0.
    std::uint64_t hash = sites.size();
    for (const Amount& amount : own) {
        hash = std::rotl(hash, 5) ^ (bits_of(amount.weight) * kOddMultiplier + bits_of(amount.exposure));
    }
    return hash;
}

std::size_t FeederProblem::bytes() const {
    return sizeof(FeederProblem) + options.capacity() * sizeof(SwitchOption) +
           option_terms.capacity() * sizeof(Mask) + risks.capacity() * sizeof(Risk) +
           option_leaks.capacity() * sizeof(double) + sites.capacity() * sizeof(Site) +
           own.capacity() * sizeof(Amount) + reach.capacity() * sizeof(ElementIndex) +
           site_penalties.capacity() * sizeof(double);
}

double FeederProblem::costWithoutSwitches() const {
    double cost = 0;
    std::vector<Amount> from_below;
    for (int t = 0; t < second_objective_from; ++t) {
        from_below.assign(sites.size(), {});
        for (int s = size() - 1; s >= 0; --s) {
            Amount open = from_below[s] + own[slotOf(s, t)];
            if (holds(sites[s].cut_terms, t)) {
                const Risk risk = riskAt(s, t);
                const Amount above = passed(s, t, open, risk.leak);
                cost += (open.weight + risk.charge) * open.exposure - above.weight * above.exposure;
                open = above;
            }
            if (s > 0) {
                from_below[sites[s].parent] = from_below[sites[s].parent] + open;
            }
        }
    }
    return cost;
}

FeederProblem FeederProblem::pricedAt(double unit_price) const {
    FeederProblem priced = *this;
    for (SwitchOption& option : priced.options) {
        option = {option.type, 0, option.penalty + unit_price * static_cast<double>(option.units),
                  option.where};
    }
    return priced;
}

FeederProblem FeederProblem::narrowedTo(const std::vector<Mask>& options_by_site) const {
    FeederProblem narrowed{objectives, terms, second_objective_from, options, option_terms};
    narrowed.option_leaks = option_leaks;
    narrowed.rules = rules;
    narrowed.guards_fuses = guards_fuses;
    narrowed.project_penalties = project_penalties;
    const std::vector<int> site_of = gatherSites(
        size(),
        [&](int s) {
            Site site = sites[s];
            site.options = static_cast<std::uint8_t>(options_by_site[s]);
            return site;
        },
        [&](int s, int t) { return own[slotOf(s, t)]; }, [&](int s, int t) { return reach[slotOf(s, t)]; },
        narrowed);
    for (int s = 0, next = 0; s < size(); ++s) {
        if (site_of[s] != next) {
            continue;
        }
        ++next;
        if (hasRisks()) {
            std::copy_n(&risks[slotOf(s, 0)], terms, std::back_inserter(narrowed.risks));
        }
        if (!site_penalties.empty()) {
            std::copy_n(&site_penalties[s * options.size()], options.size(),
                        std::back_inserter(narrowed.site_penalties));
        }
    }
    narrowed.stretches = stretches;
    for (Stretch& stretch : narrowed.stretches) {
        stretch.site = site_of[stretch.site];
    }
    return narrowed;
}

void FeederProblem::dropProjects(const std::function<bool(int)>& is_dropped) {
    for (Stretch& stretch : stretches) {
        for (std::ptrdiff_t p = std::ssize(stretch.projects); p-- > 0;) {
            if (is_dropped(stretch.projects[p])) {
                stretch.exposures.erase(stretch.exposures.begin() + (p + 1) * terms,
                                        stretch.exposures.begin() + (p + 2) * terms);
                stretch.projects.erase(stretch.projects.begin() + p);
            }
        }
        for (int t = 0; t < terms && stretch.projects.empty(); ++t) {
            own[slotOf(stretch.site, t)].exposure += stretch.exposures[t];
        }
    }
    std::erase_if(stretches, [](const Stretch& stretch) { return stretch.projects.empty(); });
}

FeederProblem makePlainProblem(const Feeder& feeder, std::span<const Term> terms,
                               std::vector<SwitchOption> options,
                               const std::function<FeederProblem::Site(ElementIndex)>& site_at) {
    requireAtMost(kMostTerms, terms.size(), "terms");
    requireAtMost(kMostOptions, options.size(), "types of switch");
    const auto count = static_cast<int>(terms.size());
    FeederProblem problem{1, count, count, std::move(options)};
    for (const SwitchOption& option : problem.options) {
        problem.option_terms.push_back(
            maskOf(terms.size(), [&](std::size_t t) { return terms[t].isCutBy(option.type); }));
    }
    gatherSites(
        feeder.size(), site_at,
        [&](ElementIndex e, int t) {
            return Amount{terms[t].is_of_blown_fuses ? 0 : terms[t].weight[e], terms[t].exposure[e]};
        },
        [&](ElementIndex e, int t) { return terms[t].reach[e]; }, problem);
    return problem;
}

FeederProblem makeFeederProblem(const Tree& tree, std::uint32_t feeder, const Question& question) {
    const Feeder& source = tree.feeders()[feeder];
    const Conditions& conditions = tree.conditions();
    const std::vector<Operation> types = question.types();
    std::vector<Term> terms;
    std::size_t of_first_objective = 0;
    for (std::size_t objective = 0; objective < question.objectives.size(); ++objective) {
        for (Term& term : makeTerms(source, conditions, question.objectives[objective], types)) {
            if (std::ranges::any_of(types, [&](Operation type) { return term.isCutBy(type); })) {
                terms.push_back(std::move(term));
            }
        }
        of_first_objective = objective == 0 ? terms.size() : of_first_objective;
    }
    const SwitchRules rules = rulesIn(source, question.rules, question.options);
    FeederProblem problem = makePlainProblem(source, terms, question.options, [&](ElementIndex e) {
        const Element& element = source.elements[e];
        const auto is_admissible = [&](std::size_t o) {
            const SwitchOption& option = question.options[o];
            return tree.isAdmissible({feeder, e}, option.type, question.upgrade_only) &&
                   isOnOffer(option, element);
        };
        return FeederProblem::Site{
            e, element.parent, static_cast<std::uint8_t>(maskOf(question.options.size(), is_admissible)),
            rules.max_in_series && element.device == DeviceType::Recloser, termsCutAbove(element, terms)};
    });
    requireAtMost(kMostObjectives, question.objectives.size(), "indices at once");
    problem.objectives = static_cast<int>(question.objectives.size());
    problem.second_objective_from = static_cast<int>(of_first_objective);
    problem.rules = rules;
    if (!conditions.protection.isSure() || conditions.has_temporary_faults) {
        addRisks(source, terms, false, problem);
    }
    return problem;
}

}  // namespace switchplan
