#pragma once

#include <span>

#include "core/results/study_result.h"
#include "core/study/prepare/snapshot.h"
#include "core/study/search/optimize.h"

/// Plans from any source as a ProposedPlan, and the tables that show them.
namespace switchplan {

ProposedPlan optimalPlan(const Optimization& optimization, std::size_t p);
/// Evaluated on the network as it is now, which must be valid.
ProposedPlan planOf(const Snapshot& standing, const KeptPlan& kept);

/// Nothing unless each of its switches has a price.
std::optional<Appraisal> appraisalOf(const Tree& tree, const ProposedPlan& plan);
/// What is bought, by type, with the totals. The plan must have an appraisal.
Table costTable(const Tree& tree, const ProposedPlan& plan);
/// Capital, benefit, payback time and net present value, as far as they are known. It may have no rows.
Table appraisalTable(const Appraisal& appraisal, const Pricing& pricing);
/// One column for the network as it stands and one for each plan: their indices, costs and positions.
Table sideBySideTable(const Snapshot& snapshot, const std::vector<ProposedPlan>& plans);
/// The planned switches, then the devices that stand.
Table deviceTable(const Snapshot& snapshot, std::span<const Switch> planned);

}  // namespace switchplan
