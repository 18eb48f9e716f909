#include <gtest/gtest.h>

#include "tests/fuzz/harness.h"
#include "tests/support/files.h"

namespace switchplan::test {
namespace {

/// The fuzzers' seeds, and the inputs with which they have found faults.
TEST(FuzzInputs, EachIsReadOrRefusedCleanly) {
    std::size_t inputs = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(sourcePath("tests/fuzz/inputs"))) {
        if (entry.is_regular_file()) {
            EXPECT_EQ(faultOfReader(entry.path().parent_path().filename(), contentOf(entry.path())), "")
                << entry.path();
            ++inputs;
        }
    }
    EXPECT_GT(inputs, 0);
}

}  // namespace
}  // namespace switchplan::test
