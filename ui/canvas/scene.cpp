#include "ui/canvas/scene.h"

#include <QPolygonF>
#include <algorithm>
#include <cmath>

namespace switchplan::ui {

void Scene::setNetwork(SnapshotPtr shown, const Projection& projection) {
    snapshot = std::move(shown);
    points.clear();
    for (const Node& node : network().nodes) {
        const Point point = projection.toPlane(node.location.value_or(Point()));
        points.emplace_back(point.x, point.y);
    }
}

void Scene::findAdmissible(const StudySettings& settings) {
    admissible.clear();
    if (const Tree* const tree = snapshot->tree.get()) {
        for (const Place place : tree->admissiblePlaces(settings.device, settings.upgrade_only)) {
            admissible.push_back((*tree)[place].position);
        }
    }
}

QRectF Scene::bounds() const {
    return QPolygonF(QList<QPointF>(points.begin(), points.end())).boundingRect();
}

bool Scene::hasMixedTypes() const {
    return std::ranges::adjacent_find(planned, std::not_equal_to(), &Switch::type) != planned.end();
}

Viewport Viewport::fitting(const QRectF& bounds, const QRectF& area) {
    constexpr double kLargestScale = 110;
    constexpr double kMarginPx = 26;
    const double width = std::max(area.width() - 2 * kMarginPx, kMarginPx);
    const double height = std::max(area.height() - 2 * kMarginPx, kMarginPx);
    const double scale = 1 / std::max({bounds.width() / width, bounds.height() / height, 1 / kLargestScale});
    return {scale, area.center() - bounds.center() * scale};
}

double Viewport::nodeRadius() const {
    return std::clamp(1.5 + scale * 0.09, 2.5, 8.0);
}

MarkPlace::MarkPlace(const Scene& scene, const Viewport& view, Position position) {
    const QPointF start = view.toPixels(scene.points[position.at]);
    const QPointF span =
        view.toPixels(scene.points[scene.network().lines[position.line].otherEnd(position.at)]) - start;
    line_length = std::sqrt(QPointF::dotProduct(span, span));
    along = line_length > 0 ? span / line_length : QPointF(1, 0);
    centre = start + along * std::min(0.34 * line_length, 2 * view.nodeRadius() + 5);
}

}  // namespace switchplan::ui
