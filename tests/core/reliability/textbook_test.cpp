#include <gtest/gtest.h>

#include "core/io/network_file.h"
#include "core/network/edits.h"
#include "core/network/summary.h"
#include "core/released/optimize.h"
#include "core/reliability/evaluation.h"
#include "tests/support/files.h"

namespace switchplan::test {
namespace {

/// The figures are printed to four decimals and whole kilowatt hours.
void expectPrinted(const Network& network, double saifi, double saidi, double aens) {
    const Indices indices = indicesWith(Tree(network));
    EXPECT_NEAR(*indices.saifi, saifi, 0.00005);
    EXPECT_NEAR(*indices.saidi, saidi, 0.00005);
    EXPECT_NEAR(indices.aens, aens, 0.5);
}

TEST(Textbook, FourLoadPointsOfBillintonAndAllan) {
    Network network = readNetwork(sourcePath("tests/cases/four-load-points.swplan")).network;
    expectPrinted(network, 2.2, 6.0, 84'000);

    for (const char* const position : {"a@J1", "b@J2", "c@J3", "d@J4"}) {
        setDevice(network, parsePosition(network, position), DeviceType::Fuse);
    }
    expectPrinted(network, 1.1533, 3.9067, 54'800);

    for (const char* const position : {"2@J1", "3@J2", "4@J3"}) {
        setDevice(network, parsePosition(network, position), DeviceType::Manual);
    }
    expectPrinted(network, 1.1533, 2.5767, 35'200);

    const NodeIndex outside = network.nodes.add({.id = "outside"});
    network.lines.add(
        {.id = "tie", .from = *findNode(network, "J4"), .to = outside, .tie = Operation::Manual});
    expectPrinted(network, 1.1533, 1.795, 25'050);

    network.settings.protection.transfer_probability = 0.6;
    expectPrinted(network, 1.1533, 2.1077, 29'110);

    network.lines.pop_back();
    network.settings.protection.failure_probability[offset(DeviceType::Fuse)] = 0.1;
    expectPrinted(network, 1.258, 2.629, 35'930);
}

Network rbtsCase(bool switches, bool fuses, bool ties, double transformer_h) {
    Network network = sampleNetwork("rbts-bus2");
    network.settings.defaults.load_repair_h = transformer_h;
    std::erase_if(network.devices,
                  [&](const Device& device) { return device.type == DeviceType::Fuse ? !fuses : !switches; });
    std::erase_if(network.lines, [&](const Line& line) { return line.isOpen() && !ties; });
    return network;
}

TEST(Textbook, RbtsBusTwoCasesAToF) {
    expectPrinted(rbtsCase(true, true, true, 200), 0.2482, 3.6126, 37'746);
    expectPrinted(rbtsCase(false, false, false, 200), 0.6024, 22.4964, 231'263);
    expectPrinted(rbtsCase(false, true, false, 200), 0.2482, 4.1630, 43'824);
    expectPrinted(rbtsCase(true, false, true, 200), 0.6024, 6.7498, 67'286);
    expectPrinted(sampleNetwork("rbts-bus2"), 0.2482, 0.7656, 8'844);
    expectPrinted(rbtsCase(true, false, false, 200), 0.6024, 9.9341, 149'188);
}

TEST(Textbook, NineOptimalSwitchesBeatTheStandardTenOfRbtsBusTwo) {
    const Optimization result =
        optimize(Tree(sampleNetwork("rbts-bus2-no-switches")), {.device = Operation::Manual});
    EXPECT_NEAR(result.value(0), 14'923, 0.5);
    EXPECT_NEAR(result.value(9), 8'736, 0.5);
    EXPECT_NEAR(result.value(10), 8'528, 0.5);
    EXPECT_LT(result.value(9), indicesWith(Tree(sampleNetwork("rbts-bus2"))).aens);
}

TEST(Textbook, SamplesHaveThePapersCounts) {
    const auto counts = [](const std::string& name) {
        const Network network = sampleNetwork(name);
        const Summary summary = summarize(network, Tree(network));
        return std::tuple(summary.lines, summary.double_powered_lines, summary.admissible_positions);
    };
    EXPECT_EQ(counts("paper-figure-1"), std::tuple(11, 4, 13));
    EXPECT_EQ(counts("rural-feeder"), std::tuple(77, 13, 88));
}

}  // namespace
}  // namespace switchplan::test
