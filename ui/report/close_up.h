#pragma once

#include "core/network/walk.h"
#include "ui/report/picture.h"

namespace switchplan::ui {

/// One line with the nearest nodes on either side, the supply's side on the left. It is a schematic
/// of its own, so every id is legible however the network is drawn. Of the planned switches, only one at
/// `solid` is drawn solid. The scene and the adjacency, which is of its network, must outlive the picture.
Picture closeUp(const Scene& scene, const Adjacency& adjacency, LineIndex line,
                std::optional<Position> solid);

}  // namespace switchplan::ui
