#include "core/results/tie_plans.h"

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/network/candidates.h"
#include "core/network/named_switches.h"
#include "core/reliability/evaluation.h"
#include "core/results/plans.h"
#include "core/results/words.h"
#include "core/study/search/common_steps.h"

namespace switchplan {
namespace {

constexpr std::string_view kTurnCheckOn = "To count only back-feeds that work, give --min-voltage";

}  // namespace

ProposedPlan TieBuilder::operator()(ProposedPlan plan, const std::vector<std::string>& ties) {
    if (with_candidates_ != nullptr && !ties.empty()) {
        SnapshotPtr& built = built_[ties];
        plan.built = built = built ? built : snapshot_.withTies(ties);
        plan.switches = switchesNamed(built->network, namesOf(*with_candidates_, plan.switches));
    }
    return plan;
}

Table candidateTable(std::span<const CandidateTie> ties, const std::string& name) {
    using enum Table::Format;
    Table table{name,
                {{"id", "Tie", Text},
                 {"from", "From", Text},
                 {"to", "To", Text},
                 {"tie", "Closed by", Text},
                 {"length_km", "Length (km)"},
                 {"price", "Price a year"}}};
    for (const CandidateTie& tie : ties) {
        const bool is_new = !tie.isUpgrade();
        table.rows.push_back({tie.id(), is_new ? tie.from : "upgrade of " + tie.upgrades,
                              is_new && tie.to.empty() ? "a supply outside" : tie.to,
                              std::string(nameOf(*tie.line.tie)),
                              is_new ? SheetCell(tie.line.length_km) : SheetCell(), tie.price});
        table.emphasis.push_back(is_new ? Table::Emphasis::New : Table::Emphasis::Upgrade);
    }
    return table;
}

std::string tiesInWords(const ProposedPlan& plan) {
    std::vector<std::string> parts;
    for (const CandidateTie& tie : plan.newTies()) {
        parts.push_back(fmt::format("{} ({}, {})", inQuotes(tie.id()), nameOf(*tie.line.tie), courseOf(tie)));
    }
    return fmt::format("{}", fmt::join(parts, " and "));
}

std::string gapSentence(double value, double bound) {
    return fmt::format("It is not proven optimal: another choice of ties may be up to {} % better.",
                       readableNumber(100 * (1 - bound / value), 2));
}

std::optional<std::string> backFeedWarning(const Snapshot& snapshot, std::span<const Switch> switches,
                                           Index index) {
    if (!snapshot.checked_tree) {
        return std::nullopt;
    }
    const Indices promised = indicesWith(*snapshot.tree, switches);
    const Indices real = indicesWith(*snapshot.checked_tree, switches);
    for (const Index shown : {index, Index::Aens}) {
        if (isClearlyBelow(promised.of(shown).value_or(0), real.of(shown).value_or(0))) {
            const double limit = snapshot.network.settings.flow.min_voltage_pu;
            return fmt::format(
                "{} counts on a back-feed that would fall below {} pu, overload a line or lack a phase: {} "
                "would be {}, not {}. {} {}.",
                switches.empty() ? "The network as it stands"
                                 : "The plan with " + words::switches(switches.size()),
                exactNumber(limit), titleOf(shown), words::value(shown, real), words::value(shown, promised),
                kTurnCheckOn, exactNumber(limit));
        }
    }
    return std::nullopt;
}

std::optional<std::string> backFeedWarning(const Snapshot& snapshot, const Optimization& optimization) {
    if (optimization.settings.values_only) {
        return backFeedWarning(snapshot);
    }
    TieBuilder with_ties(snapshot, optimization.with_candidates.get());
    for (std::size_t p = optimization.optima.size();
         (snapshot.checked_tree || optimization.with_candidates) && p-- > 0;) {
        const ProposedPlan plan = with_ties(optimalPlan(optimization, p), optimization.optima[p].ties);
        if (std::optional<std::string> warning =
                backFeedWarning(plan.snapshotOr(snapshot), plan.switches, optimization.settings.index)) {
            return warning;
        }
    }
    return std::nullopt;
}

std::optional<std::string> backFeedWarning(const Snapshot& snapshot, const StudyResult& result, Index index) {
    for (const ProposedPlan& plan : result.plans_of_points) {
        if (std::optional<std::string> warning =
                backFeedWarning(plan.snapshotOr(snapshot), plan.switches, index)) {
            return warning;
        }
    }
    return std::nullopt;
}

std::optional<std::string> backFeedWarning(const Snapshot& snapshot) {
    if (!snapshot.checked_tree) {
        return std::nullopt;
    }
    return fmt::format("These values may count on back-feeds that would fail. {} {}.", kTurnCheckOn,
                       exactNumber(snapshot.network.settings.flow.min_voltage_pu));
}

}  // namespace switchplan
