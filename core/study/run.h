#pragma once

#include <filesystem>

#include "core/io/network_file.h"
#include "core/study/assess/result.h"

/// The way into SwitchPlan: prepare, search, assess. Each function throws Error for what it cannot answer.
namespace switchplan {

/// readNetwork() as the window does it: a file of another format that has electrical data starts with the
/// electrical check on, unless the network then could not be solved.
ReadResult openNetwork(const std::filesystem::path& path, const ReadOptions& options = {},
                       const Control& control = {});

/// The best plan. At the time limit, on a stop and at the memory limit it is the best so far.
Result run(const Network& network, const Request& request, const Resources& resources = {});
Result run(const PreparedStudy& study, const Resources& resources = {},
           const OptimizeObserver& observer = {});

/// The figures of any plan. Parts of it that the network does not have are named in warnings.
Result assess(const Network& network, const Request& request, const Plan& plan, const Details& details = {},
              const Resources& resources = {});

/// What the window shows when it opens the network.
Result runShown(const Network& network, const Resources& resources = {});

}  // namespace switchplan
