#pragma once

#include "core/results/study_result.h"

/// What is said and shown of a programme, and of any plan with years, moves or projects.
namespace switchplan {

/// "4 new devices, 1 move and 2 projects".
std::string workInWords(const Result& result);
/// What it costs and achieves, and each limit that it misses.
std::string programmeAdvice(const Result& result);
/// What is proven of it.
std::string programmeClaim(const Result& result);

/// What the pinned and banned work costs, given the value of the best plan without those wishes.
std::string costOfWishes(const Result& result, double free_value);
/// The sentences, the tables of work, years, limits and money, and a chart.
StudyResult programmeResult(const Result& result);

/// The rows of this one are the result's actions, at their purchase prices.
Table workTable(const Result& result);
/// Where a crew would go for one of them.
NodeIndex nodeOfWork(const Result& result, const PlanAction& action);
Table yearTable(const Result& result);
/// Each limit before and after.
Table limitTable(const Result& result);
/// Capital, benefit and payback.
Table moneyTable(const Result& result);
/// What the search says of a limit that is missed, if anything.
const Optimization::Miss* missOf(const Result& result, const Result::LimitCheck& check);

/// The index from today to the last year, with the limits on it.
ChartData chartOverYears(const Result& result);
/// The index of the search's plans against what they cost. Empty unless it has several.
ChartData chartOverCapital(const Result& result);

}  // namespace switchplan
