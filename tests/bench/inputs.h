#pragma once

#include "core/io/network_file.h"
#include "core/network/tree.h"
#include "tests/bench/suite.h"
#include "tests/support/files.h"
#include "tests/support/random_network.h"

namespace switchplan::bench {

/// A file among the outside networks. Throws Skipped without them.
inline std::filesystem::path outsidePath(const std::string& relative) {
    if (!test::hasReferenceData()) {
        throw Skipped{"SWITCHPLAN_REFERENCE_DATA is unset"};
    }
    return test::referencePath(relative);
}

inline Tree outsideTree(const std::string& relative) {
    return Tree(readNetwork(outsidePath(relative)).network);
}

/// One random feeder with five ties.
inline Network thousandLines() {
    return test::randomNetwork(1, {.lines = 1000, .ties = 5, .chain_share = 0.8});
}

}  // namespace switchplan::bench
