#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/base/status.h"
#include "core/reliability/indices.h"
#include "core/results/chart_data.h"
#include "core/results/table.h"
#include "core/study/assess/result.h"
#include "core/study/prepare/snapshot.h"

namespace switchplan {

/// The answer of any study as plain data. The terminal, the window and the pictures know no other.
struct StudyResult {
    StudyStatus status;
    /// The answer in words, line by line.
    std::vector<std::string> sentences;
    /// For CSV there is one.
    std::vector<Table> tables;
    ChartData chart;
    /// What the canvas shades while the result is in view.
    std::vector<NodeOrLine> shaded;
    /// The plan that it is about, for the window.
    std::optional<Result> plan;
};

/// People get short lists and rounded words; a CSV file gets everything.
enum class Audience : std::uint8_t { People, Csv };

}  // namespace switchplan
