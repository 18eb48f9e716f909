#pragma once

#include <QPainter>

#include "core/network/edits.h"
#include "ui/canvas/scene.h"
#include "ui/common/theme.h"

namespace switchplan::ui {

enum class Medium : std::uint8_t {
    /// Detail is left out where there is so much of it that a frame would take too long.
    Screen,
    File,
};

/// Draws the part of the network that falls into `area`. Planned switches and supplies show at every zoom.
void paintDiagram(QPainter& painter, const Scene& scene, const Viewport& view, const QRectF& area,
                  const Theme& theme, Medium medium);

/// Draws a soft band around the elements. It belongs under the diagram.
void paintHalo(QPainter& painter, const Scene& scene, const Viewport& view, const QRectF& area,
               const ElementSet& elements, const QColor& colour);

}  // namespace switchplan::ui
