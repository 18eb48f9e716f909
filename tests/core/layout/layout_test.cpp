#include "core/layout/layout.h"

#include <cmath>
#include <set>

#include <gtest/gtest.h>

#include "core/layout/forest.h"
#include "core/layout/projection.h"
#include "core/network/edits.h"
#include "tests/support/files.h"
#include "tests/support/random_network.h"

namespace switchplan::test {
namespace {

std::size_t distinctSpots(const Network& network) {
    std::set<std::pair<double, double>> spots;
    for (const Node& node : network.nodes) {
        spots.emplace(node.location.value().x, node.location.value().y);
    }
    return spots.size();
}

void expectApart(const Locations& locations) {
    double nearest = HUGE_VAL;
    for (auto a = locations.begin(); a != locations.end(); ++a) {
        for (auto b = locations.begin(); b != a; ++b) {
            nearest = std::min(nearest, std::hypot(a->x - b->x, a->y - b->y));
        }
    }
    EXPECT_GT(nearest, 0.95);
}

TEST(Layout, BothLayoutsKeepNodesApart) {
    for (unsigned seed = 0; seed < 12; ++seed) {
        const Network network = randomNetwork(seed, NetworkRecipe::varied(seed, 120));
        expectApart(fishboneLayout(Forest(network), 1.6));
        const Locations layered = graphvizLayout(Forest(network), 1.6);
        ASSERT_EQ(layered.size(), network.nodes.size());
        expectApart(layered);
    }
}

TEST(Layout, HandlesExtremeShapesAndInvalidNetworks) {
    Network invalid = chainNetwork(6);
    addLine(invalid, NodeIndex{1}, NodeIndex{5});
    invalid.nodes.front().kind = NodeKind::Junction;
    invalid.nodes.add({.id = "alone"});
    for (Network network : {chainNetwork(100'000), chainNetwork(1400), starNetwork(20'000),
                            manyFeeders(300, 10), invalid, Network()}) {
        completeLocations(network, 1.6);
        EXPECT_EQ(distinctSpots(network), network.nodes.size());
    }
}

TEST(Layout, ThousandsOfNodesOnOneSpotAreLaidOut) {
    Network network = randomNetwork(1, {.lines = 3000});
    for (Node& node : network.nodes) {
        node.location = Point{7, 7};
    }
    completeLocations(network, 1.6);
    EXPECT_EQ(distinctSpots(network), network.nodes.size());
}

TEST(Layout, KeepsGivenLocationsAndPutsTheOthersBetween) {
    Network network = chainNetwork(4);
    network.nodes[NodeIndex{0}].location = Point{0, 0};
    network.nodes[NodeIndex{3}].location = Point{30, 60};
    completeLocations(network, 1.6);
    EXPECT_EQ(network.nodes[NodeIndex{3}].location, (Point{30, 60}));
    EXPECT_NEAR(network.nodes[NodeIndex{1}].location->y, 20, 1e-9);
    EXPECT_NEAR(network.nodes[NodeIndex{2}].location->x, 20, 1e-9);
    EXPECT_EQ(distinctSpots(network), 5);
}

TEST(Projection, ADegreeOfLongitudeIsHalfAsLongAtSixtyNorth) {
    Network network = chainNetwork(1);
    network.nodes.front().location = Point{10, 60};
    network.nodes.back().location = Point{10.001, 60};
    const Projection projection(network);
    const Point moved = projection.toPlane({10.01, 60.01});
    EXPECT_NEAR(moved.x / -moved.y, 0.5, 1e-6);
    EXPECT_NEAR(projection.toFile(moved).x, 10.01, 1e-12);
}

}  // namespace
}  // namespace switchplan::test
