#include "core/search/exact/search_cache.h"

#include <random>
#include <thread>

#include <gtest/gtest.h>

#include "core/released/invest.h"
#include "tests/core/search/optima.h"
#include "tests/support/random_network.h"

namespace switchplan::test::search_cache {
namespace {

constexpr int kFeeders = 8;

Network eightFeeders(unsigned seed) {
    NetworkRecipe recipe = NetworkRecipe::everything(400);
    recipe.feeders = kFeeders;
    recipe.ties = 12;
    return randomNetwork(seed, recipe);
}

/// Moves a line to the end of the list, so that all after it get other indices.
void renumberFrom(LineIndex moved, Network& network) {
    const auto first = network.lines.begin() + static_cast<std::ptrdiff_t>(offset(moved));
    std::rotate(first, first + 1, network.lines.end());
    const auto renumber = [&](auto& holder) {
        LineIndex& line = holder.position.line;
        if (line >= moved) {
            line = static_cast<LineIndex>(line == moved ? network.lines.size() - 1 : offset(line) - 1);
        }
    };
    std::ranges::for_each(network.devices, renumber);
    std::ranges::for_each(network.barred, renumber);
}

/// Leaves the far node unsupplied.
void removeLine(LineIndex line, Network& network) {
    const auto is_on_line = [&](const auto& holder) { return holder.position.line == line; };
    std::erase_if(network.devices, is_on_line);
    std::erase_if(network.barred, is_on_line);
    renumberFrom(line, network);
    network.lines.pop_back();
}

/// Changes one feeder, at the far end of a closed line that has nothing behind it.
void editAtRandom(Network& network, std::mt19937& random) {
    const Tree tree(network);
    const Feeder& feeder = tree.feeders()[random() % kFeeders];
    std::vector<Position> leaves;
    for (ElementIndex e = 2; e < feeder.size(); ++e) {
        const Element& element = feeder.elements[e];
        const auto is_open_here = [&](const Line& line) {
            return line.isOpen() && line.to == element.position.at;
        };
        if (!element.is_line && element.end == e + 1 && std::ranges::none_of(network.lines, is_open_here)) {
            leaves.push_back(element.position);
        }
    }
    const auto [line, node] = leaves.at(random() % leaves.size());
    switch (random() % 5) {
    case 0:
        network.nodes[node].load_kw += 1;
        break;
    case 1:
        network.lines[line].failure_rate = 0.001 * static_cast<double>(1 + random() % 100);
        break;
    case 2:
        network.devices.push_back({{line, network.lines[line].otherEnd(node)}, DeviceType::Fuse});
        break;
    case 3: {
        const std::string id = "added" + std::to_string(random());
        const NodeIndex added = network.nodes.add({.id = id, .kind = NodeKind::Load, .load_kw = 20});
        network.lines.add({.id = id, .from = node, .to = added, .length_km = 0.3});
        break;
    }
    default:
        removeLine(line, network);
    }
}

void expectIdentical(const std::vector<Optimum>& actual, const std::vector<Optimum>& expected) {
    EXPECT_EQ(placementsOf(actual), placementsOf(expected));
    for (const Index index : {Index::Aens, Index::Saidi, Index::Saifi}) {
        EXPECT_EQ(valuesOf(actual, index), valuesOf(expected, index));
    }
}

TEST(SearchCache, AfterRandomEditsGivesTheFreshResultBitForBit) {
    for (unsigned seed = 0; seed < 12; ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        Network network = eightFeeders(seed);
        const Resources cached{.cache = makeSearchCache()};
        for (unsigned edit = 0; edit < 20; ++edit) {
            StudySettings settings = variedSettings(seed + edit % 2, 12);
            settings.values_only = edit % 3 == 0;
            const Tree tree(network);
            expectIdentical(optimaOf(tree, settings, cached), optimaOf(tree, settings));
            editAtRandom(network, random);
        }
    }
}

TEST(SearchCache, WithoutATollSolvesOnlyTheEditedFeeder) {
    std::mt19937 random(1);
    Network network = eightFeeders(1);
    const Resources cached{.cache = makeSearchCache()};
    const StudySettings most_positions{.max_switches = 300};
    optimaOf(Tree(network), most_positions, cached);
    ASSERT_EQ(cached.cache->misses(), kFeeders);
    for (int edit = 0; edit < 30; ++edit) {
        const std::size_t before = cached.cache->misses();
        editAtRandom(network, random);
        optimaOf(Tree(network), most_positions, cached);
        EXPECT_LE(cached.cache->misses(), before + 1) << "edit " << edit;
    }
    EXPECT_GT(cached.cache->misses(), kFeeders + 20);
}

TEST(SearchCache, EditsSeldomChangeTheToll) {
    std::mt19937 random(2);
    Network network = eightFeeders(2);
    const Resources cached{.cache = makeSearchCache()};
    optimaOf(Tree(network), {}, cached);
    int full_solves = 0;
    for (int edit = 0; edit < 50; ++edit) {
        const std::size_t before = cached.cache->misses();
        editAtRandom(network, random);
        optimaOf(Tree(network), {}, cached);
        full_solves += cached.cache->misses() - before >= kFeeders ? 1 : 0;
    }
    EXPECT_LE(full_solves, 2);
}

TEST(SearchCache, TellsApartProblemsWithTheSameFingerprint) {
    const FeederProblem problem = makeFeederProblem(Tree(chainNetwork(5)), 0, {{Index::Aens}, {{}}});
    FeederProblem barred = problem;
    barred.sites.back().options = 0;
    ASSERT_EQ(barred.fingerprint(), problem.fingerprint());

    SearchCache cache(1 << 20);
    cache.store(cache.keyOf(problem), {3}, std::make_shared<exact::FeederSolution>());
    EXPECT_NE(cache.find(cache.keyOf(problem), {3}), nullptr);
    EXPECT_EQ(cache.find(cache.keyOf(problem), {4}), nullptr);
    EXPECT_EQ(cache.find(cache.keyOf(barred), {3}), nullptr);
}

TEST(SearchCache, KeepsToItsBoundWhileThreadsShareIt) {
    constexpr std::size_t kMostBytes = 100'000;
    const Resources cached{.cache = std::make_shared<SearchCache>(kMostBytes)};
    const std::vector trees{Tree(eightFeeders(3)), Tree(eightFeeders(4)), Tree(eightFeeders(5))};
    std::vector<std::jthread> threads;
    for (unsigned thread = 0; thread < 4; ++thread) {
        threads.emplace_back([&, thread] {
            for (unsigned turn = 0; turn < 12; ++turn) {
                const Tree& tree = trees[turn / 2 % trees.size()];
                const StudySettings settings = variedSettings(thread / 2, 10);
                expectIdentical(optimaOf(tree, settings, cached), optimaOf(tree, settings));
                EXPECT_LE(cached.cache->bytes(), kMostBytes);
            }
        });
    }
    threads.clear();
    EXPECT_GT(cached.cache->bytes(), kMostBytes / 2);
}

TEST(SearchCache, DoesNotLetAStudyPassItsMemoryLimit) {
    const Tree tree(randomNetwork(1, {.lines = 1000, .ties = 4}));
    const InvestRequest request{
        {{Operation::Manual, 1}, {Operation::Automatic, 3}}, InvestRequest::Goal::Budget, 12};
    const std::shared_ptr<SearchCache> cache = makeSearchCache();
    ASSERT_TRUE(planInvestment(tree, request, {.cache = cache}).status.isComplete());
    for (std::size_t bytes = 100'000; bytes < 2'000'000; bytes *= 2) {
        EXPECT_EQ(planInvestment(tree, request, {.memory_bytes = bytes, .cache = cache}).status.ending,
                  planInvestment(tree, request, {.memory_bytes = bytes}).status.ending);
    }
}

TEST(SearchCache, IsNotAskedForSaifiWithSlowSwitches) {
    const Tree tree(eightFeeders(6));
    const Resources cached{.cache = makeSearchCache()};
    const StudySettings settings{.index = Index::Saifi, .max_switches = 90, .device = Operation::Remote};
    expectSoundPlacements(tree, settings, optimaOf(tree, settings, cached));
    EXPECT_EQ(cached.cache->misses(), 0);
}

}  // namespace
}  // namespace switchplan::test::search_cache
