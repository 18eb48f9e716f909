#pragma once

#include <optional>

#include "core/network/edits.h"
#include "ui/canvas/scene.h"

/// What lies under the pointer. All points are in pixels.
namespace switchplan::ui {

std::optional<NodeIndex> nodeAt(const Scene& scene, const Viewport& view, QPointF pixel);

struct LineHit {
    LineIndex line{};
    /// How far along the line, from 0 at its `from` end to 1.
    double share = 0;
    Position nearer_end;
};
std::optional<LineHit> lineAt(const Scene& scene, const Viewport& view, QPointF pixel);

/// A node before a line.
std::optional<NodeOrLine> elementUnder(const Scene& scene, const Viewport& view, QPointF pixel);
/// The line end whose mark is right under the pointer, where the zoom shows marks.
std::optional<Position> markAt(const Scene& scene, const Viewport& view, QPointF pixel);
/// The nodes in the box, and the lines between them.
ElementSet elementsIn(const Scene& scene, const Viewport& view, const QRectF& box);

}  // namespace switchplan::ui
