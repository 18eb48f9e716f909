#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <vector>

#include "core/reliability/terms.h"

namespace switchplan {

/// A set of terms or of options, one bit each.
using Mask = std::uint32_t;

constexpr bool holds(Mask mask, int bit) {
    return ((mask >> bit) & 1) != 0;
}

/// What a problem can hold. Each objective has a term for each operating time, and a cost has several.
inline constexpr int kMostObjectives = 2;
inline constexpr int kMostTerms = 30;
/// Each type of switch, new and as an upgrade, or each type of device once.
inline constexpr int kMostOptions = 8;
static_assert(kMostTerms < std::numeric_limits<Mask>::digits);

/// A kind of switch that may be placed.
struct SwitchOption {
    enum class Where : std::uint8_t { Anywhere, NewOnly, UpgradeOnly };

    Operation type = Operation::Automatic;
    /// What it takes of the allowance: 1 to count switches, its price for a budget, 0 for no limit.
    std::int64_t units = 1;
    /// What it adds to the first objective, to weigh a price against outages.
    double penalty = 0;
    Where where = Where::Anywhere;

    bool operator==(const SwitchOption&) const = default;
};

/// What to minimise, and with which switches.
struct Question {
    /// One index, or two for a Pareto front.
    std::vector<Index> objectives;
    std::vector<SwitchOption> options;
    bool upgrade_only = false;
    SwitchRules rules;

    std::vector<Operation> types() const;
};

/// All that the exact search knows of one feeder. It refers to nothing outside the feeder, so an edit
/// elsewhere in the network leaves it equal. Terms that no option can cut are left out.
struct FeederProblem {
    /// A position that is or can be cut, together with all elements down to the next such positions.
    struct Site {
        /// The element below the position.
        ElementIndex element = 0;
        int parent = -1;
        /// The options that are admissible here.
        std::uint8_t options = 0;
        /// One stands here, and counts towards `max_in_series`.
        bool has_recloser = false;
        /// The terms that an existing device cuts here.
        Mask cut_terms = 0;

        bool operator==(const Site&) const = default;
    };

    /// What a cut at a site does in one term, beyond the paper's model.
    struct Risk {
        /// That of the device which stands there; see Leaks.
        double leak = 0;
        /// The weight behind that stays dark although it could be back-fed, as the transfer may fail.
        double stranded = 0;
        /// What each unit of exposure costs that arrives here, as it blows the fuse that stands or is placed.
        double charge = 0;

        bool operator==(const Risk&) const = default;
    };

    /// Lines of one site that the same projects could harden. At most one of those can be chosen.
    struct Stretch {
        int site = 0;
        std::vector<int> projects;
        /// What the lines add to the site's own exposure, by term: as they stand, then with each project.
        std::vector<double> exposures;

        bool operator==(const Stretch&) const = default;
    };

    int objectives = 1;
    int terms = 0;
    /// The terms before this belong to the first objective.
    int second_objective_from = 0;
    std::vector<SwitchOption> options;
    /// For each option, the terms that it is fast enough to cut.
    std::vector<Mask> option_terms;
    /// In depth-first order. The first is the feeder's breaker.
    std::vector<Site> sites;
    /// For each site and term, at slotOf(): the sum over the site's elements, and Stage::reach.
    std::vector<Amount> own;
    std::vector<ElementIndex> reach;
    /// By site and term, and by option and term. Both are empty if all would be 0.
    std::vector<Risk> risks;
    std::vector<double> option_leaks;
    /// The limit in series is of the reclosers below the head, and is set only if an option is a recloser.
    SwitchRules rules;
    /// No new recloser may be behind a new fuse.
    bool guards_fuses = false;
    /// By site and option, on top of the option's own. They may be negative, and empty if all would be 0.
    std::vector<double> site_penalties;
    /// Only for a search without an allowance.
    std::vector<Stretch> stretches;
    std::vector<double> project_penalties;

    bool operator==(const FeederProblem&) const = default;
    int size() const { return static_cast<int>(sites.size()); }
    std::size_t slotOf(int site, int term) const { return static_cast<std::size_t>(site) * terms + term; }

    /// Whether the only option is a switch that takes one unit.
    bool countsSwitches() const {
        return options.size() == 1 && options.front().units == 1 && options.front().penalty == 0;
    }

    double penaltyAt(int site, int option) const {
        return options[option].penalty +
               (site_penalties.empty() ? 0 : site_penalties[site * options.size() + option]);
    }

    bool hasRings() const;
    bool hasRisks() const { return !risks.empty(); }
    /// Whether every cut is sure, and no rule ties one position to another. The shortcuts need that.
    bool isPlain() const { return !hasRisks() && !rules.max_in_series; }
    Risk riskAt(int site, int term) const { return hasRisks() ? risks[slotOf(site, term)] : Risk(); }
    double leakOf(int option, int term) const { return hasRisks() ? option_leaks[slotOf(option, term)] : 0; }
    /// What is left above a site of the open zone below it, if its cut has this leak and rings do not help.
    Amount passed(int site, int term, Amount below, double leak) const {
        const bool is_back_fed = reach[slotOf(site, term)] == kOutside;
        return {is_back_fed ? leak * below.weight + (1 - leak) * riskAt(site, term).stranded : below.weight,
                leak * below.exposure};
    }
    /// Equal for equal problems, and seldom for others.
    std::uint64_t fingerprint() const;
    std::size_t bytes() const;
    /// The terms of the first objective, with no new switch and no help from rings.
    double costWithoutSwitches() const;
    /// The same feeder with no limit on units, each of which adds this much to the first objective.
    FeederProblem pricedAt(double unit_price) const;
    /// The same feeder with only these options at each site. A site that can then not be cut becomes a part
    /// of its parent.
    FeederProblem narrowedTo(const std::vector<Mask>& options_by_site) const;
    /// The others keep their numbers.
    void dropProjects(const std::function<bool(int project)>& is_dropped);
};

/// The sites, their amounts and the options' terms, with no risks and no rules. `site_at` tells what stands
/// and may go above an element. Throws Error if there are more terms than a problem can hold.
FeederProblem makePlainProblem(const Feeder& feeder, std::span<const Term> terms,
                               std::vector<SwitchOption> options,
                               const std::function<FeederProblem::Site(ElementIndex)>& site_at);
/// Gives such a problem its risks, unless all would be 0. With `are_for_each_unit` they are as if each site
/// had a weight of 1 behind it.
void addRisks(const Feeder& feeder, std::span<const Term> terms, bool are_for_each_unit,
              FeederProblem& problem);
/// The terms in which the device above the element cuts.
Mask termsCutAbove(const Element& element, std::span<const Term> terms);
SwitchRules rulesIn(const Feeder& feeder, SwitchRules rules, std::span<const SwitchOption> options);

/// Throws Error if the question needs more terms, options or objectives than a problem can hold.
FeederProblem makeFeederProblem(const Tree& tree, std::uint32_t feeder, const Question& question);

}  // namespace switchplan
