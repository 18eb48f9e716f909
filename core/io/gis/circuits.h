#pragma once

#include "core/io/gis/joining.h"

namespace switchplan::io::gis {

/// For lines that are joined by geometry. Where circuits share a route or cross at a pole, each gets a node
/// of its own. They stay joined where one ends at another, as at a tie, and at the node nearest to each
/// supply.
void separateCircuits(Joining& joining, const std::vector<Point>& supplies, Metric metric);

}  // namespace switchplan::io::gis
