#include <thread>

#include "core/base/graphviz_thread.h"
#include "tests/core/io/reading_support.h"

namespace switchplan::test {
namespace {

TEST(Dot, AttributesAreTheFieldNames) {
    const ReadResult result = readFileWith("a.dot", R"(/* drawn by hand */ graph North {
        edge [length_km=2];
        S [kind=supply, pos="1,-2!"]; "a b" [load_kw=5, customers=3, x=4, y=5]; c [load=9];
        S -- "a b" -- c;
        subgraph { c -- S [id=ring, tie=Remote, device_from="fuse barred", length_km=0.5] }
    })");
    const Network& network = result.network;
    EXPECT_EQ(network.settings.name, "North");
    EXPECT_EQ(linesOf(network), "*S-a b a b-c c/*S");
    EXPECT_EQ(nodeNamed(network, "S").location, (Point{1, -2}));
    EXPECT_EQ(
        nodeNamed(network, "a b"),
        (Node{.id = "a b", .kind = NodeKind::Load, .load_kw = 5, .customers = 3, .location = Point{4, 5}}));
    EXPECT_EQ(lineNamed(network, "a b-c").length_km, 2);
    EXPECT_EQ(lineNamed(network, "ring").tie, Operation::Remote);
    EXPECT_EQ(devicesOf(network), "fuse ring@c");
    EXPECT_EQ(network.barred.size(), 1);
    EXPECT_THAT(result, hasNotice("not read", R"("load")", "load_kw"));
}

TEST(Dot, FaultsNameTheirElement) {
    EXPECT_THAT(refusalOf("a.dot", R"(digraph { a [kind=plant]; a -> b [length_km="1,5"] })"),
                mentions(R"(node "a")", "plant", R"(edge from "a" to "b")", "1,5"));
    EXPECT_THAT(refusalOf("a.dot", "digraph {\n a -> ;\n}"), mentions("malformed DOT", "line 2"));
    EXPECT_THAT(refusalOf("a.dot", "digraph { a -> b } digraph { c -> d }"), mentions("more than one graph"));
}

TEST(Dot, AFileThatIsCutShortLeavesNoTraceInTheNext) {
    for (const char* const text :
         {"digraph { a -> ", "digraph { a -> \"b", "digraph { a /* b", "digraph { a [label=<<b"}) {
        EXPECT_THAT(refusalOf("a.dot", text), mentions("cut short")) << text;
        EXPECT_EQ(linesOf(readFileWith("a.dot", "digraph { S -> a }").network), "*S-a") << text;
    }
}

TEST(Dot, AGraphOutOfProportionToItsTextIsRefused) {
    std::string nodes;
    for (int node = 0; node < 1000; ++node) {
        nodes += std::to_string(node) + ' ';
    }
    EXPECT_THAT(refusalOf("a.dot", "digraph { {" + nodes + "} -> {" + nodes + "} }"),
                mentions("far larger than its text"));
}

TEST(GraphvizThread, CallsTakeTurnsMayNestAndPassOnExceptions) {
    int inside = 0;
    int most_inside = 0;
    const auto work = [&] {
        for (int call = 0; call < 100; ++call) {
            runOnGraphvizThread([&] {
                ++inside;
                std::this_thread::yield();
                runOnGraphvizThread([&] { most_inside = std::max(most_inside, inside--); });
            });
        }
    };
    std::jthread other(work);
    work();
    other.join();
    EXPECT_EQ(most_inside, 1);
    EXPECT_THROW(runOnGraphvizThread([] { throw Stopped(); }), Stopped);
}

}  // namespace
}  // namespace switchplan::test
