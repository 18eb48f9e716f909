#pragma once

#include <QCoreApplication>
#include <QPainter>
#include <mutex>

#include "ui/canvas/scene.h"
#include "ui/canvas/tile_source.h"
#include "ui/common/theme.h"

namespace switchplan::ui {

/// Draws a background under a network, whatever the coordinate system of either. Each tile is small enough to
/// be placed by its corners.
class Backdrop {
    Q_DECLARE_TR_FUNCTIONS(Backdrop)

public:
    /// Throws Error if it cannot be read, or lies elsewhere than the network.
    Backdrop(Background background, const Network& network);

    const Background& background() const { return background_; }
    QString attribution() const;
    /// Why a tile that was last in view could not be loaded. Empty if all could.
    QString failure() const;

    /// Draws what is loaded, with coarser tiles in the gaps. Returns the tiles that are missing.
    std::vector<Tile> paint(QPainter& painter, const Projection& projection, const Viewport& view,
                            const QRectF& area, const Theme& theme);
    /// Loads what is missing first. Throws Error if no tile could be loaded.
    void paintWhole(QPainter& painter, const Projection& projection, const Viewport& view, const QRectF& area,
                    const Theme& theme);
    /// The only function that another thread may call. It calls `on_tile` after each.
    void load(std::vector<Tile> tiles, const std::stop_token& stop = {},
              const std::function<void()>& on_tile = {});

private:
    /// In pixels of the picture. Empty if none of the places has an image there.
    QRectF coverOf(std::vector<Point> places) const;
    std::vector<Tile> tilesInView(const Projection& projection, const Viewport& view, const QRectF& area,
                                  double sharpness) const;
    void draw(QPainter& painter, Tile tile, const QImage& image, const Projection& projection,
              const Viewport& view) const;
    /// With `mutex_` held.
    bool isToBeLoaded(Tile tile) const;
    static double sharpnessOf(const QPainter& painter);

    Background background_;
    std::unique_ptr<TileSource> source_;
    /// Between the picture's pixels and its coordinates, and between those and the network's.
    QTransform to_coordinates_;
    std::unique_ptr<geo::Transform> to_network_;
    std::unique_ptr<geo::Transform> from_network_;

    std::mutex loading_;
    mutable std::mutex mutex_;
    /// A null image is a tile that does not exist.
    std::map<Tile, QImage> tiles_;
    struct Failure {
        QString reason;
        std::chrono::steady_clock::time_point retry_at;
    };
    std::map<Tile, Failure> failures_;
    QString failure_;
};

}  // namespace switchplan::ui
