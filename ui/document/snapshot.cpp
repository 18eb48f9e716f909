#include "ui/document/snapshot.h"

#include <algorithm>

namespace switchplan::ui {

SnapshotPtr Snapshot::of(Network network) {
    auto snapshot = std::make_shared<Snapshot>();
    snapshot->problems = findProblems(network);
    if (std::ranges::none_of(snapshot->problems, &Problem::isError)) {
        snapshot->tree = std::make_shared<const Tree>(network);
    }
    snapshot->network = std::move(network);
    return snapshot;
}

std::vector<std::string> mergedNotices(const Network& network, const std::vector<std::string>& read_notices) {
    std::vector<std::string> notices = network.settings.import_notices;
    for (const std::string& notice : read_notices) {
        if (std::ranges::count(network.settings.import_notices, notice) == 0) {
            notices.push_back(notice);
        }
    }
    return notices;
}

}  // namespace switchplan::ui
