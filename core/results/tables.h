#pragma once

#include <map>
#include <span>

#include "core/network/summary.h"
#include "core/results/figures.h"
#include "core/results/table.h"
#include "core/study/assess/explain.h"
#include "core/study/search/optima.h"

/// The tables that several results and the reports share.
namespace switchplan {

/// One row for each count or total. Its first column holds the names that JSON results use.
Table summaryTable(const Summary& summary);
Table beforeAndAfterTable(const Network& network, const Indices& before, const Indices& after);
/// The system, each feeder and each load point. A load point's SAIFI and SAIDI are its own frequency and
/// outage hours.
Table evaluationTable(const Network& network, const Evaluation& evaluation);
/// Each feeder of the tree in turn, before and after the switches. `unbuilt` is the tree before any new ties.
Table feederTable(const Network& network, const Tree& tree, std::span<const Switch> switches,
                  const Tree* unbuilt = nullptr);
/// Each load point of the first tree as it is, and in the second with the switches.
std::vector<Explanation::Customer> customersBeforeAndAfter(const Tree& standing, const Tree& built,
                                                           std::span<const Switch> switches);
Table loadPointTable(const Network& network, std::span<const Explanation::Customer> customers,
                     const std::string& name);

/// `own_best` adds how far each other index is from its own optimum. `most_named` limits each row's list of
/// switches; 0 leaves that column out.
Table optimaTable(const Network& network, const Optimization& optimization,
                  const std::map<Index, std::vector<double>>& own_best, std::size_t most_named);
/// Adds the coordinates of each row's node, if the network lies on a map.
void addPlaceColumns(Table& table, const Network& network, std::span<const NodeIndex> nodes);
/// `losses` may be empty.
Table switchTable(const Network& network, std::span<const Switch> switches, Index index,
                  std::span<const double> losses);

/// One column for each figure, and their cells in the last row.
void addFigureColumns(Table& table, std::span<const Figure> figures);
void addFigureCells(Table& table, std::span<const Figure> figures, const Indices& indices);
/// "L1@a; L2@b and 3 more".
std::string positionList(const Network& network, std::span<const Position> positions, std::size_t most);

}  // namespace switchplan
