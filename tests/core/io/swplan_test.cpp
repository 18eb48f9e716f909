#include "core/io/swplan/swplan.h"

#include <gtest/gtest.h>

#include "tests/support/random_network.h"

namespace switchplan::test {
namespace {

TEST(Swplan, RandomNetworksSurviveWritingAndReading) {
    for (unsigned seed = 0; seed < 50; ++seed) {
        const Network network = randomNetwork(seed, NetworkRecipe::everything(20));
        EXPECT_EQ(readSwplan(writeSwplan(network), "random").network, network) << "seed " << seed;
    }
}

}  // namespace
}  // namespace switchplan::test
