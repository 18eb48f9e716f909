#include "core/network/tree.h"

#include <gmock/gmock.h>

#include "core/network/edits.h"
#include "core/network/problems.h"
#include "tests/support/files.h"
#include "tests/support/matchers.h"

namespace switchplan::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::HasSubstr;
using testing::Not;

class Figure1 : public testing::Test {
protected:
    NodeIndex node(std::string_view id) const { return *findNode(network, id); }
    Position at(std::string_view name) const { return parsePosition(network, name); }

    std::vector<std::string> admissible(Operation type = Operation::Automatic) const {
        const Tree tree(network);
        std::vector<std::string> names;
        for (const Place place : tree.admissiblePlaces(type)) {
            names.push_back(positionName(network, tree[place].position));
        }
        return names;
    }

    std::string refusal() const {
        return messageThrownBy([&] { return Tree(network); });
    }

    Network network = sampleNetwork("paper-figure-1");
};

TEST_F(Figure1, DoublePoweredLinesHaveBothEndsAdmissibleButNotAtASupply) {
    EXPECT_THAT(admissible(),
                testing::UnorderedElementsAre("c8@8", "c7@8", "c7@7", "c3@7", "c3@3", "c1@3", "c2@3", "c6@7",
                                              "c4@6", "c5@6", "c11@8", "c9@11", "c10@11"));
}

TEST_F(Figure1, BarringTheSupplySideAdmitsTheFarEnd) {
    setBarred(network, at("c6@7"), true);
    EXPECT_THAT(admissible(), AllOf(Contains("c6@6"), Not(Contains("c6@7"))));
}

TEST_F(Figure1, OnlyAFasterSwitchMayReplaceADevice) {
    setDevice(network, at("c6@7"), DeviceType::Remote);
    EXPECT_THAT(admissible(Operation::Automatic), Contains("c6@7"));
    EXPECT_THAT(admissible(Operation::Remote), Not(Contains("c6@7")));
}

TEST_F(Figure1, ARingPowersOnlyItsOwnLinesDoubly) {
    network.lines[addLine(network, node("9"), node("10"))].tie = Operation::Manual;
    EXPECT_THAT(admissible(),
                AllOf(Contains("c9@9"), Contains("L1@9"), Not(Contains("L1@10")), Not(Contains("c11@11"))));
}

TEST_F(Figure1, ALoopIsRefusedWithItsLines) {
    addLine(network, node("9"), node("10"));
    EXPECT_THAT(refusal(), AllOf(HasSubstr("loop"), HasSubstr("\"L1\""), HasSubstr("\"c9\""),
                                 HasSubstr("\"c10\""), Not(HasSubstr("c11"))));
}

TEST_F(Figure1, JoinedSuppliesAndSelfLoopsAreRefused) {
    network.nodes[node("1")].kind = NodeKind::Supply;
    addLine(network, node("9"), node("9"));
    EXPECT_THAT(refusal(), AllOf(HasSubstr("between two main supplies"), HasSubstr("to itself")));
}

TEST_F(Figure1, NoSupplyAndBadFiguresAreRefused) {
    network.nodes[node("12")].kind = NodeKind::Junction;
    network.nodes[node("4")].load_kw = -1;
    EXPECT_THAT(refusal(), AllOf(HasSubstr("no main supply"), HasSubstr("\"4\" is negative")));
}

TEST_F(Figure1, UnsuppliedLoadIsLeftOutWithANotice) {
    removeElements(network, {.lines = {at("c11@8").line}});
    const std::vector<Problem> problems = findProblems(network);
    ASSERT_EQ(problems.size(), 1);
    EXPECT_FALSE(problems[0].isError());
    EXPECT_THAT(problems[0].message, HasSubstr("3 nodes with 135.0 kW"));
    EXPECT_EQ(Tree(network).loadKw(), 380);
}

TEST_F(Figure1, IdsWithAtSignsAndBracesStayText) {
    network.lines[at("c2@3").line].id = "a@b";
    network.nodes[node("3")].id = "{0}@c";
    EXPECT_EQ(positionName(network, at("a@b@{0}@c")), "a@b@{0}@c");
    EXPECT_THAT(messageThrownBy([&] { at("c7@4"); }), HasSubstr("ends at \"8\" and \"7\""));

    network.nodes[node("{0}@c")].load_kw = -1;
    EXPECT_THAT(refusal(), HasSubstr("\"{0}@c\""));
}

}  // namespace
}  // namespace switchplan::test
