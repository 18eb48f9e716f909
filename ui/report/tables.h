#pragma once

#include <map>
#include <span>

#include "core/study/compare.h"
#include "core/study/explain.h"
#include "core/study/invest.h"
#include "core/study/optimize.h"
#include "core/study/summary.h"
#include "core/study/tradeoff.h"
#include "ui/report/table.h"

/// The tables of each study.
namespace switchplan::ui {

/// One row for each count or total. Its first column holds the names that JSON results use.
Table summaryTable(const Summary& summary);
Table beforeAndAfterTable(const Indices& before, const Indices& after);
/// The system, each feeder and each load point. A load point's SAIFI and SAIDI are its own frequency and
/// outage hours.
Table evaluationTable(const Network& network, const Evaluation& evaluation);
Table feederTable(const Network& network, const Evaluation& before, const Evaluation& after);
Table loadPointTable(const Network& network, std::span<const Explanation::Customer> customers,
                     const QString& name);

/// `own_best` adds how far each other index is from its own optimum. `most_named` limits each row's list of
/// switches; 0 leaves that column out.
Table optimaTable(const Network& network, const Optimization& optimization,
                  const std::map<Index, std::vector<double>>& own_best, std::size_t most_named);
/// `losses` may be empty.
Table switchTable(const Network& network, std::span<const Switch> switches, Index index,
                  std::span<const double> losses);

/// How many switches reach the target, or why none do.
QString targetVerdict(const TargetOptimization& answer);

Table comparisonTable(const Comparison& comparison);
Table frontTable(const Network& network, const Tradeoff& tradeoff, std::size_t most_named);
/// The best plan, in one row.
Table investmentTable(const Network& network, const Investment& investment);
/// The elements and the zones that contribute most, and the worst-served customers before and after.
std::vector<Table> rankingTables(const Network& network, const Explanation& explanation);

}  // namespace switchplan::ui
