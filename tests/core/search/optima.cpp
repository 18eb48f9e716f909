#include "tests/core/search/optima.h"

#include <algorithm>
#include <set>

#include <gtest/gtest.h>

#include "core/reliability/evaluation.h"
#include "core/search/exact/exact_search.h"
#include "core/search/exhaustive/exhaustive_search.h"
#include "tests/support/brute_force.h"

namespace switchplan::test {

std::vector<Optimum> optimaOf(const Tree& tree, StudySettings settings, const Resources& resources) {
    settings.max_switches =
        std::min(settings.max_switches, tree.admissiblePlaces(settings.device, settings.upgrade_only).size());
    std::vector<Optimum> optima;
    const OptimumSink sink = [&](Optimum optimum) { optima.push_back(std::move(optimum)); };
    if (settings.method == Method::Exact) {
        searchExactly(tree, settings, resources, sink);
    } else {
        searchExhaustively(tree, settings, resources, sink);
    }
    return optima;
}

std::vector<double> valuesOf(const std::vector<Optimum>& optima, Index index) {
    std::vector<double> values(optima.size());
    std::ranges::transform(optima, values.begin(),
                           [&](const Optimum& optimum) { return optimum.indices.of(index).value_or(0); });
    return values;
}

std::vector<std::vector<Position>> placementsOf(const std::vector<Optimum>& optima) {
    std::vector<std::vector<Position>> placements(optima.size());
    std::ranges::transform(optima, placements.begin(), &Optimum::switches);
    return placements;
}

void expectSameValues(const std::vector<double>& actual, const std::vector<double>& expected) {
    ASSERT_EQ(actual.size(), expected.size());
    for (std::size_t p = 0; p < actual.size(); ++p) {
        EXPECT_NEAR(actual[p], expected[p], roundingOf(expected[p])) << "p = " << p;
    }
}

void expectSoundPlacements(const Tree& tree, const StudySettings& settings,
                           const std::vector<Optimum>& optima) {
    std::vector<double> evaluated;
    for (const Optimum& optimum : optima) {
        const std::size_t p = evaluated.size();
        std::set<std::pair<LineIndex, NodeIndex>> distinct;
        for (const Position position : optimum.switches) {
            const std::optional<Place> place = tree.placeBelow(position);
            ASSERT_TRUE(place && tree.isAdmissible(*place, settings.device, settings.upgrade_only))
                << "p = " << p;
            distinct.emplace(position.line, position.at);
        }
        EXPECT_EQ(optimum.p(), p);
        EXPECT_EQ(distinct.size(), p);
        const Indices indices = indicesWith(tree, switchesAt(optimum.switches, settings.device));
        evaluated.push_back(indices.of(settings.index).value_or(0));
    }
    expectSameValues(valuesOf(optima, settings.index), evaluated);
}

StudySettings variedSettings(unsigned seed, std::size_t max_switches) {
    constexpr std::array kTypes{Operation::Automatic, Operation::Remote, Operation::Automatic,
                                Operation::Manual};
    return {.index = allValues<Index>()[seed % 11 % 3],
            .max_switches = max_switches,
            .device = kTypes[seed % 13 % kTypes.size()]};
}

}  // namespace switchplan::test
