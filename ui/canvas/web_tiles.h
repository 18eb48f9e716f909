#pragma once

#include "ui/canvas/tile_source.h"

namespace switchplan::ui {

/// As tile servers ask: it names itself, fetches only what is in view, and keeps what it gets for as long as
/// the server allows. Throws Error if the address or the attribution will not do.
std::unique_ptr<TileSource> webTilesOf(const Background& background);

}  // namespace switchplan::ui
