#include "core/network/edits.h"

#include <gtest/gtest.h>

#include "core/io/swplan/swplan.h"
#include "core/reliability/evaluation.h"
#include "tests/support/files.h"
#include "tests/support/matchers.h"
#include "tests/support/random_network.h"

namespace switchplan::test {
namespace {

TEST(Edits, SplittingALineKeepsTheIndices) {
    for (unsigned seed = 0; seed < 20; ++seed) {
        Network network = randomNetwork(seed, NetworkRecipe::everything(12));
        network.lines.front().failure_rate = 0.4;
        const Indices before = indicesWith(Tree(network));
        for (const LineIndex line : network.lines.indices()) {
            network.nodes[splitLine(network, line, 0.3)].failure_rate = 0;
        }
        expectSameIndices(indicesWith(Tree(network)), before);
    }
}

TEST(Edits, ANodeKeepsItsFailureFiguresWhenItsKindChanges) {
    Network network = sampleNetwork("paper-figure-1");
    const NodeIndex leaf = *findNode(network, "5");
    changeKind(network, leaf, NodeKind::AltSupply);
    EXPECT_EQ(failureOf(network, network.nodes[leaf]).rate, 0.03);
    EXPECT_EQ(failureOf(network, network.nodes[leaf]).repair_h, 1);
    EXPECT_EQ(network.nodes[leaf].load_kw, 200);
}

TEST(Edits, RemovingANodeTakesItsLinesAndKeepsOtherDevicesInPlace) {
    Network network = sampleNetwork("rbts-bus2");
    removeElements(network, {.nodes = {*findNode(network, "LP1")}});
    EXPECT_FALSE(findLine(network, "2"));
    EXPECT_EQ(network.devices.size(), 31);
    EXPECT_EQ(positionName(network, network.devices.front().position), "3@J1");
}

TEST(Edits, PastingAWholeNetworkDoublesItsLostEnergyUnderNewIds) {
    Network network = sampleNetwork("rbts-bus2");
    const double before = indicesWith(Tree(network)).aens;
    pasteElements(network, copyElements(network, {.nodes = ElementSet::all(network).nodes}));
    EXPECT_NEAR(indicesWith(Tree(network)).aens, 2 * before, 1e-6);
    EXPECT_EQ(readSwplan(writeSwplan(network), "pasted").network, network);
}

TEST(Edits, AnOpenedLineHangsFromItsSuppliedEnd) {
    Network network = newNetwork();
    const NodeIndex supply = addNode(network, NodeKind::Supply, {});
    const LineIndex line = addLine(network, addNode(network, NodeKind::Load, {}), supply);
    setOpen(network, {&line, 1}, Operation::Manual);
    EXPECT_EQ(network.lines[line].from, supply);
}

TEST(Edits, InstalledSwitchesGiveThePlannedIndices) {
    Network network = sampleNetwork("rbts-bus2");
    const std::vector<Switch> planned{{parsePosition(network, "4@J1"), Operation::Automatic},
                                      {parsePosition(network, "7@J7"), Operation::Remote}};
    const Indices expected = indicesWith(Tree(network), planned);
    install(network, planned);
    EXPECT_EQ(network.devices.size(), 33);
    expectSameIndices(indicesWith(Tree(network)), expected);
}

}  // namespace
}  // namespace switchplan::test
