#pragma once

#include <vector>

#include "core/search/search.h"

namespace switchplan::test {

/// Runs the method that the settings name. `max_switches` is lowered to the number of admissible positions.
std::vector<Optimum> optimaOf(const Tree& tree, StudySettings settings, const Resources& resources = {});

std::vector<double> valuesOf(const std::vector<Optimum>& optima, Index index);
std::vector<std::vector<Position>> placementsOf(const std::vector<Optimum>& optima);

void expectSameValues(const std::vector<double>& actual, const std::vector<double>& expected);
/// Each optimum has its p switches on distinct admissible positions, and they give its indices.
void expectSoundPlacements(const Tree& tree, const StudySettings& settings,
                           const std::vector<Optimum>& optima);

/// Runs through the indices and switch types as the seed counts up, out of step with NetworkRecipe::varied().
StudySettings variedSettings(unsigned seed, std::size_t max_switches);

}  // namespace switchplan::test
