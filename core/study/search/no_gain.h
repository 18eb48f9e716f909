#pragma once

#include "core/base/status.h"
#include "core/network/tree.h"
#include "core/reliability/baseline.h"

/// Tells when a study can gain nothing, and why.
namespace switchplan {

/// Adds a warning with the reason if the baseline's floor shows as no better than the network as it stands.
void warnIfSwitchesGainNothing(const Tree& tree, const StudySettings& settings, const Baseline& baseline,
                               StudyStatus& status);

/// The same for the ties, given the index for each p without them and with them.
void warnIfTiesGainNothing(const Tree& tree, Index index, const std::vector<double>& without,
                           const std::vector<double>& with, StudyStatus& status);

}  // namespace switchplan
