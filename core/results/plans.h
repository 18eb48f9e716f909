#pragma once

#include "core/results/table.h"
#include "core/study/assess/result.h"
#include "core/study/prepare/snapshot.h"

/// The tables that show plans.
namespace switchplan {

/// With what each switch gains.
Table switchTable(const Result& result, const Control& control = {});
Table newTieTable(const Result& result);

/// What is bought, and then the capital, the benefit, the payback time and the net present value, as far as
/// they are known. None for a plan without prices.
std::vector<Table> costTables(const Result& result);

/// One column for each plan: its indices, costs and positions.
Table sideBySideTable(const std::vector<Result>& plans);

/// The planned switches, then the devices that stand with what each is worth.
Table deviceTable(const Snapshot& snapshot, std::span<const Switch> planned, Index index,
                  const Control& control = {});

}  // namespace switchplan
