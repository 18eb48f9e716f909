#pragma once

#include <QImage>
#include <filesystem>
#include <functional>

#include "core/results/chart_data.h"
#include "core/results/exports.h"
#include "ui/canvas/scene.h"

class QCPPainter;

namespace switchplan::ui {

/// A chart or a diagram that can be drawn at any size, on any device. It needs a QApplication, but no
/// display.
struct Picture {
    /// The size at which it looks best, in pixels of a usual screen.
    QSize natural_size;
    std::function<void(QCPPainter&, QSize)> draw;
    /// The pixels of a PNG for each of those, unless its size is given.
    double resolution = 2;
};

/// The title may be empty.
Picture chartPicture(const ChartData& chart, const QString& title);
Picture diagramPicture(const Scene& scene, const QString& title);
/// The part of the scene that this view shows in an area of this size.
Picture viewPicture(const Scene& scene, const Viewport& view, QSize area, const QString& title);
/// Without title and callout, and with text that is legible at this width.
Picture journalPicture(ChartData chart, double width_mm);

/// The scene of a placement in a valid network, coloured by zone, for where there is no canvas. It lays the
/// network out if need be.
Scene sceneOf(const Presentation& diagram);

/// At its resolution, unless `pixels` is given. Throws Error if that is past the limit.
QImage renderPicture(const Picture& picture, QSize pixels = {});
/// Writes PNG, SVG or PDF, by the path's ending. `size` is in pixels for PNG. Throws Error.
void writePicture(const Picture& picture, const std::filesystem::path& path, QSize size = {});

}  // namespace switchplan::ui
