#include "ui/canvas/backdrop.h"

#include <QPaintEngine>
#include <QTextDocumentFragment>
#include <cmath>

#include "core/base/error.h"
#include "core/geo/ground.h"
#include "core/network/course.h"
#include "ui/common/text.h"

namespace switchplan::ui {

Backdrop::Backdrop(Background background, const Network& network)
    : background_(std::move(background)), source_(TileSource::of(background_)) {
    const geo::Raster::Layout& layout = source_->layout();
    to_coordinates_ = {layout.right.x, layout.right.y,  layout.down.x,
                       layout.down.y,  layout.origin.x, layout.origin.y};
    const std::string crs =
        network.settings.crs.empty() && isDrawnInDegrees(network) ? geo::kWgs84 : network.settings.crs;
    // Without a system of its own, a drawing may well be in the picture's.
    if (!crs.empty() && !layout.crs.empty() && geo::Ground(crs).isOnEarth()) {
        to_network_ = geo::gdal().transform(layout.crs, crs);
        from_network_ = geo::gdal().transform(crs, layout.crs);
    }
    const Extent extent = extentOf(network);
    const QRectF cover =
        coverOf({extent.low, extent.high, {extent.low.x, extent.high.y}, {extent.high.x, extent.low.y}});
    if (extent.empty() || (!to_network_ && background_.file.empty())) {
        throw Error(tr("The network is not placed on the earth, so nothing can lie behind it. If its "
                       "coordinates are of a map, give --crs its code.")
                        .toStdString());
    }
    if (!cover.adjusted(-1, -1, 1, 1).intersects(QRectF(0, 0, layout.width, layout.height)) ||
        cover.isNull()) {
        throw Error(tr("%1: shows another place than the network's. Choose another picture. If the network's "
                       "coordinate system is wrong, give --crs.")
                        .arg(fromPath(background_.file))
                        .toStdString());
    }
}

QString Backdrop::attribution() const {
    // That of an MBTiles file is HTML.
    return background_.attribution.empty()
               ? QTextDocumentFragment::fromHtml(toQt(source_->layout().attribution)).toPlainText()
               : toQt(background_.attribution);
}

QString Backdrop::failure() const {
    const std::scoped_lock lock(mutex_);
    return failure_;
}

QRectF Backdrop::coverOf(std::vector<Point> places) const {
    if (from_network_) {
        from_network_->apply(places);
    }
    // A pixel may be a millionth of a degree, and Qt takes so small a determinant for 0.
    const double unit = std::hypot(to_coordinates_.m11(), to_coordinates_.m12());
    const QTransform to_pixels = (to_coordinates_ * QTransform::fromScale(1 / unit, 1 / unit)).inverted();
    QPolygonF pixels;
    for (const Point place : places) {
        if (std::isfinite(place.x + place.y)) {
            pixels.append(to_pixels.map(QPointF(place.x, place.y) / unit));
        }
    }
    return pixels.boundingRect();
}

std::vector<Tile> Backdrop::tilesInView(const Projection& projection, const Viewport& view,
                                        const QRectF& area, double sharpness) const {
    constexpr double kMostTiles = 300;
    const auto places_in = [&](const QRectF& box) {
        std::vector<Point> places;
        for (const double x : {box.left(), box.center().x(), box.right()}) {
            for (const double y : {box.top(), box.center().y(), box.bottom()}) {
                const QPointF point = view.toPlane({x, y});
                places.push_back(projection.toFile({point.x(), point.y()}));
            }
        }
        return places;
    };
    const geo::Raster::Layout& layout = source_->layout();
    const QRectF whole = coverOf(places_in(area));
    const QRectF cover = whole & QRectF(0, 0, layout.width, layout.height);
    if (cover.isEmpty()) {
        return {};
    }
    const double coarsest =
        std::ceil(std::log2(std::max({layout.width, layout.height, Tile::kSidePx}) / double{Tile::kSidePx}));
    const double sharp = std::round(std::log2(whole.width() / area.width() / sharpness));
    const double affordable = std::ceil(
        std::log2(cover.width() * cover.height() / kMostTiles / (Tile::kSidePx * Tile::kSidePx)) / 2);
    const auto level = static_cast<int>(std::clamp(std::max(sharp, affordable), 0.0, coarsest));
    const double side = std::ldexp(Tile::kSidePx, level);
    std::vector<Tile> tiles;
    for (auto row = static_cast<int>(cover.top() / side); row * side < cover.bottom(); ++row) {
        for (auto column = static_cast<int>(cover.left() / side); column * side < cover.right(); ++column) {
            tiles.push_back({level, column, row});
        }
    }
    return tiles;
}

void Backdrop::draw(QPainter& painter, Tile tile, const QImage& image, const Projection& projection,
                    const Viewport& view) const {
    const geo::Raster::Window window = tile.windowIn(source_->layout());
    std::vector<Point> corners;
    for (const auto& [right, down] : {std::pair{0, 0}, {1, 0}, {0, 1}, {1, 1}}) {
        const QPointF place =
            to_coordinates_.map(QPointF(window.x + right * window.width, window.y + down * window.height));
        corners.push_back({place.x(), place.y()});
    }
    if (to_network_ && !to_network_->apply(corners)) {
        return;
    }
    std::array<QPointF, 4> at;
    std::ranges::transform(corners, at.begin(), [&](Point corner) {
        const Point point = projection.toPlane(corner);
        return view.toPixels({point.x, point.y});
    });
    // The parallelogram that fits the corners best, and a little more, so that no seam shows.
    const auto grown = [](QPointF side) {
        return side * (1 + 0.6 / std::max(std::hypot(side.x(), side.y()), 1.0));
    };
    const QPointF right = grown((at[1] - at[0] + at[3] - at[2]) / 2);
    const QPointF down = grown((at[2] - at[0] + at[3] - at[1]) / 2);
    const QPointF origin = (at[0] + at[1] + at[2] + at[3]) / 4 - (right + down) / 2;
    painter.save();
    painter.setTransform({right.x() / image.width(), right.y() / image.width(), down.x() / image.height(),
                          down.y() / image.height(), origin.x(), origin.y()},
                         true);
    painter.drawImage(0, 0, image);
    painter.restore();
}

double Backdrop::sharpnessOf(const QPainter& painter) {
    constexpr double kForPrint = 2;
    return painter.paintEngine()->type() == QPaintEngine::Raster ? painter.deviceTransform().m11()
                                                                 : kForPrint;
}

std::vector<Tile> Backdrop::paint(QPainter& painter, const Projection& projection, const Viewport& view,
                                  const QRectF& area, const Theme& theme) {
    constexpr std::size_t kMostKept = 700;
    constexpr int kMostLevelsUp = 6;
    const std::vector<Tile> wanted = tilesInView(projection, view, area, sharpnessOf(painter));
    std::vector<Tile> missing;
    std::map<Tile, QImage, std::greater<>> shown;  // The coarsest first.
    {
        const std::scoped_lock lock(mutex_);
        if (tiles_.size() > kMostKept) {
            std::erase_if(tiles_,
                          [&](const auto& kept) { return std::ranges::count(wanted, kept.first) == 0; });
        }
        failure_.clear();
        for (const Tile tile : wanted) {
            if (isToBeLoaded(tile)) {
                missing.push_back(tile);
            }
            if (const auto failed = failures_.find(tile); failed != failures_.end()) {
                failure_ = failed->second.reason;
            }
            for (Tile stand_in = tile; stand_in.level <= tile.level + kMostLevelsUp;
                 stand_in = stand_in.parent()) {
                if (const auto found = tiles_.find(stand_in);
                    found != tiles_.end() && !found->second.isNull()) {
                    shown.insert(*found);
                    break;
                }
            }
        }
    }
    painter.save();
    painter.setClipRect(area, painter.hasClipping() ? Qt::IntersectClip : Qt::ReplaceClip);
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    for (const auto& [tile, image] : shown) {
        draw(painter, tile, image, projection, view);
    }
    QColor veil = theme.paper;  // The network must stand out.
    veil.setAlphaF(0.35F);
    painter.fillRect(area, veil);
    painter.restore();
    return missing;
}

void Backdrop::paintWhole(QPainter& painter, const Projection& projection, const Viewport& view,
                          const QRectF& area, const Theme& theme) {
    const std::vector<Tile> wanted = tilesInView(projection, view, area, sharpnessOf(painter));
    load(wanted);
    if (const std::scoped_lock lock(mutex_);
        !wanted.empty() && std::ranges::all_of(wanted, [&](Tile tile) { return failures_.contains(tile); })) {
        throw Error(failures_.at(wanted.front()).reason.toStdString());
    }
    paint(painter, projection, view, area, theme);
}

bool Backdrop::isToBeLoaded(Tile tile) const {
    const auto failed = failures_.find(tile);
    return !tiles_.contains(tile) &&
           (failed == failures_.end() || failed->second.retry_at <= std::chrono::steady_clock::now());
}

void Backdrop::load(std::vector<Tile> tiles, const std::stop_token& stop,
                    const std::function<void()>& on_tile) {
    const std::scoped_lock one_at_a_time(loading_);
    {
        const std::scoped_lock lock(mutex_);
        std::erase_if(tiles, [this](Tile tile) { return !isToBeLoaded(tile); });
    }
    source_->load(tiles, stop, [&](const TileSource::Outcome& outcome) {
        if (const std::scoped_lock lock(mutex_); outcome.failure.isEmpty()) {
            tiles_[outcome.tile] = outcome.image;
            failures_.erase(outcome.tile);
        } else {
            failures_[outcome.tile] = {outcome.failure,
                                       std::chrono::steady_clock::now() + outcome.retry_after};
        }
        if (on_tile) {
            on_tile();
        }
    });
}

}  // namespace switchplan::ui
