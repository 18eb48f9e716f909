#include "ui/canvas/tile_source.h"

#include "core/base/error.h"
#include "ui/canvas/web_tiles.h"
#include "ui/common/text.h"

namespace switchplan::ui {
namespace {

class FileTiles final : public TileSource {
public:
    explicit FileTiles(const std::filesystem::path& path) : raster_(geo::gdal().openRaster(path)) {}

    const geo::Raster::Layout& layout() const override { return raster_->layout(); }

    void load(std::span<const Tile> tiles, const std::stop_token& stop, const Receiver& receive) override {
        for (; !tiles.empty() && !stop.stop_requested(); tiles = tiles.subspan(1)) {
            try {
                receive({tiles.front(), imageOf(tiles.front())});
            } catch (const Error& error) {
                receive({tiles.front(), {}, toQt(error.messages().front())});
            }
        }
    }

private:
    QImage imageOf(Tile tile) {
        const geo::Raster::Window window = tile.windowIn(layout());
        const int width = std::max(window.width >> tile.level, 1);
        const int height = std::max(window.height >> tile.level, 1);
        const std::vector<std::uint8_t> pixels = raster_->read(window, width, height);
        return QImage(pixels.data(), width, height, QImage::Format_RGBA8888)
            .convertToFormat(QImage::Format_ARGB32_Premultiplied);
    }

    std::unique_ptr<geo::Raster> raster_;
};

}  // namespace

geo::Raster::Window Tile::windowIn(const geo::Raster::Layout& layout) const {
    const std::int64_t side = std::int64_t{kSidePx} << level;
    const auto x = static_cast<int>(column * side);
    const auto y = static_cast<int>(row * side);
    return {x, y, static_cast<int>(std::min<std::int64_t>(side, layout.width - x)),
            static_cast<int>(std::min<std::int64_t>(side, layout.height - y))};
}

std::unique_ptr<TileSource> TileSource::of(const Background& background) {
    if (background.file.empty()) {
        return webTilesOf(background);
    }
    return std::make_unique<FileTiles>(background.file);
}

}  // namespace switchplan::ui
