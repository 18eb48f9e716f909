#pragma once

#include "core/study/assess/result.h"
#include "core/study/prepare/snapshot.h"

namespace switchplan {

/// The codes of the warnings that a plan names what the network does not have.
inline constexpr std::string_view kSwitchMissing = "plan_switch_missing";
inline constexpr std::string_view kTieMissing = "plan_tie_missing";
inline constexpr std::string_view kProjectMissing = "plan_project_missing";

Result assess(const PreparedStudy& study, const Plan& plan);

/// The plan that answers the study's request, or another point of the search's curve.
Result resultAt(const PreparedStudy& study, std::shared_ptr<const Optimization> search,
                std::optional<std::size_t> point = std::nullopt);

/// The network, the switches and the indices in a year, counted from 1, and nothing else of a result. The
/// work is that up to the same year, unless another is given.
Result resultInYear(const Result& result, std::size_t year,
                    std::optional<std::size_t> work_until = std::nullopt);

/// Gives the programmes that a search found their figures, and orders them by what they cost.
void assessProgrammes(const PreparedStudy& study, Optimization& search);

/// Throws Error if the index is undefined.
void addDetails(Result& result, const Details& details, const Resources& resources);

/// Does the plan's work on the network that was studied, or on a copy with another drawing.
void applyPlan(Network& network, const Result& result);

/// For values without their plans: while the electrical check is off, a warning if any back-feed would fail
/// it.
Diagnostics backFeedWarning(const Snapshot& snapshot);
/// The same if these switches count on one for the indices that they promise.
Diagnostics backFeedWarning(const Snapshot& snapshot, std::span<const Switch> switches,
                            const Indices& promised, Index index);

}  // namespace switchplan
