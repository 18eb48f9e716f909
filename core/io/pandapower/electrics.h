#pragma once

#include "core/io/draft/draft.h"
#include "core/io/pandapower/frame.h"
#include "core/network/network.h"

/// The electrical figures of pandapower's rows. No study fails for want of them, so a cell that holds no
/// usable number is passed over.
namespace switchplan::io::pandapower {

/// From the column `stem` + "mvar", or "kvar" as it was before version 2.
double kilovarsIn(const Frame::Row& row, const std::string& stem);
std::optional<double> electricalFigure(const Frame::Row& row, std::string_view column);

/// The line must have its length.
void readLineElectrics(const Frame::Row& row, double frequency_hz, Line& line);
/// At its high-voltage side, which is `from`. The buses' nominal voltages may differ from its own.
void readTransformerElectrics(const Frame::Row& row, const Node& high, const Node& low, Line& line);
void readImpedanceElectrics(const Frame::Row& row, const Node& from, Line& line);
/// For the three legs of a transformer with three windings.
void readStarElectrics(const Frame::Row& row, std::span<const LineIndex> legs, Network& network);
void readShunt(const Frame::Row& row, NodeIndex index, Draft& draft);

}  // namespace switchplan::io::pandapower
