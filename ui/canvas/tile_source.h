#pragma once

#include <QImage>
#include <chrono>
#include <functional>
#include <span>
#include <stop_token>

#include "core/geo/gdal.h"
#include "core/results/exports.h"

namespace switchplan::ui {

/// A square of a large picture. Each level halves the resolution.
struct Tile {
    static constexpr int kSidePx = 256;

    int level = 0;
    int column = 0;
    int row = 0;

    Tile parent() const { return {level + 1, column / 2, row / 2}; }
    /// In pixels of the full resolution, within the picture.
    geo::Raster::Window windowIn(const geo::Raster::Layout& layout) const;
    auto operator<=>(const Tile&) const = default;
};

class TileSource {
public:
    struct Outcome {
        Tile tile;
        /// Null if there is no such tile, or after a failure.
        QImage image;
        /// Empty if there was none.
        QString failure;
        std::chrono::seconds retry_after{30};
    };
    using Receiver = std::function<void(const Outcome&)>;

    /// Reaches no server yet. Throws Error.
    static std::unique_ptr<TileSource> of(const Background& background);

    virtual ~TileSource() = default;

    virtual const geo::Raster::Layout& layout() const = 0;
    /// Hands over each tile as it comes, in any order. It may take long, and only one thread may call it at a
    /// time.
    virtual void load(std::span<const Tile> tiles, const std::stop_token& stop, const Receiver& receive) = 0;
};

}  // namespace switchplan::ui
