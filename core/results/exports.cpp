#include "core/results/exports.h"

#include "core/base/text.h"
#include "core/results/plans.h"
#include "core/results/tie_plans.h"

namespace switchplan {

Diagram Diagram::of(const Snapshot& snapshot, const StudySettings& settings, const ProposedPlan& plan) {
    return {plan.snapshotOr(snapshot),
            settings,
            plan.switches,
            plan.size() + ", " + plan.merit,
            snapshot.network.settings.view.shows_schematic,
            plan.built};
}

Diagram Diagram::of(const Snapshot& snapshot, const Optimization& optimization, std::size_t p) {
    return of(snapshot, optimization.settings,
              TieBuilder(snapshot, optimization.with_candidates.get())(optimalPlan(optimization, p),
                                                                       optimization.optima[p].ties));
}

Diagnostics diagnosticsOf(const ReportSubject& subject) {
    Diagnostics all = diagnosticsOf(subject.snapshot, subject.diagnostics);
    if (const std::optional<std::string> warning = backFeedWarning(
            subject.plan.snapshotOr(subject.snapshot), subject.plan.switches, subject.settings.index)) {
        if (std::ranges::count(all, *warning, &Diagnostic::text) == 0) {
            all.push_back({"general", Severity::Warning, *warning});
        }
    }
    return all;
}

bool isPictureFile(const std::filesystem::path& path) {
    const std::string ending = asciiLower(path.extension().string());
    return ending == ".png" || ending == ".svg" || ending == ".pdf";
}

bool isReportFile(const std::filesystem::path& path) {
    const std::string ending = asciiLower(path.extension().string());
    return ending == ".pdf" || ending == ".xlsx";
}

}  // namespace switchplan
