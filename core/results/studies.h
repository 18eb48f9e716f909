#pragma once

#include "core/io/json_text.h"
#include "core/results/study_result.h"
#include "core/study/calibration/calibrate.h"
#include "core/study/compare.h"
#include "core/study/explain.h"
#include "core/study/method_times.h"
#include "core/study/prepare/snapshot.h"
#include "core/study/risk/plan_risk.h"
#include "core/study/search/invest.h"
#include "core/study/search/optimize.h"
#include "core/study/tie_ranking.h"
#include "core/study/tie_reach.h"
#include "core/study/tradeoff.h"

/// What each study found, as a result for anyone to show. A study whose JSON is not just its tables also has
/// putFields().
namespace switchplan {

/// The optimum for each p, with what was asked besides.
struct OptimaAnswer {
    const Optimization& optimization;
    const StudyStatus& status = optimization.status;
    /// Null unless the optimization ran up to a target.
    const TargetOptimization* target = nullptr;
    /// See optimaOfOtherIndices().
    std::map<Index, std::vector<double>> own_best;
    bool leaves_out_switches = false;
    /// With new ties: the p whose plan the result proposes, if not the last.
    std::optional<std::size_t> shown_p;
};
StudyResult resultOf(const Snapshot& snapshot, const OptimaAnswer& answer, Audience audience);
void putFields(JsonObject& object, const Snapshot& snapshot, const OptimaAnswer& answer);

struct ExplainedPlan {
    std::vector<Switch> switches;
    Explanation explanation;
    StudyStatus status;
};
StudyResult resultOf(const Snapshot& snapshot, const ExplainedPlan& explained, Audience audience);
void putFields(JsonObject& object, const Snapshot& snapshot, const ExplainedPlan& explained);

StudyResult resultOf(const Snapshot& snapshot, const Comparison& comparison, Audience audience);
void putFields(JsonObject& object, const Snapshot& snapshot, const Comparison& comparison);

StudyResult resultOf(const Snapshot& snapshot, const TieRanking& ranking, Audience audience);
void putFields(JsonObject& object, const Snapshot& snapshot, const TieRanking& ranking);

StudyResult resultOf(const Snapshot& snapshot, const Tradeoff& tradeoff, Audience audience);
void putFields(JsonObject& object, const Snapshot& snapshot, const Tradeoff& tradeoff);

StudyResult resultOf(const Snapshot& snapshot, const Investment& investment, Audience audience);
void putFields(JsonObject& object, const Snapshot& snapshot, const Investment& investment);

StudyResult resultOf(const Snapshot& snapshot, const FlowStudy& study, Audience audience);
void putFields(JsonObject& object, const Snapshot& snapshot, const FlowStudy& study);
/// How far it feeds and what stops it.
std::string reachSentence(const Grid& grid, const TieReach& reach);
/// The voltage along its farthest back-feed, and along the next.
ChartData profileChart(const Grid& grid, const TieReach& reach);

StudyResult resultOf(const Snapshot& snapshot, const Calibrated& calibrated, Audience audience);
void putFields(JsonObject& object, const Snapshot& snapshot, const Calibrated& calibrated);

StudyResult resultOf(const Snapshot& snapshot, const PlanRisk& risk, Audience audience);
void putFields(JsonObject& object, const Snapshot& snapshot, const PlanRisk& risk);

StudyResult resultOf(const Snapshot& snapshot, const MethodTimes& times, Audience audience);

}  // namespace switchplan
