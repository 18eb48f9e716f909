#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/base/status.h"
#include "core/reliability/indices.h"
#include "core/results/chart_data.h"
#include "core/results/table.h"
#include "core/study/prepare/snapshot.h"

namespace switchplan {

/// New switches that a study proposes.
struct ProposedPlan {
    std::vector<Switch> switches;
    Indices indices;
    /// What makes it stand out, such as "least cost".
    std::string merit;
    /// Marks its point on the chart when it is picked, unless empty.
    std::string label;
    /// What is proven of it, as a sentence for reports.
    std::string claim;
    /// The prices of switches, and that of a kWh not supplied, where the study had them.
    Pricing pricing;
    std::optional<double> energy_cost;
    /// If it builds ties: the network that results, to which its switches refer.
    SnapshotPtr built;

    const Snapshot& snapshotOr(const Snapshot& standing) const { return built ? *built : standing; }
    std::span<const CandidateTie> newTies() const {
        return built ? built->new_ties : std::span<const CandidateTie>();
    }
    std::vector<std::string> newTieIds() const;
    double tieCost() const;
    /// "5 switches", or "5 switches and 1 tie".
    std::string size() const;
};

/// The answer of any study as plain data. The terminal, the window and the pictures know no other.
struct StudyResult {
    StudyStatus status;
    /// The answer in words, line by line.
    std::vector<std::string> sentences;
    /// For CSV there is one.
    std::vector<Table> tables;
    ChartData chart;
    std::optional<ProposedPlan> plan;
    /// One for each point of the chart's first series, or none.
    std::vector<ProposedPlan> plans_of_points;
    /// What the canvas shades while the result is in view.
    std::vector<NodeOrLine> shaded;
};

/// People get short lists and rounded words; a CSV file gets everything.
enum class Audience : std::uint8_t { People, Csv };

}  // namespace switchplan
