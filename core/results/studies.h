#pragma once

#include "core/calibration/calibrate.h"
#include "core/io/json_text.h"
#include "core/results/study_result.h"
#include "core/study/analysis/compare.h"
#include "core/study/analysis/method_times.h"
#include "core/study/analysis/tie_ranking.h"
#include "core/study/analysis/tie_reach.h"
#include "core/study/assess/result.h"
#include "core/study/prepare/snapshot.h"

/// What each study found, as a result for anyone to show. A study whose JSON is not just its tables also has
/// putFields().
namespace switchplan {

StudyResult resultOf(const Snapshot& snapshot, const Result& result, Audience audience);
void putFields(JsonObject& object, const Snapshot& snapshot, const Result& result);

/// A result that has its explanation.
struct Explained {
    const Result& result;
};

StudyResult resultOf(const Snapshot& snapshot, const Explained& explained, Audience audience);
void putFields(JsonObject& object, const Snapshot& snapshot, const Explained& explained);

StudyResult resultOf(const Snapshot& snapshot, const Comparison& comparison, Audience audience);
void putFields(JsonObject& object, const Snapshot& snapshot, const Comparison& comparison);

StudyResult resultOf(const Snapshot& snapshot, const TieRanking& ranking, Audience audience);
void putFields(JsonObject& object, const Snapshot& snapshot, const TieRanking& ranking);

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
